"""Follows the advice in brcalcu's messages and manual, and checks the answer that comes of it."""

import decimal
import gzip
import math
import re
import shlex
from fractions import Fraction

import pytest

from brcalcu.cli.process import _run_and_report
from tests.support import ROOT, Result, output, run

WIDE = decimal.Context(prec=40)


def swap(old, which=0, **values):
    """Follow advice by putting a piece of its code in place of `old`, with its names filled in."""

    def follow(command, pieces):
        code = re.sub(r"\w+", lambda name: values.get(name[0], name[0]), pieces[which])
        assert old in command
        return command.replace(old, code)

    return follow


def option(value="", which=0, instead_of=""):
    """Follow advice by giving an option that it names."""
    return lambda command, pieces: f"{pieces[which]} {value} {command.replace(instead_of, '')}"


def rewrite(words, command):
    """Follow advice that is given in words."""
    return lambda _, pieces: command if words in pieces.message else ""


def define(command, pieces):
    """Run the definition in the advice before the command's own lines."""
    return f"{shlex.quote(pieces[-1])} {command}"


def example(command, pieces):
    """Run the last piece of code in the advice as it stands."""
    return shlex.quote(pieces[-1])


LOAN = "'g(a, b = 2, c = 3) = a + b*c'"
TAX = "'tax(p, t = 0) = t = p*0.2; p + t'"

# A command with a slip, how to follow the advice, and the numbers that must then be printed.
SLIPS = [
    ("'3*2^10'", swap("^", -1), [3 * 2**10]),
    ("'1.5^2'", swap("^", -1), [1.5**2]),
    ("'x = 4; x^-1'", swap("^", -1), [4**-1]),
    ("'5\u00b3-1'", swap("\u00b3", -1), [5**3 - 1]),
    ("'50 < 7 < 100'", swap("50 < 7 < 100", a="50", b="7", c="100"), [50 < 7 < 100]),
    ("'9 >= 5 > 2'", swap("9 >= 5 > 2", a="9", b="5", c="2"), [9 >= 5 > 2]),
    ("'2 == 2 == 2'", swap("2 == 2 == 2", a="2", b="2", c="2"), [True]),
    ("'1000 - 20% + 5'", swap("20%", -1, x="1000"), [805]),
    ("'(1000 - 20%)'", swap("20%", -1, x="1000"), [800]),
    ("'1030 - 0745'", rewrite("leave it out", "'1030 - 745'"), [1030 - 745]),
    ("'div(0745, 60)'", swap("0745"), [0o745 // 60]),
    ("'12x12'", swap("x", 1), [144]),
    ("'24x7'", swap("24x7", 2), [int("7", 24)]),
    ("'-7 // 2'", swap("-7 // 2", 1, a="-7", b="2"), [-7 // 2]),
    ("'7.5 // 2'", swap("7.5 // 2", 1, a="7.5", b="2"), [7.5 // 2]),
    ("'-7 // 2'", swap("-7 // 2", 2, a="-7", b="2"), [math.trunc(-7 / 2)]),
    ("'(1+1); 2+2'", lambda command, pieces: f"'{pieces[0]}{command[1:]}", [2, 4]),
    ("'x = 1; x == 2; x'", swap("=="), [2]),
    ("'1 + 1 = 2'", swap("=", -1), [True]),
    ('"12\'500+1"', rewrite("without marks", "12500+1"), [12501]),
    ("3,000*4", rewrite("without commas", "3000*4"), [12000]),
    ("3,5*4", rewrite("with a point", "3.5*4"), [14]),
    ("'x = 5; x - --3'", swap("--", -1), [2]),
    # As in C, where the first loop makes three passes and the second adds up 0 to 4.
    ("'n=3; while (n--) c++; c'", swap("n--"), [3]),
    ("'while (i < 5) s += 2*i++; s'", swap("i++"), [2 * sum(range(5))]),
    ("'while (i < 5) s += 2*i++; s'", swap("i++", 1), [2 * sum(range(1, 6))]),
    ("'x = 5; 2 - x--'", swap("x--", 1), [2 - 4]),
    (f"{LOAN} 'g(1, c=9)'", swap("g(1, c=9)", -1, a="1", b="2", c="9"), [1 + 2 * 9]),
    (
        f"{TAX} 'tax(100)'",
        rewrite("body in parentheses", "'tax(p, t = 0) = (t = p*0.2; p + t)' 'tax(100)'"),
        [120],
    ),
    ("'if (1 > 0) 2'", swap("if (1 > 0) 2", -1, test="1 > 0", this="2", that="0"), [2]),
    ("'for (i = 1; i <= 3; i++) i*i'", example, [1, 1, 2, 4, 3, 9]),
    ("'define f(x) { return x*2 }' 'f(4)'", swap("define f(x) { return x*2 }", -1), [8]),
    ("'s(1)'", swap("s", -1), [math.sin(1)]),
    ("'c(1)'", swap("c", -1), [math.cos(1)]),
    ("'a(1)'", swap("a", -1), [math.atan(1)]),
    ("'l(2)'", swap("l", -1), [math.log(2)]),
    ("'e(1)'", swap("e", -1), [math.e]),
    ("'trunc(-2.7)'", define, [math.trunc(-2.7)]),
    ("'1 / radians(20 + 10)'", define, [1 / math.radians(30)]),
    ("'degrees(1)'", define, [math.degrees(1)]),
    ("'sqr(16)'", swap("sqr", -1), [4]),
    ("'2 * PI'", swap("PI", -1), [math.tau]),
    ("--strict 'rate = 3' '2 * rtae'", swap("rtae", -1), [6]),
    ("6 'ans * 7'", swap("ans", -1), [6, 42]),
    ("--strict 6 'last * 7'", swap("last", -1), [6, 42]),
    ("'obase=16; 255'", swap("obase", -1), [hex(255)]),
    ("'ibase=16; FF'", swap("ibase=16; FF", 1), [0xFF]),
    ("'ibase=2; 101'", swap("ibase=2; 101", 2), [0b101]),
    ("'ibase=3; 12'", swap("ibase=3; 12", 3), [int("12", 3)]),
    ("'scale=2; 10/3'", option(2, 1, "scale=2;"), ["3.33"]),
    ("'scale=40; 1/7'", option(40, 2, "scale=40;"), [str(WIDE.divide(1, 7))]),
    ("'digits = 40; sqrt(3)'", option(40, 1, "digits = 40;"), [str(WIDE.sqrt(3))]),
    ("'floor(sqrt(2*10**40))'", option(40), [str(math.isqrt(2 * 10**40))]),
    ("-p 30 1/3", option(30), ["0." + "3" * 30]),
    ("--digits 4 -p 2 1000/3.333", option(5, 0, "--digits 4"), [f"{1000 / 3.333:.2f}"]),
    ("-p 2 1.265 -0.125", option(), ["1.27", "-0.13"]),
    ("'-sqrt(4)'", option(which=2), [-2]),
    ("'-floor(2.5)'", option(which=1), [-2]),
    ("--digts 5 2/3", swap("--digts", 1), ["0.66667"]),
    ("1 + 2", rewrite("as in '1 + 2'", "'1 + 2'"), [3]),
]


class Pieces(list):
    """The pieces of code in the first message of a run."""

    def __init__(self, err):
        self.message = err.partition("\n")[0]
        super().__init__(re.findall("`(.+?)`", self.message))


@pytest.fixture
def brcalcu(capfd):
    def run_here(command):
        status = _run_and_report(shlex.split(command))
        return Result(*capfd.readouterr(), status)

    return run_here


@pytest.mark.parametrize(("slip", "follow", "expected"), SLIPS, ids=[row[0] for row in SLIPS])
def test_a_remedy_gives_the_right_answer(slip, follow, expected, brcalcu):
    mended = follow(slip, Pieces(brcalcu(slip).err))
    assert mended
    result = brcalcu(mended)
    assert (result.err, result.status) == ("", 0), mended
    for printed, right in zip(result.out.split(), expected, strict=True):
        if isinstance(right, str):
            assert printed.lower() == right, mended
        else:
            assert math.isclose(float(printed), right, rel_tol=1e-14), mended


@pytest.mark.parametrize(
    "name", ["rand", "sign", "sinc", "cot", "mod", "frac", "log1p", "exp2", "isqrt", "acot"]
)
def test_no_function_is_offered_for_one_that_means_something_else(name, brcalcu):
    assert Pieces(brcalcu(f"'{name}(1)'").err) == [name]


def test_a_carriage_return_in_a_shell_variable():
    script = """a=$(printf '5\\r\\n' {}); brcalcu "$a - 2" """
    (remedy,) = Pieces(run("sh", "-c", script.format("")).err)
    assert output("sh", "-c", script.format(f"| {remedy}")) == "3\n"


def test_q_as_in_bc():
    assert "leave it out, or end with a comparison" in run("brcalcu", "-q", stdin="6*7").err
    assert output("brcalcu", stdin="6*7") == "42\n"
    assert run("brcalcu", "-q", stdin="6*7 == 41") == ("", "", 1)


def test_a_packed_file(tmp_path):
    (tmp_path / "a b.gz").write_bytes(gzip.compress(b"6*7\n"))
    (remedy,) = Pieces(run("brcalcu", "-f", "a b.gz", cwd=tmp_path).err)
    assert output("sh", "-c", remedy.removesuffix("..."), cwd=tmp_path) == "42\n"


def test_the_loop_for_for_feeds_a_pipe(brcalcu):
    loop = Pieces(brcalcu("'for (1)'").err)[-1]
    assert output("rsc", "$1 sum .", stdin=brcalcu(shlex.quote(loop)).out) == f"{1 + 4 + 9}\n"


def recipe(start):
    """Return the command in the manual that starts with some text."""
    page = (ROOT / "man/brcalcu.1").read_text().replace("\\-", "-").replace("\\e", "\\")
    return re.search(rf"^\$ ({re.escape(start)}.*(\n>.*)*)", page, re.M)[1].replace("\n>", "\n")


@pytest.mark.parametrize(
    "column",
    [
        "19.99\r\n0745\r\n0.135\r\n",
        "-0745\n+010\n-00.50\n-0\n000\n100.05",
        "\n  0745\n\t-012 \n\n\n1e3\n.05\n\n",
        "0.1\n" * 5000,
    ],
    ids=["CRLF", "signs", "blanks", "long"],
)
def test_the_sum_of_an_untidy_column(column):
    command = recipe("printf").partition("|")[2]
    total = sum(map(decimal.Decimal, column.split()))
    expected = total.quantize(decimal.Decimal("0.01"), decimal.ROUND_HALF_UP)
    assert output("sh", "-c", command, stdin=column) == f"{expected}\n"


@pytest.mark.parametrize("load", ["-3", "2.50", "2.5000000000000000001", ".5", " 12 ", "1e1"])
def test_the_test_in_a_script(load):
    command = recipe("load=").replace("2.75", shlex.quote(load))
    assert output("sh", "-c", command) == "busy\n" * (Fraction(load) > Fraction("2.5"))


@pytest.mark.parametrize(
    ("loan", "rate", "months"), [(-999.99, 0.1, 7), (1e9, 0.01, 480), (9999, -0.25, 60)]
)
def test_the_payment_on_a_loan(loan, rate, months):
    command = recipe("brcalcu 'pay").replace("250000, 4.5", f"{loan}, {rate}, {months}")
    growth = 1 + Fraction(str(rate)) / 1200
    payment = Fraction(str(loan)) / sum(growth**-month for month in range(1, months + 1))
    assert Fraction(output("sh", "-c", command)) == round(payment, 2)


@pytest.mark.parametrize("loan", ["0.49", "400", "1234.56", "25000.50"])
def test_the_schedule_of_a_loan(loan, tmp_path):
    balance, total = Fraction(loan), 0
    while balance > 0:
        cents = math.floor(balance + Fraction(1, 2))
        balance, total = balance + Fraction(cents, 100) - 400, total + cents
    command = recipe("echo 'b").replace("1000", loan) + "\n" + recipe("brcalcu -f loan.br |")
    assert Fraction(output("sh", "-c", command, cwd=tmp_path)) * 100 == total
