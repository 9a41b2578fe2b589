"""The instructions that are syntax rather than commands: terms, parentheses and jumps."""

from typing import TYPE_CHECKING

from .accumulator import Accumulator
from .instructions import Instruction
from .operators import TESTS
from .values import Fault, number

if TYPE_CHECKING:
    from .evaluator import Machine


def literal(machine: "Machine", step: Instruction) -> None:
    machine.values.add_term(step.operand)


def operator(machine: "Machine", step: Instruction) -> None:
    machine.values.add_operator(str(step.operand), step.start)


def comma(machine: "Machine", step: Instruction) -> None:
    machine.values.add_comma()


def discard(machine: "Machine", step: Instruction) -> None:
    machine.values.require_complete()
    machine.values.take()


def open_parenthesis(machine: "Machine", step: Instruction) -> None:
    machine.saved.append(machine.values)
    machine.values = Accumulator()


def close_parenthesis(machine: "Machine", step: Instruction) -> None:
    inner, machine.values = machine.values, machine.saved.pop()
    machine.values.add_results(inner)


def start_loop(machine: "Machine", step: Instruction) -> int | None:
    count = machine.values.take_one()
    passes = -1 if count is None else max(number(count), 0)  # from -1, it never comes down to 0
    if passes == 0:
        return step.target
    machine.loops.append([passes, len(machine.saved)])
    return None


def end_loop(machine: "Machine", step: Instruction) -> int | None:
    values, loop = machine.values, machine.loops[-1]
    if values.post is not None or values.has_comma or values.prefixes:
        discard(machine, step)
    loop[0] -= 1
    if loop[0]:
        return step.target
    machine.loops.pop()
    return None


def leave_loop(machine: "Machine", step: Instruction) -> int | None:
    value = machine.values.take_one()
    if not (machine.search_failed if value is None else number(value) >= 0):
        return None
    _, depth = machine.loops.pop()
    del machine.saved[depth:]
    return step.target


def test(machine: "Machine", step: Instruction) -> int | None:
    value = machine.values.take_post()
    if value is None:
        raise Fault("a conditional needs a value before it")
    return None if TESTS[str(step.operand)](number(value), 0) else step.target


def jump(machine: "Machine", step: Instruction) -> int:
    return step.target
