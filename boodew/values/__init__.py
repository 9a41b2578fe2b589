"""What a script's values are. Read them in this order:

conversions.py  any value as a number, a position or a condition
strings.py      the two forms of a string that save work: written numbers, and ropes
containers.py   lists and dictionaries
formatter.py    any value as text
meter.py        how the work hidden in all of these reaches a limit on steps
"""
