"""Seeded sweeps against `fractions`."""

import contextlib
import decimal
import functools
import math
import operator
import random
import re
from fractions import Fraction

import pytest

from brcalcu import Calculator, Error
from brcalcu.numbers.powers import exact_root
from tests.support import output

both_ways = pytest.mark.parametrize("max_steps", [None, 10**6], ids=["compiled", "walked"])

ROUNDINGS = {
    "floor({})": math.floor,
    "ceil({})": math.ceil,
    "int({})": math.trunc,
    "round({})": lambda x: math.trunc(x + Fraction(1 if x > 0 else -1, 2)),
    "round({}, -1)": lambda x: ROUNDINGS["round({})"](x / 10) * 10,
    "round({}, 2)": lambda x: Fraction(ROUNDINGS["round({})"](x * 100), 100),
}


def short_number(rng):
    """Few digits make for results on a boundary, and large ones for cancellation."""
    small = [rng.randrange(12), 100, rng.randrange(30) / 10, rng.randrange(200) / 100, 0.1, 0.5]
    rare = [1e15, 10**20 + 1, 1000000.1, 1e-200, 1e-120, 1e200, 1e120, 0.123456789012345]
    return str(rng.choice(rare if rng.random() < 0.15 else small))


def formula(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "c", "-a", short_number(rng)])
    text = f" {rng.choice('+-*/')} ".join(formula(rng, rng.randrange(depth)) for _ in range(2))
    return rng.choice([text, f"({text})", f"-({text})"])


@functools.lru_cache(1)
def in_fractions(text):
    exact = re.sub(r"\d[\d.]*(e[-+]\d+)?", r"Fraction('\g<0>')", text)
    return eval(f"lambda a, b, c: {exact}", {"Fraction": functools.cache(Fraction)})


def on_paper(text, values):
    return in_fractions(text)(*map(Fraction, values))


@both_ways
@pytest.mark.parametrize("form", ROUNDINGS)
def test_a_formula_is_rounded_as_on_paper(form, max_steps):
    rng, calculator = random.Random(form), Calculator(max_steps=max_steps)
    for _ in range(300):
        text = formula(rng, 4)
        calculator.evaluate(f"f(a, b, c) = {form.format(text)}")
        for _ in range(8):
            values = [short_number(rng) for _ in range(3)]
            call = f"f({', '.join(values)})"
            try:
                expected = ROUNDINGS[form](on_paper(text, values))
            except ZeroDivisionError:
                with pytest.raises(Error, match="division by zero"):
                    calculator.evaluate(call)
            else:
                if expected.denominator == 1:
                    assert Fraction(str(calculator.evaluate(call))) == expected, (text, call)
                elif abs(expected) < 1e300:
                    assert calculator.evaluate(call) == float(expected), (text, call)


EVERYDAY = {
    "({} + {})": operator.add,
    "({} - {})": operator.sub,
    "({} * {})": operator.mul,
    "({} / {})": operator.truediv,
    "({} % {})": lambda a, b: a - math.trunc(a / b) * b,
    "({} >= {})": operator.ge,
    "({} == {})": operator.eq,
    "div({}, {})": lambda a, b: math.trunc(a / b),
    "min({}, {})": min,
    "max({}, {})": max,
    "abs({})": abs,
    "({})**2": lambda x: x**2,
    "({})**-1": lambda x: 1 / x,
    "sqrt(({})**2)": abs,
    **ROUNDINGS,
}


def everyday(rng, depth, lines):
    """Return a text and its value. Any part may pass through a variable, set in `lines`."""
    if depth == 0:
        cents, rate = rng.randrange(10**5) / 100, rng.randrange(200) / 1000
        text = str(rng.choice([rng.randrange(1, 13), 100, rng.randrange(30) / 10, cents, rate]))
        value = Fraction(text)
    else:
        form = rng.choice([*EVERYDAY, *list(EVERYDAY)[:4] * 4])
        parts = [everyday(rng, rng.randrange(depth), lines) for _ in range(form.count("{}"))]
        texts, values = zip(*parts, strict=True)
        text, value = form.format(*texts), Fraction(EVERYDAY[form](*values))
    if rng.random() < 0.5:
        lines.append(f"v{len(lines)} = {text}")
        text = f"v{len(lines) - 1}"
    return text, value


@pytest.mark.parametrize("form", ["{}", "f() = ({}); f()"], ids=["walked", "compiled"])
@pytest.mark.parametrize("options", [[], ["-l"]], ids=["doubles", "-l"])
def test_no_everyday_line_is_wrong(options, form):
    rng, program, expected = random.Random(7), [], []
    precise = decimal.Context(34, decimal.ROUND_HALF_UP)
    while len(program) < 2000:
        with contextlib.suppress(ZeroDivisionError):
            text, value = everyday(rng, 4, lines := [])
            program.append(form.format("; ".join([*lines, text])))
            nearest = (
                precise.divide(*value.as_integer_ratio()) if options else f"{float(value):.15g}"
            )
            expected.append((value, Fraction(nearest)))
    printed = output("brcalcu", *options, stdin="\n".join(program)).split()
    for line, result, right in zip(program, printed, expected, strict=True):
        assert Fraction(result) in right, line


@both_ways
def test_div_and_remainder(max_steps):
    rng, calculator = random.Random(2), Calculator(max_steps=max_steps)
    calculator.evaluate("quotient(a, b) = div(a, b); rest(a, b) = a % b; rest_7(a) = a % 7")
    for _ in range(2000):
        a, b = (rng.choice(["", "-"]) + short_number(rng) for _ in range(2))
        for divisor, rest in (b, f"rest({a}, {b})"), ("7", f"rest_7({a})"):
            if Fraction(divisor):
                quotient = math.trunc(Fraction(a) / Fraction(divisor))
                assert calculator.evaluate(f"quotient({a}, {divisor})") == quotient
                expected = Fraction(a) - quotient * Fraction(divisor)
                assert calculator.evaluate(rest) in (expected, float(expected)), rest


@both_ways
@pytest.mark.parametrize("rounding", ["floor", "ceil", "int", "round"])
def test_a_round_trip(rounding, max_steps):
    rng, calculator = random.Random(4), Calculator(max_steps=max_steps)
    calculator.evaluate(f"back(r, b) = {rounding}(r * b); trip(a, b) = back(a / b, b)")
    for _ in range(2000):
        a = rng.randrange(1, 10 ** rng.randrange(1, 16)) * rng.choice([1, -1])
        b = rng.choice([rng.randrange(2, 1000), 2 ** rng.randrange(50), 10 ** rng.randrange(10)])
        assert calculator.evaluate(f"back({a} / {b}, {b})") == a
        assert calculator.evaluate(f"trip({a}, {b})") == a, (a, b)


@both_ways
def test_the_remainder_of_a_power_of_two(max_steps):
    calculator = Calculator(max_steps=max_steps)
    calculator.evaluate("rest(x) = x % 1000; power(k) = 2.0**k")
    for k in range(1024):
        assert calculator.evaluate(f"rest(2.0**{k})") == 2**k % 1000
        assert calculator.evaluate(f"rest(power({k}))") == 2**k % 1000


@both_ways
@pytest.mark.parametrize("price", ["{}e-2", "computed({})"])
def test_prices_of_up_to_15_digits(price, max_steps):
    rng, calculator = random.Random(5), Calculator(max_steps=max_steps)
    calculator.evaluate("computed(n) = n / 100; cents(p) = floor(p * 100); odd(p) = p % 1")
    for n in (rng.randrange(10 ** rng.randrange(1, 16)) for _ in range(1000)):
        assert calculator.evaluate(f"p = {price.format(n)}; cents(p)") == n
        assert calculator.evaluate("div(p, 0.01)") == n
        assert calculator.evaluate("odd(p)") == n % 100 / 100


@pytest.mark.parametrize("divisor", ["y", "1 / 5", "5**-1", "abs(y)", "radix & 2", "(x ? 0.2 : 1)"])
def test_a_remainder_in_a_busy_loop(divisor):
    text = f"x = 6; y = 0.2; radix = 10.0; while (i++ < 200) z = {divisor}' s += x % z; s"
    assert Calculator().evaluate(text) == 0


@pytest.mark.parametrize("degree", [2, 3, 5, 10, 360])
def test_roots(degree):
    for root in [*range(2, 300), 2**32 - 1, 2**32, 2**33 + 1, 10**20, 7**100]:
        assert [exact_root(root**degree + step, degree) for step in (-1, 0, 1)] == [
            None,
            root,
            None,
        ]
