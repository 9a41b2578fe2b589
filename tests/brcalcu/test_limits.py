import sys

import pytest

from brcalcu.calls import MAX_CALL_DEPTH
from brcalcu.numbers.values import MAX_BITS
from brcalcu.parser import MAX_NESTING
from tests.support import failure, output

TOP = f"2**{MAX_BITS - 1}"


def test_largest_integer():
    digits = output("brcalcu", f"{TOP} - 1 + {TOP}").strip()
    assert digits.endswith(str(pow(2, MAX_BITS, 10**9) - 1))
    assert output("brcalcu", stdin=f"{digits} >> {MAX_BITS - 3}") == "7\n"


@pytest.mark.parametrize(
    "text",
    [
        f"{TOP} * 2",
        f"{TOP} + {TOP}",
        f"1 << {MAX_BITS}",
        f"2**{MAX_BITS}",
        "x = 2' while (1) x *= x",
    ],
)
def test_too_large(text):
    assert "limit of 1,048,576 bits" in failure("brcalcu", text)


@pytest.mark.parametrize(
    "text",
    [
        "m + 1",
        "f(x) = x + 1; f(m)",
        "f(x) = x - 1; f(-m)",
        "f(x) = x * x; f(-2**600000)",
        "x = m - 100; while (i++ < 200) x++",
        "x = 100 - m; while (i++ < 200) x--",
        "~m",
        "f(x) = -x & -2; f(m)",
        "m ^ -1",
    ],
)
def test_one_past_the_largest_integer(text):
    assert "limit of 1,048,576 bits" in failure("brcalcu", f"m = ({TOP} - 1) * 2 + 1", text)


def test_too_long_a_literal():
    assert "limit" in failure("brcalcu", stdin="9" * 20_000_000)


@pytest.mark.parametrize(
    "definitions",
    [
        "f(n) = n > 1 ? f(n - 1) : 7",
        "f('m) = (n = m) > 1 ? f(n - 1) : 7",
        "f(n) = n > 1 ? g(n - 1) : 7; g(n) = n > 1 ? f(n - 1) : 7" + " + 0" * 3000,
    ],
    ids=["compiled", "lazy", "compiled and walked in turn"],
)
def test_calls(definitions):
    assert output("brcalcu", definitions, f"f({MAX_CALL_DEPTH})") == "7\n"
    assert "limit of 50,000" in failure("brcalcu", definitions, f"f({MAX_CALL_DEPTH + 1})")


def test_a_call_in_line_counts_toward_the_depth():
    definitions = "same('x) = x; f(n) = n > 1 ? f(n - 1) : same(7)"
    assert output("brcalcu", definitions, f"f({MAX_CALL_DEPTH - 1})") == "7\n"
    assert ":1:41: calls are nested" in failure("brcalcu", definitions, f"f({MAX_CALL_DEPTH})")


def test_stack():
    assert "1,000,000 levels" in failure("brcalcu", f"f() = {'!' * 3100} f(); f()")


@pytest.mark.parametrize(
    ("opening", "closing"),
    [("(", ")"), ("abs(", ")"), ("1 ? ", " : 0"), ("0 ? 0 : ", ""), ("+ ", ""), ("x = ", "")],
)
def test_nesting(opening, closing):
    def nested(depth):
        return f"{opening * depth}7{closing * depth}"

    assert output("brcalcu", stdin=nested(MAX_NESTING) + "\n7").endswith("7\n")
    assert "limit of 10,000" in failure("brcalcu", stdin=nested(MAX_NESTING + 1))
    for depth in (70, 300, 2900):
        assert output("brcalcu", stdin=f"f() = {nested(depth)}; f()") == "7\n"


@pytest.mark.parametrize("depth", [12, 13, 25, 200])
def test_nested_loops_and_lazy_arguments(depth):
    loops = "".join(f"while (!v{n}) v{n} = 1' " for n in range(depth))
    assert output("brcalcu", f"f() = {loops} 7", "f()") == "7\n"
    assert output("brcalcu", "g('x) = x", f"f() = {'g(' * depth}7{')' * depth}", "f()") == "7\n"


@pytest.mark.parametrize("form", ["0{}", "f() = 0{}; f()"])
def test_a_hundred_thousand_operations(form):
    assert output("brcalcu", stdin=form.format(" + 1" * 100_000)) == "100000\n"


def test_a_formula_of_any_length_is_rounded_exactly():
    assert output("brcalcu", stdin=f"floor(0{' + 0.1' * 100_000})") == "10000\n"
    assert output("brcalcu", stdin=f"floor({'(.1 + ' * 4000}0{')' * 4000})") == "400\n"


@pytest.mark.skipif(
    sys.version_info >= (3, 14),
    reason="CPython itself crashes when any recursive function has no memory for another frame",
)
@pytest.mark.parametrize("megabytes", [300, 350, 400])
def test_no_memory_for_another_call(megabytes):
    message = failure("brcalcu", "f(n,p)=f(n+1,p*n)", "f(1,1)>0", memory=megabytes << 20)
    assert message == "brcalcu: out of memory\n"
