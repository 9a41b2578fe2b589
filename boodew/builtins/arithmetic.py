"""Arithmetic, comparisons and logic."""

import math
from typing import TYPE_CHECKING

from ..state import State
from ..values.conversions import Value, as_number, is_true, is_user_data, number
from .registry import builtin, chain, formula

if TYPE_CHECKING:
    from ..codegen.control_flow import Writer


@builtin("+ [NUMBER...]", chain("+", "number", float))
def add(state: State, arguments: list[Value]) -> Value:
    total = -0.0 if arguments else 0.0  # adding to -0.0 changes nothing, not even a sign
    for argument in arguments:  # sum() rounds differently from Python 3.12 on
        total += number(argument)
    return total


@builtin("- A [B]", formula("0.0 - {0:number}", "{0:number} - {1:number}", kind=float))
def subtract(state: State, arguments: list[Value]) -> Value:
    first = number(arguments[0])
    return first - number(arguments[1]) if len(arguments) > 1 else 0.0 - first


@builtin("* [NUMBER...]", chain("*", "number", float))
def multiply(state: State, arguments: list[Value]) -> Value:
    return math.prod(map(number, arguments), start=1.0)


@builtin("/ A B", formula("{0:number} / {1:number} if {1:number} else {call}", kind=float))
def divide(state: State, arguments: list[Value]) -> Value:
    dividend, divisor = map(number, arguments)
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


@builtin(
    "% A B",
    formula("{0:number} % {1:number} if {0:number} >= 0.0 < {1:number} else {call}", kind=float),
)
def remainder(state: State, arguments: list[Value]) -> Value:
    dividend, divisor = map(number, arguments)
    if not divisor or not math.isfinite(dividend):
        return math.nan
    return math.fmod(dividend, divisor) + 0.0  # which turns -0 into 0


def are_equal(state: State, left: Value, right: Value) -> bool:
    if (a := as_number(left)) is not None and (b := as_number(right)) is not None:
        return a == b
    if type(left) is type(right) is str:
        return left == right
    if is_user_data(left) or is_user_data(right):
        return left is right
    return state.text(left) == state.text(right)


def _write_equal(code: "Writer", arguments: list[str]) -> str:
    """Compare at once what is plainly two numbers, or a string and a written word."""
    general = f"{code.constant(are_equal)}(state, {', '.join(arguments)})"
    for known, other in (arguments, arguments[::-1]):
        if real := code.known_number(known):
            if other_real := code.known_number(other):
                return code.condition(f"{real} == {other_real}")
            quick = f"{other} == {real} if type({other}) is float"
            quick += f" else {other}.number == {real} if type({other}) is Numeral"
            return code.assign(f"{quick} else {general}", bool)
        if code.written(known) is not None:
            quick = f"{other} == {code.text(known)} if type({other}) is str"
            return code.assign(f"{quick} else {general}", bool)
    quick = "{0} == {1} if type({0}) is type({1}) is float".format(*arguments)
    return code.assign(f"{quick} else {general}", bool)


@builtin("== A B", _write_equal)
def equal(state: State, arguments: list[Value]) -> Value:
    return are_equal(state, arguments[0], arguments[1])


@builtin("!= A B", lambda code, arguments: code.condition(f"not {_write_equal(code, arguments)}"))
def unequal(state: State, arguments: list[Value]) -> Value:
    return not equal(state, arguments)


@builtin("< A B", chain("<", "number", bool))
def less(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) < number(arguments[1])


@builtin("> A B", chain(">", "number", bool))
def greater(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) > number(arguments[1])


@builtin("<= A B", chain("<=", "number", bool))
def at_most(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) <= number(arguments[1])


@builtin(">= A B", chain(">=", "number", bool))
def at_least(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) >= number(arguments[1])


@builtin("not VALUE", lambda code, arguments: code.condition(f"not {code.truth(arguments[0])}"))
def negate(state: State, arguments: list[Value]) -> Value:
    return not is_true(arguments[0])


@builtin("and [VALUE...]", chain("and", "truth", bool))
def every(state: State, arguments: list[Value]) -> Value:
    return all(map(is_true, arguments))


@builtin("or [VALUE...]", chain("or", "truth", bool))
def some(state: State, arguments: list[Value]) -> Value:
    return any(map(is_true, arguments))
