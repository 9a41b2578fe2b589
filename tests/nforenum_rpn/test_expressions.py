import re

import pytest

from nforenum_rpn import Error, evaluate
from tests.support import failure, output

VALUES = {
    "(4 2 2 * +)": 8,
    "1 2 3 +": 5,
    "(1 2 + 3)": 3,
    "(5 3 /)": 1,
    "(-5 3 /)": -1,
    "(-5 3 %)": -2,
    "(5 -3 %)": 2,
    "(12 10 &)": 8,
    "(12 10 |)": 14,
    "(12 10 ^)": 6,
    "(1 31 <<)": -(2**31),
    "(-8 1 >>)": -4,
    "(0 ~)": -1,
    "(-0x15)": -21,
    "(-015)": -13,
    "(20 5 -15)": -15,
    "(20 5 - 15 +)": 30,
    "(0x7fffffff 1 +)": -(2**31),
    "(0xFFFFFFFF)": -1,
    "(-2147483648 -1 /)": -(2**31),
    "(65536 65536 * 1 >>)": 0,
    "(65536 65536 * 7 +)": 7,
    "(1 2+)": 3,
    "(x X*)": 35,
    "(x 1-)": 4,
    "(5 --3 +)": -2,
    "(000000000000000000017)": 15,
}


@pytest.mark.parametrize("text", VALUES)
def test_values(text):
    assert evaluate(text, {"x": 5, "X": 7}) == VALUES[text]


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("(1 0 /)", 6, "division by zero"),
        ("(1 0 %)", 6, "division by zero"),
        ("(1 32 <<)", 7, "shift by 32 is outside 0..31"),
        ("(1 -1 >>)", 7, "shift by -1"),
        ("(08)", 2, "octal"),
        ("(0x)", 2, "hexadecimal digits"),
        ("(0x100000000)", 2, "32 bits"),
        ("(-2147483649)", 2, "32 bits"),
        ("9" * 5000, 1, "32 bits"),
        ("()", 1, "empty expression"),
        ("(widht)", 2, "did you mean `width`?"),
        ("(1 +)", 4, "too few operands"),
        ("(1 2 +", 1, "missing `)`"),
        ("(1 (2) +)", 4, "cannot be nested"),
        ("(1) 2", 5, "follows the closing"),
        ("(1 \u22122)", 4, "MINUS SIGN"),
    ],
)
def test_errors(text, column, message):
    with pytest.raises(Error, match=re.escape(message)) as caught:
        evaluate(text, {"width": 1})
    assert caught.value.column == column


def test_command_line():
    assert output("nfo-rpn", "--floor", "-e", "-5 3 /", "-e", "(-5 3 %)") == "-2\n1\n"
    assert output("nfo-rpn", "-D", "a=010", "-D", "b=(a 0x10 +)", "-e", "b") == "26\n"
    assert output("nfo-rpn", "-e", "x", "-", stdin="// @@LET x 4\n") == "4\n"


@pytest.mark.parametrize(
    "options", [["-D", "x=y"], ["-D", "1=1"], ["-D", "x=(+)"], ["-i"], ["-e", "1", "--check"]]
)
def test_wrong_command_line(options):
    assert options[0] in failure("nfo-rpn", *options, status=2)


@pytest.mark.parametrize("variables", [{"+": 1}, {"x": 1 << 32}])
def test_api_refuses_bad_variables(variables):
    with pytest.raises(ValueError, match="32 bits"):
        evaluate("1", variables)


@pytest.mark.parametrize("words", ["--let x=1", "--let=x=1", "-L x=1 -L y=2", "-Lx=1"])
def test_nforenums_option_for_variables(words):
    assert "`-D NAME=VALUE` here\n" in failure("nfo-rpn", *words.split(), status=2)
