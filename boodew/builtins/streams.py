"""Input and output."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..signals import Fault
from ..values import Value, join
from .registry import builtin

if TYPE_CHECKING:
    from ..evaluator import Machine


@builtin("echo [VALUE...]")
def echo(machine: Machine, arguments: list[Value]) -> Value:
    if machine.classic:
        return write(machine, arguments[:1])
    first = write(machine, arguments)
    machine.write("\n")
    return first


@builtin("print [VALUE...]")
def write(machine: Machine, arguments: list[Value]) -> Value:
    machine.write(join([machine.text(argument) for argument in arguments], " "))
    return arguments[0] if arguments else ""


@builtin("read")
def read(machine: Machine, arguments: list[Value]) -> Value:
    line = machine.lines.take()
    if line is None:
        raise Fault("`read` at the end of the input; test for that with `(eof)`")
    return line


@builtin("eof")
def at_end(machine: Machine, arguments: list[Value]) -> Value:
    return machine.lines.peek() is None
