"""Commands that make strings."""

import re

from ..buffer import MAX_BUFFER_LENGTH
from ..errors import quote
from ..state import State
from ..values import Fault, Value, code_of, number, slice_of
from .editing import span_of
from .registry import command, dropped, nothing, one_for_term, pair, pair_for_term

_NUMBER_WINDOW = 200  # characters at point that `\` looks at


@command(":Gq", pair_for_term)
def register_text(state: State, pre: Value | None, post: Value | None, register: str) -> Value:
    text = str(state.registers.get(register, 0))
    if post is None:
        return text
    if pre is None:
        position = number(post)
        return code_of(slice_of(text, position, position + 1))
    return slice_of(text, number(pre), number(post))


@command(":Iq", dropped, texts=1)
def store_text(state: State, register: str, text: str) -> None:
    state.registers[register] = text


@command(":I*", nothing, texts=1)
def yield_text(state: State, text: str) -> str:
    return text


@command("Xq", pair)
def store_lines(state: State, pre: Value | None, post: Value | None, register: str) -> None:
    state.registers[register] = state.buffer.text(*span_of(state, pre, post))


@command("@Xq", pair)
def append_lines(state: State, pre: Value | None, post: Value | None, register: str) -> None:
    more = state.buffer.text(*span_of(state, pre, post))
    text = state.registers.get(register)
    if not isinstance(text, str):
        text = ""
    if len(text) + len(more) > MAX_BUFFER_LENGTH:
        raise Fault(f"the register would pass the limit of {MAX_BUFFER_LENGTH:,} characters")
    state.registers[register] = ""  # Python extends a string in place if nothing else holds it
    text += more
    state.registers[register] = text


@command("X*", pair_for_term)
def yield_lines(state: State, pre: Value | None, post: Value | None) -> str:
    return state.buffer.text(*span_of(state, pre, post))


@command("\\", one_for_term)
def digits(state: State, value: Value | None) -> Value:
    """Convert a number to a string; or, without one, read a number from the buffer."""
    if value is not None:
        return str(number(value))
    buffer = state.buffer
    ahead = buffer.text(buffer.point, min(buffer.point + _NUMBER_WINDOW, buffer.size))
    found = re.match(r"[ \t]*([-+]?[0-9]+)", ahead)
    if found is None or found.end() == _NUMBER_WINDOW:
        raise Fault(f"no number at position {buffer.point}, where the text is {quote(ahead)}")
    result = number(found[1])
    buffer.point += found.end()
    return result


@command("FP", nothing, streams=True)
def keyboard(state: State) -> str:
    line = state.read_line()
    if line is None:
        raise Fault("`FP` is at the end of its input")
    return line
