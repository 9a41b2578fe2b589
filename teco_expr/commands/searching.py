"""Searches."""

from ..errors import quote
from ..instructions import Instruction
from ..state import State
from ..values import Fault, number
from .registry import command


@command("S", text=True)
def search(state: State, step: Instruction) -> None:
    if not _search(state, str(step.operand), state.values.take_count(1)):
        raise Fault(f"search failed: {quote(str(state.registers['..S']))}; `:S` would yield 0")


@command(":S", text=True, yields=True)
def try_search(state: State, step: Instruction) -> None:
    count = state.values.take_post_for_term()
    found = _search(state, str(step.operand), 1 if count is None else number(count))
    state.values.add_term(-1 if found else 0)


def _search(state: State, text: str, count: int) -> bool:
    text = state.registers["..S"] = text or str(state.registers.get("..S", ""))
    if not text or not count:
        raise Fault("a search needs a count other than 0" if text else "nothing to search for")
    buffer, position = state.buffer, state.buffer.point
    for _ in range(abs(count)):
        found = buffer.find(text, position) if count > 0 else buffer.find_backward(text, position)
        state.search_failed = found is None
        if found is None:
            return False
        position = found + len(text) if count > 0 else found
    buffer.point, state.registers["..L"] = position, len(text)
    return True
