"""What numbers are, and what can be done with them. Read it in this order:

values.py      integers and reals, and their limits
operators.py   the table of operators
arithmetic.py  all that depends on the kind of reals, for doubles
decimals.py    the same for --digits, with its roots, logarithms and angles in series.py
literals.py    text to numbers; formatter.py goes the other way
"""
