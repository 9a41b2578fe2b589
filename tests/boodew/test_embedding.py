import io
import itertools
import math
import sys

import pytest

from boodew import Dictionary, Error, Exit, Interpreter, to_bool, to_number


def test_values_cross_both_ways():
    interpreter = Interpreter()
    interpreter.set_variable("l", (1, "a", [True]))
    assert interpreter.run("append ($ l) (+ 1 1) [b c]") == [1.0, "a", [True], 2.0, "b c"]
    assert type(interpreter.run("^ [a]")) is str


@pytest.mark.parametrize("passes", [1, 200], ids=["walked", "compiled"])
def test_call_takes_its_arguments_as_data(passes):
    interpreter = Interpreter()
    interpreter.run("var f [params text d; list ($ text) (+ (get ($ d) n) 1)]")
    for text in ["exit 7", "@(exit 7)", "]; exit 7"] * passes:
        assert interpreter.call("f", text, Dictionary(n=2)) == [text, 3]
    with pytest.raises(KeyError):
        interpreter.call("text")


@pytest.mark.parametrize(
    ("name", "arguments", "report"),
    [
        ("half", ["x"], "game.bd:2:21: `x` is not a number"),
        ("half", [], "game.bd:2:10: too few arguments (0) for `params n`"),
        ("leave", [], "game.bd:3:11: `break` outside a loop"),
        ("built", ["x"], "<call>:1:1: `x` is not a number"),
    ],
)
def test_an_error_in_a_call_is_placed_where_the_function_was_written(name, arguments, report):
    interpreter = Interpreter()
    script = "\nvar half [params n; / ($ n) 2]\nvar leave [break]; var built (.. [+ 1 ] [($ 0)])"
    interpreter.run(script, "game.bd")
    with pytest.raises(Error) as caught:
        interpreter.call(name, *arguments)
    assert str(caught.value).startswith(report)
    assert interpreter.call("half", 5) == 2.5


def test_a_call_has_the_limits_of_a_run():
    interpreter = Interpreter(max_steps=1000)
    interpreter.add_builtin("again", lambda: interpreter.call("recurse"))
    interpreter.run("var spin [loop i ($ 0) []]; var recurse [again]; var stop [exit 3]")
    assert [interpreter.call("spin", 600) for _ in range(3)] == [""] * 3
    with pytest.raises(Error, match="limit of 1,000 steps"):
        interpreter.call("spin", math.inf)
    with pytest.raises(Error, match=r"deeper than the limit of 100$"):
        interpreter.call("recurse")
    with pytest.raises(Exit):
        interpreter.call("stop")


def test_a_host_reads_values_as_a_script_does():
    assert list(map(to_number, ["21", "0x10", " 1e3", 7, 2.5])) == [21, 16, 1000, 7, 2.5]
    for value in ["1_000", "", "true", True, None, [1], object()]:
        with pytest.raises(ValueError, match="is not a number"):
            to_number(value)
    assert not any(map(to_bool, ["false", "0", "0.0", "", 0, False, None]))
    assert all(map(to_bool, ["true", "no", "0x1", 2, [], Dictionary(), object()]))


@pytest.mark.parametrize("name", ["random", "substitute-with"])
def test_a_hosts_builtin_comes_before_a_standard_one(name):
    interpreter = Interpreter(max_steps=1000)
    interpreter.add_builtin(f"{name} [N]", lambda *arguments: "mine")
    assert interpreter.run(f"list ({name}) ({name} 6)") == ["mine", "mine"]


def test_host_builtins():
    interpreter = Interpreter()
    interpreter.add_builtin("half N", lambda n: float(n) / 2)
    assert interpreter.run("half 5") == 2.5
    with pytest.raises(Error, match="1:4: could not convert"):
        interpreter.run("^ (half x)")
    with pytest.raises(Error, match="too many"):
        interpreter.run("half 1 2")


def test_host_changes_reach_compiled_code():
    interpreter = Interpreter()
    interpreter.run("var f [var fov (+ ($ 0) 1)]; loop i 99 [($ f) 500]")
    interpreter.add_builtin("+ A B", lambda a, b: float(a) - float(b))
    assert interpreter.run("($ f) 500") == 499
    interpreter.run("loop i 99 [($ f) 500]")
    interpreter.add_variable("fov", 90, 10, 150)
    with pytest.raises(Error, match="from 10 to 150, not `499`"):
        interpreter.run("($ f) 500")


@pytest.mark.parametrize("script", ["set fov 151", "var fov x", "var fov NaN", "loop fov 1 []"])
def test_a_range_holds(script):
    interpreter = Interpreter()
    interpreter.add_variable("fov", 90, 10, 150)
    interpreter.run("set fov 100")
    with pytest.raises(Error, match="must be a number"):
        interpreter.run(script)
    assert interpreter.get_variable("fov") == 100


def test_user_data_is_opaque():
    interpreter, thing = Interpreter(), {"not": "a value"}
    interpreter.add_builtin("make", lambda: thing)
    assert interpreter.run("var t (make); at ([list ($ 0)] ($ t)) 0") is thing
    assert interpreter.run("== ($ t) (make)") is True
    with pytest.raises(Error, match="user data has no text"):
        interpreter.run("^ [@($ t)]")


def test_streams_are_the_hosts(capfd):
    out, err = io.StringIO(), io.StringIO()
    Interpreter(stdin=["a\r\n"], stdout=out, stderr=err).run("echo (read) (eof); ecoh 1")
    Interpreter().run("echo dropped; ecoh 1")
    assert out.getvalue() == "a true\n"
    assert "warning" in err.getvalue()
    assert capfd.readouterr() == ("", "")


def test_nothing_is_left_behind():
    interpreter, limit = Interpreter(), sys.getrecursionlimit()
    with pytest.raises(Exit) as caught:
        interpreter.run("var x 1; [var x 2; exit 4]")
    assert (caught.value.status, interpreter.run("$ x"), sys.getrecursionlimit()) == (4, "1", limit)
    with pytest.raises(Error, match="unknown variable"):
        Interpreter().run("$ x")


def test_reentry_has_a_limit():
    interpreter = Interpreter()
    interpreter.add_builtin("eval CODE", interpreter.run)
    interpreter.run("var f [? ($ 0) [eval [($ f) @@@(- ($ 0) 1)]] done]")
    assert interpreter.run("($ f) 99") == "done"
    with pytest.raises(Error, match="limit of 100"):
        interpreter.run("($ f) 100")


@pytest.mark.parametrize("passes", [1, 200], ids=["walked", "compiled"])
def test_a_range_added_during_a_run_holds_at_once(passes):
    interpreter = Interpreter()
    interpreter.add_builtin("mk", lambda: interpreter.add_variable("v", 5, 0, 10))
    with pytest.raises(Error, match="from 0 to 10, not `99`"):
        interpreter.run(f"var v 0; loop i {passes} [? (== ($ i) {passes - 1}) mk; set v 99]")
    assert interpreter.get_variable("v") == 5


@pytest.mark.parametrize(
    ("usage", "code", "before"),
    [
        ("+ A B", "+ 1 (swap)", "3"),
        ("? A B", "swap; ? 1 [3]", "3"),
        ("$ A", "swap; $ three", "3"),
        ("word", "swap; word", "word"),
        ("abs A", "swap; ($ f) -3", "3"),
        ("abs A", "swap; at (map (list -3) abs) 0", "3"),
    ],
)
@pytest.mark.parametrize("passes", [2, 200], ids=["walked", "compiled"])
def test_a_builtin_added_during_a_run_holds_at_once(usage, code, before, passes):
    def swap():
        if next(calls) == passes:
            interpreter.add_builtin(usage, lambda *arguments: "new")
        return 2

    out, calls = io.StringIO(), itertools.count(1)
    interpreter = Interpreter(stdout=out)
    interpreter.add_builtin("swap", swap)
    interpreter.run(f"var three 3; var f [abs ($ 0)]; loop i {passes} [echo ({code})]")
    assert out.getvalue().split() == [before] * (passes - 1) + ["new"]


def test_a_stream_may_change_a_variable():
    def lines():
        for number in range(200):
            interpreter.set_variable("n", number)
            yield ""

    interpreter = Interpreter(stdin=lines())
    assert interpreter.run("var s 0; loop i 200 [read; set s (+ ($ s) ($ n))]") == 199 * 100


@pytest.mark.parametrize("text", ["ab\ncd\n", "ab\r\ncd", "\ufeffab\rcd\r"])
def test_a_string_as_input_gives_lines(text):
    assert Interpreter(stdin=text).run("list (read) (read) (eof)") == ["ab", "cd", True]


def test_a_scripts_dictionary_crosses_both_ways_and_the_hosts_stays_opaque():
    interpreter, thing = Interpreter(), {"a": 1}
    made = interpreter.run("dict b (list (dict c (+ 1 1))) 1 x")
    assert list(made.items()) == [("b", [{"c": 2.0}]), ("1", "x")]
    interpreter.set_variable("both", [made, thing])
    assert interpreter.run("get (at ($ both) 0) 1") == "x"
    assert interpreter.run("at ($ both) 1") is thing
    with pytest.raises(Error, match="user data is not a dictionary"):
        interpreter.run("get (at ($ both) 1) a")


def test_strings_cross_as_plain_str():
    values = Interpreter().run("var s x; loop i 11 [set s (.. ($ s) ($ s))]; list ($ s) 7 [a]")
    assert [(type(value), value) for value in values] == [(str, v) for v in ("x" * 2048, "7", "a")]


def test_a_list_that_holds_itself_is_refused():
    items = [1, []]
    items[1].append(items)
    with pytest.raises(ValueError, match="cannot hold itself"):
        Interpreter().set_variable("l", items)


@pytest.mark.parametrize("name", ["source", "lines", "env"])
def test_nothing_outside_is_in_reach(name):
    with pytest.raises(Error, match=f"`{name}` is no builtin.*not available.*program$"):
        Interpreter(strict=True).run(f"{name} {__file__}")


def test_warn_writes_to_the_hosts_stream_and_a_result_is_not_dropped():
    err = io.StringIO()
    assert Interpreter(stderr=err).run("warn a b; loop i 2 [+ ($ i) 1]") == 2
    assert err.getvalue() == "a b\n"


def test_match_is_refused_where_steps_are_counted():
    assert Interpreter().run("match abc b") == ["b"]
    with pytest.raises(Error, match="`match` may take any time"):
        Interpreter(max_steps=3000).run("try [match abc b] e []")


@pytest.mark.parametrize(
    "code", ["match-all abc b", "substitute abc b x", "substitute-with a a len"]
)
def test_so_are_the_other_searches(code):
    with pytest.raises(Error, match=f"`{code.split()[0]}` may take any time"):
        Interpreter(max_steps=3000).run(f"try [{code}] e []")


def test_max_steps_bounds_the_text_of_a_script():
    interpreter, longest = Interpreter(max_steps=100), "7".rjust(100_000 + 5 * 100)
    assert interpreter.run(longest) == "7"
    for script in (longest + " ", "(a) " * 10**6):
        with pytest.raises(Error, match="1:1: the script is so long"):
            interpreter.run(script)
    interpreter.add_builtin("again", lambda: interpreter.run(longest))
    with pytest.raises(Error, match="limit of 100 steps"):
        interpreter.run("again")


LONG = "var s x; loop i 19 [set s (.. ($ s) ($ s))]; "


@pytest.mark.parametrize(
    "script",
    [
        *["while 1 []", "loop i inf x", "while (< 1 2) (+ 1)", "var f [do ($ f)]; ($ f)"],
        *["while 1 [try [while 1 []] e []]", "while 1 [again [loop i 9 x]]"],
        *[
            "range 1e6",
            "repeat 1e6 x",
            "format %90000000d 1",
            "var l (range 999); map ($ l) [$ l]; sort ($ l)",
        ],
        "var l (list x); loop i 17 [set l (concat ($ l) ($ l))]",
        "var l (list x); loop i 17 [set l (list ($ l) ($ l))]; echo ($ l)",
        "var s x; loop i 26 [set s (.. ($ s) ($ s))]",
        *[LONG + "split ($ s) []", LONG + "replace ($ s) x [0123456789]"],
        *[LONG + "join (range 99) ($ s)", LONG + "do (.. [^ ] ($ s))"],
        *[LONG + f"loop i 9 [{work} ($ s)]" for work in ("reverse", "upper", "echo", "find a")],
        "var s (format %999999s 1); loop i 9 [is-number ($ s)]",
        LONG + "loop i 9 [at (.. ($ s) x) 99999]",
        LONG + "loop i 9 [do ($ s)]",
        "var l (range 2000); loop i 250 [insert ($ l) 1 x]",
        "var l (list x); loop i 60 [set l (list ($ l) ($ l))]; sort ($ l)",
        "var l (list x); loop i 60 [set l (list ($ l) ($ l))]; == ($ l) ($ l)",
    ],
)
def test_max_steps(script):
    interpreter = Interpreter(max_steps=3000)
    interpreter.add_builtin("again CODE", interpreter.run)
    with pytest.raises(Error, match="more than the limit of 3,000 steps"):
        interpreter.run(script)
    assert interpreter.run(LONG + "loop i 500 [len ($ s)]") == 2**19


@pytest.mark.parametrize(
    "test",
    [
        *["!= ($ l) (list)", "== ($ d) []", "== ($ l) x", "same ($ l) ($ m)", "find ($ l) 0"],
        *["compare ($ l) ($ m)", "sort (list ($ l) ($ m))", "each x ($ l) break"],
        *["not (.. ($ s) x)", "not (.. 1, ($ s))", "== (.. ($ s) x) []", "last (.. ($ s) x)"],
        *["compare (.. ($ s) x) y", "at (.. ($ s) x) 0", "is-number (.. 1 ($ s))"],
    ],
)
def test_a_test_does_not_go_through_a_big_value(test):
    """Twenty of them take fewer steps than going through the value twenty times would."""
    interpreter = Interpreter(max_steps=5000)
    interpreter.set_variable("l", list(range(10_000)))
    interpreter.set_variable("m", list(range(1, 10_001)))
    interpreter.set_variable("s", "x" * 10**6)
    interpreter.run("var d (dict a ($ l)); 0")
    assert interpreter.run(f"loop i 20 [{test}; $ i]") == 19


def test_a_huge_hexadecimal_number_takes_no_long_step():
    script = "var s f; loop i 23 [set s (.. ($ s) ($ s))]; list (+ (.. 0x ($ s))) (+ 0x{}1f)"
    assert Interpreter(max_steps=20_000).run(script.format("0" * 300)) == [math.inf, 31]


@pytest.mark.parametrize("number", [2**53, 2**53 + 1, -(2**63), 1700000000000000000, 10**400])
def test_a_long_int_keeps_its_digits(number):
    interpreter = Interpreter()
    interpreter.set_variable("ids", [number, number + 1, 2**53 - 1])
    assert interpreter.run("$ ids")[::2] == [str(number), 2.0**53 - 1]
    assert interpreter.run("== (at ($ ids) 0) (at ($ ids) 1)") is False
    assert interpreter.run("< (at ($ ids) 0) (at ($ ids) 1)") is True
