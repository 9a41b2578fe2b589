"""Commands on registers."""

from ..instructions import Instruction
from ..state import State
from ..values import Fault, number, required, wrap
from .registry import command

MAX_PUSHED = 1_000_000


@command("Qq", term=True)
def fetch(state: State, step: Instruction) -> None:
    state.values.add_term(state.registers.get(step.register, 0))


@command("Uq")
def store(state: State, step: Instruction) -> None:
    pre, post = state.values.take()
    state.registers[step.register] = required(post)
    state.values.post = pre


@command("%q", term=True)
def increment(state: State, step: Instruction) -> None:
    value = state.registers[step.register] = wrap(number(state.registers.get(step.register, 0)) + 1)
    state.values.add_term(value)


@command("[q")
def push(state: State, step: Instruction) -> None:
    if len(state.stack) == MAX_PUSHED:
        raise Fault(f"more than the limit of {MAX_PUSHED:,} values are pushed")
    state.stack.append(state.registers.get(step.register, 0))


@command("]q")
def pop(state: State, step: Instruction) -> None:
    if not state.stack:
        raise Fault("nothing has been pushed with `[`")
    state.registers[step.register] = state.stack.pop()


@command("Mq", yields=None)
def macro(state: State, step: Instruction) -> None:
    pre, post = (None, None) if state.values.operator else state.values.take()
    state.run_macro(step.register, pre, post)  # a starred call would use up the C stack
