"""Numbers, comparisons and logic."""

import math

from ..state import State
from ..values import Value, as_number, is_true, is_user_data, number
from .registry import builtin


@builtin("+ [NUMBER...]")
def add(state: State, arguments: list[Value]) -> Value:
    total = -0.0 if arguments else 0.0  # adding to -0.0 changes nothing, not even a sign
    for argument in arguments:  # sum() rounds differently from Python 3.12 on
        total += number(argument)
    return total


@builtin("- A B")
def subtract(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) - number(arguments[1])


@builtin("* [NUMBER...]")
def multiply(state: State, arguments: list[Value]) -> Value:
    return math.prod(map(number, arguments), start=1.0)


@builtin("/ A B")
def divide(state: State, arguments: list[Value]) -> Value:
    dividend, divisor = map(number, arguments)
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


@builtin("% A B")
def remainder(state: State, arguments: list[Value]) -> Value:
    dividend, divisor = map(number, arguments)
    return math.fmod(dividend, divisor) if divisor and math.isfinite(dividend) else math.nan


@builtin("int NUMBER")
def truncate(state: State, arguments: list[Value]) -> Value:
    value = number(arguments[0])
    return state.whole(math.trunc(value)) if math.isfinite(value) else value


@builtin("== A B")
def equal(state: State, arguments: list[Value]) -> Value:
    left, right = arguments
    if is_user_data(left) or is_user_data(right):
        return left is right
    if (a := as_number(left)) is not None and (b := as_number(right)) is not None:
        return a == b
    return state.text(left) == state.text(right)


@builtin("!= A B")
def unequal(state: State, arguments: list[Value]) -> Value:
    return not equal(state, arguments)


@builtin("< A B")
def less(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) < number(arguments[1])


@builtin("> A B")
def greater(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) > number(arguments[1])


@builtin("<= A B")
def at_most(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) <= number(arguments[1])


@builtin(">= A B")
def at_least(state: State, arguments: list[Value]) -> Value:
    return number(arguments[0]) >= number(arguments[1])


@builtin("not VALUE")
def negate(state: State, arguments: list[Value]) -> Value:
    return not is_true(arguments[0])


@builtin("and [VALUE...]")
def every(state: State, arguments: list[Value]) -> Value:
    return all(map(is_true, arguments))


@builtin("or [VALUE...]")
def some(state: State, arguments: list[Value]) -> Value:
    return any(map(is_true, arguments))
