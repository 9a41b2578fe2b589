"""Arithmetic on doubles where Python's would raise an exception, lose a sign or round to even."""

import math
from collections.abc import Callable


def divide_by_zero(dividend: float, zero: float) -> float:
    return dividend * math.copysign(math.inf, zero)


def remainder(dividend: float, divisor: float) -> float:
    return math.fmod(dividend, divisor) if divisor and math.isfinite(dividend) else math.nan


def power(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and not exponent.is_integer():
            return math.nan
        return math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf


def exp(x: float) -> float:
    try:
        return math.exp(x)
    except OverflowError:
        return math.inf


def logarithm(log: Callable[[float], float], x: float) -> float:
    if x > 0:
        return log(x)
    return -math.inf if x == 0 else math.nan


def whole(to_integer: Callable[[float], int], x: float) -> float:
    """Apply floor, ceil or trunc, and keep inf, NaN and the sign of a zero."""
    return math.copysign(to_integer(x), x) if math.isfinite(x) else x


def round_half_away(x: float) -> float:
    # floor(x + 0.5) is wrong just below a half, where the sum itself rounds up.
    fraction, integer = math.modf(x)
    return integer + math.copysign(1.0, x) if abs(fraction) >= 0.5 else integer


def round_to_places(x: float, places: float) -> float:
    """Round the decimal number that x stands for, with halves away from zero. Zero has no sign."""
    if not places.is_integer():
        return math.nan
    if 0.0 <= places <= 22.0:  # these powers of ten are exact
        scale = math.pow(10.0, places)
        scaled = x * scale
        # Away from a half, the error of the product cannot change which way it goes.
        if -1e12 < scaled < 1e12 and abs(scaled % 1.0 - 0.5) > 1e-3:
            return math.floor(scaled + 0.5) / scale
    return _round_digits(x, int(places)) + 0.0 if math.isfinite(x) else x


def _round_digits(x: float, places: int) -> float:
    """Round by the decimal digits of x, which is slow, but right next to a half."""
    # Past 15 digits lies the error of earlier steps: 1.5 * 0.15 is 0.22499999999999998.
    mantissa, _, exponent = f"{abs(x):.14e}".partition("e")
    if int(exponent) + places >= 12:  # so near that error, every digit must count
        mantissa, _, exponent = repr(abs(x)).partition("e")
    integer, _, fraction = mantissa.partition(".")
    digits = integer + fraction
    dropped = len(fraction) - int(exponent or 0) - places
    if dropped <= 0:
        return x
    if dropped > len(digits):
        return 0.0
    kept = int(digits[:-dropped] or 0) + (digits[-dropped] >= "5")
    return math.copysign(float(f"{kept}e{-places}"), x)
