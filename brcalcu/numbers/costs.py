"""What an operation costs, in steps, from the size of its numbers.

A step stands for about a tenth of a millisecond, and for 4 KB. Sizes are in bits. An operation
that will be refused as too large costs nothing, so that it is refused as that.
"""

import math
from collections.abc import Callable, Sequence
from math import fsum  # `sum` of floats differs between Pythons
from typing import Any

from .integers import comb_bits, factorial_bits
from .ratios import Exact
from .values import MAX_BITS

Cost = Callable[..., float]

_BITS_PER_DIGIT = math.log2(10)


class Costs:
    """A table of the costs of operators and functions, for one precision.

    A function that has no row is charged as a series, which is the safe guess.
    """

    def __init__(self, digits: int | None) -> None:
        self._precision = (digits or 0) * _BITS_PER_DIGIT
        rows: dict[str, Cost] = {
            "+ - { } < <= > >= == != min max": self._sum,
            "&& || ! sign abs hex bin oct rad host": _copying,
            "& | ^ >> ~": self._as_integers,
            "<<": self._shift,
            "*": self._product,
            "/": self._quotient,
            "% div": self._remainder,
            "** pow": self._power,
            "gcd lcm": self._pairwise,
            "floor ceil int round": self._rounding,
            "sqrt hypot": self._root,
            "cbrt": self._cube_root,
            "log": self._logarithm,
            "fact": self._factorial,
            "comb": self._comb,
            "print": _squaring,  # the host may write it out in decimal
        }
        self._rows = {name: cost for names, cost in rows.items() for name in names.split()}

    def of(self, name: str, values: Sequence[Any]) -> float:
        """Return the cost of applying an operator or function to some values."""
        return self._rows.get(name, self._series)(*values)

    def of_places(self, places: Any) -> float:
        """Return what a second argument adds to `round`, for the power of ten that it takes."""
        size = _if_allowed(_count(places) * _BITS_PER_DIGIT)
        return 3 * _dividing(size, size) + self._conversion(size)

    def _conversion(self, size: float) -> float:
        """Return the cost of making a decimal of an integer."""
        return 4 * _multiplying(size, size) if self._precision else 0

    def _as_reals(self, *values: Any) -> float:
        sizes = [value.bit_length() for value in values if type(value) is int]
        return fsum(map(self._conversion, sizes)) + _copying(*values) + _allocating(self._precision)

    def _as_integers(self, *values: Any) -> float:
        return fsum(_squaring(v) for v in values if type(v) is not int) + _copying(*values)

    def _sum(self, *values: Any) -> float:
        if _are_integers(values):
            return _copying(*values)
        # min and max convert their best so far again for each argument.
        return self._as_reals(*values) * max(len(values) - 1, 1)

    def _shift(self, value: Any, count: Any) -> float:
        return self._as_integers(value, count) + _allocating(_if_allowed(_count(count)))

    def _product(self, left: Any, right: Any) -> float:
        cost = _multiplying(_size(left), _size(right))
        return cost if _are_integers((left, right)) else 2 * cost + self._as_reals(left, right)

    def _quotient(self, left: Any, right: Any) -> float:
        top, bottom = _size(left), _size(right)
        longest = max(top - bottom, self._precision, 64)
        return _dividing(longest, bottom) + self._as_reals(left, right)

    def _remainder(self, left: Any, right: Any) -> float:
        if _are_integers((left, right)):
            return _dividing(max(_size(left) - _size(right), 64), _size(right)) + _copying(left)
        mixed = _dividing(_span(left), _span(right))
        return mixed + self._as_integers(left, right) + self._as_reals(left, right)

    def _power(self, base: Any, exponent: Any, modulus: Any = None) -> float:
        if modulus is not None:
            size = _span(modulus)
            each = 0.002 + 2.5 * _dividing(size + 100, size + 100)
            # An inverse takes a division for every bit or two.
            passes = _span(exponent) + (size if exponent < 0 else 0)
            return passes * each + self._pairwise(base, modulus) + self._as_integers(exponent)
        if _are_integers((base, exponent)) and exponent >= 0:
            size = _if_allowed(_count(exponent) * math.log2(abs(base) or 1))
            work = 3 * _allocating(size) if base.bit_count() == 1 else _multiplying(size, size) / 2
            return work + _copying(base, exponent) + _size(exponent) / 2000
        if type(exponent) is int and exponent.bit_length() < 64 and self._precision:
            size = max(self._precision, _size(base))
            passes = 2 * exponent.bit_length() + 2
            return passes * _multiplying(size, size) * 2 + self._as_reals(base)
        return 3 * self._series(base, exponent)

    def _pairwise(self, *values: Any) -> float:
        """Return the cost of multiplying or dividing each number by all the others."""
        spans = [*map(_span, values)]
        total = sum(spans)
        work = fsum(_dividing(span, total - span) for span in spans)
        return work + _allocating(total) * len(values) + self._as_integers(*values)

    def _rounding(self, *values: Any) -> float:
        """Return the cost of a formula with these operands, in fractions and in reals."""
        size = max(self._precision, *map(_size, values))
        inexact = _dividing(self._precision, size) + self._conversion(size)
        return self._pairwise(*values) + inexact * len(values)

    def _root(self, *values: Any) -> float:
        sizes = [max(self._precision, _size(value)) for value in values]
        return fsum(2 * _dividing(size, size) for size in sizes) + self._as_reals(*values)

    def _cube_root(self, value: Any) -> float:
        return 4 * self._root(value) + 4 * _squaring(value)

    def _logarithm(self, *values: Any) -> float:
        if len(values) == 1:
            return self._series(*values)
        return fsum(map(_squaring, values)) + fsum(map(self._series, values))

    def _series(self, *values: Any) -> float:
        if not self._precision:
            return _copying(*values)
        # A large angle needs as many digits of pi, and a long one may need twice its own.
        size = max(self._precision, *(min(_span(value), 140_000) for value in values))
        return math.pow(size / 45, 1.1) + math.pow(size / 430, 2.1) + self._as_reals(*values)

    def _factorial(self, count: Any) -> float:
        size = _if_allowed(factorial_bits(_count(count)))
        return _multiplying(size, size) + self._as_integers(count)

    def _comb(self, count: Any, chosen: Any) -> float:
        if _are_integers((count, chosen)):
            size = _if_allowed(comb_bits(count, chosen), 64)
        else:
            size = min(_count(chosen) * _span(count), MAX_BITS)
        return 5 * _dividing(size, size) + self._as_integers(count, chosen)


def _size(value: Any) -> int:
    """Return about how many bits a number takes. A plain double is of no size to speak of."""
    if type(value) is int:
        return value.bit_length()
    if isinstance(value, float):
        return sum(map(_size, value.ratio)) if type(value) is Exact else 0
    return int(len(str(value)) * _BITS_PER_DIGIT)


def _span(value: Any) -> float:
    """Return the size of a number as a fraction."""
    if type(value) is int:
        return value.bit_length()
    if isinstance(value, float):
        return max(53 + abs(math.frexp(value)[1]), _size(value))
    return _size(value) + 32 + abs(int(value.adjusted())) * _BITS_PER_DIGIT


def _count(value: Any) -> float:
    """Return a number's distance from zero, or for a large one just something too large."""
    return abs(float(value)) if -(2**30) < value < 2**30 else 2.0**30


def _if_allowed(size: float, spare: int = 4) -> float:
    """Return the size of a result, or 0 if it will be refused as too large."""
    return size if size <= MAX_BITS + spare else 0


def _are_integers(values: Sequence[Any]) -> bool:
    return {*map(type, values)} == {int}


def _allocating(size: float) -> float:
    return size / 32_768


def _copying(*values: Any) -> float:
    return _allocating(sum(map(_size, values)))


def _squaring(value: Any) -> float:
    """Return the cost of work that grows as the square of the size, such as a change of radix."""
    return _dividing(_span(value), _span(value))


def _multiplying(left: float, right: float) -> float:
    """Return the cost of a product, by Karatsuba's method as in Python."""
    small, large = sorted((left, right))
    return large * min(small / 4e7, math.pow(small, 0.585) / 1.2e6) + _allocating(left + right)


def _dividing(quotient: float, divisor: float) -> float:
    return quotient * divisor / 4e7 + _allocating(quotient + divisor)
