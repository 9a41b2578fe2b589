"""Commands on registers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..instructions import Instruction
from ..values import Fault, number, required, wrap
from .registry import command

if TYPE_CHECKING:
    from ..evaluator import Machine

MAX_PUSHED = 1_000_000


@command("Qq", term=True)
def fetch(machine: Machine, step: Instruction) -> None:
    machine.values.add_term(machine.registers.get(step.register, 0))


@command("Uq")
def store(machine: Machine, step: Instruction) -> None:
    pre, post = machine.values.take()
    machine.registers[step.register] = required(post)
    machine.values.post = pre


@command("%q", term=True)
def increment(machine: Machine, step: Instruction) -> None:
    value = machine.registers[step.register] = wrap(
        number(machine.registers.get(step.register, 0)) + 1
    )
    machine.values.add_term(value)


@command("[q")
def push(machine: Machine, step: Instruction) -> None:
    if len(machine.stack) == MAX_PUSHED:
        raise Fault(f"more than the limit of {MAX_PUSHED:,} values are pushed")
    machine.stack.append(machine.registers.get(step.register, 0))


@command("]q")
def pop(machine: Machine, step: Instruction) -> None:
    if not machine.stack:
        raise Fault("nothing has been pushed with `[`")
    machine.registers[step.register] = machine.stack.pop()


@command("Mq", yields=None)
def macro(machine: Machine, step: Instruction) -> None:
    pre, post = (None, None) if machine.values.operator else machine.values.take()
    machine.run_macro(step.register, pre, post)  # a starred call would use up the C stack
