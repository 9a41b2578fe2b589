"""Decimal arithmetic with --digits."""

import contextvars
import decimal
import math
import random
from decimal import Decimal

import pytest

from brcalcu import Calculator, Error
from brcalcu.numbers.operators import BINARY, UNARY
from brcalcu.numbers.values import MAX_DIGITS
from tests.support import failure, output

WIDE = decimal.Context(prec=100_000, Emin=-(10**9), Emax=10**9)
SIGNALS = [
    *[decimal.Clamped, decimal.DivisionByZero, decimal.FloatOperation, decimal.Inexact],
    *[decimal.InvalidOperation, decimal.Overflow, decimal.Rounded, decimal.Subnormal],
    decimal.Underflow,
]


@pytest.mark.parametrize(
    ("digits", "text", "expected"),
    [
        (30, "0.1 + 0.2 == 0.3", "1"),
        (30, "1234567890123456.78 + 0.01", "1234567890123456.79"),
        (5, "2/3", "0.66667"),
        (2, "1/8", "0.13"),
        (2, "-1/8", "-0.13"),
        (5, "2**100 + 6/2", "1267650600228229401496703205379"),
        (5, "2**-2", "0.25"),
        (5, "(-1)**-3 + 0.0**0 + 0**2.5", "0"),
        (5, "(-1.0)**(2**70 + 1)", "-1"),
        (5, "(-1.5)**3.0", "-3.375"),
        (5, "-1.0000001 + 1", "-1e-07"),
        (5, "abs(-1.0000001) == 1.0000001", "1"),
        (5, "1.2345678", "1.2346"),
        (5, "1.500 * 2", "3"),
        (5, "1200.0", "1200"),
        (5, "99999.5", "1e+05"),
        (5, "0.0001", "0.0001"),
        (5, "0 * -1e-9", "0"),
        (5, "0e999999999", "0"),
        (5, "9.999999e999999", "1e+1000000"),
        (5, "1e400 % 7 + -5.5 % 2", "2.5"),
        (5, "(4.0 | 1) + (1e3 >> 1) + ~0.0", "504"),
        (5, "(10**9 + 1) } 0.5", "1000000001"),
        (5, "10**9 + 1 > 1e9", "1"),
        (5, "10**5000 / 3", "3.3333e+4999"),
        (5, "-(10**5000 + 7) + 1e5000", "-7"),
        (5, "floor(10**20 / 3)", "3" * 20),
        (5, "ceil(1e-400) + floor(-1e-400) + int(1e20)", "1" + "0" * 20),
        (9, "round(2.675, 2) + round(-2.5)", "-0.32"),
        (5, "div(1, 0.1) + gcd(12.0, 18) + fact(3.0)", "22"),
        (5, "floor(1 / 3 * 3) + floor(1 / 3 * 1.5 * 2)", "2"),
        (5, "floor(1e999999 / 1e999998)", "10"),
        (1, "log(2**15, 2)", "15"),
        (9, "log(1e-5000, 10) + cbrt(-0.027) + cbrt(8e6000) / 1e2000", "-4998.3"),
        (5, "comb(52.0, 5) + pow(2.0, 1e1, 1e3)", "2598984"),
        (5, "hex(255.0)", "0xFF"),
        (5, "sqrt(10**40)", "1" + "0" * 20),
        (50, "sqrt(6.25) + log2(1024) + log10(.001) + 16**.25 + hypot(3, 4)", "16.5"),
        (50, "sin(0) + cos(0) + exp(0) + ln(1) + acos(1) + acosh(1) + atan2(0, 0)", "2"),
        (50, "tanh(1e999999) - tanh(-1e9)", "2"),
        (50, "cos(0 * 1e30000)", "1"),
        (9, "atan2(0, -1)", "3.14159265"),
        (9, "asin(-1)", "-1.57079633"),
        (5, "while (i++ <= 200) s += 0.01; s", "2"),
        (5, "radix = 16.0; 255.0", "0xFF"),
        (5, "radix = 16; 2.5", "2.5"),
    ],
)
def test_results(digits, text, expected):
    for form in "{}", "f() = ({}); f()":
        calculator = Calculator(digits=digits)
        assert calculator.format(calculator.evaluate(form.format(text))) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *[(text, "division by zero") for text in ["1/0", "0.0/0", "1.5 % 0", "0**-1", "0.0**-.5"]],
        *[(text, "domain") for text in ["sqrt(-1)", "ln(0)", "asin(1.1)", "acosh(.9)", "atanh(1)"]],
        ("(-8)**.5", "no fractional power"),
        ("1.05^10", "the power is `**`"),
        *[(text, "overflow") for text in ["exp(1e999999)", "1.5**1e99", "1e999999 * 10"]],
        *[(text, "overflow") for text in ["sinh(-1e9)", "1.1**(2**1000000)", "10**1e6"]],
        *[(text, "underflow") for text in ["exp(-1e9)", "1e-999999 / 10", "2**-(10**200)"]],
        *[(text, "limit of 999,999") for text in ["1e1000000", "1e-1000000", "1e" + "9" * 30]],
        *[(text, "1,048,576 bits") for text in ["int(1e400000)", "1e400000 & 1", "2**2**20"]],
        ("sin(1e20000)", "limit of 20,000 digits"),
        pytest.param("0." + "1" * 20_001, "limit of 20,000 digits", id="long literal"),
    ],
)
def test_errors(text, message):
    with pytest.raises(Error) as caught:
        Calculator(digits=30).evaluate(text)
    assert message in caught.value.message


def test_the_command():
    words = ["--digits", "20", "-D", "x=-0.1", "-p", "2", "x * 3 == -.3", "2.675", "-.125", "-.001"]
    assert output("brcalcu", *words).split() == ["1.00", "2.68", "-0.13", "0.00"]
    assert output("brcalcu", "--digits=2000", "-p2000", "2/3") == f"0.{'6' * 1999}7\n"
    for bad in "0", "x", str(MAX_DIGITS + 1):
        assert f"from 1 to {MAX_DIGITS}" in failure("brcalcu", "--digits", bad, "1", status=2)


# Ours, and the same in bc, of x and y.
IN_BC = {
    **{f"x {symbol} y": f"x {symbol} y" for symbol in "+-*/"},
    "x ** y": "e(y * l(x))",
    "x ** 7": "x ^ 7",
    "pi": "4 * a(1)",
    "e": "e(1)",
    "sqrt(x)": "sqrt(x)",
    "cbrt(x)": "e(l(x) / 3)",
    "log(x, 7)": "l(x) / l(7)",
    "hypot(x, y)": "sqrt(x^2 + y^2)",
    "exp(x)": "e(x)",
    "ln(x)": "l(x)",
    "log2(x)": "l(x) / l(2)",
    "log10(x)": "l(x) / l(10)",
    "sin(x)": "s(x)",
    "cos(x)": "c(x)",
    "tan(x)": "s(x) / c(x)",
    "asin(x)": "a(x / sqrt(1 - x^2))",
    "acos(x)": "2 * a(sqrt((1 - x) / (1 + x)))",
    "atan(x)": "a(x)",
    "atan2(y, x)": "2 * a(y / (sqrt(x^2 + y^2) + x))",
    "sinh(x)": "(e(x) - e(-x)) / 2",
    "cosh(x)": "(e(x) + e(-x)) / 2",
    "tanh(x)": "1 - 2 / (e(2 * x) + 1)",
    "asinh(x)": "l(x + sqrt(x^2 + 1))",
    "acosh(x)": "l(x + sqrt(x^2 - 1))",
    "atanh(x)": "l((1 + x) / (1 - x)) / 2",
}
DOMAINS = {
    **dict.fromkeys(["x ** y", "sqrt(x)", "ln(x)", "log2(x)", "log10(x)"], (0, 30)),
    **dict.fromkeys(["asin(x)", "acos(x)", "atanh(x)"], (-1, 1)),
    **dict.fromkeys(["cbrt(x)", "log(x, 7)"], (0, 30)),
    "acosh(x)": (1, 30),
}


def assert_like_bc(digits, cases, scale):
    """Each case is an expression, x and y. All must be right to the last place, or one off."""
    ours = "".join(f"x = {x}; y = {y}; {text}\n" for text, x, y in cases)
    theirs = "".join(f"x = {x}; y = {y}; {IN_BC[text]}\n" for text, x, y in cases)
    results = output("brcalcu", "--digits", digits, stdin=ours).split()
    truths = output("bc", "-l", stdin=f"scale = {scale}\n{theirs}", env={"BC_LINE_LENGTH": "0"})
    for case, result, truth in zip(cases, results, truths.split(), strict=True):
        error = WIDE.subtract(Decimal(result), Decimal(truth)).copy_abs()
        assert error <= WIDE.scaleb(1, Decimal(truth).adjusted() + 1 - digits), case


@pytest.mark.needs("bc")
@pytest.mark.parametrize(("digits", "rounds"), [(50, 12), (500, 1)])
def test_same_digits_as_bc(digits, rounds):
    rng = random.Random(digits)

    def number(low, high):
        return f"{rng.uniform(low, high):.6f}{rng.randrange(10 ** rng.choice([1, digits]))}"

    cases = [
        (text, number(*DOMAINS.get(text, (-30, 30))), number(-9, 9)) for text in [*IN_BC] * rounds
    ]
    assert_like_bc(digits, cases, scale=digits + 50)


@pytest.mark.needs("bc")
def test_hard_arguments():
    pi = Decimal(output("bc", "-l", stdin="scale = 130; 4 * a(1)\n", env={"BC_LINE_LENGTH": "0"}))
    near_pi = [
        f"{decimal.Context(prec=length).multiply(pi, Decimal(times)):f}"
        for times in ["0.5", "1", "-1.5", "2", "1000001"]
        for length in (50, 120)
    ]
    tiny, below, above = f"0.{'0' * 60}123", f"0.{'9' * 60}", f"1.{'0' * 60}7"
    groups = [
        ("sin cos tan", [*near_pi, "1" + "0" * 100]),
        ("ln log2 acos asin atanh", [below]),
        ("acos asin atanh", [f"-{below}"]),
        ("ln log10 acosh", [above, "7" * 100]),
        ("sin tan asin atan sinh tanh asinh atanh exp", [tiny, f"-{tiny}"]),
        ("atan asinh", ["7" * 60, "-" + "7" * 60]),
        ("exp sinh cosh", ["1000.5"]),
    ]
    cases = [(f"{f}(x)", x, 0) for names, xs in groups for f in names.split() for x in xs]
    assert_like_bc(50, [*cases, ("x ** y", above, "3" * 62 + ".5")], scale=300)


@pytest.mark.parametrize(
    "text", ["exp(2000000.5)", "exp(-2000000.5)", "ln(7e999999)", "ln(7e-9999)"]
)
def test_huge_exponents(text):
    name, argument = text[:-1].split("(")
    expected = getattr(decimal.Context(prec=50), name)(Decimal(argument))
    assert Calculator(digits=50).evaluate(text) == expected


def test_at_the_limit_of_digits():
    calculator = Calculator(digits=MAX_DIGITS)
    for text in ["sin(pi / 6) - 0.5", "4 * atan(1) - pi", "ln(e) - 1", "sqrt(2)**2 - 2"]:
        assert calculator.evaluate(f"abs({text}) < 1e{2 - MAX_DIGITS}") == 1


def every_operation():
    state = Calculator()._state
    yield from (f"3.0 {symbol} 2.0" for symbol in BINARY)
    yield from (f"{symbol}2.0" for symbol in UNARY)
    yield from ["2 / 3", "2 ** -3", "round(2 / 3, 4)", "floor(-(7.5 / 2))", "pi * e"]
    yield from ["log(3.0, 2.0)", "pow(3.0, 2.0, 5.0)", "round(1.5 * 0.15, 2)", "div(7.5, 0.2)"]
    for name, function in state.functions.items():
        argument = "0.5" if name in ("asin", "acos", "atanh") else "3.0"
        if name not in ("rad", "hex", "oct", "bin"):
            yield f"{name}({', '.join([argument] * function.fewest)})"


def test_every_operation_agrees_with_doubles_and_makes_no_decimal_context():
    def check():
        for text in every_operation():
            Calculator(digits=20, max_steps=100).evaluate(text)
            Calculator(digits=20).evaluate(f"f() = {text}; f()")
            calculator = Calculator(digits=20)
            printed = calculator.format(calculator.evaluate(text))
            assert math.isclose(float(printed), Calculator().evaluate(text), rel_tol=1e-14), text

    fresh = contextvars.Context()
    fresh.run(check)
    assert len(fresh) == 0


def test_the_hosts_context_is_neither_used_nor_changed():
    def results():
        calculator = Calculator(digits=20)
        return [calculator.format(calculator.evaluate(text)) for text in every_operation()]

    expected = results()
    with decimal.localcontext(
        decimal.Context(2, decimal.ROUND_UP, -1, 1, 0, 1, [], SIGNALS)
    ) as own:
        before = repr(own)
        assert results() == expected
        calculator = Calculator(digits=20)
        calculator.add_function("is_own", lambda: decimal.getcontext() is own)
        assert calculator.evaluate("sin(1) * 0 + is_own()") == 1
        assert repr(decimal.getcontext()) == before


def test_values_cross_as_decimals():
    calculator = Calculator(digits=30)
    calculator.add_function("tenth", lambda: 0.1)
    total = calculator.compile("price + tenth()")(price=Decimal("1234567890123456.78"))
    assert total == Decimal("1234567890123456.88")
    for bad in Decimal("NaN"), Decimal("1e1000000"), math.inf, "1":
        with pytest.raises(ValueError, match=r"finite|limit|expected"):
            calculator.set_variable("x", bad)
    for bad in 0, MAX_DIGITS + 1, 2.5:
        with pytest.raises(ValueError, match="digits must be"):
            Calculator(digits=bad)


def test_decimal_is_imported_only_with_digits():
    program = "import sys, brcalcu; brcalcu.Calculator().evaluate('f() = round(2/3, 2); f()')"
    assert output("python", "-c", f"{program}; print('decimal' in sys.modules)") == "False\n"


def test_a_python_without_the_c_module_says_so():
    start = "import sys; sys.modules['_decimal'] = None; import brcalcu.cli; "
    command = ["python", "-c", f"{start}sys.exit(brcalcu.cli.main())"]
    assert "--digits needs the C module" in failure(*command, "--digits", "9", "1", status=2)
    assert output(*command, "round(1.5 * 0.15, 2)") == "0.23\n"
