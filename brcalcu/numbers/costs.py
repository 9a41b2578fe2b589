"""What an operation costs, in steps, from the size of its numbers.

A step stands for about a tenth of a millisecond, and for 4 KB. Sizes are in bits. An operation
that will be refused as too large costs nothing, so that it is refused as that.
"""

import math
from collections.abc import Callable, Sequence
from math import fsum  # `sum` of floats differs between Pythons
from typing import Any

from .fraction import MAX_DENOMINATOR_BITS, Fraction
from .integers import comb_bits, factorial_bits
from .values import EXACT, MAX_BITS, plain

Cost = Callable[..., float]
"""A method of `Costs`, which takes the same values as the operation does."""

_BITS_PER_DIGIT = math.log2(10)


class Costs:
    """The costs for one precision. Each operator and built-in function names one of the methods."""

    def __init__(self, digits: int | None) -> None:
        self._precision = (digits or 0) * _BITS_PER_DIGIT

    def of(self, cost: Cost, values: Sequence[Any]) -> float:
        """Return the cost of an operation, which may also reduce or convert any fraction."""
        work = cost(self, *values)
        if Fraction in map(type, values):
            size = sum(_size(value) for value in values if type(value) in EXACT)
            below = sum(_size(value.denominator) for value in values if type(value) is Fraction)
            converting = self._conversion(size) + self._precision * below / 4e7
            work += size * below / 8e7 + converting
        return work

    def copy(self, *values: Any) -> float:
        return _allocating(sum(map(_size, values)))

    def output(self, *values: Any) -> float:
        """Return the cost of printing, since the host may write the numbers out in decimal."""
        return fsum(map(_squaring, values))

    def _conversion(self, size: float) -> float:
        """Return the cost of making a decimal of an integer."""
        return 4 * _multiplying(size, size) if self._precision else 0

    def _as_inexact(self, *values: Any) -> float:
        sizes = [value.bit_length() for value in values if type(value) is int]
        return (
            fsum(map(self._conversion, sizes)) + self.copy(*values) + _allocating(self._precision)
        )

    def as_integers(self, *values: Any) -> float:
        return fsum(_squaring(v) for v in values if type(v) not in EXACT) + self.copy(*values)

    def addition(self, *values: Any) -> float:
        if _are_integers(values):
            return self.copy(*values)
        # min and max convert their best so far again for each argument.
        return self._as_inexact(*values) * max(len(values) - 1, 1)

    def shift(self, value: Any, count: Any) -> float:
        return self.as_integers(value, count) + _allocating(_if_allowed(_count(count)))

    def product(self, left: Any, right: Any) -> float:
        cost = _multiplying(_size(left), _size(right))
        return cost if _are_integers((left, right)) else 2 * cost + self._as_inexact(left, right)

    def quotient(self, left: Any, right: Any) -> float:
        top, bottom = _size(left), _size(right)
        is_reduced = Fraction in (type(left), type(right))  # by a divisor as long as either side
        longest = max(top if is_reduced else top - bottom, self._precision, 64)
        return _dividing(longest, bottom) + self._as_inexact(left, right)

    def remainder(self, left: Any, right: Any) -> float:
        if _are_integers((left, right)):
            return _dividing(max(_size(left) - _size(right), 64), _size(right)) + self.copy(left)
        mixed = _dividing(_span(left), _span(right))
        return mixed + self.as_integers(left, right) + self._as_inexact(left, right)

    def power(self, base: Any, exponent: Any, modulus: Any = None) -> float:
        if modulus is not None:
            size = _span(modulus)
            each = 0.002 + 2.5 * _dividing(size + 100, size + 100)
            # An inverse takes a division for every bit or two.
            passes = _span(exponent) + (size if exponent < 0 else 0)
            return passes * each + self.pairwise(base, modulus) + self.as_integers(exponent)
        if _are_integers((base, exponent)) and exponent >= 0:
            size = _if_allowed(_count(exponent) * math.log2(abs(base) or 1))
            work = 3 * _allocating(size) if base.bit_count() == 1 else _multiplying(size, size) / 2
            return work + self.copy(base, exponent) + _size(exponent) / 2000
        work = self._exact_power(base, exponent) if {type(base), type(exponent)} <= {*EXACT} else 0
        if type(exponent) is int and exponent.bit_length() < 64 and self._precision:
            size = max(self._precision, _size(base))
            passes = 2 * exponent.bit_length() + 2
            return work + passes * _multiplying(size, size) * 2 + self._as_inexact(base)
        return work + 3 * self.series(base, exponent)

    def _exact_power(self, base: Any, exponent: Any) -> float:
        """Return the cost of trying for an exact power, from the longest that can come of it."""
        each = _count(exponent)
        top, bottom = (each * math.log2(abs(part) or 1) for part in base.as_integer_ratio())
        if exponent < 0:
            top, bottom = bottom, top
        is_tried = bottom <= 2 * MAX_DENOMINATOR_BITS and top <= 2 * MAX_BITS
        raising = _multiplying(top, top) + _dividing(top, bottom) + self._conversion(top)
        rooting = 0 if type(exponent) is int else 12 * _squaring(base)
        return raising * is_tried + rooting + _size(exponent) / 2000

    def pairwise(self, *values: Any) -> float:
        """Return the cost of multiplying or dividing each number by all the others."""
        spans = [*map(_span, values)]
        total = sum(spans)
        work = fsum(_dividing(span, total - span) for span in spans)
        return work + _allocating(total) * len(values) + self.as_integers(*values)

    def rounding(self, value: Any, places: Any = 0) -> float:
        scale = _if_allowed(_count(places) * _BITS_PER_DIGIT)  # the power of ten for `places`
        size = scale + _span(value) if scale else 0
        return 3 * _dividing(size, size) + self.as_integers(value, places)

    def hypotenuse(self, *sides: Any) -> float:
        below = sum(_size(side.denominator) for side in sides if type(side) is Fraction)
        return 4 * len(sides) * _dividing(below, below) + 2 * self.root(*sides)

    def root(self, *values: Any) -> float:
        sizes = [max(self._precision, _size(value)) for value in values]
        return fsum(2 * _dividing(size, size) for size in sizes) + self._as_inexact(*values)

    def cube_root(self, value: Any) -> float:
        return 4 * self.root(value) + 4 * _squaring(value)

    def logarithm(self, *values: Any) -> float:
        if len(values) == 1:
            return self.series(*values)
        return fsum(map(_squaring, values)) + fsum(map(self.series, values))

    def series(self, *values: Any) -> float:
        if not self._precision:
            return self.copy(*values)
        # A large angle needs as many digits of pi, and a long one may need twice its own.
        size = max(self._precision, *(min(_span(value), 140_000) for value in values))
        return math.pow(size / 45, 1.1) + math.pow(size / 430, 2.1) + self._as_inexact(*values)

    def factorial(self, count: Any) -> float:
        size = _if_allowed(factorial_bits(_count(count)))
        return _multiplying(size, size) + self.as_integers(count)

    def comb(self, count: Any, chosen: Any) -> float:
        if _are_integers((count, chosen)):
            size = _if_allowed(comb_bits(count, chosen), 64)
        else:
            size = min(_count(chosen) * _span(count), MAX_BITS)
        return 5 * _dividing(size, size) + self.as_integers(count, chosen)


_ROWS: dict[str, Cost] = {
    "+ - { } < <= > >= == !=": Costs.addition,
    "&& || ! sign": Costs.copy,
    "& | ^ >> ~": Costs.as_integers,
    "<<": Costs.shift,
    "*": Costs.product,
    "/": Costs.quotient,
    "%": Costs.remainder,
    "**": Costs.power,
}
OPERATOR_COSTS = {symbol: cost for symbols, cost in _ROWS.items() for symbol in symbols.split()}


def _size(value: Any) -> int:
    """Return about how many bits a number takes. A double is of no size to speak of."""
    if type(value) is int:
        return value.bit_length()
    if type(value) is Fraction:
        return value.numerator.bit_length() + value.denominator.bit_length()
    return 0 if type(value) is float else int(len(str(value)) * _BITS_PER_DIGIT)


def _span(value: Any) -> float:
    """Return the size of a number as a fraction."""
    if type(value) in EXACT:
        return _size(value)
    if type(value) is float:
        return 53 + abs(math.frexp(value)[1])
    return _size(value) + 32 + abs(int(value.adjusted())) * _BITS_PER_DIGIT


def _count(value: Any) -> float:
    """Return the absolute value of a count, such as an exponent, but at most 2**30."""
    return abs(float(plain(value))) if -(2**30) < value < 2**30 else 2.0**30


def _if_allowed(size: float, spare: int = 4) -> float:
    """Return the size of a result, or 0 if it will be refused as too large."""
    return size if size <= MAX_BITS + spare else 0


def _are_integers(values: Sequence[Any]) -> bool:
    return {*map(type, values)} == {int}


def _allocating(size: float) -> float:
    return size / 32_768


def _squaring(value: Any) -> float:
    """Return the cost of work that grows as the square of the size, such as a change of radix."""
    return _dividing(_span(value), _span(value))


def _multiplying(left: float, right: float) -> float:
    """Return the cost of a product, by Karatsuba's method as in Python."""
    small, large = sorted((left, right))
    return large * min(small / 4e7, math.pow(small, 0.585) / 1.2e6) + _allocating(left + right)


def _dividing(quotient: float, divisor: float) -> float:
    return quotient * divisor / 4e7 + _allocating(quotient + divisor)
