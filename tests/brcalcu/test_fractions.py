"""A number is exact until it meets an irrational function, or its fraction grows too long."""

import math
import operator
import random
from fractions import Fraction

import pytest

from brcalcu import Calculator, Error
from tests.support import failure, output

both_ways = pytest.mark.parametrize("form", ["{}", "f() = ({}); f()"], ids=["walked", "compiled"])

ARITHMETIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": lambda a, b: a - math.trunc(a / b) * b,
    "<": lambda a, b: Fraction(a < b),
    "==": lambda a, b: Fraction(a == b),
}


@both_ways
def test_from_the_command(form):
    table = {
        "100.1-100": "0.1",
        "7 >= 100*0.07": "1",
        "0.1+0.2 == 0.3": "1",
        "+0.1 - -0.2 != 0.3": "0",
        "div(19.99*100, 1)": "1999",
        "x=19.99*100; int(x)": "1999",
        "ceil(100*1.1**2)": "121",
        "1766285900.123956789-1766285900.123456781": "0.000500008",
        "1e80+7-1e80": "7",
        "floor(1.1**500)": str(11**500 // 10**500),
        "div(2**64/3, 2)": str(2**64 // 6),
        "x = 1e22 + 0.5; x % 1": "0.5",
        "1E-400 * 1E300": "1e-100",
        "floor(1e-320 * 1e300 * 1e20)": "1",
        "(-8)**(1/49*49)": "-8",
        "x = 1; 100.1 - 100 - x/10": "0",
        "x = 1; x * (100.1 - 100)": "0.1",
        "floor(cos(0.1) * (1e80 + 7 - 1e80))": "6",
        "x = 0.1; x + 0.2 == 0.3": "1",
        "abs(0.1) + 0.2 == 0.3": "1",
        "1e80 + 4**0.5 - 1e80": "2",
        "x=0.7; x*3 >= 0.7*3": "1",
        "p=19.99; c=p*100; int(c)": "1999",
        "a=100.1; a-100": "0.1",
        "t = 0; while (t < 1) t += 0.1; t": "1",
        "floor(hypot(3,4)*0.57*100)": "285",
        "floor(hypot(0.3, 0.4) * 0.58 * 100)": "29",
        "floor(cos(pi) * -0.57 * 100) + floor(log10(1000) * 0.57 * 100)": "228",
        "sqrt(0.01) * 3 == 0.3 && 0.027**(2/3) == 0.09 && 0.0016**-0.25 == 5": "1",
        "min(0.1, 1) + max(0.2, -1) == 0.3 && round(pi, 1) * 3 == 9.3": "1",
        "(-pi)**2.0 == pi * pi && (-pi)**3.0 < 0": "1",
        # Where exact meets inexact, the exact one is converted first.
        "one = pi / pi; x = one / 3; x == 1/3 && 1/3 >= x && !(x < 1/3)": "1",
        "n = 10**23; x = 1e23 * (pi / pi); n == x && x <= n && n >= x && x >= n": "1",
        "10**400 > pi && -10**400 / 3 < pi && pi < 10**400 / 3 && pi != 10**400": "1",
        # Only the denominator has the shorter limit, and a quotient of integers has none.
        "floor(10**2000 * 0.5 + 0.5) == 5 * 10**1999": "1",
        "floor(3**9000 / 7**3000) == div(3**9000, 7**3000)": "1",
    }
    assert output("brcalcu", *map(form.format, table)).split() == [*table.values()]


def constant(rng, depth):
    """Return a text and its value."""
    if depth == 0:
        long = f"{rng.randrange(1, 10**12)}.{rng.randrange(10**12)}"
        text = str(rng.choice([rng.randrange(12), rng.randrange(200) / 100, long, 1e20, 1e-20]))
        return text, Fraction(text)
    (a, x), (b, y) = (constant(rng, rng.randrange(depth)) for _ in range(2))
    if rng.random() < 0.15:
        exponent = rng.randrange(-2, 3)
        return f"(-({a})**{exponent})", -(x**exponent)
    symbol = rng.choice([*ARITHMETIC, *"+-*/"])
    return f"({a} {symbol} {b})", ARITHMETIC[symbol](x, y)


@both_ways
def test_against_fractions(form):
    rng, calculator = random.Random(1), Calculator()
    for _ in range(2000):
        try:
            text, value = constant(rng, 4)
        except ZeroDivisionError:
            continue
        result = calculator.evaluate(form.format(text))
        assert result == (value if type(result) is int else float(value)), text


@both_ways
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[("6/2", 3), ("2**3", 8), ("(-1)**-3", -1), ("0.5 < 1", 1), ("3**3000 / 3**2999", 3)],
        *[("7/2*2", 7.0), ("2**3.0", 8.0), ("2**-1 * 2", 1.0), ("6 % 0.2", 0.0), ("1e3", 1000.0)],
    ],
)
def test_integers_and_doubles_stay_what_they_are(text, expected, form):
    result = Calculator().evaluate(form.format(text))
    assert (result, type(result)) == (expected, type(expected))


@both_ways
def test_with_digits(form):
    table = {"x=15.43/12; round(x*6, 2)": "7.72", "div(1, 1/7)": "7", "1/3*3": "1", "x*12": "15.43"}
    assert output("brcalcu", "-l", *map(form.format, table)).split() == [*table.values()]


@pytest.mark.parametrize("digits", [None, 34])
def test_the_limit_is_on_the_denominator_in_lowest_terms(digits):
    calculator = Calculator(digits=digits)
    calculator.evaluate("is_exact(x) = 1 + x - 1 != 0")
    assert calculator.evaluate("is_exact(0.5**4095)") == 1
    assert calculator.evaluate("is_exact(0.5**4095 * 0.5)") == 0
    assert calculator.evaluate("x = 1e-100; while (i++ < 5000) x = x * 0.3 / 0.3; is_exact(x)") == 1


@both_ways
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("while ((t=1/fact(n))>0) s+=t' n++; s", math.e),
        ("n=1; while ((t=1/2**n)>0) s+=t' n++; s", 1),
        ("while (t = (-1)**n/fact(n)) s+=t' n++; s", 1 / math.e),
        ("while (0.0 != abs((-2)**n/fact(n))) s+=2**n/fact(n)' n++; s", math.exp(2)),
        ("t=1; while (!(t == 0)) (t=1; t/=fact(n); s+=t; n++); s", math.e),
        ("for(n=0, 2**n/5**n > 0, s+=2**n/5**n' n++); s", 5 / 3),
        ("while (term(n) > 0) s+=term(n)' n++; s", math.e),
        ("from(0)", math.e),
    ],
)
def test_a_loop_that_waits_for_its_term_to_vanish_ends(text, expected, form):
    library = """for('start, 'test, 'body) = start' while (test) body
        term(n) = 1/fact(n); from(n) = term(n) ? term(n) + from(n + 1) : 0"""
    result = output("brcalcu", library, form.format(text))
    assert float(result) == pytest.approx(expected, rel=1e-14)


@both_ways
@pytest.mark.parametrize("digits", [None, 34])
@pytest.mark.parametrize(
    "text",
    [
        "ceil(1/10**5000) == 1",
        "x = 1/10**5000; ceil(x) == 1 && floor(-x) == -1",
        "1/fact(1000)*fact(999) == 0.001",
        "x = 1/fact(1000); x*fact(999) == 0.001 && x**-1 > 0 && 1/x == fact(1000)",
        "1/fact(1000) > 1/fact(1001) && fact(1000)/fact(1200) > 0",
        "round(ln(1/fact(1000))) == -5912",
        "x = 1e-50; 1+x-1 == x",
        "x = 10**3000/7**2000; floor(x) == div(10**3000, 7**2000)",
    ],
)
def test_a_long_quotient_keeps_its_value(text, digits, form):
    assert Calculator(digits=digits).evaluate(form.format(text)) == 1


def test_only_a_quotient_that_may_be_repeated_tests_as_zero():
    assert Calculator().evaluate("x = 1/10**5000; x > 0 && max(0, 1/10**5000) && x") == 1
    assert Calculator(digits=9).evaluate("f() = 1/10**5000; f() > 0") == 1


@both_ways
@pytest.mark.parametrize(("digits", "halvings"), [(None, 53), (10, 34)])
def test_float_makes_a_number_inexact(digits, halvings, form):
    calculator = Calculator(digits=digits)
    text = "x = float(1); while (1 + x > 1) x /= 2' n++; n"
    assert calculator.evaluate(form.format(text)) == pytest.approx(halvings, abs=3)
    assert calculator.evaluate("float(10**20 + 1) - 10**20") == 0


def test_a_short_float_from_the_host_is_exact_and_a_long_one_is_not():
    calculator = Calculator()
    cents, back = calculator.compile("floor(p * 100)"), calculator.compile("r * n")
    assert [cents(p=p) for p in (19.99, 0.57, 12345678901.29)] == [1999, 57, 1234567890129]
    assert [back(r=1 / n, n=n) for n in range(2, 1000) if n % 2 and n % 5] == [
        1 / n * n for n in range(2, 1000) if n % 2 and n % 5
    ]


def test_a_fraction_too_large_for_a_double_is_an_error_where_it_must_be_one():
    assert ":1:7: overflow" in failure("brcalcu", "1e308 * 10")
    assert ":1:1: overflow" in failure("brcalcu", "x = 10**400 / 3", "x")
    assert ":1:1: overflow" in failure("brcalcu", "-p2", "print(1e308 * 10)")


def test_the_host_sees_plain_floats():
    seen = []
    calculator = Calculator(on_print=seen.append)
    calculator.add_function("see", lambda value: seen.append(value) or 0)
    calculator.evaluate("x = 0.1; print(x); see(x)")
    assert [type(value) for value in [*seen, calculator.get_variable("x")]] == [float] * 3


@both_ways
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.0001**10000", 1.0001**10000),
        ("0.5**1e300", 0),
        ("1e-999999999 + 0e99999999999999999999", 0),
        ("0." + "3" * 5000 + " * 3", 1),
        (" * ".join(["1.0000001"] * 2000), 1.0000001**2000),
    ],
    ids=["power", "huge exponent", "tiny literal", "long literal", "long product"],
)
def test_a_fraction_that_is_too_long_falls_back_to_doubles(text, expected, form):
    assert Calculator().evaluate(form.format(text)) == pytest.approx(expected, rel=1e-12)


@both_ways
def test_a_bad_constant_fails_only_when_it_is_reached(form):
    calculator = Calculator()
    assert calculator.evaluate(form.format("0 ? 0.1/0 : 1 || 9**9**9")) == 1
    text = form.format("x = 5; 1 + 2/(0.1 + 0.2 - 0.3) + 1")
    with pytest.raises(Error, match="division by zero") as caught:
        calculator.evaluate(text)
    assert (caught.value.column, calculator.get_variable("x")) == (text.index("/") + 1, 5)


def test_a_negative_constant_is_checked_against_the_limit():
    with pytest.raises(Error, match="1,048,576 bits"):
        Calculator().evaluate("f(x) = x + -1; f(-2**1048575 + 1 - 2**1048575)")


def test_each_operator_takes_a_step():
    text = "(13/17)**990" + " * 1.0" * 98
    assert Calculator(max_steps=100).evaluate(text) == float(Fraction(13, 17) ** 990)
    with pytest.raises(Error, match="limit of 99 steps"):
        Calculator(max_steps=99).evaluate(text)
