"""-l, against `fractions` and against doubles."""

import math
import pty
import random
import statistics
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from rsc.words import WORDS
from tests.support import ENV, TIMEOUT, failure, output, run, succeed


def to_places(x, places):
    """Round a fraction with halves away from zero."""
    unit = Fraction(10) ** -places
    return math.floor(abs(x) / unit + Fraction(1, 2)) * unit * (-1 if x < 0 else 1)


def to_34_digits(x):
    whole_digits = len(str(math.floor(abs(x) * 10**400))) - 400
    return to_places(x, 34 - whole_digits)


def numeral(rng):
    digits = rng.choice([1, 2, 4, 16, 19, 34])
    return f"{rng.choice('+-')}{rng.randrange(1, 10**digits)}e-{rng.randrange(digits + 2)}"


ON_FRACTIONS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "%": lambda a, b: a - b * math.trunc(a / b),
    "<": lambda a, b: a < b,
    "=": lambda a, b: a == b,
    "min": min,
    "max": max,
    "drop 2 ^": lambda a, b: a**2,
    "drop neg": lambda a, b: -a,
    "drop abs": lambda a, b: abs(a),
    "drop floor": lambda a, b: math.floor(a),
    "drop ceil": lambda a, b: math.ceil(a),
    "drop trunc": lambda a, b: math.trunc(a),
    "drop round": lambda a, b: to_places(a, 0),
    "drop 1 places": lambda a, b: to_places(a, 1),
    "drop -1 places": lambda a, b: to_places(a, -1),
}


def test_words_are_exact_to_34_digits():
    rng = random.Random(1)
    pairs = [(numeral(rng), numeral(rng)) for _ in range(1500)]
    program = " ".join(f"$0 $1 {words} ," for words in ON_FRACTIONS)
    printed = output("rsc", "-l", program, stdin="".join(f"{a} {b}\n" for a, b in pairs))
    for pair, line in zip(pairs, printed.splitlines(), strict=True):
        exact = [to_34_digits(Fraction(f(*map(Fraction, pair)))) for f in ON_FRACTIONS.values()]
        assert [*map(Fraction, line.split())] == exact, pair


def test_summaries_are_exact_to_34_digits():
    rng = random.Random(2)
    groups = [[numeral(rng) for _ in range(rng.choice([2, 3, 50]))] for _ in range(400)]
    data = "".join(f"{key} {cell}\n" for key, cells in enumerate(groups) for cell in cells)
    program = "$1 sum , $1 mean , $1 median , $1 lowest , $1 last , count , $1 stddev ."
    printed = output("rsc", "-l", "-g0", program, stdin=data)
    for cells, line in zip(groups, printed.splitlines(), strict=True):
        values, (_, *results, deviation) = [*map(Fraction, cells)], map(Fraction, line.split())
        exact = [f(values) for f in (sum, statistics.mean, statistics.median, min)]
        assert results == [*map(to_34_digits, exact), values[-1], len(values)]
        assert abs(deviation**2 - statistics.variance(values)) <= deviation**2 / 10**33


WITH_A_SHARE = {
    "2 places": lambda s, a: to_places(s, 2),
    "floor": lambda s, a: math.floor(s),
    "ceil": lambda s, a: math.ceil(s),
    "trunc": lambda s, a: math.trunc(s),
    "round": lambda s, a: to_places(s, 0),
    "$0 =": lambda s, a: s == a,
    "$0 !=": lambda s, a: s != a,
    "$0 <": lambda s, a: s < a,
    "$0 >": lambda s, a: s > a,
    "$0 <=": lambda s, a: s <= a,
    "$0 >=": lambda s, a: s >= a,
    "$0 -": lambda s, a: s - a,
    "$0 - floor": lambda s, a: math.floor(s - a),
    "$0 - not": lambda s, a: s == a,
    "$0 - 1 and": lambda s, a: s != a,
    "$0 - 0 or": lambda s, a: s != a,
    "$0 - 5 7 ?": lambda s, a: 7 if s == a else 5,
    "$0 - abs sqrt not": lambda s, a: s == a,
    "2 ^ $0 dup * - not": lambda s, a: s == a,
    "0.01 % not": lambda s, a: (s * 100).denominator == 1,
    "1000000 + 1000000 -": lambda s, a: s,
}


def test_a_share_of_an_amount_is_as_on_paper():
    rng = random.Random(3)
    amounts = [f"{rng.randrange(1, 10 ** rng.choice([4, 6, 30]))}e-2" for _ in range(1000)]
    parts = [rng.choice([3, 7, 12, 30, 365]) for _ in amounts]
    rows = [(a, n, rng.choice([n, n // 2, 6])) for a, n in zip(amounts, parts, strict=True)]
    data = "".join(f"{a} {n} {k}\n" for a, n, k in rows)
    program = "$0 $1 / $2 * :s $s ,:2 " + " ".join(f"$s {words} ," for words in WITH_A_SHARE)
    for row, line in zip(rows, output("rsc", "-l", program, stdin=data).splitlines(), strict=True):
        amount, exact = Fraction(row[0]), Fraction(row[0]) / row[1] * row[2]
        results = [to_34_digits(Fraction(f(exact, amount))) for f in WITH_A_SHARE.values()]
        assert [*map(Fraction, line.split())] == [to_places(exact, 2), *results], row
    kept = output("rsc", "-l", "$0 $1 / $2 * $0 - when count .", stdin=data)
    assert int(kept) == sum(n != k for _, n, k in rows)


def test_summaries_keep_their_guard_digits():
    rng = random.Random(4)
    groups = [[rng.randrange(-9, 10) for _ in range(rng.choice([2, 3, 21]))] for _ in range(500)]
    data = "".join(f"{key} {cell}\n" for key, cells in enumerate(groups) for cell in cells)
    program = "$1 7 / :x $x sum , $1 mean count * floor , $x median 7 * , $x 7 * $1 - stddev ."
    printed = output("rsc", "-l", "-g0", program, stdin=data)
    for cells, line in zip(groups, printed.splitlines(), strict=True):
        exact = [to_34_digits(Fraction(sum(cells), 7)), sum(cells), statistics.median(cells), 0]
        assert [*map(Fraction, line.split()[1:])] == exact, cells


def test_every_word_treats_special_values_as_doubles_do():
    values = ["0", "-0", "1", "-1", "0.5", "-2", "3", "inf", "-inf", "NaN"]
    data = "".join(f"{a} {b}\n" for a, b in product(values, values))
    # The reciprocal shows the sign of a zero.
    program = " ".join(f"7 $0 $1 {word} dup , 1 swap / ." for word in WORDS)
    doubles, decimals = (succeed("rsc", *f, program, stdin=data).splitlines() for f in ([], ["-l"]))
    for case, ours, theirs in zip(product(values, values, WORDS), decimals, doubles, strict=True):
        expected = pytest.approx([*map(float, theirs.split())], 1e-14, nan_ok=True)
        assert [*map(float, ours.split())] == expected, case


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ("5.93 5.79\n", ["$0 $1 - 0.25 * 2 places ."], "0.04"),
        ("1700000000123456789 1700000000123456788\n", ["$0 $1 - ."], "1"),
        (
            "",
            ["1.50 , 1e3 , 100 , 1e-9 , -0 , 0.00 , 0 -1.5 * ."],
            "1.5 1000 100 0.000000001 0 0 0",
        ),
        ("", ["-p2", "2.675 , -0.125 , -0.001 , 1e3 , 2.5 .:0"], "2.68 -0.13 0.00 1000.00 3"),
        ("", ["-p2", "inf , -inf , -nan ."], "inf -inf NaN"),
        ("", ["1e308 10 * , 1e999 , 1e-999 , 1e9999999999999999999999 ."], "inf inf 0 inf"),
        ("", ["1e300 7 % , 1.25 1e9 places , 9 -1e300 places , 1 .5 places ."], "1 1.25 0 NaN"),
        ("", ["0x20000000000001 , -017 ."], "9007199254740993 -15"),
        ("", ["$PI , 1 exp $E = ."], "3.141592653589793238462643383279503 1"),
        (
            "",
            ["2 sqrt , 8 log2 , 1 sin ."],
            "1.414213562373095048801688724209698 3 0.841470984807897",
        ),
        ("", ["15.43 12 / 6 * 2 places , 100 3 / 3 * floor , $E ln ."], "7.72 100 1"),
        ("", ["1024 log2 10 - , 8 1 3 / ^ 2 - , 2 sqrt dup * , 5 ln exp ."], "0 0 2 5"),
        ("", ["-2 1 3 / 9 * ^ , 2 sqrt dup * 1 - acos ."], "-8 0"),
        # As `bc -l` has it, with a scale of 60.
        ("", ["1.0000000001 log2 ."], "0.0000000001442695040816828655320285494103165"),
        ("1 2 4\n", ["$0.. 100 3 / across percentile ."], "1.666666666666666666666666666666667"),
        ("", ["-D", "x=0.1", "--begin", "$x 3 * :x", "$x ."], "0.3"),
        ("NA\n", ["--missing", "0.1", "$0 3 * ."], "0.3"),
        ("1.1 NA\n", ["--missing", "keep", "$0 3 * , $1 ."], "3.3 NA"),
        ("(1.234,10)\n", ["--formatted", "--decimal-comma", "$0 3 * !0 echo"], "-3702,3"),
        ("1.1\n3\n", ["-a", "$0 $1 * ."], "3.3"),
        ("", ["$0 sum , $0 mean , $0 stddev , $0 median , count ."], "0 NaN NaN NaN 0"),
        ("1\ninf\n", ["$0 sum , $0 stddev , $0 median ."], "inf NaN inf"),
        ("1e100\n0.1\n-1e100\n", ["$0 sum ."], "0.1"),
    ],
)
def test_prints(stdin, arguments, expected):
    assert output("rsc", "--precise", *arguments, stdin=stdin).split() == expected.split()


@pytest.mark.parametrize("cell", ["sNaN", "NaN1", "1_0", "\u0663", "1 2", "1\0002"])
def test_only_what_is_a_double_is_a_decimal(cell):
    data = "1,1\n" * 50 + f"1,{cell}\n" + "1,1\n" * 50
    assert ":51:3: field $1 is not a number" in failure("rsc", "-lF,", "$1 sum .", stdin=data)


def test_a_whole_number_of_35_digits_draws_the_warning():
    data = "1\n" * 50 + "1" * 34 + "\n" + "1" * 35 + "\n" + "1\n" * 50
    assert ":52:1: warning: this whole number" in run("rsc", "-l", "$0 sum .", stdin=data).err


def test_decimal_is_imported_only_with_the_option():
    for flag in [], ["-l"]:
        profiled = {"PYTHONPROFILEIMPORTTIME": "1"}
        result = run("rsc", *flag, "$0 sum , $0 median .", stdin="1\n" * 99, env=profiled)
        assert (result.out, "decimal" in result.err) == ("99\t1\n", bool(flag))


def messages_on_a_terminal(command, folder):
    ours, theirs = pty.openpty()
    with open(ours, "rb"), open(theirs, "wb") as terminal:
        streams = {"stdout": terminal, "stderr": subprocess.PIPE, "text": True}
        return subprocess.run(command, cwd=folder, env=ENV, timeout=TIMEOUT, **streams).stderr


@pytest.mark.parametrize(
    ("arguments", "hints"),
    [
        (["1.1 3 * . 0.1 0.2 + ."], 1),
        (["5.79 5.93 - ."], 1),
        (["1000000.1 1000000 - ."], 1),
        (["-l", "1.1 3 * ."], 0),
        (["-p2", "1.1 3 * ."], 0),
        (["1 3 / , $PI , 1.0000001 , 1e-20 , 0.9999999 , 1e22 ."], 0),
        (["echo 1 .", "data"], 0),
    ],
)
def test_noise_on_a_terminal_draws_one_hint(arguments, hints, tmp_path):
    (tmp_path / "data").write_text("3.3000000000000003\n")
    messages = messages_on_a_terminal(["rsc", *arguments], tmp_path)
    assert (messages.count("\n"), messages.count("; -l ")) == (hints, hints)


def test_noise_that_another_process_prints_draws_the_hint(tmp_path):
    (tmp_path / "data").write_text("0\n" * 500 + "1.1\n" + "0\n" * 500)
    in_pieces = [sys.executable, Path(__file__).with_name("in_pieces.py"), "200", "none", "-j2"]
    messages = messages_on_a_terminal([*in_pieces, "$0 when $0 3 * .", "data"], tmp_path)
    assert "3.3000000000000003" in messages
    assert int((tmp_path / "joined").read_text()) > 700


def test_long_powers_keep_their_guard_digits():
    loans = [(200_000, "5.23", 360), (90_000, "3.1", 17)] * 2
    data = "".join(f"{amount} {rate} {months}\n" for amount, rate, months in loans)
    program = "$1 1200 / :r $0 $r * 1 1 $r + $2 neg ^ - / , 1 $r + $2 ^ 1 $r + $2 neg ^ * 1 - ."
    rates = [(amount, Fraction(rate) / 1200, months) for amount, rate, months in loans]
    exact = [x for a, r, n in rates for x in (to_34_digits(a * r / (1 - (1 + r) ** -n)), 0)]
    assert [*map(Fraction, output("rsc", "-l", program, stdin=data).split())] == exact


def test_a_median_of_quotients_keeps_no_more_than_the_manual_says():
    data = "".join(f"{n}\n" for n in range(1, 600_002))
    printed = output("rsc", "-lj1", "$0 7 / median 7 * 300001 - .", stdin=data, memory=130 << 20)
    assert printed == "0\n"
