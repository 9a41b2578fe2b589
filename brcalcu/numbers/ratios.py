"""Exact fractions, and the decimals that doubles stand for. `fractions` is slow, also to import."""

import math
from collections.abc import Callable

Ratio = tuple[int, int]
"""A numerator and a denominator. Either may be negative, and they may have a common factor."""

GAPLESS = 2**53
"""From here on, doubles leave out some integers."""


def of_double(value: float) -> Ratio | None:
    """Return an integer, or the decimal that a short double stands for.

    A double is short if 15 digits write it so that it reads back the same.
    """
    if isinstance(value, int) or not value:
        return int(value), 1
    if 1e-7 < (size := abs(value)) < 1e15:  # the usual sizes, without the cost of text
        # This brings 15 digits before the point, or 16 just above a power of ten.
        scale = 10 ** (14 - math.floor(math.log10(size) - 1e-14))
        digits = math.floor(value * scale + 0.5)
        is_short = digits / float(scale) == value and (abs(digits) < 10**15 or not digits % 10)
        return (digits, scale) if is_short else None
    return of_text(text) if float(text := f"{value:.15g}") == value else None


def of_text(text: str) -> Ratio:
    """Read a double as Python prints it."""
    digits, _, exponent = text.partition("e")
    before, _, after = digits.partition(".")
    shift = int(exponent or 0) - len(after)
    numerator = int(before + after)
    return (numerator * 10**shift, 1) if shift >= 0 else (numerator, 10**-shift)


def is_noisy(value: object) -> bool:
    """Whether a value is a double that looks computed. One in ten of those is short by chance."""
    return isinstance(value, float) and float(f"{value:.12g}") != value


def reduced(ratio: Ratio) -> Ratio:
    common = math.gcd(*ratio)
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
}
"""Each combines a/b with c/d."""


def floor(numerator: int, denominator: int) -> int:
    return numerator // denominator


def ceil(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


def trunc(numerator: int, denominator: int) -> int:
    is_negative = (numerator < 0) != (denominator < 0)
    return -(-numerator // denominator) if is_negative else numerator // denominator


def nearest(numerator: int, denominator: int) -> int:
    """Halves go away from zero."""
    size = (2 * abs(numerator) + abs(denominator)) // (2 * abs(denominator))
    return -size if (numerator < 0) != (denominator < 0) else size
