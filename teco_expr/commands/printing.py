"""Commands that print values."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..instructions import Instruction
from ..values import required
from .registry import command

if TYPE_CHECKING:
    from ..evaluator import Machine


@command("=")
def print_line(machine: Machine, step: Instruction) -> None:
    print_values(machine, step)
    machine.write("\n")


@command(":=")
def print_values(machine: Machine, step: Instruction) -> None:
    pre, post = machine.values.take()
    machine.write(f"{required(post)}" if pre is None else f"{pre},{required(post)}")
