"""What a program prints, as text. Read it in this order:

formatter.py      numbers and texts as lines
number_format.py  the digits of the numbers
heading.py        the header line
"""
