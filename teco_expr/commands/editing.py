"""Commands on the buffer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..instructions import Instruction
from ..values import Fault, Value, code_of, number, required
from .registry import command

if TYPE_CHECKING:
    from ..evaluator import Machine


@command(".", term=True)
def point(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(machine.buffer.point)


@command("B", term=True)
def beginning(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(0)


@command("Z", term=True)
def size(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(machine.buffer.size)


@command("H", term=True)
def whole(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(machine.buffer.size)
    machine.values.pre, machine.values.has_comma = 0, True


@command("J")
def jump(machine: Machine, step: Instruction) -> None:
    machine.buffer.point = machine.buffer.check(machine.values.take_count(0))


@command("C")
def forward(machine: Machine, step: Instruction) -> None:
    machine.buffer.point = machine.buffer.check(machine.buffer.point + machine.values.take_count(1))


@command("R")
def backward(machine: Machine, step: Instruction) -> None:
    machine.buffer.point = machine.buffer.check(machine.buffer.point - machine.values.take_count(1))


@command("L")
def move_lines(machine: Machine, step: Instruction) -> None:
    machine.buffer.point = machine.buffer.line_start(machine.values.take_count(1))


@command("I", text=True)
def insert(machine: Machine, step: Instruction) -> None:
    _, post = machine.values.take()
    if step.operand or post is None:
        _insert(machine, str(step.operand))
    elif isinstance(post, str):
        _insert(machine, post)
    elif 0 <= post <= 0x10FFFF and not 0xD800 <= post <= 0xDFFF:
        _insert(machine, chr(post))
    else:
        raise Fault(f"{post} is not the code of a character")


def insert_code(machine: Machine, step: Instruction) -> None:
    """`I` where the parser expected a value, and so read no text: what follows is commands."""
    if machine.values.post is None:
        raise Fault("this `I` was read as `nI`, but has no value; for text, write `@I/text/`")
    insert(machine, step)


@command("Gq")
def insert_register(machine: Machine, step: Instruction) -> None:
    machine.values.take()
    _insert(machine, str(machine.registers.get(step.register, 0)))


@command("D")
def delete(machine: Machine, step: Instruction) -> None:
    buffer = machine.buffer
    other = buffer.check(buffer.point + machine.values.take_count(1))
    buffer.delete(min(buffer.point, other), max(buffer.point, other))


@command("K")
def kill(machine: Machine, step: Instruction) -> None:
    machine.buffer.delete(*span_of(machine, *machine.values.take()))


@command("T")
def type_lines(machine: Machine, step: Instruction) -> None:
    span = span_of(machine, *machine.values.take())
    text = machine.buffer.text(*span)
    machine.write(machine.restore(text) if span == (0, machine.buffer.size) else text)


@command("A", yields=True, pair=True)
def character(machine: Machine, step: Instruction) -> None:
    (default, post), buffer = machine.values.take_for_term(), machine.buffer
    end = buffer.point + (1 if post is None else number(post))
    if 0 < end <= buffer.size:
        machine.values.add_term(code_of(buffer.text(end - 1, end)))
    elif default is None:
        raise Fault("that character is outside the buffer; `m,nA` would yield m")
    else:
        machine.values.add_term(default)


def span_of(machine: Machine, pre: Value | None, post: Value | None) -> tuple[int, int]:
    """Return the range m,n, or that of n lines from point."""
    buffer = machine.buffer
    if pre is None:
        other = buffer.line_start(1 if post is None else number(post))
        return min(buffer.point, other), max(buffer.point, other)
    start, end = buffer.check(number(pre)), buffer.check(number(required(post)))
    if start > end:
        raise Fault(f"the range {start},{end} ends before it starts")
    return start, end


def _insert(machine: Machine, text: str) -> None:
    machine.buffer.insert(text)
    machine.registers["..L"] = len(text)
