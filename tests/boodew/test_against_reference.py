"""Walked or compiled, a script must do what plain string evaluation does."""

import random
import re

import pytest

from boodew.builtins import BUILTINS
from tests.boodew.modes import each_mode, outcome, treat_small_values_as_large
from tests.boodew.reference import Failure, Jump, Reference, TooLong

# A capital in a form stands for a block (B), for a statement (S), or for one of these words.
WORDS = {
    "V": ["0", "1", "2", "3", "010", "-0", "2.5", "1e308", "NaN", "($ a)", "($ b)", "($ 0)"] * 4
    + ["x", "[]", "false", "true", "max", "($ c)", "($ 1)", "($ l)", "($ d)", "($ s)"],
    "N": [*"abc0"],
    "I": ["0", "1", "2", "3", "($ k)", "($ k)"],
    "K": [*"pqrt", "($ k)", "($ k)"],
    "L": ["($ l)", "($ m)"],
    "D": ["($ d)", "($ e)"],
    "T": ["($ s)", "($ u)", "abc", "[ Ab ]"],
    "X": ["($ k)", "($ k)", "7", "y", "($ a)", "($ m)", "($ e)", "($ u)"],
}
CONTROL = [
    *["^ V", "echo V", "echo V", "var N V", "set N V", "$ N", "V", "pick V V V"],
    *["? V B", "? V B B", "loop N 3 B", "do B", "B V", "B V V", "var f B", "($ f) V"],
    *["each N L B", "try B w B", "try [S; error x] w B", "do ($ f)", "loop N 2 ($ f)"],
    "var n 0; while [< (var n (+ ($ n) 1)) 4] B",
    *["? V [break]", "? V continue", "? V [return V]", "? V return", "defined N", "args I"],
    *["cond B B", "cond B B B B B", "all B B", "any B B B", "incr N", "incr N V", "params a"],
    *["[params a b; S; S] V V", "[var c V; S; params b; S] V"],
    "var n 0; while [? (< (incr n) 4) B] B",
    "var n 0; while [all [< (incr n) 4] B B] B",
]
NUMBERS = [
    *(f"{name} V V" for name in ["+", "-", "*", "<", ">", "<=", ">=", "==", "!=", ".."] * 2),
    *(f"{name} V V" for name in ["/", "%", "pow", "atan2", "min", "max", "and", "or"]),
    *(f"{name} V" for name in ["-", "not", "int", "floor", "ceil", "round", "abs", "sqrt"]),
    *["exp V", "log V", "sin V", "cos V", "max V V V", "min L", "+ V V V", "is-number V"],
    "do [+ @(^ V) V]",
    "(^ [^ [* @@($ 0) @(^ V)]]) V",
    "(.. [+ 1] [ ($ 0)]) V",
    "(? V [^ +] [^ <]) V V",
]
COLLECTIONS = [
    *["list V V", "range V", "range V V", "repeat V V", "concat L L L", "reverse L", "reverse T"],
    *["len V", "at V V", "at L I", "at T I", "slice V V", "slice L I I", "slice T I I"],
    *["find L V", "find T T", "find (split T) T", "put V V V", "append V V V"],
    *["dict V V V V", "dict V", "get D K", "get V K V", "has D K", "remove V K", "keys D"],
    *["map L B", "map L abs", "filter L B", "fold L V B", "fold L V max", "sort L", "sort L len"],
    *["last V", "last L", "insert L I V", "remove L I", "get-in (list D L) I K", "get-in V V"],
    *["put-in (list D L) I K V", "put-in D K K V", "sort (list L L V (list L))", "ord V"],
    *["== L L", "== D D", "same T T", "compare L L", "compare D T", "+ (at L I) (S) (at L I)"],
    *["same V V", "compare V V", "replace T V V", "trim T", "upper T", "lower T", "join L V"],
    *["format [%5s|%-4d] V V", "format [%x %07.2f] V V", "format [%e %g] V V", ".. V V V"],
]


def changes(name, other, operations):
    """Statements that derive a value from a variable, and keep the old or the new one."""
    for operation in operations:
        derived = f"({operation.replace('_', f'($ {name})')})"
        yield from [f"set {name} {derived}"] * 3
        yield from [f"var {name} {derived}", f"set {other} {derived}", f"set {other} ($ {name})"]
        yield f"echo ($ {name}) (set {name} {derived})"
        yield f"set {name} ({operation.replace('_', derived)})"
        yield f"set kept (append ($ kept) ($ {name})); set {name} {derived}"


ON_LISTS = ["put _ I X", "put _ I (at L I)", "append _ X", "concat (slice _ 1) (list X)"]
ON_LISTS += ["remove (insert _ I X) I", "put-in _ I X"]
ON_DICTIONARIES = ["put _ K X", "put _ K (len D)", "remove _ K"]
ON_STRINGS = [".. _ X", ".. _ x K", ".. K _", ".. (slice _ 2) abc"]
ALIASING = [
    *[*changes("l", "m", ON_LISTS), *changes("m", "l", ON_LISTS[:3])],
    *[*changes("d", "e", ON_DICTIONARIES), *changes("e", "d", ON_DICTIONARIES)],
    *changes("s", "u", ON_STRINGS),
    *["set t (put-in ($ t) p I X)", "set t (put-in ($ t) q K X)"] * 9,
    *["set m (get-in ($ t) p)", "set e (get ($ t) q)", "set t (put ($ t) p L)", "echo ($ t)"] * 2,
    *["set kept (append ($ kept) ($ t))", "[params l; S; S; echo ($ l)] L"] * 3,
    *["[var l (concat L); loop k 3 B; $ l]"] * 3,
    *["loop k 3 B", "echo (loop k 3 B)", "B X", "do B", "try [S; error x] w B", "? I B B"] * 5,
    *["? I continue", "echo L D T", "set kept (append ($ kept) (S))", "each a L B"] * 3,
]

START = """var a 4; var b 0.5; var f [+ ($ 0) 1]; var kept (list); var s (.. abc defg); var u []
var l (range 6); var m (list 3 1 2 1); var d (dict p 1 q 2 r 3 0 4); var e []
var t (dict p (range 4) q (dict p 1 q 2))"""
END = "echo ($ a) ($ l) ($ m) ($ d) ($ e) ($ s) ($ u) ($ kept) ($ t)"


def statement(rng, forms, depth):
    def expand(match):
        if match[0] == "B":
            statements = [statement(rng, forms, depth - 1) for _ in range(rng.randint(1, 3))]
            return f"[{'; '.join(statements)}]"
        if match[0] == "S":
            return statement(rng, forms, depth - 1)
        if match[0] == "V" and depth > 0 and rng.random() < 0.4:
            return f"({statement(rng, forms, depth - 1)})"
        return rng.choice(WORDS[match[0]])

    fitting = (
        forms if depth > 0 else [form for form in forms if "B" not in form and "S" not in form]
    )
    return re.sub(r"\b[A-Z]\b", expand, rng.choice(fitting))


def expressions(rng, forms):
    body = "; ".join(f"try [echo ({statement(rng, forms, 3)})] w [echo no]" for _ in range(2))
    return f"{START}; [loop k 4 [{body}; {statement(rng, forms, 2)}]] 7; {END}"


def updates(rng, forms):
    body = "; ".join(statement(rng, forms, 2) for _ in range(rng.randint(1, 4)))
    return f"{START}; echo (loop k 4 [{body}]); {END}"


KINDS = {
    "numbers": (expressions, CONTROL * 2 + NUMBERS),
    "collections": (expressions, CONTROL + COLLECTIONS),
    "aliasing": (updates, ALIASING),
}


def compare(script, mode):
    """Return whether the script ran to its end."""
    reference, expected_to_fail = Reference(), False
    try:
        reference.run(script)
    except (Failure, Jump):
        expected_to_fail = True
    except (TooLong, RecursionError):
        return False
    out, error = outcome(script, mode)
    assert (out, error is not None) == (reference.output, expected_to_fail), script
    return error is None


@each_mode
@pytest.mark.parametrize("kind", KINDS)
def test_same_output(kind, mode, monkeypatch):
    treat_small_values_as_large(monkeypatch)
    rng, (generate, forms) = random.Random(kind + mode), KINDS[kind]
    assert sum(compare(generate(rng, forms), mode) for _ in range(200)) > 60


def test_every_builtin_is_compared():
    used = set(re.split(r"[\s()\[\]]", " ".join(CONTROL + NUMBERS + COLLECTIONS)))
    patterns = {"match", "match-all", "substitute", "substitute-with"}
    streams = {"print", "read", "eof", "warn"}
    assert set(BUILTINS) - used == {"exit", "chr", "random", *streams, *patterns}
