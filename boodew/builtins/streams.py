"""Input and output."""

from ..signals import Fault
from ..state import State
from ..values import Value, join
from .registry import builtin


@builtin("echo [VALUE...]")
def echo(state: State, arguments: list[Value]) -> Value:
    if state.classic:
        return write(state, arguments[:1])
    first = write(state, arguments)
    state.write("\n")
    return first


@builtin("print [VALUE...]")
def write(state: State, arguments: list[Value]) -> Value:
    state.write(join([state.text(argument) for argument in arguments], " "))
    return arguments[0] if arguments else ""


@builtin("read")
def read(state: State, arguments: list[Value]) -> Value:
    line = state.lines.take()
    if line is None:
        raise Fault("`read` at the end of the input; test for that with `(eof)`")
    return line


@builtin("eof")
def at_end(state: State, arguments: list[Value]) -> Value:
    return state.lines.peek() is None
