import io
import random
import re

import pytest

from teco_expr import Error, Interpreter, compiler
from tests.support import output

TEXT = "foo bar\n-42 foo\nend"

CHAPTER = {
    **dict.fromkeys(["3*5", "3+12", "27-12", "47/3", "63&15", "16^8#37", "7|8", "^^O&15"], "15\n"),
    "32^8#37": "63\n",
    "2 + 3 * 5": "25\n",
    "2 + (3 * 5)": "17\n",
    "4U0 @I/abc/ Q0*Q..L+3": "15\n",
    "-1,0A-^^B": "-67\n",
    "@:S/foo/+1": "1\n",
    "(,)": "",
    "(1,)": "1,\n",
    "(,2)": ",2\n",
    "(1,2)": "1,2\n",
    "1,(2)": "1,2\n",
    "2(1,)": "1,2\n",
    "(1,2,3,4)": "3,4\n",
    "((1,2),(3,4))": "3,4\n",
    "3+(1,2)": "1,5\n",
    "3*(1,2)": "1,6\n",
    "3-(,2)": ",1\n",
    "3*(2)": "6\n",
    "3,@:I*/foo/": "3,foo\n",
}


@pytest.mark.parametrize("program", CHAPTER)
def test_chapter(program):
    assert output("teco-expr", program) == CHAPTER[program]


VALUES = {
    "-7/2": -3,
    "9223372036854775807+1": -(2**63),
    "-9223372036854775808/-1": -(2**63),
    "16#FFFFFFFFFFFFFFFF": -1,
    "3*-~+4": 15,
    "010 + 16#ff + 12#10 + 36#z": 312,
    "16#ffua qA": 255,
    "\x1eO&15": 15,
    "^O&15": 15,
    "1^^O": 79,
    "1^^^O": 78,
    "5UA ^b + (6^QA)": 3 + 2,
    "1,2UA^QA": 3,
    "0,1X*UA ^O": 15,
    "123UB 0,1:GBUA ^O": 15,
    "5,:GBUA^6": 3,
    "1 !a comment! 2": 2,
    "1\x1b": None,
    ":(@)S/foo/": -1,
    "@:I*/ -16#10 /*2": -32,
    "12\\": "12",
    "1\\,2\\": ("1", "2"),
    "5U.A 6U..A 7UA Q.a*10+Q..a": 56,
    "%A %A": 2,
    "1UA 2UB [A [B ]A ]B QA,QB": (2, 1),
    "7 [A ]A": 7,
    ":IAhello\x1b 1:GA,(1,3:GA)": (101, "el"),
    "123UA 1,:GA": (1, "123"),
    "2XA :GA": "foo bar\n-42 foo\n",
    "4,7X*": "bar",
    "L \\*2,.": (-84, 11),
    "B,Z": (0, 19),
    "H": (0, 19),
    "5J 3C R -C .": 6,
    "ZJ -L .,(0L .)": (8, 8),
    "9L .,(-9L .)": (19, 0),
    "C 0A,(1A)": (102, 111),
    "ZJ -1,1A": -1,
    "1+A": 103,
    "2@S/foo/ .,Q..L": (15, 3),
    "ZJ -2@S/foo/ .": 0,
    "Sfoo\x1b S\x1b .,Q..S": (15, "foo"),
    "C @:S/FOO/,.": (0, 1),
    "3@:S/foo/,.": (0, 0),
    "0UA <@:S/foo/; %A> QA": 2,
    "<@S/o/; %A> QA": 4,
    "<@:S/o/UB ; %A> QA": 4,
    "ZJ <-@:S/o/; %A> QA": 4,
    "3<2<%A>> 0<%A> -<%A> QA": 6,
    "1+(<(%A-5;)> QA)": 6,
    "0\"E 1 '\"# 2 '": 1,
    "0\"N 1 ' \"# 2 '": 2,
    "1\"G -1\"L 5 '\"# 6 ' '\"# 7 '": 5,
    "0\"G @I/'/ ' Z": 19,
    "@:IA/Q..X-Q..Y/ 9,4MA": 5,
    "@:IA/1,2/ 10+MA": (1, 12),
    "@:IF/Q..Y\"E 1 '\"# (Q..Y-1MF)*Q..Y '/ 10MF": 3628800,
    "FP,FP+1": ("typed", 8),
    "0UA 0UB 1000<QB+1UB QB*3&7+QAUA> QA": 3500,
}


@pytest.mark.parametrize("program", VALUES)
def test_values(program):
    expected = VALUES[program]
    result = Interpreter(TEXT, stdin=["typed\n", "7"]).run(program)
    assert result == (expected if isinstance(expected, tuple) else (None, expected))


@pytest.mark.parametrize(
    ("program", "printed"),
    [
        (":(5=) 6= 7,8=", "5\n67,8\n"),
        ("-= @:I*/text/=", "-1\ntext\n"),
        ("4C T 0T", "bar\nfoo "),
        ("Ia\x1b 233I 65I\x1b 7\\I 0T", "aéA7"),
        ("@:IA/x/ GA 5UB GB 0T", "x5"),
        ("4C 2D -D K HT", "foo-42 foo\nend"),
        ("-1,1AUA Iabc\x1b 0T", "abc"),
        ("1,18K HT", "fd"),
        ("<@:S/foo/; -Q..LD @I/quux/> HT", "quux bar\n-42 quux\nend"),
    ],
)
def test_output(program, printed):
    out = io.StringIO()
    Interpreter(TEXT, stdout=out).run(program)
    assert out.getvalue() == printed


@pytest.mark.parametrize(
    ("program", "column", "message"),
    [
        ("1 + 6/0", 6, "division by zero"),
        ("200UA 300<QA-1UA 6/QAUB>", 19, "division by zero"),
        ("3+", 2, "`+` needs a value after it"),
        ("3+UA", 2, "needs a value after it"),
        ("*3", 1, "needs a value before it"),
        ("1 Y", 3, "unknown command `Y`"),
        ("FX", 1, "unknown command `FX`"),
        ("1 #2", 3, "no operator"),
        ("8#39", 1, "not a digit in base 8"),
        ("37#1", 1, "base from 2 to 36"),
        ("18446744073709551616", 1, "64 bits"),
        ("2.5", 2, "whole numbers"),
        ("1 \u22122", 3, "MINUS SIGN"),
        ("@:I*/1_0/+1", 11, "not a number"),
        ("(1", 1, "never closed"),
        ("<(>)", 3, "inside an open `(`"),
        ("1)", 2, "closes nothing"),
        ("0;", 2, "outside a loop"),
        ('1"X', 2, "unknown test"),
        ("! open", 1, "never closed"),
        ("Sfoo", 1, "never ended by ESC"),
        ("Q...A", 2, "expected a register"),
        ("UA", 1, "needs a value"),
        ("]A", 1, "nothing has been pushed"),
        (":J", 2, "takes no colon"),
        ("1,2J", 4, "takes one argument"),
        ("20J", 3, "outside the buffer"),
        ("-D", 2, "outside the buffer"),
        ("0A", 2, "outside the buffer"),
        ("5,2T", 4, "ends before it starts"),
        ("-I", 2, "never ended"),
        ("1\"E 65 ' Ic\x1b", 10, "read as `nI`"),
        ("-1I", 3, "not the code"),
        ("9:GA", 3, "outside the register"),
        ("\\", 1, "no number at position 0"),
        ("@S/nope/", 2, "search failed"),
        ("FP", 1, "end of its input"),
        ("MA", 1, "holds a number"),
        ("@:IA|1/0| @:IB|MA| MB", 20, "in a macro: division by zero"),
    ],
)
def test_errors(program, column, message):
    with pytest.raises(Error, match=re.escape(message)) as caught:
        Interpreter(TEXT).run(program)
    assert caught.value.column == column


def test_api():
    interpreter = Interpreter("abc")
    interpreter.set_variable("a", "X")
    interpreter.run("GA 5U..b")
    assert (interpreter.buffer, interpreter.get_variable("..B")) == ("Xabc", 5)
    assert Interpreter().get_variable("A") == 0
    for name, value in [("ab", 1), ("a", 2**63)]:
        with pytest.raises(ValueError, match=r"register|64 bits"):
            interpreter.set_variable(name, value)


def test_compiled_arithmetic_does_what_the_instructions_do(monkeypatch):
    def outcome(program, hot):
        monkeypatch.setattr(compiler, "HOT", hot)
        out = io.StringIO()
        interpreter = Interpreter(stdout=out)
        try:
            result = interpreter.run(program)
        except Error as error:
            result = str(error)
        return result, out.getvalue(), [interpreter.get_variable(name) for name in "ABS"]

    rng = random.Random(1)
    terms = ["QA", "QB", "QA", "QB", "QS", "3", "9223372036854775807", "%B", "(QA)"]
    joints = [*"+-*/&|^", "+-", "~", " ", ",", "UA ", "UB ", "UA ", "US ", "= ", "\\US "]
    for _ in range(3000):
        body = "".join(rng.choice(terms) + rng.choice(joints) for _ in range(6))
        program = f"1UA 2UB 7\\US 4<{body}QA=>"
        assert outcome(program, hot=1) == outcome(program, hot=99), program
