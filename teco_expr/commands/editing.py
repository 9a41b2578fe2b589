"""Commands on the buffer."""

from ..instructions import Instruction
from ..state import State
from ..values import Fault, Value, code_of, number, required
from .registry import command


@command(".", term=True)
def point(state: State, step: Instruction) -> None:
    state.values.add_term(state.buffer.point)


@command("B", term=True)
def beginning(state: State, step: Instruction) -> None:
    state.values.add_term(0)


@command("Z", term=True)
def size(state: State, step: Instruction) -> None:
    state.values.add_term(state.buffer.size)


@command("H", term=True)
def whole(state: State, step: Instruction) -> None:
    state.values.add_term(state.buffer.size)
    state.values.pre, state.values.has_comma = 0, True


@command("J")
def jump(state: State, step: Instruction) -> None:
    state.buffer.point = state.buffer.check(state.values.take_count(0))


@command("C")
def forward(state: State, step: Instruction) -> None:
    state.buffer.point = state.buffer.check(state.buffer.point + state.values.take_count(1))


@command("R")
def backward(state: State, step: Instruction) -> None:
    state.buffer.point = state.buffer.check(state.buffer.point - state.values.take_count(1))


@command("L")
def move_lines(state: State, step: Instruction) -> None:
    state.buffer.point = state.buffer.line_start(state.values.take_count(1))


@command("I", text=True)
def insert(state: State, step: Instruction) -> None:
    _, post = state.values.take()
    if step.operand or post is None:
        _insert(state, str(step.operand))
    elif isinstance(post, str):
        _insert(state, post)
    elif 0 <= post <= 0x10FFFF and not 0xD800 <= post <= 0xDFFF:
        _insert(state, chr(post))
    else:
        raise Fault(f"{post} is not the code of a character")


def insert_code(state: State, step: Instruction) -> None:
    """`I` where the parser expected a value, and so read no text: what follows is commands."""
    if state.values.post is None:
        raise Fault("this `I` was read as `nI`, but has no value; for text, write `@I/text/`")
    insert(state, step)


@command("Gq")
def insert_register(state: State, step: Instruction) -> None:
    state.values.take()
    _insert(state, str(state.registers.get(step.register, 0)))


@command("D")
def delete(state: State, step: Instruction) -> None:
    buffer = state.buffer
    other = buffer.check(buffer.point + state.values.take_count(1))
    buffer.delete(min(buffer.point, other), max(buffer.point, other))


@command("K")
def kill(state: State, step: Instruction) -> None:
    state.buffer.delete(*span_of(state, *state.values.take()))


@command("T")
def type_lines(state: State, step: Instruction) -> None:
    span = span_of(state, *state.values.take())
    text = state.buffer.text(*span)
    state.write(state.restore(text) if span == (0, state.buffer.size) else text)


@command("A", yields=True, pair=True)
def character(state: State, step: Instruction) -> None:
    (default, post), buffer = state.values.take_for_term(), state.buffer
    end = buffer.point + (1 if post is None else number(post))
    if 0 < end <= buffer.size:
        state.values.add_term(code_of(buffer.text(end - 1, end)))
    elif default is None:
        raise Fault("that character is outside the buffer; `m,nA` would yield m")
    else:
        state.values.add_term(default)


def span_of(state: State, pre: Value | None, post: Value | None) -> tuple[int, int]:
    """Return the range m,n, or that of n lines from point."""
    buffer = state.buffer
    if pre is None:
        other = buffer.line_start(1 if post is None else number(post))
        return min(buffer.point, other), max(buffer.point, other)
    start, end = buffer.check(number(pre)), buffer.check(number(required(post)))
    if start > end:
        raise Fault(f"the range {start},{end} ends before it starts")
    return start, end


def _insert(state: State, text: str) -> None:
    state.buffer.insert(text)
    state.registers["..L"] = len(text)
