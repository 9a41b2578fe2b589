"""Searches."""

from ..errors import quote
from ..state import State
from ..values import Fault, Value, number
from .registry import command, count, one_for_term


@command("S", count(1), text=True)
def search(state: State, times: int, text: str) -> None:
    if not try_search(state, times, text):
        raise Fault(f"search failed: {quote(str(state.registers['..S']))}; `:S` would yield 0")


@command(":S", one_for_term, text=True)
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
