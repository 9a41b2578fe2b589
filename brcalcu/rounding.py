"""Rounding, which is exact also for a quotient of integers that is written as the argument.

The divisions at the end of such an argument are replaced by one that keeps a Ratio.
"""

from collections.abc import Callable
from typing import Any

from .arithmetic import Arithmetic, Function
from .nodes import Chain, Node, Unary
from .operators import Binary
from .values import Number, checked, whole

Ratio = tuple[int, int]
"""A numerator, and a denominator above zero."""


def floor(numerator: int, denominator: int) -> int:
    return numerator // denominator


def ceil(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)


def trunc(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator) if numerator < 0 else numerator // denominator


def nearest(numerator: int, denominator: int) -> int:
    """Halves go away from zero."""
    return trunc(2 * numerator + (-denominator if numerator < 0 else denominator), 2 * denominator)


def to_integer(on_ratio: Callable[[int, int], int], on_double: Callable[[float], int]) -> Function:
    def function(value: Number | Ratio) -> Number:
        return on_double(value) if type(value) is float else checked(on_ratio(*_ratio(value)))

    return function


def div(dividend: Number, divisor: Number) -> Number:
    (a, b), (c, d) = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    return checked(trunc(*_over(a * d, b * c)))


class Rounding:
    def __init__(self, arithmetic: Arithmetic) -> None:
        self._slash, self._minus = arithmetic.binary["/"], arithmetic.unary["-"]
        self._power = arithmetic.binary["**"].function
        self._exact_slash = Binary(self._slash.power, self._divide)

    def keep_ratio(self, arguments: list[Node]) -> list[Node]:
        first, *others = arguments
        if isinstance(first, Unary) and first.function is self._minus:
            return [
                Unary(self._negate, self._with_exact_slashes(first.operand), first.site),
                *others,
            ]
        return [self._with_exact_slashes(first), *others]

    def round(self, value: Number | Ratio, decimals: Number = 0) -> Number:
        if not decimals:
            return checked(nearest(*_ratio(value)))
        places = whole(decimals, "the second argument of `round`")
        numerator, denominator = _as_written(value) if isinstance(value, float) else _ratio(value)
        if places > 0 and denominator == 1 and not isinstance(value, tuple):
            return value
        scale = whole(checked(self._power(10, abs(places))))
        if places < 0:
            return checked(nearest(numerator, denominator * scale) * scale)
        return checked(self._slash.function(nearest(numerator * scale, denominator), scale))

    def _with_exact_slashes(self, node: Node) -> Node:
        if not isinstance(node, Chain):
            return node
        start = len(node.links)
        while start and node.links[start - 1][0] is self._slash:
            start -= 1
        exact = [(self._exact_slash, operand, site) for _, operand, site in node.links[start:]]
        return Chain(node.first, node.links[:start] + exact)

    def _divide(self, left: Number | Ratio, right: Number) -> Any:
        if isinstance(left, tuple):
            if isinstance(right, int):
                return _over(left[0], checked(left[1] * right))
            left = self._slash.function(*left)
        elif isinstance(left, int) and isinstance(right, int):
            return _over(left, right)
        return checked(self._slash.function(left, right))

    def _negate(self, value: Number | Ratio) -> Any:
        return (-value[0], value[1]) if isinstance(value, tuple) else self._minus(value)


def _ratio(value: Number | Ratio) -> Ratio:
    return value if isinstance(value, tuple) else value.as_integer_ratio()


def _over(numerator: int, denominator: int) -> Ratio:
    if not denominator:
        raise ZeroDivisionError
    return (numerator, denominator) if denominator > 0 else (-numerator, -denominator)


def _as_written(value: float) -> Ratio:
    """Return the shortest decimal that reads as a double. 2.675 is a half, though held as less."""
    digits, _, exponent = repr(value).partition("e")
    before, _, after = digits.partition(".")
    shift = int(exponent or 0) - len(after)
    return int(before + after) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
