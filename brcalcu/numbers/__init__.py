"""What numbers are, and what can be done with them.

The rule: a number is exact, an integer or a fraction, until it meets an irrational function or its
fraction grows too long. Only then does it become a double or a decimal. Read it in this order:

fraction.py    fractions
values.py      the kinds of number, and their limits
operators.py   the table of operators, with exact powers and roots in powers.py
arithmetic.py  all that depends on the kind of inexact number, for doubles, helped by doubles.py
decimals.py    the same for --digits, with its roots, logarithms and angles in series.py
integers.py    functions of integers; rounding.py has those that make integers
costs.py       what large numbers cost, under a limit of steps
literals.py    text to numbers; formatter.py goes the other way
"""
