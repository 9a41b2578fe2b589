"""What a program prints, as text. Read it in this order:

formatter.py      numbers and texts as lines
heading.py        the header line
warnings.py       values that would be printed wrongly

The digits of the numbers come from arithmetic/, and other ways to write them from formats/.
"""
