"""Powers, roots and logarithms of exact numbers. Each gives None if its result is not exact."""

import math
from typing import Any

from .fraction import MAX_DENOMINATOR_BITS, Convert, Fraction, fraction
from .values import MAX_BITS

Exact = int | Fraction


def exact_power(base: Exact, exponent: Exact, convert: Convert) -> Any:
    """Return a power, unless it is irrational, undefined or surely too long."""
    times, degree = exponent.as_integer_ratio()
    root = exact_root(base, degree) if degree > 1 else base
    if root is None or (degree > 1 and base.numerator < 0) or (times < 0 and not base.numerator):
        return None
    top, bottom = root.as_integer_ratio()
    if times < 0:
        top, bottom, times = bottom if top > 0 else -bottom, abs(top), -times
    above, below = times * (top.bit_length() - 1), times * (bottom.bit_length() - 1)
    if above > MAX_BITS or below > MAX_DENOMINATOR_BITS:
        return None
    return fraction(top**times, bottom**times, convert)


def exact_root(value: Exact, degree: int) -> Any:
    """Return the root of a perfect power, as the same type. Only an odd root may be negative."""
    if isinstance(value, int):
        root = integer_root(abs(value), degree) * (-1 if value < 0 else 1)
        return root if root**degree == value else None
    top, bottom = value.as_integer_ratio()
    if (below := exact_root(bottom, degree)) is None or (above := exact_root(top, degree)) is None:
        return None
    return fraction(above, below, value.convert, unlimited=True)


def integer_root(value: int, degree: int) -> int:
    """Return a root of an integer that is not negative, or if it has none an integer next to it.

    The root of the leading half gives Newton's method a start from above.
    """
    if degree == 2:
        return math.isqrt(value)
    if (size := value.bit_length()) <= degree:
        return min(value, 1)
    if size < 32 * degree:  # doubles are off by far less than 1 here
        return round(math.exp2(math.log2(value) / degree))
    shift = size // degree // 2
    root = (integer_root(value >> degree * shift, degree) + 1) << shift
    while (better := ((degree - 1) * root + value // root ** (degree - 1)) // degree) < root:
        root = better
    return int(root)


def exact_logarithm(value: Exact, base: Exact) -> int | None:
    """Return the integer that raises `base`, which is not 1, to `value`. Both are above zero."""
    power, factor = value.as_integer_ratio(), base.as_integer_ratio()
    size = round(math.log(max(power)) / math.log(max(factor)))
    raised = factor[0] ** size, factor[1] ** size
    return size if raised == power else -size if raised[::-1] == power else None
