"""Rounding, which is exact also for a quotient of integers that is written as the argument.

The divisions at the end of such an argument are replaced by one that keeps a Ratio.
"""

import math
from collections.abc import Callable
from typing import Any

from .nodes import Chain, Node, Unary
from .numbers.arithmetic import Arithmetic, Function
from .numbers.operators import Binary
from .numbers.values import Number, checked, whole

Ratio = tuple[int, int]
"""A numerator, and a denominator above zero."""


def _floor(numerator: int, denominator: int) -> int:
    return numerator // denominator


def _ceil(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


def _trunc(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator) if numerator < 0 else numerator // denominator


def _nearest(numerator: int, denominator: int) -> int:
    """Halves go away from zero."""
    return _trunc(2 * numerator + (-denominator if numerator < 0 else denominator), 2 * denominator)


def _nearest_to_double(value: float) -> int:
    # floor(x + 0.5) is wrong just below a half, where the sum itself rounds up.
    integer = int(value)
    return integer + (value - integer >= 0.5) - (value - integer <= -0.5)


def _to_integer(on_ratio: Callable[[int, int], int], on_double: Callable[[float], int]) -> Function:
    def function(value: Number | Ratio) -> Number:
        if isinstance(value, tuple):
            return on_ratio(*value)
        if isinstance(value, float):
            return on_double(value)
        return checked(on_ratio(*value.as_integer_ratio()))

    return function


floor = _to_integer(_floor, math.floor)
ceil = _to_integer(_ceil, math.ceil)
trunc = _to_integer(_trunc, math.trunc)
_round = _to_integer(_nearest, _nearest_to_double)


def div(dividend: Number, divisor: Number) -> Number:
    (a, b), (c, d) = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    return checked(_trunc(*_over(a * d, b * c)))


class Rounding:
    """What needs the operators of an arithmetic."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self._slash, self._minus = arithmetic.binary["/"], arithmetic.unary["-"]
        self._power = arithmetic.binary["**"].function
        self._exact_slash = Binary(self._slash.power, self._divide)

    def keep_ratio(self, arguments: list[Node]) -> list[Node]:
        first, *others = arguments
        if isinstance(first, Unary) and first.function is self._minus:
            negated = Unary(self._negate, self._with_exact_slashes(first.operand), first.site)
            return [negated, *others]
        return [self._with_exact_slashes(first), *others]

    def round(self, value: Number | Ratio, decimals: Number = 0) -> Number:
        if not decimals:
            return _round(value)
        places = whole(decimals, "the second argument of `round`")
        numerator, denominator = _as_written(value)
        if places > 0 and denominator == 1 and not isinstance(value, tuple):
            return value
        scale = whole(checked(self._power(10, abs(places))))
        if places < 0:
            return checked(_nearest(numerator, denominator * scale) * scale)
        return checked(self._slash.function(_nearest(numerator * scale, denominator), scale))

    def _with_exact_slashes(self, node: Node) -> Node:
        if not isinstance(node, Chain) or node.links[-1][0] is not self._slash:
            return node
        start = len(node.links)
        while start and node.links[start - 1][0] is self._slash:
            start -= 1
        exact = [(self._exact_slash, operand, site) for _, operand, site in node.links[start:]]
        return Chain(node.first, node.links[:start] + exact)

    def _divide(self, left: Number | Ratio, right: Number) -> Any:
        if isinstance(left, int) and isinstance(right, int):
            return (left, right) if right > 0 else _over(left, right)
        if isinstance(left, tuple):
            if isinstance(right, int):
                return _over(left[0], checked(left[1] * right))
            left = self._slash.function(*left)
        return checked(self._slash.function(left, right))

    def _negate(self, value: Number | Ratio) -> Any:
        return (-value[0], value[1]) if isinstance(value, tuple) else self._minus(value)


def _over(numerator: int, denominator: int) -> Ratio:
    if not denominator:
        raise ZeroDivisionError
    return (numerator, denominator) if denominator > 0 else (-numerator, -denominator)


def _as_written(value: Number | Ratio) -> Ratio:
    """A double counts as its shortest decimal: 2.675 ends in a half, though it is held as less."""
    if not isinstance(value, float):
        return value if isinstance(value, tuple) else value.as_integer_ratio()
    digits, _, exponent = repr(value).partition("e")
    before, _, after = digits.partition(".")
    shift = int(exponent or 0) - len(after)
    return int(before + after) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
