"""Each program in language/ shows its output in `#=>` comments."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from brcalcu import Calculator, Error
from tests.support import failure, output, run


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("language").glob("*.br")), ids=lambda path: path.stem
)
def test_program(path):
    assert output("brcalcu", "-f", path).splitlines() == re.findall(r"#=> (.*)", path.read_text())


@pytest.mark.parametrize("max_steps", [None, 10_000], ids=["compiled", "walked"])
@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("1 / 0", 3, "division by zero"),
        ("1.5 % 0", 5, "division by zero"),
        ("0 ** -1", 3, "division by zero"),
        ("1e308 * 10", 7, "overflow"),
        ("10**400 + .5", 9, "overflow"),
        ("exp(1000)", 1, "overflow"),
        ("9**9**9", 2, "limit of 1,048,576 bits"),
        ("sqrt(-1)", 1, "domain"),
        ("(-8) ** .5", 6, "no fractional power"),
        ("1.5 & 1", 5, "whole numbers"),
        ("1.05^10", 5, "the power is `**`"),
        ("floor(1 / 0)", 9, "division by zero"),
        ("floor(1 / 2 / 0)", 13, "division by zero"),
        ("floor(1e308 / sin(.1))", 13, "overflow"),
        ("floor(1 / (.1 + .2 - .3))", 9, "division by zero"),
        ("floor(1 / (2 / 0))", 14, "division by zero"),
        ("div(1, 0.0)", 1, "division by zero"),
        ("round(1.5, .5)", 1, "whole numbers"),
        ("round(1.5, 10**9)", 1, "limit of 1,048,576 bits"),
        ("round(1, 2, 3)", 1, "takes 1 or 2 arguments, not 3"),
        ("min()", 1, "takes 1 or more arguments, not 0"),
        ("gcd(1.5, 2)", 1, "`gcd` needs whole numbers"),
        ("lcm(2**1000000, 3**50000)", 1, "limit of 1,048,576 bits"),
        ("fact(.7)", 1, "whole numbers"),
        ("fact(-1)", 1, "domain"),
        ("fact(10**6)", 1, "limit of 1,048,576 bits"),
        ("pow(2, 2**20)", 1, "limit of 1,048,576 bits"),
        ("hypot(1.7e308, 1.7e308)", 1, "overflow"),
        ("atanh(1)", 1, "domain of `atanh`"),
        ("ln(0)", 1, "domain of `ln`"),
        ("s(1)", 1, "`sin`"),
        ("c(1)", 1, "`cos`"),
        ("a(1)", 1, "`atan`"),
        ("l(2)", 1, "`ln`"),
        ("e(1)", 1, "`exp`"),
        ("~.5", 1, "whole numbers"),
        ("1 << -1", 3, "negative"),
        ("sqr(4)", 1, "did you mean `sqrt`?"),
        ("1 + atan2(1)", 5, "takes 2 arguments, not 1"),
        ("f(1)", 1, "takes 0 arguments, not 1"),
        ("radix = 37", 7, "from 2 to 36"),
        ("2 * radis", 5, "did you mean `radix`?"),
        ("08", 1, "octal"),
        ("2x2", 1, "not a digit in base 2"),
        ("37x1", 1, "from 2 to 36"),
        ("1_000", 1, "not a digit"),
        ("1.2.3", 1, "bad number"),
        ("1e999", 1, "overflow"),
        ("1 +", 4, "expected a value, not the end of the line"),
        ("(1 + 2", 1, "never closed"),
        ("1 2", 3, "expected an operator"),
        ("1 ? 2", 6, "expected the `:`"),
        ("1 = 2", 3, "needs a variable"),
        ("5--", 2, "needs a variable"),
        ("(1)++ + 1", 4, "needs a variable"),
        ("log(2, 1)", 1, "domain of `log`"),
        ("log(-8, 2)", 1, "domain of `log`"),
        ("log(8, 0)", 1, "domain of `log`"),
        ("comb(-1, 2)", 1, "domain of `comb`"),
        ("comb(10**7, 10**6)", 1, "limit of 1,048,576 bits"),
        ("pow(2, 3, 0)", 1, "division by zero"),
        ("pow(2, -1, 4)", 1, "shares no factor"),
        ("pow(2, .5, 4)", 1, "`pow` needs whole numbers"),
        ("g(1) = 2", 1, "must be names"),
        ("g(a, a) = 2", 6, "two parameters"),
        ("g(a, a = 1) = 2", 6, "two parameters"),
        ("g(a = 1, b) = 2", 10, "defaults must come last"),
        ("g(a += 1) = 2", 1, "must be names"),
        ("g('a = n++) = 2", 4, "must be a literal"),
        ("(g(a = 1/0) = a; g())", 9, "division by zero"),
        ("(g(a, b = 1, c = 2) = a; g())", 26, "takes 1 to 3 arguments, not 0"),
        ("3,000*4", 2, "without commas"),
        ("3,5*4", 2, "with a point"),
        ("(1000 - 20%)", 12, "not per cent"),
        ("if (1 > 0) 2", 12, "`test ? this : that`"),
        ("if (1 > 0) -2", 1, "`test ? this : that`"),
        ("for (i = 0; i < 3; i++) s += i", 25, "no `for`"),
        ("define g(x) { return x }; 1", 8, "no `define`"),
        ("while (1)", 10, "expected a value"),
        ("1 \u2019 2", 3, "RIGHT SINGLE QUOTATION MARK"),
    ],
)
def test_errors_point_into_functions(text, column, message, max_steps):
    with pytest.raises(Error, match=re.escape(message)) as caught:
        Calculator(strict=True, max_steps=max_steps).evaluate(
            f"f() =\n{text}" + "\nf()" * _runs(text)
        )
    assert (caught.value.line, caught.value.column) == (2, column)


def _runs(text):
    """Whether a line after this one would be a line of its own."""
    return text not in ("1 +", "(1 + 2")


def test_assigning_to_a_lazy_argument_that_is_no_variable():
    assert "is no variable" in failure("brcalcu", "inc('v) = v += 1", "inc(1 + 2)")


def test_state_carries_from_files_to_arguments(tmp_path):
    (tmp_path / "lib.br").write_bytes(b"area(r) = 0\xb3 k * r**2\n")
    assert output("brcalcu", "-D", "k=-0x2", "-f", tmp_path / "lib.br", "area(3)") == "-18\n"


def test_decimals():
    assert output("brcalcu", "-p", "2", "2/3", "2**70", "-.001").split() == [
        "0.67",
        "1180591620717411303424.00",
        "0.00",
    ]


def test_an_error_ends_the_run_unless_told_otherwise():
    assert run("brcalcu", stdin="1\n1/0\n3\n")[::2] == ("1\n", 1)
    result = run("brcalcu", "-k", stdin="1\n\n1/0\n3\n")
    assert (result.out, result.status) == ("1\n3\n", 1)
    assert result.err.startswith("brcalcu: <stdin>:3:2:")


@given(st.integers() | st.integers(0, 9000).map(lambda n: 7**n), st.integers(2, 36))
def test_output_reads_back_in_every_radix(number, radix):
    calculator = Calculator()
    calculator.set_variable("radix", radix)
    assert calculator.evaluate(calculator.format(number)) - number == 0
