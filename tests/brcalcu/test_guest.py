"""The recursion limit belongs to the host."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from brcalcu import Calculator, Error
from tests.support import output

FOR = "for('start, 'test, 'body) = start' while (test) body\n"
DOWN = "down(n) = n ? down(n - 1) : see()\n"
DOUBLING = "f0('x) = x\n" + "".join(f"f{n + 1}('x) = f{n}(f{n}(x))\n" for n in range(13))

both_ways = pytest.mark.parametrize("max_steps", [None, 10**9], ids=["compiled", "walked"])


def watched(max_steps=None):
    """Return a calculator whose `see()` yields 7, and the limits that it has seen."""
    calculator, limits = Calculator(max_steps=max_steps), set()
    calculator.add_function("see", lambda: limits.add(sys.getrecursionlimit()) or 7)
    calculator.add_function("again", lambda n: calculator.evaluate(f"back({n})"))
    return calculator, limits


@both_ways
@pytest.mark.parametrize(
    "text",
    [
        "1 + see()",
        "while (i < 1000) i += see()",
        "fib(n) = n < 2 ? n + 0 * see() : fib(n-1) + fib(n-2); fib(15)",
        FOR + "for(i = 0, i < 60, for(j = 0, j < 60, j += see())' i++)",
        FOR + "for(i = 0, i < 60, for(j = 0, j < 60, j++)' i++)' see()",
        "(" * 30 + "1" + ")" * 30 + " + see()",
        "0" + " + 1" * 5000 + " + see()",
        "back(n) = see(); while (i++ < 200) again(1)",
        "back(n) = see()" + "\nagain(1)" * 200,
    ],
    ids=lambda text: text[-30:],
)
def test_a_shallow_program_leaves_the_limit_alone(text, max_steps):
    calculator, limits = watched(max_steps)
    calculator.evaluate(text)
    assert limits == {sys.getrecursionlimit()}


@both_ways
@pytest.mark.parametrize(
    "text",
    [
        DOWN + "down(49999)",
        "abs(" * 9999 + "see()" + ")" * 9999,
        "while (!x) x = " * 4999 + "see()",
        "1 ** " * 9999 + "1 ? see() : 0",
        "f() = " + "abs(" * 2900 + "see()" + ")" * 2900 + "; f()",
        "g('x) = x\n" + "g(" * 9999 + "see()" + ")" * 9999,
        DOUBLING + "f13(see())",
        DOUBLING + "f13(7)",
        "f('x, n) = n ? f(x + 0, n - 1) : x; f(see(), 20000)",
        "".join(f"f{n}() = f{n + 1}()\n" for n in range(1000)) + "f1000() = 7; f0()",
        "back(n) = n ? again(n - 1) : see(); back(99)",
        "back(n) = n % 500 ? back(n - 1) : n ? again(n - 1) : see(); back(20000)",
    ],
    ids=lambda text: f"{text[:15]}...{text[-15:]}",
)
def test_a_deep_program_gives_back_what_it_took(text, max_steps):
    before = sys.getrecursionlimit()
    assert watched(max_steps)[0].evaluate(text) == 7
    assert sys.getrecursionlimit() == before


def test_room_is_taken_in_proportion():
    def taken(depth):
        calculator, limits = watched()
        calculator.evaluate(f"{DOWN}down({depth})")
        return max(limits) - sys.getrecursionlimit()

    # Ten times the depth takes about ten times the room, so neither run took all that it might.
    assert 0 < 3 * taken(3000) < taken(30_000) < 30 * taken(3000)


@both_ways
@pytest.mark.parametrize(
    ("text", "message"),
    [("f() = f(); f()", "limit of 50,000"), ("(" * 10_002 + ")" * 10_002, "limit of 10,000")],
    ids=["calls", "nesting"],
)
def test_the_limit_is_back_after_an_error(text, message, max_steps):
    before = sys.getrecursionlimit()
    with pytest.raises(Error, match=message):
        Calculator(max_steps=max_steps).evaluate(text)
    assert sys.getrecursionlimit() == before


@pytest.mark.parametrize(
    ("text", "times"), [("1 + 2 + 4", 2000), (DOWN + "down(5000)", 20)], ids=["shallow", "deep"]
)
def test_threads(text, times):
    def work(_):
        return {watched()[0].evaluate(text) for _ in range(times)}

    before, interval = sys.getrecursionlimit(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert list(pool.map(work, range(4))) == [{7}] * 4
    finally:
        sys.setswitchinterval(interval)
    assert sys.getrecursionlimit() == before


HOST = """
import json, threading, brcalcu

def parse():
    try:
        json.loads("[" * 100000)
    except RecursionError:
        print("refused")
    return 0

def parse_beside():
    thread = threading.Thread(target=parse)
    thread.start()
    thread.join()
    return 0

calculator = brcalcu.Calculator()
calculator.add_function("parse", parse)
calculator.add_function("parse_beside", parse_beside)
calculator.evaluate("parse() + parse_beside()")
"""


def test_the_host_is_still_guarded_against_its_own_recursion():
    assert output("python", "-c", HOST) == "refused\n" * 2
