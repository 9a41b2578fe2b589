"""The `+ - * /` at the top of an expression, set apart from their operands."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from .calls import FAULTS, blame
from .nodes import Chain, Node, Site, Unary
from .numbers import ratios
from .numbers.arithmetic import Arithmetic
from .numbers.ratios import Ratio
from .numbers.values import MAX_BITS, Number, checked

_T = TypeVar("_T")


class Formula:
    """Given the values of its `operands`, it can be worked out exactly or in the ordinary way."""

    def __init__(self, root: Node, arithmetic: Arithmetic) -> None:
        self.operands: list[Node] = []
        self._arithmetic = arithmetic
        self._postfix: list[tuple[str, Site] | None] = []  # None takes the next operand
        symbols = {arithmetic.binary[symbol]: symbol for symbol in ratios.OPERATORS}
        signs = {arithmetic.unary["-"]: "negate", arithmetic.unary["+"]: "keep"}
        waiting: list[Node | tuple[str, Site]] = [root]
        while waiting:
            node = waiting.pop()
            if isinstance(node, tuple):
                self._postfix.append(node)
            elif isinstance(node, Unary) and node.function in signs:
                waiting += (signs[node.function], node.site), node.operand
            elif isinstance(node, Chain) and node.links[-1][0] in symbols:
                links = node.links.copy()
                while links and links[-1][0] in symbols:
                    binary, operand, site = links.pop()
                    waiting += (symbols[binary], site), operand
                waiting.append(Chain(node.first, links) if links else node.first)
            else:
                self._postfix.append(None)
                self.operands.append(node)
        self.operators = len(self._postfix) - len(self.operands)

    def fold(
        self, values: Sequence[_T], combine: Callable[[str, _T, _T], _T], negate: Callable[[_T], _T]
    ) -> _T:
        """Work it out on any kind of values. A fault becomes an error at its operator."""
        stack: list[_T] = []
        rest = iter(values)
        for step in self._postfix:
            if step is None:
                stack.append(next(rest))
            elif step[0] == "negate":
                stack[-1] = negate(stack[-1])
            elif step[0] != "keep":
                right = stack.pop()
                try:
                    stack[-1] = combine(step[0], stack[-1], right)
                except FAULTS as fault:
                    raise blame(fault, step[1]) from None
        return stack[0]

    def exact(self, values: Sequence[Number]) -> Ratio | None:
        """Return None if an operand is not known exactly, or the fraction grows too long."""
        operands = [*map(self._arithmetic.ratio, values)]
        return None if None in operands else self.fold(operands, _combine, _negate)

    def ordinary(self, values: Sequence[Number]) -> Number:
        binary = self._arithmetic.binary
        return self.fold(
            values,
            lambda symbol, left, right: checked(binary[symbol].function(left, right)),
            self._arithmetic.unary["-"],
        )


def _combine(symbol: str, left: Any, right: Any) -> Ratio | None:
    if not (left and right):
        return None
    top, bottom = ratios.OPERATORS[symbol](*left, *right)
    return None if top.bit_length() > MAX_BITS or bottom.bit_length() > MAX_BITS else (top, bottom)


def _negate(ratio: Ratio | None) -> Ratio | None:
    return ratio and (-ratio[0], ratio[1])
