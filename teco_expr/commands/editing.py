"""Commands on the buffer."""

from collections.abc import Callable

from ..buffer import Buffer
from ..instructions import Instruction
from ..state import State, Workspace
from ..values import Fault, Value, number, required, slice_of
from .registry import command, count, nothing, pair, pair_for_term, primitive


@command(".", nothing, term=True)
def point(state: State) -> int:
    return state.buffer.point


@command("B", nothing, term=True)
def beginning(state: State) -> int:
    return 0


@command("Z", nothing, term=True)
def size(state: State) -> int:
    return state.buffer.size


@primitive("H", term=True)
def whole(state: Workspace, step: Instruction) -> None:
    state.values.add_term(required(state.call(size, ())))
    state.values.pre, state.values.has_comma = 0, True


@command("J", count(0))
def jump(state: State, position: int) -> None:
    state.buffer.point = state.buffer.check(position)


@command("C", count(1))
def forward(state: State, distance: int) -> None:
    buffer = state.buffer
    buffer.point = buffer.check(buffer.point + distance)


@command("R", count(1))
def backward(state: State, distance: int) -> None:
    buffer = state.buffer
    buffer.point = buffer.check(buffer.point - distance)


@command("L", count(1))
def move_lines(state: State, lines: int) -> None:
    state.buffer.point = state.buffer.line_start(lines)


@command(":L", count(1))
def move_to_line_end(state: State, lines: int) -> None:
    state.buffer.point = state.buffer.line_end(lines)


@command("I", pair, texts=1)
def insert(state: State, times: Value | None, value: Value | None, text: str) -> None:
    if not text and value is not None:
        text = value if isinstance(value, str) else _character(value)
        if times is not None:
            text = _repeat(state, text, number(times))
    if not text.isascii():
        text = state.encoding.admit(text)
    state.buffer.insert(text)
    state.registers["..L"] = len(text)


@command("Gq", pair)
def insert_register(state: State, start: Value | None, end: Value | None, register: str) -> None:
    text = str(state.registers.get(register, 0))
    if start is not None and end is not None:
        text = slice_of(text, number(start), number(end))
    insert(state, None, None, text)


@command("D", count(1))
def delete(state: State, distance: int) -> None:
    buffer = state.buffer
    if distance < 0:
        buffer.delete(buffer.check(buffer.point + distance), buffer.point)
    else:
        buffer.delete(buffer.point, buffer.check(buffer.point + distance))


@command("K", pair)
def kill(state: State, pre: Value | None, post: Value | None) -> None:
    state.buffer.delete(*span_of(state, pre, post))


@command(":K", pair)
def kill_to_line_end(state: State, pre: Value | None, post: Value | None) -> None:
    state.buffer.delete(*span_of(state, pre, post, Buffer.line_end))


@command("T", pair, streams=True)
def type_lines(state: State, pre: Value | None, post: Value | None) -> None:
    _type(state, span_of(state, pre, post), is_range=pre is not None)


@command(":T", pair, streams=True)
def type_to_line_end(state: State, pre: Value | None, post: Value | None) -> None:
    _type(state, span_of(state, pre, post, Buffer.line_end), is_range=pre is not None)


@command("A", pair_for_term)
def character(state: State, default: Value | None, distance: Value | None) -> Value:
    buffer = state.buffer
    position = buffer.point if distance is None else buffer.point + number(distance) - 1
    if 0 <= position < buffer.size:
        return buffer.code_after(position)
    if default is None:
        raise Fault("that character is outside the buffer; `m,nA` would yield m")
    return default


def span_of(
    state: State,
    pre: Value | None,
    post: Value | None,
    reach: Callable[[Buffer, int], int] = Buffer.line_start,
) -> tuple[int, int]:
    """Return the range m,n, or that of n lines from point."""
    buffer = state.buffer
    if pre is None:
        other = reach(buffer, 1 if post is None else number(post))
        return (other, buffer.point) if other < buffer.point else (buffer.point, other)
    start, end = buffer.check(number(pre)), buffer.check(number(required(post)))
    if start > end:
        raise Fault(f"the range {start},{end} ends before it starts")
    return start, end


def _type(state: State, span: tuple[int, int], is_range: bool) -> None:
    pieces, encoding = state.buffer.pieces(*span), state.encoding
    is_file = is_range and span == (0, state.buffer.size)
    for piece in encoding.whole(pieces) if is_file else map(encoding.typed, pieces):
        state.write(piece)


def _character(code: int) -> str:
    if not 0 <= code <= 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        raise Fault(f"{code} is not the code of a character")
    return chr(code)


def _repeat(state: State, text: str, times: int) -> str:
    if times < 0:
        raise Fault(f"`m,nI` inserts m copies, and cannot insert {times}")
    state.buffer.check_room(len(text) * times)
    return text * times
