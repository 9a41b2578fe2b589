"""Commands that make strings."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ..errors import quote
from ..instructions import Instruction
from ..values import Fault, code_of, number
from .editing import span_of
from .registry import command

if TYPE_CHECKING:
    from ..evaluator import Machine

_NUMBER_WINDOW = 200  # characters at point that `\` looks at


@command(":Gq", yields=True, pair=True)
def register_text(machine: Machine, step: Instruction) -> None:
    text = str(machine.registers.get(step.register, 0))
    pre, post = machine.values.take_for_term()
    if post is None:
        machine.values.add_term(text)
        return
    start, end = (number(post), number(post) + 1) if pre is None else (number(pre), number(post))
    if not 0 <= start <= end <= len(text):
        raise Fault(f"that is outside the register's text, whose length is {len(text)}")
    machine.values.add_term(code_of(text[start]) if pre is None else text[start:end])


@command(":Iq", text=True)
def store_text(machine: Machine, step: Instruction) -> None:
    machine.values.take()
    machine.registers[step.register] = step.operand


@command(":I*", text=True, yields=True)
def yield_text(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(step.operand)


@command("Xq")
def store_lines(machine: Machine, step: Instruction) -> None:
    machine.registers[step.register] = machine.buffer.text(
        *span_of(machine, *machine.values.take())
    )


@command("X*", yields=True, pair=True)
def yield_lines(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(machine.buffer.text(*span_of(machine, *machine.values.take_for_term())))


@command("\\", yields=True)
def digits(machine: Machine, step: Instruction) -> None:
    value, buffer = machine.values.take_post_for_term(), machine.buffer
    if value is not None:
        machine.values.add_term(str(number(value)))
        return
    ahead = buffer.text(buffer.point, min(buffer.point + _NUMBER_WINDOW, buffer.size))
    found = re.match(r"[ \t]*[-+]?[0-9]+", ahead)
    if found is None or found.end() == _NUMBER_WINDOW:
        raise Fault(f"no number at position {buffer.point}, where the text is {quote(ahead)}")
    machine.values.add_term(number(found[0]))
    buffer.point += found.end()


@command("FP", yields=True)
def keyboard(machine: Machine, step: Instruction) -> None:
    line = machine.read_line()
    if line is None:
        raise Fault("`FP` is at the end of its input")
    machine.values.add_term(line)
