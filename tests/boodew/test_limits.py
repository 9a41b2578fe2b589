import pytest

from boodew.call_depth import MAX_CALL_DEPTH
from boodew.evaluator import MAX_WARNINGS
from boodew.tokenizer import MAX_NESTING
from boodew.values.containers import MAX_LIST_LENGTH
from boodew.values.strings import MAX_STRING_LENGTH
from tests.support import failure, output, run

TENFOLD = "var s x; loop i {} [set s (.. " + "($ s) " * 10 + ")]; "


@pytest.mark.parametrize("body", ["($ f) (- ($ 0) 1)", "at (map (list (- ($ 0) 1)) ($ f)) 0"])
def test_calls(body):
    script = f"var f [? (> ($ 0) 1) [{body}] end]; echo (($ f) ($ 0))"
    assert output("boodew", "-e", script, MAX_CALL_DEPTH) == "end\n"
    message = failure("boodew", "-e", script, MAX_CALL_DEPTH + 1)
    assert "limit of 20,000" in message
    assert message.count("\n") < 15


def test_bodies_that_run_themselves():
    script = "var n ($ 0); var f [? (var n (- ($ n) 1)) ($ f) end]; echo (do ($ f))"
    assert output("boodew", "-e", script, 50_000) == "end\n"
    assert "limit of 500,000" in failure("boodew", "-e", script, "inf")


@pytest.mark.parametrize(
    ("opening", "closing"), [("(^ ", ")"), ("(do [^ ", "])"), ("(loop i 1 [^ ", "])")]
)
def test_nesting_also_when_compiled(opening, closing):
    def script(depth):
        return f"loop j 50 [var x {opening * depth}7{closing * depth}]; echo ($ x)"

    assert output("boodew", stdin=script(MAX_NESTING // 2 - 1)) == "7\n"
    assert "limit of 1,000" in failure("boodew", stdin=script(MAX_NESTING + 1))


def test_nesting_at_the_limit():
    assert output("boodew", stdin=f"echo {'(' * MAX_NESTING}7{')' * MAX_NESTING}") == "7\n"


def test_string_length():
    longest = TENFOLD.format(8)
    assert output("boodew", "-e", longest + "echo (len ($ s))") == f"{MAX_STRING_LENGTH}\n"
    assert "limit" in failure("boodew", "-e", longest + ".. ($ s) x")


@pytest.mark.parametrize(
    "step",
    ["set s (.. ($ s) ($ s))", "set s [@@($ s)@@($ s)]", "len [@@(set s (list ($ s) ($ s)))]"],
)
def test_endless_doubling(step):
    assert "limit" in failure("boodew", "-e", f"var s x; while 1 [{step}]")


def test_list_length():
    longest = TENFOLD.format(7) + "var l (split ($ s) []); "
    assert output("boodew", "-e", longest + "echo (len ($ l))") == f"{MAX_LIST_LENGTH}\n"
    assert "limit" in failure("boodew", "-e", longest + "append ($ l) x")


def test_text_of_a_deep_list():
    script = "var l x; loop i ($ 0) [set l (list ($ l))]; echo (len [@($ l)])"
    assert output("boodew", "-e", script, MAX_NESTING) == f"{len('(list )') * MAX_NESTING + 1}\n"
    assert "limit" in failure("boodew", "-e", script, 200_000)


def test_warnings():
    assert run("boodew", "-e", "loop i 200 [($ i) x]").err.count("warning") == MAX_WARNINGS


def test_a_hundred_thousand_operations():
    assert output("boodew", stdin=f"loop i 1 [echo (+{' (^ 1)' * 100_000})]") == "100000\n"


def test_code_made_at_run_time_does_not_pile_up():
    script = "loop i 60000 [do [+ @@($ i) 1]]; echo ($ i)"
    assert output("boodew", "-e", script, memory=70 << 20) == "59999\n"


@pytest.mark.parametrize(
    "code",
    [
        *["range 1e15", "repeat 10000001 x", "format %100000001d 1", f"format %.{'9' * 5000}f 1"],
        *[TENFOLD.format(5) + "replace ($ s) x ($ s)", "var f [($ f) 1]; ($ f)"],
        "var l (repeat 1e6 x); concat" + " ($ l)" * 11,
        TENFOLD.format(8) + "format %s. ($ s)",
    ],
    ids=range(8),
)
def test_try_lets_limits_pass(code):
    assert "limit" in failure("boodew", "-e", f"try [{code}] e [echo caught]")


def test_only_the_report_of_an_error_is_cut_short():
    script = TENFOLD.format(3) + "try [error ($ s)] e [echo (len ($ e))]; error ($ s)"
    result = run("boodew", "-e", script)
    assert (result.out, f": {'x' * 200}...\n" in result.err) == ("1000\n", True)


@pytest.mark.parametrize(
    ("first", "change"),
    [("(range 999)", "put ($ 0) 5 x"), ("(range 999)", "slice (append ($ 0) x) 1")],
)
def test_an_old_version_does_not_keep_all_later_ones(first, change):
    script = f"var first {first}; echo (len (fold (repeat 4e5 0) ($ first) [{change}]))"
    assert output("boodew", "-e", script, memory=50 << 20) == "999\n"
