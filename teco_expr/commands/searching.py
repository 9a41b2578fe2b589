"""Searches."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..errors import quote
from ..instructions import Instruction
from ..values import Fault, number
from .registry import command

if TYPE_CHECKING:
    from ..evaluator import Machine


@command("S", text=True)
def search(machine: Machine, step: Instruction) -> None:
    if not _search(machine, str(step.operand), machine.values.take_count(1)):
        raise Fault(f"search failed: {quote(str(machine.registers['..S']))}; `:S` would yield 0")


@command(":S", text=True, yields=True)
def try_search(machine: Machine, step: Instruction) -> None:
    count = machine.values.take_post_for_term()
    found = _search(machine, str(step.operand), 1 if count is None else number(count))
    machine.values.add_term(-1 if found else 0)


def _search(machine: Machine, text: str, count: int) -> bool:
    text = machine.registers["..S"] = text or str(machine.registers.get("..S", ""))
    if not text or not count:
        raise Fault("a search needs a count other than 0" if text else "nothing to search for")
    buffer, position = machine.buffer, machine.buffer.point
    for _ in range(abs(count)):
        found = buffer.find(text, position) if count > 0 else buffer.find_backward(text, position)
        machine.search_failed = found is None
        if found is None:
            return False
        position = found + len(text) if count > 0 else found
    buffer.point, machine.registers["..L"] = position, len(text)
    return True
