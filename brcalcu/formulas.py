"""Splits an expression into the `+ - * /` at its top, and the operands that they work on."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from .calls import FAULTS, error_at
from .nodes import Chain, Node, Site, Unary
from .numbers import ratios
from .numbers.arithmetic import Arithmetic
from .numbers.operators import Binary
from .numbers.ratios import Ratio
from .numbers.values import MAX_BITS, Number, checked

_T = TypeVar("_T")

_SYMBOLS = ("+", "-", "*", "/")


class Formula:
    """An expression that can be worked out in more than one way from the values of its operands.

    For `-a * f(b) + 1`, the `operands` are `a`, `f(b)` and `1`, and there are 3 `operators`.
    """

    def __init__(self, root: Node) -> None:
        self.operands: list[Node] = []
        self._postfix: list[tuple[Binary | Unary, Site] | None] = []  # None takes the next operand
        waiting: list[Node | tuple[Binary | Unary, Site]] = [root]
        while waiting:
            node = waiting.pop()
            if isinstance(node, tuple):
                self._postfix.append(node)
            elif isinstance(node, Unary) and node.symbol in _SYMBOLS:
                waiting += (node, node.site), node.operand
            elif isinstance(node, Chain) and node.symbol in _SYMBOLS:
                links = node.links.copy()
                while links and links[-1][0].symbol in _SYMBOLS:
                    binary, operand, site = links.pop()
                    waiting += (binary, site), operand
                waiting.append(Chain(node.first, links) if links else node.first)
            else:
                self._postfix.append(None)
                self.operands.append(node)
        self.operators = len(self._postfix) - len(self.operands)

    def fold(
        self,
        values: Iterable[_T],
        combine: Callable[[Binary, _T, _T], _T],
        negate: Callable[[_T], _T],
    ) -> _T:
        """Work it out on any kind of values. A fault becomes an error at its operator."""
        stack: list[_T] = []
        rest = iter(values)
        for step in self._postfix:
            if step is None:
                stack.append(next(rest))
            elif isinstance(step[0], Binary):
                right = stack.pop()
                try:
                    stack[-1] = combine(step[0], stack[-1], right)
                except FAULTS as fault:
                    raise error_at(fault, step[1]) from None
            elif step[0].symbol == "-":
                stack[-1] = negate(stack[-1])
        return stack[0]

    def exact(self, values: Sequence[Number], arithmetic: Arithmetic) -> Ratio | None:
        """Work it out in fractions; None if an operand has none, or the result grows too long."""
        operands = [*map(arithmetic.ratio, values)]
        return None if None in operands else self.fold(operands, _combine, _negate)

    def ordinary(self, values: Sequence[Number], arithmetic: Arithmetic) -> Number:
        """Work it out as the evaluator would."""
        negate = arithmetic.unary["-"]
        return self.fold(values, lambda binary, *pair: checked(binary.function(*pair)), negate)


def _combine(binary: Binary, left: Any, right: Any) -> Ratio | None:
    if not (left and right):
        return None
    top, bottom = ratios.OPERATORS[binary.symbol](*left, *right)
    return None if top.bit_length() > MAX_BITS or bottom.bit_length() > MAX_BITS else (top, bottom)


def _negate(ratio: Ratio | None) -> Ratio | None:
    return ratio and (-ratio[0], ratio[1])
