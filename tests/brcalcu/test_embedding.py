import math
import sys

import pytest

from brcalcu import Calculator, Error
from brcalcu.calls import Builtin


def test_variables_and_isolation():
    calculator, limit = Calculator(), sys.getrecursionlimit()
    calculator.set_variable("x", 20)
    assert calculator.evaluate("y = x + 1\ny * 2") == 42
    assert calculator.get_variable("y") == 21
    assert calculator.evaluate("f() = 1") is None
    assert (Calculator().evaluate("y"), sys.getrecursionlimit()) == (0, limit)


@pytest.mark.parametrize(("name", "value"), [("x", "1"), ("x", math.inf), ("1", 1), ("radix", 1)])
def test_bad_variables(name, value):
    with pytest.raises(ValueError, match=r"expected|finite|not a name|radix"):
        Calculator().set_variable(name, value)


def test_compile_once_and_see_later_definitions():
    calculator = Calculator()
    calculator.evaluate("f(n) = n + 1")
    formula = calculator.compile("f(x) * 2")
    assert [formula(x=n) for n in range(200)] == [2 * n + 2 for n in range(200)]
    calculator.evaluate("f('n) = n - 1")
    assert formula(x=5) == 8


def test_host_functions():
    calculator = Calculator()
    calculator.add_function("hypot", math.hypot)
    calculator.add_function("peek", lambda: calculator.get_variable("i"))
    calculator.add_function("leak", lambda: object())
    assert calculator.evaluate("hypot(3, 4)") == 5
    assert calculator.evaluate("while (i < 200) i++' s += peek(); s") == 20100
    for text in ["leak()", "peek(1)"]:
        with pytest.raises(Error, match="1:1: "):
            calculator.evaluate(text)


@pytest.mark.parametrize(
    "text",
    [
        "while (1) 0",
        "while (n++ < 20) gcd(" + "n, " * 400 + "n)",
        "while (n++ < 20) " + "~" * 400 + "n",
        "f(n) = n ? f(n-1) + f(n-1) : 0; f(99)",
        "f('x, n) = n ? f(x+x, n-1) : x; f(1, 99)",
        "a = 3**300000; b = 7**170000; gcd(a, b)",
        "f(x, n) = n ? f(x + 1, n - 1) : 0; f(2**1000000, 500)",
        "pow(3, 2**20000 - 1, 2**20000 + 1)",
        "comb(10**6, 500000)",
        "floor(3**400000 / 7**100000)",
        "x = 3**300000 / 7**170000; x + x",
        "x = 3**300000 / 7**170000; x**-1",
        "x = 3.0**300000; while (n++ < 100) x**(1/7)",
        "2**200000 / 3 / 2**1000000",
        "hypot(1 / 3**100000, 1 / 7**100000)",
        pytest.param("while (n++ < 1000) (" + "n;" * 1000 + ")", id="steps without operators"),
        pytest.param("while (n++ < 1000) 1" + "||1" * 1000, id="short circuits"),
        pytest.param("f(n) = " + "a = " * 1000 + "n ? f(n - 1) : 0; f(50)", id="deep"),
        pytest.param("1\n" * 100_000, id="long"),
    ],
)
def test_step_limit(text):
    calculator = Calculator(max_steps=5000)
    with pytest.raises(Error, match="limit of 5,000 steps"):
        calculator.evaluate(text)
    assert calculator.evaluate("while (i < 1000) i++") == 1000


@pytest.mark.parametrize("text", ["sin(1)", "1.5**1.5", "1e999999 % 7", "int(1e300000)"])
def test_digits_are_charged_for(text):
    with pytest.raises(Error, match="limit of 100 steps"):
        Calculator(max_steps=100, digits=5000).evaluate(text)


@pytest.mark.parametrize("digits", [None, 30, 100])
@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("x = 1000 * (1 + 0.05 / 12)**120; round(-x * 1.2 + 1, 2)", 8),
        ("sin(1) + log(2.5) * sqrt(2) - 1.5**0.3", 7),
        ("max(1, 2, 3.5) + gcd(2**64, 10**20) % fact(20) + div(7.5, 2)", 10),
    ],
)
def test_an_ordinary_operation_is_one_step(text, steps, digits):
    assert Calculator(max_steps=steps, digits=digits).evaluate(text)
    with pytest.raises(Error, match="steps"):
        Calculator(max_steps=steps - 1, digits=digits).evaluate(text)


REDEFINITIONS = {
    "function": ("f(x) = 1", "f(x) = 2"),
    "built-in": ("f(x) = abs(1)", "abs(x) = 2"),
    "callee's callee": ("g() = 1; f(x) = g()", "g() = 2"),
    "laziness": ("f(x) = 1", "f('x) = 2"),
    "unknown so far": ("f(x) = x < at ? 1 : g()", "g() = 2"),
}
LOOPS = {
    "while": "while (i++ <= 200) change(i)' s += f(i); s",
    "argument": "while (i++ <= 200) s += f(change(i)); s",
    "function": "sum(n, t) = while (change(n++) <= 200) t += f(n); t\nsum(0, 0)",
    "lazy": "do('a, 'b) = while (i++ <= 200) a' b\ndo(change(i), s += f(i))",
    "print": "while (i++ <= 200) print(i)' s += f(i); s",
}


@pytest.mark.parametrize("at", [10, 100])
@pytest.mark.parametrize("loop", LOOPS)
@pytest.mark.parametrize("kind", REDEFINITIONS)
def test_the_host_may_redefine_a_function_at_any_pass(kind, loop, at):
    def change(i):
        if i == at:
            calculator.evaluate(after)
        return i

    before, after = REDEFINITIONS[kind]
    calculator = Calculator(on_print=change)
    calculator.add_function("change", change)
    calculator.evaluate(f"at = {at}; {before}")
    # A call has found its function before it evaluates its arguments.
    old_passes = at if loop == "argument" and after.startswith("f(") else at - 1
    assert calculator.evaluate(LOOPS[loop]) == old_passes + 2 * (200 - old_passes)


def test_a_built_in_function_cannot_be_made_without_a_cost():
    with pytest.raises(TypeError, match="cost"):
        Builtin(math.perm, 2, 2)


def test_a_default_may_call_the_host():
    calculator = Calculator()
    calculator.add_function("peek", lambda: calculator.get_variable("i"))
    assert calculator.evaluate("f(k = peek()) = k; while (i < 200) i++' s += f(); s") == 20100


def test_python_is_out_of_reach():
    calculator = Calculator()
    assert calculator.evaluate("f(d, p1) = d + variables + __builtins__ + k9; f(1, 2)") == 1
    with pytest.raises(Error, match="unknown function"):
        calculator.evaluate("__import__(1)")


def test_reentry_has_a_limit():
    calculator = Calculator()
    calculator.add_function("again", lambda n: n and calculator.evaluate(f"again({n - 1})"))
    assert calculator.evaluate("again(99)") == 0
    with pytest.raises(Error, match="limit of 100"):
        calculator.evaluate("again(100)")
