"""What a program prints, as text. Read it in this order:

formatter.py      numbers and texts as lines
heading.py        the header line

The digits of the numbers come from arithmetic/.
"""
