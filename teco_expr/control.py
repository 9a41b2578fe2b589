"""The instructions that are syntax rather than commands: terms, parentheses and jumps."""

from .accumulator import Accumulator
from .instructions import Instruction
from .operators import EXITS, TESTS
from .state import State, Workspace
from .values import Fault, Value, number

FOR_EVER = -1  # as a count of passes, it never comes down to 0


class Finished(Exception):
    """The program has run to its end."""


def nothing(state: Workspace, step: Instruction) -> None:
    pass


def literal(state: Workspace, step: Instruction) -> None:
    state.values.add_term(step.operand)


def operator(state: Workspace, step: Instruction) -> None:
    state.values.add_operator(str(step.operand), step.start)


def comma(state: Workspace, step: Instruction) -> None:
    state.values.add_comma()


def discard(state: Workspace, step: Instruction) -> None:
    """Drop both values, as `W` and ESC do."""
    state.values.require_complete()
    state.values.take()


def open_parenthesis(state: Workspace, step: Instruction) -> None:
    state.saved.append(state.values)
    state.values = state.values.fresh()


def close_parenthesis(state: Workspace, step: Instruction) -> None:
    inner, state.values = state.values, state.saved.pop()
    state.values.add_results(inner)


def fork(state: Workspace, step: Instruction) -> Instruction | None:
    """Choose between two readings of the text that follows."""
    return None if state.values.has_value else step.target


def jump(state: Workspace, step: Instruction) -> Instruction:
    return step.target


def finish(state: Workspace, step: Instruction) -> Instruction:
    """End a macro, or else the run."""
    state.values.require_complete()
    if not state.frames:
        raise Finished
    frame = state.frames.pop()
    state.swap_arguments(*frame.outer)
    return frame.call


def start_loop(state: State, step: Instruction) -> Instruction:
    count = state.values.take_one()
    passes = FOR_EVER if count is None else max(number(count), 0)
    if passes == 0:
        return step.target
    state.loops.append([passes, len(state.saved)])
    return state.begin_pass(step)


def end_loop(state: State, step: Instruction) -> Instruction | None:
    discard(state, step)
    loop = state.loops[-1]
    loop[0] -= 1
    if loop[0]:
        return state.begin_pass(step.target)
    state.loops.pop()
    return None


def leave_loop(state: State, step: Instruction) -> Instruction | None:
    value = state.values.take_one()
    if not (
        state.search_failed if value is None else EXITS[str(step.operand)].apply(number(value))
    ):
        return None
    _, depth = state.loops.pop()
    del state.saved[depth:]
    return step.target.target


def test(state: State, step: Instruction) -> Instruction | None:
    holds = TESTS[str(step.operand)].apply(number(take_tested(state.values)))
    return None if holds else step.target


def take_tested(values: Accumulator) -> Value:
    if (value := values.take_post()) is None:
        raise Fault("a conditional needs a value before it")
    return value
