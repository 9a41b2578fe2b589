"""Powers, roots and logarithms of exact numbers, where the result is a double.

`math` would round the argument to a double first. A power magnifies that error, a logarithm near 1
keeps little else, and an argument may be out of a double's range though the result is not.
"""

import math
from collections.abc import Callable
from typing import Any

from .powers import Exact

_RANGE = 900  # a number this many bits from 1 is well inside the range of doubles
_NEAR_ONE = 40  # bits; this near to 1, ln(x) is 2(x - 1)/(x + 1) to more than 80 bits


def power(base: Exact, exponent: Exact) -> float:
    """Return a power of a base that is not negative."""
    top, bottom, twos = _scaled(base)
    times, degree = exponent.numerator, exponent.denominator
    if abs(top - bottom) << _NEAR_ONE < bottom:
        logarithm, rest = _split(2 * (top - bottom) * times, (top + bottom) * degree)
        return math.exp(logarithm) * (1 + rest)
    (x, x_rest), (y, y_rest) = _split(top, bottom), _split(times, degree)
    if not (rough := math.pow(x, y)):
        return rough
    shift, part = divmod(twos * times, degree)
    correction = y * x_rest / x + y_rest * math.log(x) + part / degree * math.log(2)
    return math.ldexp(rough + rough * math.expm1(correction), shift)


def root(function: Callable[[float], float], degree: int, value: Any) -> float:
    """Apply `math.sqrt` or `math.cbrt`, whose degree is given, to any number."""
    if type(value) is float or (type(value) is int and value.bit_length() < _RANGE):
        return function(value)
    top, bottom, twos = _scaled(value)
    return math.ldexp(function(top / bottom), twos // degree)


def log(function: Callable[[float], float], value: Any, base: Any = None) -> float:
    """Apply `math.log`, `math.log2` or `math.log10` to any number."""
    if base is not None:
        return log(function, value) / log(function, base)
    if type(value) is float or (type(value) is int and value.bit_length() < _RANGE):
        return function(value)
    top, bottom, twos = _scaled(value)
    if bottom < 2 * top < 3 * bottom:
        return math.log1p((top - bottom) / bottom) * function(math.e)
    result = function(top / bottom) + twos * function(2)
    # For a power of ten, the two roundings in that sum may just miss the whole number.
    is_whole = twos and abs(result - round(result)) <= math.ulp(result)
    return float(round(result)) if is_whole else result


def _scaled(value: Exact) -> tuple[int, int, int]:
    """Return `top, bottom, twos`, where the value is `top / bottom * 2**twos`.

    The quotient fits a double, and is on the same side of 1 as the value. 6 divides `twos`.
    """
    top, bottom = value.numerator, value.denominator
    size = top.bit_length() - bottom.bit_length()
    if -_RANGE < size < _RANGE:
        return top, bottom, 0
    twos = (abs(size) - _RANGE) // 6 * 6
    return (top, bottom << twos, twos) if size > 0 else (top << twos, bottom, -twos)


def _split(top: int, bottom: int) -> tuple[float, float]:
    """Return the double that is nearest to a quotient, and what that leaves over."""
    nearest = top / bottom
    above, below = nearest.as_integer_ratio()
    return nearest, (top * below - above * bottom) / (bottom * below)
