"""The manual's recipes, taken from it, on input that is less tidy than its own."""

import math
import random
from collections import Counter
from fractions import Fraction

import pytest

from tests.support import output
from tests.test_docs import man_page_examples


def recipe(sign):
    """Return the one command in the manual that has this text."""
    commands = (command for example in man_page_examples() for command, _ in example.values[0])
    [found] = [command for command in commands if sign in command]
    return found


@pytest.fixture
def rows(tmp_path):
    rng = random.Random(1)
    rows = [(rng.choice("abc"), f"{rng.randrange(-90, 60) / 100}") for _ in range(300)]
    rows += [("d", "-3"), ("e", "1e-1")]
    for name in "t.txt", "g.txt":
        lines = (f" {key}\t{value}\r\n\r\n" for key, value in rows)
        (tmp_path / name).write_text("# a remark\n" + "".join(lines).rstrip())
    return [(key, Fraction(value)) for key, value in rows]


def cooked(sign, folder):
    return [line.split() for line in output("sh", "-c", recipe(sign), cwd=folder).splitlines()]


def test_histogram(rows, tmp_path):
    bins = Counter(Fraction(math.floor(value * 10), 10) for _, value in rows)
    assert [(Fraction(b), int(n)) for b, n in cooked("0.1 / floor", tmp_path)] == sorted(
        bins.items()
    )


def test_share_of_the_total(rows, tmp_path):
    total = sum(value for _, value in rows)
    shares = [float(share) for _, share in cooked("$all / 100", tmp_path)]
    assert shares == pytest.approx([100 * value / total for _, value in rows], abs=0.0501)


def test_share_of_the_group(rows, tmp_path):
    totals = {key: sum(v for k, v in rows if k == key) for key, _ in rows}
    shares = [float(share) for _, share in cooked("$all[0] /", tmp_path)]
    assert shares == pytest.approx([value / totals[key] for key, value in rows])


def test_best_rows(rows, tmp_path):
    tops = {key: max(v for k, v in rows if k == key) for key, _ in rows}
    best = [(key, Fraction(value)) for key, value in cooked(":top[0]", tmp_path)]
    assert best == [(key, value) for key, value in rows if value == tops[key]]
    best = [(key, Fraction(value)) for key, value in cooked("$top = when", tmp_path)]
    assert best == [(key, value) for key, value in rows if value == max(tops.values())]


def test_a_log_with_mixed_units_and_offsets(tmp_path):
    line = '::1 - - [31/Dec/2024:23:50:00 {}] "GET / HTTP/1.1" 200 5 took={} x\n'
    entries = [("+0000", "1m2.5s"), ("-0930", "500000\xb5s"), ("+0100", "0")]
    (tmp_path / "access.log").write_text("".join(line.format(*e) for e in entries), "utf-8")
    assert cooked(":duration mean", tmp_path) == [["21"]]
    assert cooked(".:%H", tmp_path) == [["23", "1"], ["09", "1"], ["22", "1"]]


@pytest.mark.needs("jq")
def test_json():
    data = '{"ms": -1.5, "user": "a\\"\\nb"}\n{"user": "c", "ms": null}\n{"user": "c", "ms": "2"}\n'
    command = recipe("jq -r").split("|", 1)[1]
    assert output("sh", "-c", command, stdin=data) == '"a""\nb",-1.5\nc,2\n'
