"""`floor`, `ceil`, `int`, `round` and `div`, whose results are exact."""

import math
import operator
from collections.abc import Callable
from typing import Any

from .arithmetic import Arithmetic, Function
from .fraction import decimal_ratio
from .operators import BINARY
from .values import EXACT, GAPLESS, SURE_DIGITS, Number, checked, plain, ratio, whole


def _trunc(numerator: int, denominator: int) -> int:
    is_negative = (numerator < 0) != (denominator < 0)
    return -(-numerator // denominator) if is_negative else numerator // denominator


def _nearest(numerator: int, denominator: int) -> int:
    """Round to the nearest integer. Halves go away from zero."""
    size, rest = divmod(abs(numerator), denominator)
    size += 2 * rest >= denominator
    return -size if numerator < 0 else size


def _ceil(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


_MODES = {"floor": operator.floordiv, "ceil": _ceil, "int": _trunc, "round": _nearest}
"""How each function rounds a numerator over a denominator. All are exact for a double over 1."""


def rounder(name: str, arithmetic: Arithmetic) -> Function:
    """Return the rounding function of that name. Only `round` is ever given a count of places."""
    to_integer: Callable[[Any, int], int] = _MODES[name]

    def function(value: Number, places: Number = 0) -> Number:
        if type(value) is float and not places and abs(value) < GAPLESS:
            return int(to_integer(value, 1))
        if places and (count := whole(places, "the second argument of `round`")):
            result = _to_places(value, count, arithmetic)
        else:
            result = checked(to_integer(*ratio(value)))
        if type(result) is int and abs(result) >= GAPLESS:
            arithmetic.check_noise(name, value)
        return result

    return arithmetic.in_context(function)


def _to_places(value: Number, places: int, arithmetic: Arithmetic) -> Number:
    """Round to so many decimals, or for a negative count to tens, hundreds and so on."""
    top, bottom = _as_printed(value, places) if isinstance(value, float) else ratio(value)
    # A large number that prints whole as it is stays so: as an integer, 1e300 has 301 digits.
    if places > 0 and (exponent := math.log10(abs(top) // bottom or 1)) >= 14:
        unprinted = int(exponent) - 14 if type(value) in EXACT else 0
        overflows = unprinted and exponent > 308.25 and arithmetic.inexact_type is float
        if not (top % (bottom * 10**unprinted) or overflows):
            return value
    scale = whole(checked(BINARY["**"].function(10, abs(places))))
    if places < 0:
        return checked(_nearest(top, bottom * scale) * scale)
    return arithmetic.binary["/"].function(_nearest(top * scale, bottom), scale)


def _as_printed(value: float, places: int) -> tuple[int, int]:
    """Return the decimal that a double prints as, or all its digits if `places` needs them.

    A double that prints as 0.225 thus ends in a half, even if it is held as a little less.
    """
    text = f"{value:.14e}"
    is_sure = int(text.partition("e")[2]) + 1 + places <= SURE_DIGITS
    return decimal_ratio(text if is_sure else repr(value))


def div(arithmetic: Arithmetic, dividend: Number, divisor: Number) -> Number:
    """Return a quotient, rounded toward zero, which leaves over what `%` gives."""
    if type(dividend) is int and type(divisor) is int:
        return _trunc(dividend, divisor)
    if not (type(dividend) in EXACT and type(divisor) in EXACT):
        dividend, divisor = plain(dividend), plain(divisor)
    (a, b), (c, d) = ratio(dividend), ratio(divisor)
    quotient = checked(_trunc(a * d, b * c))
    if abs(quotient) >= GAPLESS and float in (type(dividend), type(divisor)):
        arithmetic.on_noise("div")
    return quotient
