"""Walked or compiled, a script must do what plain string evaluation does."""

import io
import random

import pytest

from boodew import Error, Interpreter, evaluator
from tests.boodew.reference import Failure, Jump, Reference, TooLong

WORDS = ["0", "1", "2", "3", "010", "-0", "2.5", "1e308", "NaN", "($ a)", "($ b)", "($ 0)"] * 4
WORDS += ["x", "[]", "false", "($ c)", "($ 1)"]
FORMS = [
    *(f"{name} V V" for name in ["+", "-", "*", "<", ">", "<=", ">=", "==", "!=", ".."]),
    *["not V", "^ V", "echo V", "echo V", "var N V", "set N V", "$ N", "V"],
    *["? V B", "? V B B", "loop N 3 B", "do B", "B V", "B V V", "var f B", "($ f) V"],
    "var n 0; while [< (var n (+ ($ n) 1)) 4] B",
    *["? V [break]", "? V continue", "? V [return V]"],
    *[
        "do [+ @(^ V) V]",
        "(^ [^ [* @@($ 0) @(^ V)]]) V",
        "(.. [+ 1] [ ($ 0)]) V",
        "(? V [^ +] [^ <]) V V",
    ],
]


def statement(rng, depth):
    def expand(char):
        if char == "N":
            return rng.choice("abc0")
        if char == "B":
            return f"[{'; '.join(statement(rng, depth - 1) for _ in range(rng.randint(1, 3)))}]"
        if char == "V":
            nested = depth > 0 and rng.random() < 0.4
            return f"({statement(rng, depth - 1)})" if nested else rng.choice(WORDS)
        return char

    return "".join(map(expand, rng.choice([f for f in FORMS if depth > 0 or "B" not in f])))


@pytest.mark.parametrize("hot", [0, 2, 10**9], ids=["compiled", "mixed", "walked"])
def test_same_output(hot, monkeypatch):
    monkeypatch.setattr(evaluator, "HOT", hot)
    rng, completed = random.Random(hot), 0
    for _ in range(2500):
        body = "; ".join(f"echo ({statement(rng, 3)})" for _ in range(2))
        script = f"var a 4; var b 0.5; var f [+ ($ 0) 1]; [loop k 4 [{body}]] 7; echo ($ a)"
        reference, expected_to_fail = Reference(), False
        try:
            reference.run(script)
        except (Failure, Jump):
            expected_to_fail = True
        except (TooLong, RecursionError):
            continue
        out, failed = io.StringIO(), False
        try:
            Interpreter(stdout=out).run(script)
        except Error:
            failed = True
        assert (out.getvalue(), failed) == (reference.output, expected_to_fail), script
        completed += not failed
    assert completed > 500
