"""A run leaves the host's recursion limit alone, unless it goes deep."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from boodew import Error, Interpreter, evaluator
from boodew.python_stack import FREE_FRAMES

FIB = "var fib [? (< ($ 0) 2) [probe ($ 0)] [+ (($ fib) (- ($ 0) 1)) (($ fib) (- ($ 0) 2))]]; "
COUNT_DOWN = "var n 600; var f [? (set n (- ($ n) 1)) [{}] [probe 7]]; ($ f)"
DEEP = {
    "calls": COUNT_DOWN.format("($ f)"),
    "bodies": COUNT_DOWN.format("do ($ f)"),
    "map": COUNT_DOWN.format("at (map (list 1) ($ f)) 0"),
    "map of a builtin": COUNT_DOWN.format("at (map (list ($ f)) do) 0"),
    "fold of map": COUNT_DOWN.format("at (fold (list do) (list ($ f)) map) 0"),
    "sort": COUNT_DOWN.format("sort (list 1) ($ f); 7"),
    "substitute-with": COUNT_DOWN.format("substitute-with a a ($ f)"),
    "each": COUNT_DOWN.format("each i (list 1) ($ f)"),
    "try": COUNT_DOWN.format("try ($ f) e []"),
    "substitution": COUNT_DOWN.format("+ [@@@(($ f))]"),
    "callbacks": COUNT_DOWN.format("again [($ f)]").replace("600", "99"),
    "parentheses": "loop i 2 [" + "(^ " * 900 + "(probe 7)" + ")" * 900 + "]",
    "brackets": "do [" * 400 + "probe 7" + "]" * 400,
    "text": "var l 7; loop i 999 [set l (list ($ l))]; probe (len (split ($ l) 7)); 7",
}


def guest(probe=lambda: None, **options):
    interpreter = Interpreter(**options)
    interpreter.add_builtin("probe VALUE", lambda value: (probe(), value)[1])
    interpreter.add_builtin("again CODE", lambda code: interpreter.run(code))
    return interpreter


def frames_in_use():
    frame, count = sys._getframe(), 0
    while frame := frame.f_back:
        count += 1
    return count


@pytest.mark.parametrize("script", ["probe 1", "loop i 999 [probe 1]", FIB + "($ fib) 15"])
@pytest.mark.parametrize("max_steps", [None, 10**6])
def test_a_shallow_run_leaves_the_limit_alone(script, max_steps):
    limit, seen = sys.getrecursionlimit(), set()
    guest(lambda: seen.add(sys.getrecursionlimit()), max_steps=max_steps).run(script)
    assert seen == {limit}


def test_a_hosts_builtin_still_gets_its_recursion_error():
    with pytest.raises(Error, match="levels of stack"):
        guest(lambda: json.loads("[" * 100_000)).run("probe 1")


@pytest.mark.parametrize("way", DEEP)
@pytest.mark.parametrize(
    ("hot", "max_steps"),
    [(0, None), (10**9, None), (0, 10**6)],
    ids=["compiled", "walked", "metered"],
)
def test_a_deep_run_borrows_all_that_it_uses(way, hot, max_steps, monkeypatch):
    """So it would work for a host that had only FREE_FRAMES left."""

    def probe():
        used, borrowed = frames_in_use() - start, sys.getrecursionlimit() - limit
        assert used < FREE_FRAMES + borrowed < 20 * max(used, FREE_FRAMES)

    if max_steps and way == "substitute-with":
        pytest.skip("a search is refused where steps are counted")
    monkeypatch.setattr(evaluator, "HOT", hot)
    start, limit = frames_in_use(), sys.getrecursionlimit()
    assert float(guest(probe, max_steps=max_steps).run(DEEP[way])) == 7
    assert sys.getrecursionlimit() == limit


def test_a_deep_list_crosses_both_ways():
    interpreter = Interpreter()
    interpreter.set_variable("m", interpreter.run("var l 7; loop i 5000 [set l (list ($ l))]"))
    assert interpreter.run("loop i 5000 [set m (at ($ m) 0)]") == "7"


def test_runs_in_several_threads_at_once():
    def work(depth):
        interpreter = Interpreter()
        interpreter.run("var f [? (> ($ 0) 1) [($ f) (- ($ 0) 1)] end]")
        results = {interpreter.run("+ 1 2") for _ in range(300)}
        try:
            return results | {interpreter.run(f"($ f) {depth}") for _ in range(3)}
        except Error as error:
            return error.message

    limit = sys.getrecursionlimit()
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(work, [20_000, 5, 20_001, 3000] * 2))
    too_deep = "calls are nested deeper than the limit of 20,000"
    assert results == [{3, "end"}, {3, "end"}, too_deep, {3, "end"}] * 2
    assert sys.getrecursionlimit() == limit
