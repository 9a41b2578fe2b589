"""Every built-in function, on mixtures of integers, fractions and inexact numbers.

A new function is tested here at once. It is taken to keep numbers exact, unless it is in INEXACT.
"""

import itertools
import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from brcalcu import Calculator, Error
from tests.support import failure, output

BUILTINS = Calculator()._state.functions
INEXACT = {form.format(f) for f in ("sin", "cos", "tan") for form in ("{}", "a{}", "{}h", "a{}h")}
INEXACT |= {"exp", "ln", "log", "log2", "log10", "sqrt", "cbrt", "hypot", "pow", "atan2", "float"}

EXACT_VALUES = ["0", "1", "3", "-2", "(10**20 + 1)", "(-3**50)", "0.25", "(-7/3)", "4.0", "(5/7)"]
INEXACT_VALUES = ["float(2)", "float(-0.75)", "sqrt(0.3)"]


def nearest(value, places=0):
    scale = Fraction(10) ** places
    return math.trunc(value * scale + Fraction(1 if value > 0 else -1, 2)) / scale


def of_integers(function):
    return lambda *values: function(*map(int, values))


ON_PAPER = {
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    "floor": math.floor,
    "ceil": math.ceil,
    "int": math.trunc,
    "round": nearest,
    "div": lambda a, b: math.trunc(a / b),
    "gcd": of_integers(math.gcd),
    "lcm": of_integers(math.lcm),
    "fact": of_integers(math.factorial),
    "comb": of_integers(math.comb),
    **dict.fromkeys(["print", "row", "rad", "hex", "oct", "bin", "fraction"], lambda *v: v[-1]),
}


def mixtures(name, values):
    """Yield arguments for a function, at each count that it takes, up to four."""
    builtin, rng = BUILTINS[name], random.Random(name)
    for count in range(builtin.fewest, min(builtin.most or 4, 4) + 1):
        every = [*itertools.product(values, repeat=count)]
        yield from rng.sample(every, min(len(every), 80))


def outcome(calculator, text):
    """Return a value, or None for an error of the language. Any other exception fails the test."""
    try:
        return calculator.evaluate(text)
    except Error:
        return None


@pytest.mark.parametrize("digits", [None, 34])
@pytest.mark.parametrize("name", sorted(BUILTINS.keys() - INEXACT))
def test_exact_arguments_give_the_exact_result(name, digits):
    assert name in ON_PAPER, "say in ON_PAPER what the function gives, or add it to INEXACT"
    calculator, results = Calculator(digits=digits), 0
    for arguments in mixtures(name, EXACT_VALUES):
        if outcome(calculator, f"x = {name}({', '.join(arguments)})") is not None:
            values = [eval(text.replace("/", "/Fraction(1)/")) for text in arguments]
            expected = ON_PAPER[name](*map(Fraction, values))
            assert calculator.evaluate(f"fraction(x) == {expected}"), arguments
            results += 1
    assert results >= 3


@pytest.mark.parametrize("name", sorted(BUILTINS))
def test_doubles_and_decimals_agree(name):
    doubles, decimals = Calculator(), Calculator(digits=34)
    metered = [Calculator(max_steps=10**6), Calculator(max_steps=10**6, digits=34)]
    for arguments in mixtures(name, EXACT_VALUES + INEXACT_VALUES):
        call = f"{name}({', '.join(arguments)})"
        rough, fine = (outcome(each, f"f() = {call}; f()") for each in (doubles, decimals))
        assert [outcome(each, call) for each in metered] == [rough, fine], call
        assert not isinstance(rough, Decimal), call
        assert not isinstance(fine, float), call
        if "**" not in call:  # a double does not hold the long integers
            assert (rough is None) == (fine is None), call
            assert rough is None or math.isclose(rough, fine, rel_tol=1e-13), call


def test_the_host_gets_rows_apart_from_what_print_prints():
    printed, rows = [], []
    calculator = Calculator(on_print=printed.append, on_row=rows.append)
    assert calculator.evaluate("print(1/2); row(1, 1/4); while (++i <= 99) row(i)") == 99
    assert (printed, rows) == ([0.5], [(1, 0.25), *((i,) for i in range(1, 100))])
    assert type(rows[0][1]) is float


def test_a_host_may_redefine_a_function_when_it_gets_a_row():
    calculator = Calculator(on_row=lambda row: calculator.evaluate(f"f() = {row[0]}"))
    assert calculator.evaluate("while (++i <= 100) (row(i); s += f()); s") == 5050


def test_rows_and_ratios_under_the_options():
    assert output("brcalcu", "-lp2", "row(1, 2/3)", "fraction(2/3)") == "1.00\t0.67\n2/3\n"
    assert output("brcalcu", "-q", "row(1, 2)") == "1\t2\n"
    assert ":1:1: overflow" in failure("brcalcu", "row(1, 1e308 * 10)")
    for options in [], ["-l"]:
        assert "needs an exact number" in failure("brcalcu", *options, "fraction(sqrt(2))")
