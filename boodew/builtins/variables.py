"""Variables."""

from ..state import State
from ..values import Value
from .registry import builtin


@builtin("var NAME [VALUE]")
def declare(state: State, arguments: list[Value]) -> Value:
    value = arguments[1] if len(arguments) > 1 else False
    state.scope.bind(state.text(arguments[0]), value)
    return value


@builtin("set NAME VALUE")
def assign(state: State, arguments: list[Value]) -> Value:
    state.scope.assign(state.text(arguments[0]), arguments[1])
    return arguments[1]


@builtin("$ NAME")
def look_up(state: State, arguments: list[Value]) -> Value:
    return state.scope.look_up(state.text(arguments[0]))
