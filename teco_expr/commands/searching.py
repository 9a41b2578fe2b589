"""Searching and replacing."""

from ..errors import quote
from ..state import State
from ..values import Fault, Value, number
from .registry import command, count, one_for_term


@command("S", count(1), texts=1)
def search(state: State, times: int, text: str) -> None:
    if not try_search(state, times, text):
        raise _failure(state, ":S")


@command(":S", one_for_term, texts=1)
def try_search(state: State, argument: Value | None, text: str) -> int:
    times = 1 if argument is None else number(argument)
    buffer, registers = state.buffer, state.registers
    text = registers["..S"] = text or str(registers.get("..S", ""))
    if not text or not times:
        raise Fault("a search needs a count other than 0" if text else "nothing to search for")
    if not text.isascii():
        text = state.encoding.admit(text)
    position, length = buffer.point, len(text)
    while times > 0 and (position := buffer.find(text, position)) >= 0:
        position += length
        times -= 1
    while times < 0 and (position := buffer.find_backward(text, position)) >= 0:
        times += 1
    state.search_failed = position < 0
    if position < 0:
        return 0
    buffer.point, registers["..L"] = position, length
    return -1


@command("FS", count(1), texts=2)
def replace(state: State, times: int, old: str, new: str) -> None:
    if not try_replace(state, times, old, new):
        raise _failure(state, ":FS")


@command(":FS", one_for_term, texts=2)
def try_replace(state: State, argument: Value | None, old: str, new: str) -> int:
    if not new.isascii():
        new = state.encoding.admit(new)
    if not try_search(state, argument, old):
        return 0
    buffer, length = state.buffer, number(state.registers["..L"])
    if argument is None or number(argument) > 0:
        buffer.replace(buffer.point - length, buffer.point, new)
    else:
        buffer.replace(buffer.point, buffer.point + length, new)
        buffer.point -= len(new)  # so that a backward loop does not search what it has inserted
    state.registers["..L"] = len(new)
    return -1


def _failure(state: State, remedy: str) -> Fault:
    hint = f"`{remedy}` would yield 0, which a `W` after its text drops"
    return Fault(f"search failed: {quote(str(state.registers['..S']))}; {hint}")
