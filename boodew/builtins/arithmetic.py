"""Arithmetic and logic."""

import math

from ..state import State
from ..values.conversions import Value, is_true, number, signed
from .registry import ALL, ARITHMETIC, Roles, builtin, chain, formula

_LOGIC = Roles(conditions=ALL)


@builtin("+ [NUMBER...]", chain("+", "number", float), ARITHMETIC)
def add(state: State, arguments: list[Value]) -> Value:
    total = -0.0 if arguments else 0.0  # adding to -0.0 changes nothing, not even a sign
    for argument in arguments:  # sum() rounds differently from Python 3.12 on
        total += number(argument)
    return total


@builtin("- A [B]", formula("0.0 - {0:number}", "{0:number} - {1:number}", kind=float), ARITHMETIC)
def subtract(state: State, arguments: list[Value]) -> Value:
    first = number(arguments[0])
    return first - number(arguments[1]) if len(arguments) > 1 else 0.0 - first


@builtin("* [NUMBER...]", chain("*", "number", float), ARITHMETIC)
def multiply(state: State, arguments: list[Value]) -> Value:
    return math.prod(map(number, arguments), start=1.0)


@builtin(
    "/ A B", formula("{0:number} / {1:number} if {1:number} else {call}", kind=float), ARITHMETIC
)
def divide(state: State, arguments: list[Value]) -> Value:
    dividend, divisor = number(arguments[0]), signed(arguments[1], state.classic)
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


@builtin(
    "% A B",
    formula("{0:number} % {1:number} if {0:number} >= 0.0 < {1:number} else {call}", kind=float),
    ARITHMETIC,
)
def remainder(state: State, arguments: list[Value]) -> Value:
    dividend, divisor = map(number, arguments)
    if not divisor or not math.isfinite(dividend):
        return math.nan
    return math.fmod(dividend, divisor) + 0.0  # which turns -0 into 0


@builtin("not VALUE", formula("not {0:truth}", kind=bool), ARITHMETIC, _LOGIC)
def negate(state: State, arguments: list[Value]) -> Value:
    return not is_true(arguments[0])


@builtin("and [VALUE...]", chain("and", "truth", bool), ARITHMETIC, _LOGIC)
def every(state: State, arguments: list[Value]) -> Value:
    return all(map(is_true, arguments))


@builtin("or [VALUE...]", chain("or", "truth", bool), ARITHMETIC, _LOGIC)
def some(state: State, arguments: list[Value]) -> Value:
    return any(map(is_true, arguments))
