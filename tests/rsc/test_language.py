import decimal
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rsc import Error, Program
from rsc.output.formatter import Formatter
from rsc.routine import Print
from rsc.words import WORDS
from tests.support import failure, output, run

INF, NAN = math.inf, math.nan

VALUES = {
    "1.2 . .07 . 42 . -9 . -.105 . 1e-3 . 0.5 .": [1.2, 0.07, 42, -9, -0.105, 0.001, 0.5],
    "0x1F . 017 . -0x10 . 010.5 . +3 . \u22122 . -inf .": [31, 15, -16, 10.5, 3, -2, -INF],
    "7 2 + . 7 2 - . 7 2 * . 7 2 / . 7 2 ^ .": [9, 5, 14, 3.5, 49],
    "9 sqrt . 0 exp . $E ln . 8 log2 . 1000 log10 .": [3, 1, 1, 3, 3],
    "1 1 = . 1 2 != . 1 2 < . 1 2 > . 2 2 <= . 1 2 >= .": [1, 1, 1, 0, 1, 0],
    "1 5 6 ? . 0 5 6 ? . NaN 5 6 ? .": [5, 6, 5],
    "1 dup . . 1 2 drop . 1 2 swap . .": [1, 1, 1, 1, 2],
    "1 2 over . . . 1 2 3 rot . . .": [1, 2, 1, 1, 3, 2],
    "-7 3 % . 7 -3 % . 5.5 2 % . 1 0 % . inf 2 % . 2 inf % .": [-1, 1, 1.5, NAN, NAN, 2],
    "2 neg . -2 abs . 1 2 min . 1 2 max .": [-2, 2, 1, 2],
    "1 NaN min . NaN 1 min . 1 NaN max . NaN 1 max .": [NAN] * 4,
    "-1.5 floor . -1.5 ceil . -1.5 trunc . -.5 ceil . inf floor .": [-2, -1, -1, -0.0, INF],
    "2.5 round . -2.5 round . 0.49999999999999994 round . inf round .": [3, -3, 0, INF],
    "4503599627370497 round . NaN round .": [4503599627370497, NAN],
    "0 sin . 0 cos . 0 tan . 1 asin . 1 acos .": [0, 1, 0, math.pi / 2, 0],
    "1 atan . 1 0 atan2 . inf sin . 2 asin .": [math.pi / 4, math.pi / 2, NAN, NAN],
    "1 0 / . -1 0 / . 1 -0 / . 0 0 / . -1 sqrt .": [INF, -INF, -INF, NAN, NAN],
    "-8 .5 ^ . 0 -1 ^ . -0 -3 ^ . -0 -2 ^ . 0 0 ^ .": [NAN, INF, -INF, INF, 1],
    "10 400 ^ . -10 401 ^ . -10 400 ^ . 1000 exp . 1e999 .": [INF, -INF, INF, INF, INF],
    "0 ln . -1 ln .": [-INF, NAN],
    "3 :x $x $x 4 :x $x . . .": [4, 3, 3],
    "$PI . 3 :PI $PI .": [math.pi, 3],
    "1 . # 2 .\r\n3 .#4 .": [1, 3],
    "2 3 and . 2 0 and . 0 -1 or . 0 0 or . 0 not . 2 not . NaN not .": [1, 0, 1, 0, 1, 0, 0],
    "2.675 2 places . -2.675 2 places . 1.005 2 places . 2.5 0 places .": [2.68, -2.68, 1.01, 3],
    "1250 -2 places . -0.001 2 places . 0.1 400 places . 9 -1e300 places .": [1300, 0, 0.1, 0],
    "inf 2 places . NaN 2 places . 1 .5 places . 1 inf places .": [INF, NAN, NAN, NAN],
    "1 when 2 .": [2],
    "0 when 2 .": [],
    "1 ,a .5 ,e5 3 .{a # b} # {": [1, 0.5, 3],
    "1 :sum 2 :when $sum ${when} + . # ${": [3],
    "5 :print 6 :__import__ $print $__import__ + .": [11],
}


@pytest.mark.parametrize("text", VALUES)
def test_values(text):
    assert list(map(repr, Program(text).run())) == [repr(float(x)) for x in VALUES[text]]


@pytest.fixture(scope="module")
def program_of_each_word():
    return {word: Program(f"$0 $0 $1 $2 {word} .") for word in WORDS}


@given(row=st.lists(st.floats(), min_size=3, max_size=3))
def test_every_word_gives_floats_for_all_floats(program_of_each_word, row):
    for word, program in program_of_each_word.items():
        assert type(program.run(row)[0]) is float, word


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("1 + .", 3, "stack underflow: `+` needs 2 values but finds 1"),
        ("4 sqr .", 3, "did you mean `sqrt`?"),
        ("1 :3", 3, "a field cannot be assigned to"),
        ("$ .", 1, "must be followed by a name"),
        ("1 :total $totl .", 10, "did you mean `$total`?"),
        ("$s 1 + :s", 1, "read before it is set"),
        ("08 .", 1, "octal"),
        ("0x .", 1, "needs hexadecimal digits"),
        ("1_000 .", 1, "unknown word"),
        ("\u0663 .", 1, "ARABIC-INDIC DIGIT THREE"),
        ("1 2+ .", 3, "spaces between"),
        ("1 . 1 when", 7, "must come before anything is printed"),
        ("1 .a 2 .b", 3, "prints one line a run; write `,a`"),
        ("$-0 .", 1, "the last field is -1"),
        ("${unit price .", 1, "never closed"),
        ("${unit price} .", 1, "takes --header"),
        ("$%MEM .", 1, "`${%MEM}`"),
        ("1 :{a}", 3, "cannot be assigned"),
        ("1 ,5", 3, "unknown word"),
        ("@0 .", 4, "`@0` prints text and pushes nothing"),
        ("$0 max .", 4, "`highest`"),
        ("$0 summ .", 4, "did you mean `sum`?"),
        ("$0 avg .", 4, "did you mean `mean`?"),
        ("1 .:x", 3, "after `:` come the decimals"),
        ("1 .a:1075", 3, "limit"),
        ("1 !a", 3, "no `echo` follows"),
        ("1 !0 echo 2 !1", 13, "no `echo` follows"),
        ("1 !0 @0 echo", 6, "as it was"),
        ("$0 sum .", 4, "only in the command"),
        ("echo", 1, "only in the command"),
        ("/bin/bash 2 * .", 1, "single quotes"),
    ],
)
def test_errors(text, column, message):
    with pytest.raises(Error, match=re.escape(message)) as caught:
        Program(text)
    assert caught.value.column == column


@given(
    st.floats(allow_nan=False, allow_infinity=False)
    | st.builds(
        lambda digits, power: float(f"{digits}5e{power}"), st.integers(), st.integers(-9, 0)
    ),
    st.integers(-3, 9) | st.integers(-300, 340),
)
def test_places_rounds_as_decimal_does(number, places):
    context = decimal.Context(prec=1000, rounding=decimal.ROUND_HALF_UP)
    short = decimal.Context(prec=15).create_decimal(number)
    meant = short if short.adjusted() + 1 + places <= 12 else decimal.Decimal(repr(number))
    rounded = meant.quantize(decimal.Decimal(f"1e{-places}"), context=context)
    assert Program("$0 $1 places .").run([number, places]) == [float(rounded)]


@pytest.mark.parametrize("rate", ["0.15", "1.5", "1.075", "-0.19"])
def test_prices_round_as_on_paper(rate):
    program, cent = Program(f"$0 {rate} * 2 places ."), decimal.Decimal("0.01")
    for price in (cents * cent for cents in range(10_000)):
        on_paper = (price * decimal.Decimal(rate)).quantize(cent, decimal.ROUND_HALF_UP)
        assert program.run([price]) == [float(on_paper)]


def test_errors_come_before_any_output_or_input():
    result = run("rsc", "--begin", "1 .", "--end", "+", "$0 .", "missing.txt")
    assert (result.out, result.status) == ("", 1)
    assert result.err.startswith("rsc: <end>:1:1: stack underflow")


def test_printing():
    program = "3.45 7.82 + . 3e9 . 3e-5 . -1.5e22 . 0 0 / . 1 0 / . 10.05 ."
    expected = "11.27 3000000000 0.00003 -15000000000000000000000 NaN inf 10.05"
    assert output("rsc", program).split() == expected.split()
    assert output("rsc", "-p", "2", "2 3 / , NaN , 1 .") == "0.67\tNaN\t1.00\n"
    assert output("rsc", "-p", "2", "-0.001 . -0 . -0.006 . -10 .") == "0.00\n0.00\n-0.01\n-10.00\n"
    assert output("rsc", "-p", "0", "-0.4 .") == "0\n"
    assert output("rsc", "-F%", "1 , 2 . 3 , 4 ,") == "1%2\n3%4\n"


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_printed_numbers_read_back(number):
    text = Formatter([Print(True)], "\t", None).format([number])
    assert re.fullmatch(r"-?\d+(\.\d*[1-9])?\n", text)
    assert float(text) == number


def test_a_silent_program_gets_a_hint():
    result = run("rsc", "1 2 +")
    assert (result.out, result.status) == ("", 0)
    assert "prints nothing" in result.err


@pytest.mark.parametrize(
    "options",
    [
        ["-p", "x"],
        ["-p", "-1"],
        ["-F", ""],
        ["-D", "x"],
        ["-D", "1=2"],
        ["-D", "x=08"],
        ["--missing", "x"],
    ],
)
def test_bad_option_values(options):
    assert options[0] in failure("rsc", *options, "1 .", status=2)


def test_api_keeps_variables_between_rows():
    program = Program("$s $1 + dup :s .", {"s": 10})
    assert list(program.run_many([("unused", 1), ("unused", 2.5)])) == [[11], [13.5]]
    assert program.variables["s"] == 13.5
    with pytest.raises(Error, match="count from 0"):
        program.run([1])
    with pytest.raises(TypeError):
        program.run([1, "1_0"])


def test_api_filters_and_counts_from_the_end():
    program = Program("$0 when $-1 dup :last .")
    assert (program.run([0, 5]), "last" in program.variables) == ([], False)
    assert (program.run([1, 2, 3]), program.variables["last"]) == ([3], 3)
    with pytest.raises(Error, match="row of 1"):
        Program("$-2 .").run([1])
