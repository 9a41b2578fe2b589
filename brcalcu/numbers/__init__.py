"""What numbers are, and what can be done with them. Read it in this order:

ratios.py      exact fractions, and the fractions that doubles stand for
values.py      integers and reals, and their limits
operators.py   the table of operators
constants.py   their exact versions, for use between literals
integers.py    functions of integers
arithmetic.py  all that depends on the kind of reals, for doubles
decimals.py    the same for --digits, with its roots, logarithms and angles in series.py
costs.py       what large numbers cost, under a limit of steps
literals.py    text to numbers; formatter.py goes the other way
"""
