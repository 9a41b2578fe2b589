"""Loops at the edges of what is compiled. test_against_naive.py has the general case."""

import pytest

from teco_expr import Error, Interpreter
from teco_expr.buffer import Buffer
from teco_expr.compiler import replacing
from teco_expr.evaluator import MAX_CALL_DEPTH, Machine
from tests.teco_expr.test_against_naive import check

COLLATZ = "0US 1000<%N UX <QX-1\"E 0;' QX&1\"E QX/2UX '\"# QX*3+1UX ' %S>> QS"


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        (COLLATZ, 59542),
        ("@:IS/Q..X*Q..Y/ 9000<%I,2MS+QAUA> QA", 9000 * 9001),
        ("9000<%I&1\"E %A ' QI&2\"E %B '> QA+QB", 9000),
        ("9000<%I\\UT [A QT+QAUA QAUB ]A> QB", 9000),
        ("9000,111I J <@:S/o/; 0A-^^o\"E %N W ' -D> QN", 9000),
        ("9000,111I J <@:FS/o/ab/; 0A-^^b\"E %N W '> QN", 9000),
        ("9000<%I&1\"N 65 ' I B\x1b> Z", 4500 * 3),
        ("@:IA/1/ 9000<MA+QSUS %I-500\"E @:IA/2/ '> QS", 500 + 8500 * 2),
    ],
)
def test_busy_loops_leave_the_evaluator(program, expected, monkeypatch):
    passes, begin_pass = [], Machine.begin_pass
    monkeypatch.setattr(Machine, "begin_pass", lambda *both: passes.append(1) or begin_pass(*both))
    assert Interpreter().run(program) == (None, expected)
    assert len(passes) < 1500


@pytest.mark.parametrize(
    "body",
    [
        "1<" * 30 + "%A" + ">" * 30,
        'QA+1"G ' * 120 + "%A" + "'" * 120,
        "1+(" * 120 + "QA" + ")" * 120 + "UA",
        "".join(f"%A&{2**bit}\"E {bit}, ' " for bit in range(30)) + "1=",
        "3,(5+(2<%B*3MR+QAUA> QA))=",
        "QA-5\"E @:I*/8/UB ' QB+1UB %A",
        "QA-5\"E @:I*/x/UB ' 1+(QB,QBMF) %A",
        "9223372036854775807+%A/-1= -9223372036854775807-QA/-1=",
        "%A-6\"E 1,2,3J '",
        "%A-6\"E MZ '",
        "6-%AMF",
    ],
)
def test_like_the_naive_interpreter(body):
    macros = {"R": "Q..Y\"G Q..Y-1MR+1 '\"# 0 '", "F": "1+(Q..YMG)", "G": "\r\n60/Q..Y"}
    check("", macros, f"8<{body}> QA")


def test_a_macro_in_a_loop_counts_toward_the_depth():
    teco = Interpreter()
    teco.run("@:IA/%N/ @:IB/MA/ @:IF/Q..Y-1\"G Q..Y-1MF '\"# 500<%I-400\"G MB '> '/")
    teco.run(f"1MF 0UI {MAX_CALL_DEPTH - 2}MF 0UI")
    assert teco.get_variable("N") == 200
    with pytest.raises(Error, match="limit of 20,000"):
        teco.run(f"{MAX_CALL_DEPTH - 1}MF")


@pytest.mark.parametrize("count", ["", "1", "7", "99"])
@pytest.mark.parametrize(
    "body",
    [
        *["@:FS/a/aa/;", "@FS/aa/\u20ac/;", "@:FS/aba//; %A %B", "@:FS//x/; GT GA %B"],
        *["@:FS/a/b/; GA %A", "@:FS/a/b/; %A %A", "@:FS/a/bb/; G..L", "@:FS/a//; %T"],
        *["@:FS/a/b/@;", "@:FS/a/b/; %A GB", "@:FS/a/b/; C"],
    ],
)
@pytest.mark.parametrize("stretch", [1, 4, 99])
def test_replacing_at_once_is_like_the_naive_interpreter(count, body, stretch, monkeypatch):
    monkeypatch.setattr(replacing, "_CHUNK", stretch)
    registers = {"T": "ba", "B": 2**63 - 3, "..S": "ab"}
    check("aaaaa ababa \xe9 baab\n" * 5, registers, f"{count}<{body}> Q..L,(<;.=0;> .)")


def test_a_replacing_loop_does_not_run_a_pass_for_each_match(monkeypatch):
    edits, replace = [], Buffer.replace
    monkeypatch.setattr(Buffer, "replace", lambda *given: edits.append(1) or replace(*given))
    teco = Interpreter("a fox " * 50_000)
    assert teco.run("<@:FS/fox/wolf/; %N> QN") == (None, 50_000)
    assert (teco.buffer, len(edits) < 500) == ("a wolf " * 50_000, True)


def test_replacing_stops_at_the_limit_and_loses_nothing(monkeypatch):
    monkeypatch.setattr("teco_expr.buffer.MAX_BUFFER_LENGTH", 1500)
    teco = Interpreter("a" * 1000)
    with pytest.raises(Error, match="1:4: the buffer would pass the limit"):
        teco.run("<@:FS/a/bb/;>")
    assert teco.buffer == "bb" * 500 + "a" * 500
