"""Exact fractions, which become inexact when they meet a double or grow too long.

Python's `fractions` is five times slower, chiefly because it reduces every result. These are
seldom reduced before they reach the limit. No result depends on whether one is in lowest terms.
"""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

MAX_DENOMINATOR_BITS = 4096
"""At this size an operation takes about as long as a step of `max_steps` may."""

MAX_NUMERATOR_BITS = 1_048_576
"""As long as any integer, so that `floor(n / 10)` is right for every n."""

Convert = Callable[[int, int], Any]
"""Given a numerator and a denominator, returns the nearest double, or else the nearest decimal."""

VANISHING: Convert = partial(operator.truediv)
"""Converts to a double, and marks a quotient that may be the term of a loop. See `__bool__`."""

_TOO_LONG = 1 << MAX_DENOMINATOR_BITS


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[["Fraction", Any], bool]:
    def compare(self: "Fraction", other: Any) -> bool:
        if type(other) is float:
            return compare_as_doubles(test, self, other)
        left, right = self.numerator * other.denominator, other.numerator * self.denominator
        return test(left, right) if (left and right) or self or other else test(0, 0)

    return compare


def compare_as_doubles(test: Callable[[Any, Any], bool], left: Any, right: Any) -> bool:
    """Compare an exact number with a double. One too large to convert is beyond all doubles."""
    try:
        return test(float(left), float(right))
    except OverflowError:
        return test(0, right) if type(left) is float else test(left, 0)


class Fraction:
    """An exact number that is not of the type integer, though it may be whole, as 1e15 is.

    Its operators take an integer, a fraction or a double, but no decimal. The denominator is
    above zero. `convert` is how this fraction, and all that are made from it, become inexact.
    One is made by `fraction`, which is much quicker than an `__init__` would be.
    """

    __slots__ = ("convert", "denominator", "nearest", "numerator")

    numerator: int
    denominator: int
    convert: Convert
    nearest: Any
    """The result of `approximate`, or None until that is known."""

    def approximate(self) -> Any:
        """Return the nearest double or decimal, or raise OverflowError."""
        if self.nearest is None:
            self.nearest = self.convert(self.numerator, self.denominator)
        return self.nearest

    __float__ = approximate

    def as_integer_ratio(self) -> tuple[int, int]:
        """Return the numerator and denominator in lowest terms, as Python's own numbers do."""
        common = math.gcd(self.numerator, self.denominator)
        return self.numerator // common, self.denominator // common

    def __add__(self, other: Any, sign: int = 1) -> Any:
        if type(other) is float:
            return (self.nearest or self.approximate()) + sign * other
        a, b = self.numerator, self.denominator
        c, d = other.numerator if sign > 0 else -other.numerator, other.denominator
        # In a sum of decimals, or of a balance and its interest, one denominator divides the other.
        if b == d:
            return fraction(a + c, b, self.convert)
        if b < d:
            a, b, c, d = c, d, a, b
        times, rest = divmod(b, d)
        if rest:
            return fraction(a * d + c * b, b * d, self.convert)
        return fraction(a + c * times, b, self.convert)

    def __sub__(self, other: Any) -> Any:
        return self.__add__(other, -1)

    def __rsub__(self, other: Any) -> Any:
        return other - self.approximate() if type(other) is float else -self + other

    def __mul__(self, other: Any) -> Any:
        if type(other) is float:
            return (self.nearest or self.approximate()) * other
        numerator = self.numerator * other.numerator
        return fraction(numerator, self.denominator * other.denominator, self.convert)

    def __truediv__(self, other: Any) -> Any:
        return self.approximate() / other if type(other) is float else self._divide(self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return other / self.approximate() if type(other) is float else self._divide(other, self)

    def _divide(self, left: "int | Fraction", right: "int | Fraction") -> Any:
        top, bottom = left.numerator * right.denominator, left.denominator * right.numerator
        # A short quotient, such as a monthly rate, is cheap to reduce, and may be used many times.
        common = math.gcd(top, bottom) if abs(bottom) < 2**30 else 1
        common *= bottom // abs(bottom)  # its sign, or else ZeroDivisionError
        return fraction(top // common, bottom // common, self.convert)

    def __neg__(self) -> Any:
        return fraction(-self.numerator, self.denominator, self.convert, unlimited=True)

    def __abs__(self) -> Any:
        return -self if self.numerator < 0 else self

    def __bool__(self) -> bool:
        """Whether this differs from 0, in a test or in a comparison with 0.

        A quotient of integers has no limit, so a loop would wait for ever for 1/fact(n) to become
        0. So one that is VANISHING tests as 0 once it is smaller than any fraction within the
        limit. It keeps its value for all else.
        """
        if self.convert is not VANISHING or not self.numerator:
            return self.numerator != 0
        return self.denominator.bit_length() - self.numerator.bit_length() <= MAX_DENOMINATOR_BITS

    __radd__, __rmul__ = __add__, __mul__
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__ = _comparison(operator.eq)


def fraction(numerator: int, denominator: int, convert: Convert, unlimited: bool = False) -> Any:
    """Return a Fraction, or an inexact number if it is too long even in lowest terms."""
    if (denominator >= _TOO_LONG or numerator.bit_length() > MAX_NUMERATOR_BITS) and not unlimited:
        numerator, denominator = fraction(numerator, denominator, convert, True).as_integer_ratio()
        if denominator >= _TOO_LONG or numerator.bit_length() > MAX_NUMERATOR_BITS:
            return convert(numerator, denominator)
    new = Fraction()
    new.numerator, new.denominator = numerator, denominator
    new.convert, new.nearest = convert, None
    return new


def decimal_ratio(text: str) -> tuple[int, int]:
    """Return the numerator and denominator of a decimal such as `-1.5e-07`."""
    digits, _, exponent = text.lower().partition("e")
    before, _, after = digits.partition(".")
    after = after.rstrip("0")
    shift = int(exponent or 0) - len(after)
    numerator = int(before + after or 0)
    return (numerator * 10**shift, 1) if shift >= 0 else (numerator, 10**-shift)
