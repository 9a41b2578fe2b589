"""Values that are dropped or used, and plainly were not meant to be."""

import pytest

from tests.support import failure, output, run

REMAINDER, DROPPED = "TECO has no remainder", "drops the value before it"


@pytest.mark.parametrize(
    ("program", "value", "place", "words"),
    [
        ("17%5", 1, "<expression>:1:3", REMAINDER),
        ("QA%QB", 0, "<expression>:1:3", REMAINDER),
        ("(9+8) %5", 1, "<expression>:1:7", REMAINDER),
        ("65I 0A%5", 1, "<expression>:1:7", REMAINDER),
        ("@:IA/Q..Y%2/ 7MA", 1, "<register A>:1:5", REMAINDER),
        ("900<%I-800\"G QI%2 '> Q2", 100, "<expression>:1:16", REMAINDER),
        ("2(3+4)", 7, "<expression>:1:2", DROPPED),
        ("(1+2)(3+4)", 7, "<expression>:1:6", DROPPED),
        ("1 000 000", 0, "<expression>:1:3", DROPPED),
        ("5UA 2QA", 5, "<expression>:1:6", DROPPED),
        ("0x10", 0, "<expression>:1:1", "write `16#10`"),
        ("1UB 0x20UA 0x30", 0, "<expression>:1:5", "write `16#20`"),
        ("900<%I-800\"G 0x15UA '> QA", 5, "<expression>:1:14", "write `16#15`"),
    ],
)
def test_warns_once(program, value, place, words):
    result = run("teco-expr", program)
    assert (result.out, result.status, result.err.count("warning:")) == (f"{value}\n", 0, 1)
    assert result.err.startswith(f"teco-expr: {place}: warning: ")
    assert words in result.err


def test_each_kind_is_given_once_in_a_run():
    assert run("teco-expr", stdin="17%5\n1 2\n18%6\n3 4\n").err.count("warning:") == 2


@pytest.mark.parametrize(
    "program",
    [
        *["%A %B QA", "1+%A QB", "(%A) 5", "2(1,)", "5(%A W)", "5W 6", "1,2UA 3"],
        *["@:S/x/ .", "@:IA/%N/ MA QN", "3<QA> 4", "0\"N 1 2 '", "1\"N 5 ' QA", "1 [A 2"],
        *["0XA", "0xa", "0X1 0", "0xa0k", "@I/ab/J0XAD", "@I/ab/0XA-L", "10X10", "@I/0x10/ !0x10!"],
        "0\"N 5 ' I1 2\x1b",  # scanned first as commands, but run as text
    ],
)
def test_quiet(program):
    assert run("teco-expr", program)[1:] == ("", 0)


@pytest.mark.parametrize("program", ["17 % 5", "17%(2+3)"])
def test_a_remainder_that_is_no_register(program):
    assert REMAINDER in failure("teco-expr", program)


def test_the_remedy_is_right():
    assert output("teco-expr", "17-(17/5*5)") == "2\n"


def test_w_error_stops_at_the_first_warning():
    result = run("teco-expr", "-W", "error", "-k", "1", "2= 17%5", "3")
    assert (result.out, result.status) == ("1\n2\n", 1)
    assert result.err.startswith("teco-expr: <expression>:1:6: stopped by -W error: ")
    assert run("teco-expr", "-W", "error", "900<%I-800\"G 1 2 '> QI")[::2] == ("", 1)
    assert run("teco-expr", "-W", "error", "-b", "-", "@I/é/ HT", stdin="éé\udce9")[::2] == ("", 1)


def test_w_ignore_hides_warnings_but_no_errors():
    assert output("teco-expr", "-W", "ignore", "17%5") == "1\n"
    assert output("teco-expr", "-W", "ignore", "-b", "-", "@I/é/ Z", stdin="éé\udce9") == "4\n"
    assert failure("teco-expr", "-W", "ignore", "17%5/0").count("teco-expr: ") == 1


LINES = "a\nb x c\nd\n"


@pytest.mark.parametrize(
    ("program", "shown", "column"),
    [
        ("@:S/x/ L .", "0\n", 8),
        ("@:S/x/ K HT", " c\nd\n", 8),
        ("@:s/x/ !found! d HT", "a\nb  c\nd\n", 16),
        ("@:FS/x/y/ :K HT", " c\nd\n", 12),
        (":Sx\x1bC .", "4\n", 5),
        ("@:S/x/ T", "a\nb x", 8),
        ("@:FS/x/y/ @:FS/d/e/ W HT", "a\nb y c\nd\n", 13),
        ("900<%I-800\"G J @:S/x/ R '> .", "6\n", 23),
    ],
)
def test_the_result_of_a_search_as_a_count(program, shown, column):
    result = run("teco-expr", "-b", "-", program, stdin=LINES)
    assert (result.out, result.status, result.err.count("warning:")) == (shown, 0, 1)
    assert result.err.startswith(f"teco-expr: <expression>:1:{column}: warning: ")
    assert "put `W` between them" in result.err


@pytest.mark.parametrize(
    ("program", "point"),
    [
        *[("@:S/x/ W L", 8), ("@:S/x/\x1bL", 8), ("@S/x/ L", 8), ("@:S/x/ 0L", 2)],
        *[("<@:S/x/; L>", 8), ("<@S/x/; L>", 8), ("@:S/x/\"L L '", 8), ("@:S/x/ UA L", 8)],
        *[("(@:S/x/) C", 4), ("@:S/x/+3 C", 7), ("@:FS/x/y/ @I/z/", 6)],
    ],
)
def test_the_result_of_a_search_used_or_dropped(program, point):
    assert output("teco-expr", "-b", "-", f"{program} .", stdin=LINES) == f"{point}\n"
