"""Interpreted or compiled, a program does what it does when read a character at a time."""

import contextlib
import io
import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from teco_expr import Error, Interpreter, compiler
from tests.teco_expr import naive
from tests.teco_expr.programs import random_case

REGISTERS = [*"ABCDFGNST", "..X", "..Y", "..L", "..S"]
NEVER = 10**9


def line_and_column(text, offset):
    lines = re.split("\r\n|\r|\n", text[:offset])
    return len(lines), len(lines[-1]) + 1


def expect(buffer, registers, program):
    """Return what can be seen after the run, and the failure if there was one."""
    teco, failure = naive.Teco(buffer), None
    teco.registers.update(registers)
    try:
        level = naive.Run(teco, program).go()
        result = level.m, level.n
    except naive.Failure as caught:
        failure, result = caught, line_and_column(program, caught.offsets[-1])
        failure.steps = teco.steps
    state = teco.buffer, teco.point, [teco.get(name) for name in REGISTERS]
    return (result, teco.output, *state), failure


def observe(buffer, registers, program, hot, has_host):
    out, error = io.StringIO(), None
    teco = Interpreter(buffer, stdout=out)
    teco._machine.has_host = has_host  # the command has none, and its code differs
    for name, value in registers.items():
        teco.set_variable(name, value)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(compiler, "HOT", hot)
        try:
            result = teco.run(program)
        except Error as caught:
            error, result = caught, (caught.line, caught.column)
    state = teco.buffer, teco.run(".")[1], [teco.get_variable(name) for name in REGISTERS]
    return (result, out.getvalue(), *state), error


def check(buffer, registers, program):
    expected, failure = expect(buffer, registers, program)
    reports = set()
    # At 0 a loop is compiled again as soon as it is outdated, and at 3 after some passes.
    for hot, has_host in [(NEVER, True), (0, False), (3, True)]:
        seen, error = observe(buffer, registers, program, hot, has_host)
        assert (seen, bool(error)) == (expected, bool(failure)), (hot, error)
        if error:
            assert failure.words in error.message
            assert bool(error.trace) == (len(failure.offsets) > 1)
            reports.add(error.report())
        if error and error.trace:
            place = line_and_column(failure.text, failure.offsets[0])
            assert ">:{}:{}: ".format(*place) in error.trace[0]
    assert len(reports) <= 1


def lasting_case(rng):
    """Pass over most of the programs that fail at once."""
    while True:
        case = random_case(rng)
        with contextlib.suppress(naive.TooBig):
            failure = expect(*case)[1]
            if not failure or rng.random() < (failure.steps / 200) ** 2 + 0.03:
                return case


@settings(max_examples=400)
@given(st.integers(0, 2**32))
def test_random_programs(seed):
    check(*lasting_case(random.Random(seed)))
