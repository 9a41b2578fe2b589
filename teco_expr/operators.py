"""The operators and tests. To add one, add a row here and an entry in man/teco-expr.1."""

import operator
from collections.abc import Callable

from .values import Fault, wrap


class Operation:
    """A function of numbers, and the Python expression that compiled loops use in its place.

    In `code`, `{0}` and `{1}` are the operands and `{apply}` is the function.
    """

    __slots__ = ("apply", "code", "overflows")

    def __init__(self, apply: Callable[..., int], code: str, overflows: bool = False) -> None:
        self.apply = apply
        self.code = code
        self.overflows = overflows
        """Whether the result may need more than 64 bits."""


def _divide(left: int, right: int) -> int:
    if not right:
        raise Fault("division by zero")
    return wrap(left // right if (left < 0) == (right < 0) else -(-left // right))


def _is_letter(code: int) -> bool:
    return 0 <= code <= 0x10FFFF and chr(code).isalpha()


BINARY = {
    "+": Operation(operator.add, "{0} + {1}", overflows=True),
    "-": Operation(operator.sub, "{0} - {1}", overflows=True),
    "*": Operation(operator.mul, "{0} * {1}", overflows=True),
    "/": Operation(_divide, "{0} // {1} if {0} >= 0 and {1} > 0 else {apply}({0}, {1})"),
    "&": Operation(operator.and_, "{0} & {1}"),
    "|": Operation(operator.or_, "{0} | {1}"),
    "^": Operation(operator.xor, "{0} ^ {1}"),
}

PREFIX = {"+": BINARY["+"], "-": BINARY["-"], "~": Operation(lambda _, right: ~right, "~{1}")}
"""The prefix operators, each applied with 0 as its left operand."""

_ZERO = Operation(operator.not_, "{0} == 0")

TESTS = {
    **dict.fromkeys(['"E', '"='], _ZERO),
    **dict.fromkeys(['"G', '">'], Operation(lambda n: n > 0, "{0} > 0")),
    **dict.fromkeys(['"L', '"<'], Operation(lambda n: n < 0, "{0} < 0")),
    '"N': Operation(operator.truth, "{0} != 0"),
    '"A': Operation(_is_letter, "{apply}({0})"),
    '"D': Operation(lambda n: 48 <= n <= 57, "48 <= {0} <= 57"),
}

EXITS = {";": Operation(lambda n: n >= 0, "{0} >= 0"), "@;": _ZERO}
"""The condition on which `;` and `@;` leave their loop."""
