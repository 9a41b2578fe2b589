"""The instructions that are syntax rather than commands: terms, parentheses and jumps."""

from .accumulator import Accumulator
from .instructions import Instruction
from .operators import TESTS
from .state import State
from .values import Fault, number


def literal(state: State, step: Instruction) -> None:
    state.values.add_term(step.operand)


def operator(state: State, step: Instruction) -> None:
    state.values.add_operator(str(step.operand), step.start)


def comma(state: State, step: Instruction) -> None:
    state.values.add_comma()


def discard(state: State, step: Instruction) -> None:
    state.values.require_complete()
    state.values.take()


def open_parenthesis(state: State, step: Instruction) -> None:
    state.saved.append(state.values)
    state.values = Accumulator()


def close_parenthesis(state: State, step: Instruction) -> None:
    inner, state.values = state.values, state.saved.pop()
    state.values.add_results(inner)


def start_loop(state: State, step: Instruction) -> int | None:
    count = state.values.take_one()
    passes = -1 if count is None else max(number(count), 0)  # from -1, it never comes down to 0
    if passes == 0:
        return step.target
    state.loops.append([passes, len(state.saved)])
    return None


def end_loop(state: State, step: Instruction) -> int | None:
    values, loop = state.values, state.loops[-1]
    if values.post is not None or values.has_comma or values.prefixes:
        discard(state, step)
    loop[0] -= 1
    if loop[0]:
        return step.target
    state.loops.pop()
    return None


def leave_loop(state: State, step: Instruction) -> int | None:
    value = state.values.take_one()
    if not (state.search_failed if value is None else number(value) >= 0):
        return None
    _, depth = state.loops.pop()
    del state.saved[depth:]
    return step.target


def test(state: State, step: Instruction) -> int | None:
    value = state.values.take_post()
    if value is None:
        raise Fault("a conditional needs a value before it")
    return None if TESTS[str(step.operand)](number(value), 0) else step.target


def jump(state: State, step: Instruction) -> int:
    return step.target
