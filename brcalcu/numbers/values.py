"""The kinds of number, and their limits.

Integers and fractions are exact. The inexact numbers are finite doubles, or with `digits` decimals.
"""

import math
from typing import TYPE_CHECKING, TypeVar

from .fraction import MAX_NUMERATOR_BITS, Fraction

MAX_BITS = MAX_NUMERATOR_BITS
MAX_DIGITS = 20_000

if TYPE_CHECKING:
    from decimal import Decimal

    HostNumber = int | float | Decimal
else:
    HostNumber = int | float  # decimal is slow to import

Number = HostNumber | Fraction

_N = TypeVar("_N", bound=Number)

EXACT = (int, Fraction)

SMALL = 1 << 63
"""A result within this of zero needs no `checked`, and nor does a fraction."""

GAPLESS = 2**53
"""Up to here every integer is a double. From here on there are gaps, and no fractions."""

SURE_DIGITS = 12
"""Of the 15 digits that a double prints with, so many are seldom the work of chance or rounding."""


class Fault(Exception):
    """An error without a place in the text. Whoever catches it adds one, with `error_at`."""


def too_large() -> Fault:
    return Fault(f"overflow: the integer would be larger than the limit of {MAX_BITS:,} bits")


def checked(value: _N) -> _N:
    """Return a result, unless it is past the limits. Fractions and decimals check themselves."""
    if isinstance(value, int):
        if value.bit_length() > MAX_BITS:
            raise too_large()
    elif type(value) is float and not math.isfinite(value):
        raise OverflowError
    return value


def plain(value: Number) -> HostNumber:
    """Return a number as one of Python's own types, which makes a fraction inexact."""
    return value.approximate() if isinstance(value, Fraction) else value


def ratio(value: Number) -> tuple[int, int]:
    """Return a numerator and a denominator above zero, without the work of reducing them."""
    if isinstance(value, Fraction):
        return value.numerator, value.denominator
    return value.as_integer_ratio()


def whole(value: Number, user: str = "a bitwise operator", hint: str = "") -> int:
    """Return a number as an integer, or raise a Fault that says that `user` needs one."""
    if isinstance(value, int):
        return value
    top, bottom = ratio(value)
    integer, rest = divmod(top, bottom)
    if rest:
        text = str(plain(value)).lower() if abs(integer) < GAPLESS else "a fraction"
        shown = text if len(text) < 40 else f"{text[:20]}...{text[-12:]}"
        raise Fault(f"{user} needs whole numbers, not {shown}{hint}")
    return checked(integer)
