"""Values never change, however they share their contents."""

import random
import re

import pytest

from boodew.values import containers
from tests.boodew.modes import each_mode, outcome, treat_small_values_as_large
from tests.boodew.reference import Reference


def change_a_list(rng, value, model):
    start, stop = sorted([rng.choice([0, 1, 2]), len(model) - rng.choice([0, 1])])
    item, position = rng.random(), rng.randrange(len(model) or 1)
    match rng.randrange(5) if len(model) > 2 else 0:
        case 0:
            return value.appended(item), [*model, item]
        case 1:
            return value.extended([item, "x"]), [*model, item, "x"]
        case 2:
            return value.part(start, stop), model[start:stop]
    assert value.at(position) == model[position]
    return value.put(position, item), [*model[:position], item, *model[position + 1 :]]


def change_a_dictionary(rng, value, model):
    key, item = str(rng.randrange(2 * len(model) + 2)), rng.random()
    if rng.random() < 0.4:
        return value.without(key), {other: model[other] for other in model if other != key}
    return value.put(key, item), {**model, key: item}


@pytest.mark.parametrize("size", [4, 300])
@pytest.mark.parametrize("reach", [1, 3, 1000], ids=["newest", "recent", "any"])
@pytest.mark.parametrize("change", [change_a_list, change_a_dictionary])
def test_a_tree_of_versions(change, reach, size, monkeypatch):
    if size < containers.SMALL:
        treat_small_values_as_large(monkeypatch)
    rng, model = random.Random(reach), {str(n): n for n in range(size)}
    if change is change_a_list:
        versions = [(containers.list_of(list(model)), list(model))]
    else:
        versions = [(containers.dict_of(dict(model)), model)]
    for _ in range(1500):
        versions.append(change(rng, *rng.choice(versions[-reach:])))
        value, model = rng.choice(versions[-3 * reach :])
        assert value.copy() == model
    for value, model in rng.sample(versions, len(versions)):
        assert (value.copy(), list(value.copy())) == (model, list(model))


TEXT = "(join (range 999))"
DICTIONARY = "(fold (range 99) [] [put ($ 0) ($ 1) 0])"
CHANGES = [
    ("(range 99)", "put ($ v) 7 ($ i)"),
    ("(range 99)", "append ($ v) ($ i)"),
    ("(range 99)", "slice ($ v) 1"),
    ("(range 99)", "remove ($ v) 0"),
    ("(range 99)", "remove ($ v) 7"),
    (DICTIONARY, "put ($ v) 7 ($ i)"),
    (DICTIONARY, "put ($ v) (- ($ i)) x"),
    (DICTIONARY, "remove ($ v) ($ i)"),
    ("(list (range 99))", "put-in ($ v) 0 7 ($ i)"),
    (f"(dict a {DICTIONARY})", "put-in ($ v) a 7 ($ i)"),
    (TEXT, ".. ($ v) ($ i)"),
]
# Each keeps the value of `v` in `old` by another route, while CHANGE makes a new one.
KEEPERS = [
    "var old ($ v); set v (CHANGE)",
    "var box (list ($ v)); set v (CHANGE); var old (at ($ box) 0)",
    "var old (at (list ($ v) (set v (CHANGE))) 0)",
    "var old (pick 1 ($ v) (do [set v (CHANGE)]))",
    "var old ([set v (CHANGE); $ 0] ($ v))",
    "var old (loop j 2 [? ($ j) [set v (CHANGE); continue]; $ v])",
    "[var v (CHANGE)]; var old ($ v); set v (CHANGE)",
    "[loop j 2 [var v (CHANGE)]]; var old ($ v); set v (CHANGE)",
    "try [set v (+ (CHANGE) x)] e []; var old ($ v); set v (CHANGE)",
]


@each_mode
@pytest.mark.parametrize("keeper", KEEPERS)
def test_a_kept_value_stays_as_it_was(keeper, mode):
    for first, change in CHANGES:
        # The first passes only change it, after which nothing else refers to it.
        script = f"""var v {first}
        loop i 30 [
            ? (< ($ i) 25) [set v ({change}); continue]
            var before (upper ($ v))
            {keeper.replace("CHANGE", change)}
            print (same ($ before) (upper ($ old))) (same ($ before) (upper ($ v))) []
        ]"""
        assert outcome(script, mode) == ("true false " * 5, None), script


@each_mode
def test_a_list_can_be_put_in_itself(mode):
    script = """var l (list 0); var m (list 0)
    loop i 3 [set l (put ($ l) 0 ($ l)); set m (append ($ m) (^ ($ m)))]; echo ($ l) (at ($ m) 2)"""
    assert outcome(script, mode) == ("(list (list (list (list 0)))) (list 0 (list 0))\n", None)


@each_mode
def test_a_local_variable_made_from_an_outer_one_leaves_that_alone(mode):
    script = "var l (list a); [var l (put ($ l) 0 b)]; [var l (append ($ l) b)]; echo ($ l)"
    assert outcome(script, mode) == ("(list a)\n", None)


@each_mode
def test_an_old_list_of_records_keeps_its_prices(mode):
    script = """var old (map (range 1000) [dict price 10]); var new ($ old)
    loop i 1000 [set new (put-in ($ new) ($ i) price 12)]
    echo (fold ($ old) 0 [+ ($ 0) (get ($ 1) price)])"""
    assert outcome(script, mode) == ("10000\n", None)


@each_mode
def test_a_hot_function_keeps_each_prefix(mode):
    script = """var prefixes [var p (list); var all (list)
        loop i ($ 0) [set p (append ($ p) ($ i)); set all (append ($ all) ($ p))]; $ all]
    loop n 100 [var r (($ prefixes) 3)]; echo (($ prefixes) 3)"""
    assert outcome(script, mode) == ("(list (list 0) (list 0 1) (list 0 1 2))\n", None)


# The first value of `v`, and changes to it. `n` is a number that is new each time.
SUBJECTS = {
    "list": ("(list a b c)", ["put ($ v) 1 ($ n)", "append ($ v) ($ n)", "append ($ v) x ($ n)"]),
    "dictionary": ("(dict a 1)", ["put ($ v) a ($ n)", "put ($ v) ($ n) x"]),
    "shrinking list": ("(range 99)", [*(f"remove ($ v) {n}" for n in (0, 1, 2)), "append ($ v) x"]),
    "shrinking dictionary": (
        "(dict 0 a 1 b 2 c 3 d)",
        ["remove ($ v) (% ($ n) 5)", "remove ($ v) none", "put ($ v) (% (* ($ n) 3) 5) x"],
    ),
    "string": ("(.. abc defg)", [".. ($ v) ($ n)", ".. ($ v) ($ n) ,"]),
    "nested": (
        "(list (list a b) (dict a 1))",
        ["put-in ($ v) 0 1 ($ n)", "put-in ($ v) 1 a ($ n)"],
    ),
}
# Each gives the value of `v` exactly one other holder. CHANGE is a statement that updates `v`.
HOLDERS = [
    *["set old ($ v)", "set old (list ($ v))", "set old (dict k ($ v))", "set old (CHANGE)"],
    *["set old (put (dict k 0) k ($ v))", "set kept (append ($ kept) ($ v))"],
    *["set old (^ ($ v))", "set old (pick 1 ($ v) 0)", "set old (get [] k ($ v))"],
    *["set old (? 1 [$ v])", "set old (? 1 [CHANGE])", "set old (cond 0 0 [$ v])"],
    *["set old (do [return ($ v)])", "set old (try [CHANGE] e [])", "set old (.. ($ v) !)"],
    *["set old (loop j 2 [CHANGE])", "set old (list (? 1 [$ v]) (len (CHANGE)))"],
    *["set old (list ($ v) (len (CHANGE)))", "set old (same ($ v) (do [CHANGE; $ v]))"],
    "set old (loop j 3 [CHANGE; ? (== ($ j) 2) break; $ v])",
    "set old (loop j 3 [CHANGE; ? (== ($ j) 2) [[continue]]; $ v])",
    "set old (loop j 3 [CHANGE; ? (== ($ j) 2) [[^ 1; continue]]; $ v])",
    "var j 0; set old (while [CHANGE; < (incr j) 3] [$ v])",
    "set v (list ($ v)); set old (at ($ v) 0); set v (at ($ v) 0)",
    "set old ($ v); set v 0; set v ($ old)",
    "set old ([$ v])",
    "[set old ($ v)]",
    "[loop j 2 [CHANGE; REBIND]; set old (len ($ v))]",
]
PLACES = {
    "top level": "START; loop i 3 [BODY]; END",
    "function": "var f [START; loop i 3 [BODY]; END]; loop k 4 [($ f)]",
    "outer variables": "START; var f [BODY]; loop k 4 [($ f)]; END",
}


def program(rng, holder, subject, place):
    """Change `v`, let something hold it, change it again, and show what was held."""
    first, changes = SUBJECTS[subject]
    steps = ["CHANGE"] * rng.randint(1, 3) + [holder] + ["CHANGE"] * rng.randint(1, 2)
    steps += ["echo ($ old)", *rng.sample([*HOLDERS[:6], "CHANGE"], rng.randint(0, 1))]
    script = PLACES[place].replace("BODY", "; ".join(steps))
    script = script.replace("START", f"var v {first}; var old 0; var kept (list); var n 0")
    script = script.replace("END", "echo ($ v) ($ old) ($ kept)")

    def update(match):
        return f"incr n; {'set' if match[0] == 'CHANGE' else 'var'} v ({rng.choice(changes)})"

    return re.sub("CHANGE|REBIND", update, script)


@pytest.mark.parametrize("holder", HOLDERS)
def test_a_value_with_one_other_holder(holder, monkeypatch):
    rng = random.Random(holder)
    for subject in SUBJECTS:
        for place in PLACES:
            script, reference = program(rng, holder, subject, place), Reference()
            reference.run(script)
            with monkeypatch.context() as patch:
                if subject == "string" or rng.random() < 0.3:
                    treat_small_values_as_large(patch)
                for mode in ("compiled", rng.choice(["mixed", "hosted"])):
                    assert outcome(script, mode) == (reference.output, None), script


@each_mode
@pytest.mark.parametrize("period", [2, 21])
def test_a_dictionary_keeps_its_order_through_removals_and_snapshots(period, mode):
    script = f"""var d []; var kept (list)
    loop i 3000 [
        var key (% (* ($ i) 37) 401)
        ? (% ($ i) {period}) [set d (put ($ d) ($ key) 0)] [set d (remove ($ d) ($ key))]
        ? (not (% ($ i) 700)) [set kept (append ($ kept) ($ d))]
    ]
    each old (append ($ kept) ($ d)) [echo (join (keys ($ old)))]"""
    model, lines = {}, []
    for i in range(3000):
        if i % period:
            model[str(i * 37 % 401)] = 0
        else:
            model.pop(str(i * 37 % 401), None)
        if i % 700 == 0 or i == 2999:
            lines.append(" ".join(model) + "\n")
    assert outcome(script, mode) == ("".join(lines), None)


def test_a_growing_dictionary_with_a_few_removals_is_changed_in_place(monkeypatch):
    versions = []
    monkeypatch.setattr(containers.Dict, "__init__", lambda _: versions.append(1))
    script = """var d []; loop i 20000 [set d (put ($ d) ($ i) x)
        ? (== (% ($ i) 20) 19) [set d (remove ($ d) (- ($ i) 7))]]; echo (len ($ d))"""
    assert (outcome(script, "mixed"), len(versions) < 100) == (("19000\n", None), True)


@each_mode
def test_a_list_can_be_joined_to_an_older_version_of_itself(mode):
    script = """loop i 4 [var old (range 99); var v ($ old)
        set v (put ($ v) 0 x); set v (.. ($ v) ($ old))]; echo ($ v)"""
    rest = " ".join(map(str, range(1, 99)))
    assert outcome(script, mode) == (f"(list x {rest})(list 0 {rest})\n", None)
