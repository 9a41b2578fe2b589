"""Commands on registers and the values."""

from .. import control
from ..instructions import Instruction
from ..operators import BINARY
from ..state import Frame, State, Workspace
from ..values import Fault, required
from .registry import command, nothing, primitive

MAX_PUSHED = 1_000_000

primitive("W")(control.discard)


@primitive("Qq", term=True)
def fetch(state: Workspace, step: Instruction) -> None:
    state.values.add_term(state.fetch(step.register))


@primitive("Uq")
def store(state: Workspace, step: Instruction) -> None:
    pre, post = state.values.take()
    state.store(step.register, required(post))
    state.values.post = pre


@primitive("%q", term=True)
def increment(state: Workspace, step: Instruction) -> None:
    value = state.values.calculate(BINARY["+"], step.start, state.fetch(step.register), 1)
    state.store(step.register, value)
    state.values.add_term(value)


@command("[q", nothing)
def push(state: State, register: str) -> None:
    if len(state.stack) == MAX_PUSHED:
        raise Fault(f"more than the limit of {MAX_PUSHED:,} values are pushed")
    state.stack.append(state.registers.get(register, 0))


@command("]q", nothing)
def pop(state: State, register: str) -> None:
    if not state.stack:
        raise Fault("nothing has been pushed with `[`")
    state.registers[register] = state.stack.pop()


@primitive("Mq")
def macro(state: Workspace, step: Instruction) -> Instruction:
    """Call a macro, as if in parentheses. The instruction after this one closes them."""
    pre, post = (None, None) if state.values.operator else state.values.take()
    source, start = state.macro(step.register)
    outer = state.swap_arguments(0 if pre is None else pre, 0 if post is None else post)
    state.frames.append(Frame(step, source, outer))
    control.open_parenthesis(state, step)
    return start
