"""Variables."""

from typing import TYPE_CHECKING

from ..state import State
from ..values.containers import list_of
from ..values.conversions import Value, index
from .registry import builtin

if TYPE_CHECKING:
    from ..codegen.control_flow import Writer


def _write_var(code: "Writer", arguments: list[str]) -> str | None:
    name, value = code.written(arguments[0]), [*arguments, code.constant(False)][1]
    return None if name is None else code.declare(name, value)


@builtin("var NAME [VALUE]", _write_var)
def declare(state: State, arguments: list[Value]) -> Value:
    value = arguments[1] if len(arguments) > 1 else False
    state.scope.bind(state.text(arguments[0]), value)
    return value


def _write_set(code: "Writer", arguments: list[str]) -> str | None:
    name = code.written(arguments[0])
    return None if name is None else code.assign_to(name, arguments[1])


@builtin("set NAME VALUE", _write_set)
def assign(state: State, arguments: list[Value]) -> Value:
    state.scope.find(state.text(arguments[0])).value = arguments[1]
    return arguments[1]


def _write_look_up(code: "Writer", arguments: list[str]) -> str | None:
    name = code.written(arguments[0])
    return None if name is None else code.read(name)


@builtin("$ NAME", _write_look_up)
def look_up(state: State, arguments: list[Value]) -> Value:
    return state.scope.find(state.text(arguments[0])).value


@builtin("defined NAME")
def is_defined(state: State, arguments: list[Value]) -> Value:
    return state.scope.is_bound(state.text(arguments[0]))


@builtin("args FROM")
def own_arguments(state: State, arguments: list[Value]) -> Value:
    return list_of(state.scope.arguments[index(arguments[0]) :])
