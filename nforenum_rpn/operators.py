"""The operators. To add one, add a row here and an entry in man/nfo-rpn.1."""

import operator
from collections.abc import Callable

SMALLEST, LARGEST = -(1 << 31), (1 << 31) - 1

Operator = tuple[int, Callable[..., int]]
"""How many operands it takes, and a function whose result the evaluator wraps."""


def wrap(value: int) -> int:
    """Reduce to 32 bits, in two's complement."""
    return (value - SMALLEST & 0xFFFFFFFF) + SMALLEST


def _divide(left: int, right: int) -> int:
    return left // right if (left < 0) == (right < 0) else -(-left // right)


def _remainder(left: int, right: int) -> int:
    return left % right if (left < 0) == (right < 0) else -(-left % right)


def _count(bits: int) -> int:
    if not 0 <= bits <= 31:
        raise ArithmeticError(f"a shift by {bits} is outside 0..31")
    return bits


OPERATORS: dict[str, Operator] = {
    "+": (2, operator.add),
    "-": (2, operator.sub),
    "*": (2, operator.mul),
    "/": (2, _divide),
    "%": (2, _remainder),
    "&": (2, operator.and_),
    "|": (2, operator.or_),
    "^": (2, operator.xor),
    "<<": (2, lambda value, bits: value << _count(bits)),
    ">>": (2, lambda value, bits: value >> _count(bits)),
    "~": (1, operator.invert),
    "--": (1, operator.neg),
}

FLOORING: dict[str, Operator] = {**OPERATORS, "/": (2, operator.floordiv), "%": (2, operator.mod)}
