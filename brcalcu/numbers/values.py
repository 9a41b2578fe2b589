"""Numbers: integers of limited size, and reals, which are finite doubles or else decimals."""

import math
from typing import TYPE_CHECKING, TypeVar

from .ratios import GAPLESS, Exact, meant_integer

MAX_BITS = 1_048_576
MAX_DIGITS = 20_000

Double = int | float
"""A number of a calculator without `digits`."""

if TYPE_CHECKING:
    from decimal import Decimal

    Number = Double | Decimal
else:
    Number = Double  # decimal is slow to import

_N = TypeVar("_N", bound=Number)

SMALL = 1 << 63
"""A result within this of zero needs no `checked`."""


class Fault(Exception):
    """An error without a place in the text. Whoever catches it adds one, with `error_at`."""


def too_large() -> Fault:
    return Fault(f"overflow: the integer would be larger than the limit of {MAX_BITS:,} bits")


def checked(value: _N) -> _N:
    """Return a result, unless it is past the limits. A decimal's context has checked it."""
    if isinstance(value, int):
        if value.bit_length() > MAX_BITS:
            raise too_large()
    elif isinstance(value, float) and not math.isfinite(value):
        raise OverflowError
    return value


def plain(value: Number) -> Number:
    """Return a number without the fraction that a constant keeps, as one of Python's own types."""
    return float(value) if type(value) is Exact else value


def whole(value: Number, user: str = "a bitwise operator", hint: str = "") -> int:
    """Return a number as an integer, or raise a Fault that says that `user` needs one."""
    if isinstance(value, int):
        return value
    if isinstance(value, float) and abs(value) >= GAPLESS:
        return meant_integer(value) or int(value)
    numerator, denominator = value.as_integer_ratio()
    if denominator != 1:
        text = str(value).lower()
        shown = text if len(text) < 40 else f"{text[:20]}...{text[-12:]}"
        raise Fault(f"{user} needs whole numbers, not {shown}{hint}")
    return checked(numerator)
