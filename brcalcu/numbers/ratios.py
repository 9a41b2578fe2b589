"""Exact fractions as pairs of integers, and the fractions that doubles stand for.

Python's `fractions` would be slow, also to import.
"""

import math
from collections.abc import Callable

Ratio = tuple[int, int]
"""A numerator and a denominator. Either may be negative, and they may have a common factor."""

GAPLESS = 2**53
"""Up to here every integer is a double. From here on there are gaps, and no fractions."""

SURE_DIGITS = 12
"""Of the 15 digits that a double prints with, so many are seldom the work of chance or rounding."""

_SMALLEST = 1e-309  # below this, a double has fewer than 15 digits, and is far from its fraction


class Exact(float):
    """A constant's double, which keeps the `ratio` that it was rounded from, in lowest terms.

    Apart from negation, any of Python's operators on it gives a plain float.
    """

    __slots__ = ("ratio",)
    ratio: Ratio

    def __new__(cls, value: float, ratio: Ratio) -> "Exact":
        self = float.__new__(cls, value)
        self.ratio = ratio
        return self

    def __neg__(self) -> "Exact":
        return Exact(-float(self), (-self.ratio[0], self.ratio[1]))


def of_double(value: float, digits: int = 15) -> Ratio | None:
    """Return the fraction that a number stands for, or None if it seems to have been rounded.

    A constant knows its own. A computed double stands for a decimal if so many `digits` write it:
    with 15, that is so of 1999/100, and not of 1/3.
    """
    if type(value) is Exact and (abs(value) >= _SMALLEST or not value.ratio[0]):
        return value.ratio
    if isinstance(value, int) or (type(value) is float and not value):
        return int(value), 1
    if abs(value) < _SMALLEST or float(text := f"{value:.{digits}g}") != value:
        return None
    # 2.0**73 is also 9.44473296573929e21, by chance. Take binary where that is clearly shorter.
    if ((mantissa := math.frexp(value)[0]) * 2**40).is_integer():
        length = len(text.partition("e")[0].replace(".", "").strip("-0"))
        if math.ldexp(mantissa, 3 * length - 5).is_integer():
            return value.as_integer_ratio()
    return of_text(text)


def of_text(text: str) -> Ratio:
    """Read a decimal such as `-1.5e-07`."""
    digits, _, exponent = text.partition("e")
    before, _, after = digits.partition(".")
    shift = int(exponent or 0) - len(after)
    numerator = int(before + after)
    return (numerator * 10**shift, 1) if shift >= 0 else (numerator, 10**-shift)


def meant_integer(value: float) -> int | None:
    """Return the integer that a large double surely stands for, as 1e23 does for 10**23."""
    return ratio[0] if (ratio := of_double(value, SURE_DIGITS)) and ratio[1] == 1 else None


def is_noisy(value: object) -> bool:
    """Whether a value is a computed double whose last digits may be the noise of rounding."""
    return isinstance(value, float) and not of_double(value, SURE_DIGITS)


def reduced(ratio: Ratio) -> Ratio:
    """Return a fraction in lowest terms, with a denominator above zero."""
    common = math.gcd(*ratio) * (1 if ratio[1] > 0 else -1)
    return ratio[0] // common, ratio[1] // common


def _add(a: int, b: int, c: int, d: int) -> Ratio:
    common = math.gcd(b, d)  # or a long sum of decimals would have a long denominator
    return a * (d // common) + c * (b // common), b // common * d


def _divide(a: int, b: int, c: int, d: int) -> Ratio:
    if not c:
        raise ZeroDivisionError
    return a * d, b * c


OPERATORS: dict[str, Callable[[int, int, int, int], Ratio]] = {
    "+": _add,
    "-": lambda a, b, c, d: _add(a, b, -c, d),
    "*": lambda a, b, c, d: (a * c, b * d),
    "/": _divide,
    "%": lambda a, b, c, d: (abs(a * d) % abs(b * c) * (-1 if a < 0 else 1), b * d),
}
"""Each combines a/b with c/d. For `%`, b and d must be above zero."""


def ceil(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


def trunc(numerator: int, denominator: int) -> int:
    is_negative = (numerator < 0) != (denominator < 0)
    return -(-numerator // denominator) if is_negative else numerator // denominator


def nearest(numerator: int, denominator: int) -> int:
    """Round to the nearest integer. Halves go away from zero."""
    size = (2 * abs(numerator) + abs(denominator)) // (2 * abs(denominator))
    return -size if (numerator < 0) != (denominator < 0) else size
