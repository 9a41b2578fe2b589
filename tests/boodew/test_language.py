"""Each script in language/ shows its output in `#=>` comments."""

import random
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from boodew import Error, Interpreter
from boodew.builtins.table import BUILTINS, RESERVED
from tests.boodew.modes import each_mode, outcome
from tests.support import failure, output, run

each_script = pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("language").glob("*.bd")), ids=lambda path: path.stem
)


@each_script
def test_script(path):
    assert output("boodew", path).splitlines() == re.findall(r"#=> (.*)", path.read_text())


@each_script
@each_mode
def test_script_as_a_body(path, mode):
    script = path.read_text().replace("\nexit\n", "\nreturn 0\n")
    out, error = outcome("do (read)", mode, stdin=[script])
    assert (out.splitlines(), error) == (re.findall(r"#=> (.*)", script), None)


@pytest.mark.parametrize("passes", [1, 100], ids=["walked", "compiled"])
@pytest.mark.parametrize(
    ("code", "column", "message"),
    [
        ("echo (+ a 1)", 7, "`a` is not a number"),
        ("* 12abc 1", 1, "`12abc` is not a number"),
        ("< (list) 1", 1, "a list is not a number"),
        ("var count 1; ^ ($ cuont)", 17, "did you mean `count`?"),
        ("set nope 1", 1, "unknown variable `nope`"),
        ("/ 1", 1, "too few arguments (1) for `/ A B`"),
        ("^ 1 2", 1, "too many arguments"),
        ("^ [@@@(error boom)]", 8, "boom"),
        ("do [^ @@@(^ 12345); error late]", 21, "late"),
        ("^ 1; do (.. [+ 1] [ x])", 6, "`x` is not a number"),
        ("do [a (b]", 7, "`(` is never closed"),
        ("at (list a) 1", 1, "count from 0"),
        ("at abc 0.5", 1, "whole number"),
        ("each x [a b] []", 1, "is not a list"),
        ("read", 1, "end of the input"),
        ("get (dict a 1) b", 1, "no key `b`; test with `has`"),
        ("has (list) a", 1, "a list is not a dictionary"),
        ("dict a 1 b", 1, "`b` is left over"),
        ("at (dict a 1) 0", 1, "a dictionary has no positions"),
        ("each k (dict a 1) []", 1, "use its `keys`"),
        ("put (list a) 1 x", 1, "no item `1`: the length is 1"),
        ("put (list a) -1 x", 1, "whole number from 0 up"),
        ("put abc 0 x", 1, "`abc` is not a dictionary"),
        ("range 2.5", 1, "`2.5` is not a whole number"),
        ("replace a [] b", 1, "the empty string"),
        ("format [%s %d] a", 1, "takes 2 values, not 1"),
        ("format %d a", 1, "`a` is not a number"),
        ("format 5% a", 1, "write `%%` for a `%`"),
        ("format %*d 1 2", 1, "`%*` is none of"),
        ("+ $x 1", 1, "a variable is read with `($ x)`"),
        ("try [error a] e [error b]", 18, "b"),
        ("len", 1, "too few arguments"),
        ("last (list)", 1, "has no `last`"),
        ("insert (list a) 2 x", 1, "no item `2`"),
        ("insert (list a) -1 x", 1, "whole number from 0 up"),
        ("remove (list a) -1", 1, "whole number from 0 up"),
        ("remove (list a) 1", 1, "no item `1`"),
        ("get-in (dict a (dict b 1)) a c", 1, "no key `c`; test with `has`, or catch this"),
        ("put-in (dict a 1) a b c d", 1, "`1` is no list or dictionary"),
        ("incr nope", 1, "unknown variable `nope`"),
        ("ord ab", 1, "not one character"),
        ("chr 0xD800", 1, "no Unicode character"),
        ("chr 1e9", 1, "no Unicode character"),
        ("match a [(]", 1, "is not a pattern: missing )"),
        ("match a [[:digit:]]", 1, "as in `[[[:digit:]]]`"),
        ("match a [[[:digt:]]]", 1, "`digt` is none of the classes alnum"),
        ("match-all a [(?a)(?u)a]", 1, "is not a pattern"),
        (r"substitute a (^ [(b)]) \2", 1, r"the pattern has no group for `\2`"),
        ("^ ([params a b; 1] 1)", 4, "too few arguments (1) for `params a b`"),
        ("map (list 1) [params a b; 1]", 1, "too few arguments"),
        ("[params a] 1 2", 1, "too many arguments (2)"),
        ("exit 256", 1, "0 to 255"),
        ("var x 1 # a note", 1, "(5) for `var NAME [VALUE]`; a `#` among arguments is data"),
        ("[params a] 1 # note", 1, "write `; #` for a comment"),
        *[(f"random {n}", 1, "whole number from 1 to") for n in (0, -1, 2.5, 1e16, "NaN", "inf")],
    ],
)
def test_errors_point_into_bodies(code, column, message, passes):
    script = f"var f [? ($ 0) [\n{code}\n]]"
    with pytest.raises(Error, match=re.escape(message)) as caught:
        Interpreter().run(f"{script}\nloop i {passes} [($ f) 0]\n($ f) 1")
    assert (caught.value.line, caught.value.column) == (2, column)
    assert caught.value.trace == ["called from <script>:5:1"]


@pytest.mark.parametrize(
    ("script", "position", "message"),
    [
        ("echo a\n break", "2:2", "`break` outside a loop"),
        ("? 1 [continue]", "1:6", "`continue` outside a loop"),
        ("return 1", "1:1", "`return` outside"),
        ("echo [a\nb", "1:6", "this `[` is never closed"),
        ("params a", "1:1", "too few arguments (0) for `params a`"),
        ("... a", "1:1", "`...` has no statement to continue"),
        ("do [\n  # a[0] in [0, n)\n]", "2:13", "this `[` has no partner; a comment"),
        ("do [\n  echo; # in (0, n] or [[0]]\n]", "2:19", "this `]` has no partner; a comment"),
        ("echo (do [ # in (0, n]\n])", "1:22", "this `]` has no partner; a comment"),
        ("# in (0, n]\ndo [echo]]", "2:10", "this `]` closes nothing"),
        ("do [\n# a[0] @[\necho", "1:4", "this `[` is never closed"),
        ("do [echo; # note]\necho (a", "2:6", "this `(` is never closed"),
        ("echo a)", "1:7", "this `)` closes nothing"),
        ("var a [+ x 1]; var b [+ x 1]; ($ b)", "1:23", "`x` is not a number"),
    ],
)
def test_errors(script, position, message):
    assert failure("boodew", "-e", script).startswith(f"boodew: <script>:{position}: {message}")


@each_mode
def test_a_function_called_by_map_is_traced(mode):
    _, error = outcome("var f [+ ($ 0) 1]\nmap (list 1 2 3 4 x) ($ f)", mode)
    assert (error.line, error.column, error.trace) == (1, 8, ["called from <script>:2:1"])


def test_a_literal_with_arguments_warns_once():
    result = run("boodew", "-e", "loop i 99 [var x (ecoh hi)]; echo ($ x)")
    assert (result.out, result.status) == ("ecoh\n", 0)
    assert result.err.count("did you mean `echo`?") == 1


def test_classic():
    script = "echo (+ 1 2) x; echo [ ]; echo (int 3.5); loop i 2 [echo ($ i)]; echo [@(/ 1 4)] 3"
    assert output("boodew", "--classic", "-e", script) == "3.000000 3010.250000"
    assert output("boodew", "--classic", "-e", "echo (* -3 0)") == "-0.000000"


@each_mode
def test_whole_numbers_stay_whole_in_classic_mode(mode):
    whole = "(range 2) (find ab b) (round 2.5) (compare a b) (len (dict a 1)) (abs 1)"
    script = f"loop i 4 [print ($ i) {whole} ,]"
    line = " (list 0 1) 1 3 -1 1 1.000000 ,"
    assert outcome(script, mode, classic=True) == ("".join(f"{i}{line}" for i in range(4)), None)


def test_arguments(tmp_path):
    (tmp_path / "s.bd").write_text("echo ($ argc) ($ 0) ($ 1) ($ 2) ($ x)")
    words = ["-D", "x=a=b", "s.bd", "--help", "--", "-1"]
    assert output("boodew", *words, cwd=tmp_path) == "3 --help -- -1 a=b\n"
    assert output("boodew", "-e", "echo ($ 0) ($ 1)", "--", "-x", "b") == "-x b\n"
    assert output("boodew", "-e", "[^ 1] x; echo (args 1)", "a", "010", "c") == "(list 010 c)\n"


def test_script_on_standard_input_shares_it_with_read():
    result = run("boodew", stdin="echo (read) [a\nb]\ndata\nerror stop\n")
    assert result.out == "data a\nb\n"
    assert result.err.startswith("boodew: <stdin>:4:1: stop")


def test_a_line_of_standard_input_is_continued_only_inside_brackets():
    result = run("boodew", stdin="do [echo a\n... b]\necho c\n... d\n")
    assert (result.out, result.status) == ("a b\nc\n", 1)
    assert result.err.startswith("boodew: <stdin>:4:1: `...` has no statement to continue")


def test_exit_status():
    assert run("boodew", "-e", "print a; [exit 3]") == ("a", "", 3)
    assert run("boodew", "-e", "try [exit 3] e [echo caught]") == ("", "", 3)


TEXTS = st.text("a @[]();#\n")


@given(st.recursive(TEXTS, st.lists, max_leaves=6).map(lambda item: [item]))
def test_the_text_of_a_list_rebuilds_it(items):
    interpreter = Interpreter()
    interpreter.set_variable("l", items)
    assert interpreter.run("do [^ @($ l)]") == items


@given(st.dictionaries(TEXTS, TEXTS | st.lists(TEXTS), max_size=4))
def test_the_text_of_a_dictionary_rebuilds_it(entries):
    interpreter = Interpreter()
    interpreter.set_variable("pairs", list(entries.items()))
    interpreter.run("var d (fold ($ pairs) (dict []) [put ($ 0) (at ($ 1) 0) (at ($ 1) 1)])")
    assert list(interpreter.run("do [^ @($ d)]").items()) == list(entries.items())


def test_a_builtin_that_is_not_reserved_needs_an_argument_and_is_a_literal_without():
    for name in sorted(set(BUILTINS) - RESERVED):
        assert BUILTINS[name].fewest > 0
        assert Interpreter().run(f"list ({name}) (? 1 {name}) (do [{name}])") == [name] * 3


@pytest.mark.parametrize(
    "script",
    [
        *["echo [@@]", "echo (split a [@])", "loop i 1 [echo (match a [[^@@]+])]"],
        *[r"echo (match a [\[])", r"echo (match a [\]])", "echo (match a [[^]]])"],
        *["echo (split a [[])", "loop i 1 [echo [@[a]]"],
    ],
)
def test_an_unpaired_bracket_names_spellings_that_work(script):
    assert r"`(chr 93)`, or in a pattern `\x40`" in failure("boodew", "-e", script)


def test_a_bracket_that_is_just_left_open_gets_no_advice():
    assert "chr" not in failure("boodew", "-e", "loop i 3 [echo a")


# Neighbours that round to one double, in rising order.
LONG_WHOLE = [
    (str(n), n) for n in (-(2**53) - 1, -(2**53), 2**53, 2**53 + 1, 1700000000123456701)
] + [
    ("1700000000123456789", 1700000000123456789),
    ("+01700000000123456789.0", 1700000000123456789),
    ("0xFFFFFFFFFFFFFFFE", 2**64 - 2),
    ("18446744073709551615", 2**64 - 1),
    ("9" * 4400, 10**4400 - 1),
    ("1" + "0" * 4400, 10**4400),
]


@each_mode
def test_long_whole_numbers_compare_exactly(mode):
    texts = " ".join(text for text, _ in LONG_WHOLE)
    tests = " ".join(f"({sign} ($ a) ($ b))" for sign in ["<", ">", "<=", ">=", "==", "!="])
    script = f"""var l (list {texts})
    each a ($ l) [each b ($ l) [echo (== ($ a) ($ b)) {tests} (== ($ a) 9007199254740993)]]"""
    expected = [
        f"{a == b} {a < b} {a > b} {a <= b} {a >= b} {a == b} {a != b} {a == 2**53 + 1}".lower()
        for _, a in LONG_WHOLE
        for _, b in LONG_WHOLE
    ]
    assert outcome(script, mode)[0].splitlines() == expected


def test_long_whole_numbers_are_sorted_and_found():
    interpreter, texts = Interpreter(), list({n: text for text, n in LONG_WHOLE}.values())
    interpreter.set_variable("l", texts[::-1])
    assert interpreter.run("sort ($ l)") == interpreter.run("sort ($ l) [list ($ 0)]") == texts
    assert interpreter.run("map ($ l) [find ($ l) ($ 0)]") == list(range(len(texts)))


# Texts that overflow a double, in rising order.
OVERFLOWING = [
    "-inf",
    "-2e999",
    "-1e999",
    "1e400",
    "9" * 401,
    "12e3456",
    "98e7654",
    "1e9999",
    "inf",
]


@each_mode
def test_texts_that_overflow_are_equal_only_if_they_are_the_same(mode):
    pairs = [(i, j) for i in range(len(OVERFLOWING)) for j in range(len(OVERFLOWING))]
    for i, j in pairs:
        a, b = OVERFLOWING[i], OVERFLOWING[j]
        tests = f"(== {a} {b}) (!= ($ a) {b}) (== ($ a) ($ b)) (< ($ a) {b}) (>= {a} ($ b))"
        expected = f"{i == j} {i != j} {i == j} {i < j} {i >= j}\n".lower()
        assert outcome(f"var a {a}; var b {b}; do [echo {tests}]", mode) == (expected, None)
    script = """do [echo (== 12e3456 012e3456) (== 12e3456 12E3456) (find (list 1e999 2e999) 2e999)
    ... (== inf +inf) (== 1e999 (/ 1 0)) (== 1e99999999999999999999 2e99999999999999999999)]"""
    assert outcome(script, mode) == ("false false 1 true true false\n", None)


@each_mode
@pytest.mark.parametrize("classic", [False, True])
def test_random_gives_every_whole_number_below_its_argument(classic, mode):
    before = random.getstate()
    out, _ = outcome("loop i 300 [print (random 3) (random 1) ,]", mode, classic=classic)
    assert (set(out.split(" ,")), random.getstate()) == ({"0 0", "1 0", "2 0", ""}, before)


@each_mode
def test_a_computed_number_compares_as_a_double(mode):
    script = "loop i 4 [print (== (pow 2 64) 18446744073709551616) (< (+ {0}) {0}) []]"
    assert outcome(script.format(2**53 + 1), mode) == ("true false " * 4, None)
