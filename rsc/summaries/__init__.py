"""`sum`, `mean` and the other words that go over all lines. Read it in this order:

stages.py       splits a program into a part for each line and a part for each group
groups.py       takes the first part's values, by key, and gives the second part its rows
per_column.py   a summary of a range, as one summary for each column

What each summary keeps of those values, its tally, is in arithmetic/.
"""
