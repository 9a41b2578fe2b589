"""Commands that print values."""

from ..instructions import Instruction
from ..state import State
from ..values import required
from .registry import command


@command("=")
def print_line(state: State, step: Instruction) -> None:
    print_values(state, step)
    state.write("\n")


@command(":=")
def print_values(state: State, step: Instruction) -> None:
    pre, post = state.values.take()
    state.write(f"{required(post)}" if pre is None else f"{pre},{required(post)}")
