"""Commands that make strings."""

import re

from ..errors import quote
from ..instructions import Instruction
from ..state import State
from ..values import Fault, code_of, number
from .editing import span_of
from .registry import command

_NUMBER_WINDOW = 200  # characters at point that `\` looks at


@command(":Gq", yields=True, pair=True)
def register_text(state: State, step: Instruction) -> None:
    text = str(state.registers.get(step.register, 0))
    pre, post = state.values.take_for_term()
    if post is None:
        state.values.add_term(text)
        return
    start, end = (number(post), number(post) + 1) if pre is None else (number(pre), number(post))
    if not 0 <= start <= end <= len(text):
        raise Fault(f"that is outside the register's text, whose length is {len(text)}")
    state.values.add_term(code_of(text[start]) if pre is None else text[start:end])


@command(":Iq", text=True)
def store_text(state: State, step: Instruction) -> None:
    state.values.take()
    state.registers[step.register] = step.operand


@command(":I*", text=True, yields=True)
def yield_text(state: State, step: Instruction) -> None:
    state.values.add_term(step.operand)


@command("Xq")
def store_lines(state: State, step: Instruction) -> None:
    state.registers[step.register] = state.buffer.text(*span_of(state, *state.values.take()))


@command("X*", yields=True, pair=True)
def yield_lines(state: State, step: Instruction) -> None:
    state.values.add_term(state.buffer.text(*span_of(state, *state.values.take_for_term())))


@command("\\", yields=True)
def digits(state: State, step: Instruction) -> None:
    value, buffer = state.values.take_post_for_term(), state.buffer
    if value is not None:
        state.values.add_term(str(number(value)))
        return
    ahead = buffer.text(buffer.point, min(buffer.point + _NUMBER_WINDOW, buffer.size))
    found = re.match(r"[ \t]*[-+]?[0-9]+", ahead)
    if found is None or found.end() == _NUMBER_WINDOW:
        raise Fault(f"no number at position {buffer.point}, where the text is {quote(ahead)}")
    state.values.add_term(number(found[0]))
    buffer.point += found.end()


@command("FP", yields=True)
def keyboard(state: State, step: Instruction) -> None:
    line = state.read_line()
    if line is None:
        raise Fault("`FP` is at the end of its input")
    state.values.add_term(line)
