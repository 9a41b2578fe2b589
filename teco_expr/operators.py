"""The operators and tests. To add one, add a row here and an entry in man/teco-expr.1."""

import operator
from collections.abc import Callable


def _divide(left: int, right: int) -> int:
    return left // right if (left < 0) == (right < 0) else -(-left // right)


BINARY: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
}

PREFIX: dict[str, Callable[[int], int]] = {
    "+": operator.pos,
    "-": operator.neg,
    "~": operator.invert,
}

TESTS: dict[str, Callable[[int, int], bool]] = {
    '"E': operator.eq,
    '"N': operator.ne,
    '"G': operator.gt,
    '"L': operator.lt,
}
"""Each compares its argument with zero."""
