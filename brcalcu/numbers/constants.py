"""Exact constants: the operators that the parser chooses where both sides are made of literals.

Each works on the fractions that its operands keep, and keeps the fraction of its result (see
`ratios.Exact`). So however long a constant is, its value is rounded only once:

    100.1 - 100  is  1001/10 - 100/1,  which gives the double nearest to 1/10

In all else they are ordinary operators. They are applied when the run comes to them, each takes
a step of `max_steps`, and an error points at the one that failed.
"""

from functools import partial

from . import ratios
from .operators import BINARY, COMPARISONS, Binary, remainder_as_number
from .ratios import Exact, Ratio
from .values import Number

MAX_CONSTANT_BITS = 4096
"""In a numerator or denominator. At this size an operation takes about as long as a step may."""


def _apply(plain: Binary, left: Number, right: Number) -> Number:
    """Apply an operator exactly, or else as `plain` does, if a fraction is lost or too long."""
    symbol, are_integers = plain.symbol, type(left) is type(right) is int
    is_exact_anyway = are_integers and symbol not in ("/", "**")
    if is_exact_anyway or not ((a := _fraction(left)) and (b := _fraction(right))):
        return plain.function(left, right)
    if symbol in COMPARISONS:
        return plain.function(a[0] * b[1], b[0] * a[1])
    ratio = ratios.OPERATORS.get(symbol, _power)(*a, *b)
    if not ratio or (abs(ratio[0]) | abs(ratio[1])).bit_length() > MAX_CONSTANT_BITS:
        return plain.function(left, right)
    top, bottom = ratio = ratios.reduced(ratio)
    if are_integers and bottom == 1:
        return top
    value = remainder_as_number(top, bottom) if symbol == "%" else top / bottom
    return value if type(value) is int else Exact(value, ratio)


def _fraction(value: Number) -> Ratio | None:
    """Return the exact value of a constant, or None if that is lost or too long."""
    if type(value) is int and value.bit_length() <= MAX_CONSTANT_BITS:
        return value, 1
    return value.ratio if type(value) is Exact else None


def _power(a: int, b: int, c: int, d: int) -> Ratio | None:
    """Raise a/b to the power c/d, unless that is not whole or the result is surely too long."""
    if d != 1 or abs(c) * (max(abs(a), b).bit_length() - 1) > MAX_CONSTANT_BITS:
        return None
    return (a**c, b**c) if c >= 0 else ratios.OPERATORS["/"](1, 1, a**-c, b**-c)


EXACT = {
    plain: plain._replace(function=partial(_apply, plain), inline="{call}", is_exact=True)
    for symbol, plain in BINARY.items()
    if symbol in (*ratios.OPERATORS, "**", *COMPARISONS)
}
"""The exact version of each operator that has one. Those of `--digits` have none."""
