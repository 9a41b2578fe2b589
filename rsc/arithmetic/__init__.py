"""How numbers are read, combined and printed: as doubles or, with -l, as decimals.

A run has one `Arithmetic`, and no code outside this folder asks which. Read it in this order:

base.py            what an Arithmetic provides, and what a Tally is
doubles.py         the default one; ieee.py has its functions, and number_format.py its printing
decimals.py        the one for -l, and its guard digits
tallies.py         the tallies that suit any type of number, such as `count` and `lowest`
double_totals.py   `sum`, `mean` and `stddev` of doubles; decimal_totals.py has those of decimals
percentiles.py     `median` and `percentile`

Without -l, nothing may import `decimal`, or `fractions`, which does: it would slow the start.
"""
