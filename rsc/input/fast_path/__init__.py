"""Reads many lines at once, a column at a time, only for speed. Read it in this order:

blocks.py     lines as rows; whatever would need a message it leaves to the careful path
batch.py      the rows that it makes
splitter.py   picks the quickest way to split the lines
tables.py     the results of those ways
numbers.py    a column of cells as numbers
formatted.py  a column under --formatted
times.py      a column of dates or times
"""
