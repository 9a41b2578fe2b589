import io
import sys

import pytest

from boodew import Error, Exit, Interpreter


def test_values_cross_both_ways():
    interpreter = Interpreter()
    interpreter.set_variable("l", (1, "a", [True]))
    assert interpreter.run("append ($ l) (+ 1 1) [b c]") == [1.0, "a", [True], 2.0, "b c"]
    assert type(interpreter.run("^ [a]")) is str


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
