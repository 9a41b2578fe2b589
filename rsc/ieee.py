"""The results that IEEE 754 gives where Python would raise an exception or lose a sign."""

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
    return math.copysign(to_integer(x), x) if math.isfinite(x) else x


def round_half_away(x: float) -> float:
    # floor(x + 0.5) is wrong just below a half, where the sum itself rounds up.
    fraction, integer = math.modf(x)
    return integer + math.copysign(1.0, x) if abs(fraction) >= 0.5 else integer
