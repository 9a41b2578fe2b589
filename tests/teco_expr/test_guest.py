"""Inside a host program."""

import sys
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from teco_expr import Error, Interpreter
from teco_expr.evaluator import MAX_CALL_DEPTH

COUNT_DOWN = "@:IF/Q..Y-1\"G Q..Y-1MF+1 '\"# 1= 1 '/"


def with_writer(write):
    return Interpreter(stdout=SimpleNamespace(write=write))


@pytest.mark.parametrize(
    "program",
    [
        "1+2=",
        "500<%A=>",
        f"{COUNT_DOWN} {MAX_CALL_DEPTH}MF",
        "120<" + '1"N (1<' * 400 + "1=" + ">)'" * 400 + ">",
    ],
    ids=["short", "busy", "deep", "nested"],
)
def test_the_recursion_limit_is_left_alone(program):
    before, seen = sys.getrecursionlimit(), set()
    with_writer(lambda text: seen.add(sys.getrecursionlimit())).run(program)
    assert seen == {before} == {sys.getrecursionlimit()}


def test_runs_in_several_threads():
    def work(_):
        teco = Interpreter()
        assert all(teco.run("1+2") == (None, 3) for _ in range(1000))
        with pytest.raises(Error, match="limit of 20,000"):
            teco.run(f"7U..Y {COUNT_DOWN} {MAX_CALL_DEPTH + 1}MF")
        return teco.run(f"Q..Y,({MAX_CALL_DEPTH}MF)")

    before = sys.getrecursionlimit()
    with ThreadPoolExecutor(4) as pool:
        assert [*pool.map(work, range(4))] == [(7, MAX_CALL_DEPTH)] * 4
    assert sys.getrecursionlimit() == before


def test_the_host_sees_and_sets_registers_in_a_busy_loop():
    def write(text):
        assert teco.get_variable("A") == int(text)
        teco.set_variable("B", teco.get_variable("B") + 1)

    teco = with_writer(write)
    assert teco.run("1000<%A= %B> QB") == (None, 2000)


def test_the_host_may_run_a_program_in_the_middle_of_another():
    teco = with_writer(lambda text: teco.run("2<%B>"))
    assert teco.run("@:IA/1=/ 5+(1000<MA> QB)") == (None, 2005)


def test_registers_outlast_an_interrupt():
    def write(text):
        if text == "900\n":
            raise KeyboardInterrupt

    teco = with_writer(write)
    teco._machine.has_host = False  # as at the prompt
    with pytest.raises(KeyboardInterrupt):
        teco.run("@:IP/Q..Y=/ 7U..Y <%A MP>")
    assert teco.run("QA,Q..Y") == (900, 7)
