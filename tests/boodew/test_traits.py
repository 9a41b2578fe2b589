"""A builtin whose traits promise not to keep or yield an argument is held to that promise.

Compiled code relies on it: it goes on changing that argument in place.
"""

import pytest

from boodew.builtins import BUILTINS, Builtin, Trait
from boodew.builtins.registry import ACCESSOR, ARITHMETIC, DECLARED, formula
from tests.boodew.modes import outcome, treat_small_values_as_large

ONE_NUMBER = "abs ceil cos exp floor int log random round sin sqrt is-number not defined ord"
TWO_VALUES = "+ - * / % < <= > >= == != and or all any atan2 pow min max same compare"
SAMPLES = {
    **{name: ["1"] for name in ONE_NUMBER.split()},
    **{name: ["1 2"] for name in TWO_VALUES.split()},
    **{name: ["abc"] for name in ["len", "last"]},
    **{name: ["abc 0"] for name in ["at", "find", "match", "match-all"]},
    "?": ["1 2 3"],
    "eof": [""],
    "get": ["($ d) a", "($ d) b 0"],
    "get-in": ["($ d) a", "($ l) 0"],
    "has": ["($ d) a"],
    "incr": ["n", "n 1"],
    "keys": ["($ d)"],
}
"""Arguments that each builtin accepts. The value at risk takes the place of each in turn."""

# The first value of `v`, and a change that compiled code makes in place.
SUBJECTS = [
    ("(list a b c)", "append ($ v) ($ n)"),
    ("(dict a 1)", "put ($ v) ($ n) x"),
    ("(.. 0.12 3456)", ".. ($ v) ($ n)"),
]
START = "var n 0; var l (list a); var d (dict a 1)"
PROMISES = Trait.INSPECTS | Trait.YIELDS_SCALAR


def calls_at_risk(builtin, sample):
    """Yield the sample with `($ v)` as each argument that the builtin promises not to keep."""
    words = sample.replace("($ ", "($_").split()
    for position in range(len(words) if Trait.YIELDS_SCALAR in builtin.traits else 1):
        call = " ".join([builtin.name, *words[:position], "($ v)", *words[position + 1 :]])
        yield call.replace("($_", "($ ")


def broken_promises(builtin, samples):
    """Return the calls whose result changes when their argument is changed afterwards."""
    broken = []
    for sample in samples:
        assert outcome(f"{START}; {builtin.name} {sample}", "walked")[1] is None
        for call in calls_at_risk(builtin, sample):
            for first, change in SUBJECTS:
                script = f"""{START}; var v {first}
                loop i 9 [
                    incr n; set v ({change}); set v ({change})
                    var result refused; try [set result ({call})] e []
                    var before (upper ($ result))
                    incr n; set v ({change})
                    print (same ($ before) (upper ($ result))) []
                ]"""
                if outcome(script, "compiled") != ("true " * 9, None):
                    broken.append(call)
    return broken


@pytest.mark.parametrize("name", [name for name in BUILTINS if BUILTINS[name].traits & PROMISES])
def test_a_builtin_keeps_its_promise(name, monkeypatch):
    assert name in SAMPLES, "give this builtin a sample call"
    treat_small_values_as_large(monkeypatch)
    assert broken_promises(BUILTINS[name], SAMPLES[name]) == []


@pytest.mark.parametrize(("traits", "position"), [(ACCESSOR, 0), (ARITHMETIC, 1)])
def test_a_builtin_that_yields_its_argument_is_caught(traits, position, monkeypatch):
    def leak(state, arguments):
        return arguments[position]

    treat_small_values_as_large(monkeypatch)
    monkeypatch.setitem(DECLARED, "leak", Builtin("leak A B", leak, formula(), traits))
    assert len(broken_promises(BUILTINS["leak"], ["1 2"])) == len(SUBJECTS)
