"""A loop that is made of lazy arguments makes no Python call for each pass."""

import sys

import pytest

from brcalcu import Calculator

LIBRARY = """
for('start, 'test, 'body) = start' while (test) body
if('test, 'then, 'else) = test ? then : else
repeat(n, 'body) = while (n-- >= 0) body
until(test, body) = while (!test) body
square(x) = x * x
count(n, k, total) = for(k = 0, k < n, if(k % 2, total += 2, 0)' k++)' total
"""


def calls_made(text, passes):
    calculator, events = Calculator(), []
    calculator.evaluate(f"{LIBRARY}n = {passes}")
    sys.setprofile(lambda frame, event, argument: events.append(event))
    try:
        assert calculator.evaluate(text) == passes
    finally:
        sys.setprofile(None)
    return events.count("call")


@pytest.mark.parametrize(
    "text",
    [
        "for(i = 0, i < n, s += square(1)' i++)' s",
        "for(i = 0, i < n, for(j = 0, j < 2, s += j' j++)' i++)' s",
        "repeat(n, if(s < 0, 0, s++))",
        "until('s == n, 's++)",
        "count(n, 0, 0)",
        "while (s < n) if(1, s++, 0)",
    ],
)
def test_more_passes_take_no_more_calls(text):
    calls_made(text, 100)  # the compiler's import is not to be counted
    assert calls_made(text, 10_000) < calls_made(text, 1000) + 1000
