"""Variables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..values import Value
from .registry import builtin

if TYPE_CHECKING:
    from ..evaluator import Machine


@builtin("var NAME [VALUE]")
def declare(machine: Machine, arguments: list[Value]) -> Value:
    value = arguments[1] if len(arguments) > 1 else False
    machine.scope.bind(machine.text(arguments[0]), value)
    return value


@builtin("set NAME VALUE")
def assign(machine: Machine, arguments: list[Value]) -> Value:
    machine.scope.assign(machine.text(arguments[0]), arguments[1])
    return arguments[1]


@builtin("$ NAME")
def look_up(machine: Machine, arguments: list[Value]) -> Value:
    return machine.scope.look_up(machine.text(arguments[0]))
