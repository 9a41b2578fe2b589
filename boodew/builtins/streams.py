"""Input and output."""

from ..state import State
from ..unwinding import Fault
from ..values.conversions import Value
from ..values.strings import check_length
from .registry import ARITHMETIC, Trait, Writer, builtin


def _write_call(code: Writer, arguments: list[str]) -> str:
    """Write a plain call. The compiler then knows that it changes no variable."""
    if code.has_host:  # a host's streams may do anything
        code.note_opaque()
    return code.assign(code.call(arguments))


@builtin("echo [VALUE...]", _write_call, Trait.PRINTS)
def echo(state: State, arguments: list[Value]) -> Value:
    if state.classic:
        return write(state, arguments[:1])
    state.write(_spaced(state, arguments) + "\n")
    return arguments[0] if arguments else ""


@builtin("print [VALUE...]", _write_call, Trait.PRINTS)
def write(state: State, arguments: list[Value]) -> Value:
    state.write(_spaced(state, arguments))
    return arguments[0] if arguments else ""


@builtin("warn VALUE...", _write_call, Trait.PRINTS)
def warn(state: State, arguments: list[Value]) -> Value:
    state.write_error(_spaced(state, arguments))
    return arguments[0]


def _spaced(state: State, values: list[Value]) -> str:
    if len(values) == 1:
        return state.text(values[0])
    texts, length = [], -1
    for value in values:
        texts.append(text := state.text(value))
        length += len(text) + 1
    check_length(length)
    return " ".join(texts)


@builtin("read", _write_call, Trait.YIELDS_DATA)
def read(state: State, arguments: list[Value]) -> Value:
    line = state.lines.take()
    if line is None:
        raise Fault("`read` at the end of the input; test for that with `(eof)`")
    return line


@builtin("eof", _write_call, ARITHMETIC)
def at_end(state: State, arguments: list[Value]) -> Value:
    return state.lines.peek() is None
