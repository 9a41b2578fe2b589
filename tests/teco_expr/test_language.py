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
    "2@FS/foo/quux/ .,Q..L": (16, 4),
    "ZJ -@FS/foo/quux/ .,Q..S": (12, "foo"),
    "C 2@:FS/foo/x/,.": (0, 1),
    ":L .,(2:L .)": (7, 15),
    "L 0:L .,(0:L .)": (7, 0),
    "9:L .": 19,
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
    "@:I*/~5/+1": -5,
    "@:I*/-~16#10/+0": 17,
    "1,2W": None,
    "%A W -3": -3,
    "36#zW": 35 * 36 + 32,
    "^^\r": 13,
    "1\r\n+\r2": 3,
    "@:I*/a\r\nb\r/": "a\r\nb\r",
    "5UA <QA-1UA QA@; %B> QB": 4,
    "-3UA <%A@; %B> QB": 2,
    "3XA 0,3XA 4,7@XA :GA": "foobar",
    "0,3@XA 0,3@XA :GA": "foofoo",
    "0\"= 1 '\"# 2 '": 1,
    "1\"> -1\"< 5 ' '": 5,
    "<0\"> 1\"< ' ' 0;> 7": 7,
    "128<%C-1\"A %A ' QC-1\"D %D '> QA,QD": (52, 10),
    "^^\xe9\"A %A ' ^^\u0663\"D %D ' -1\"A %A ' 9999999\"A %A ' QA,QD": (1, 0),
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
        ("3,65I 0,66I 2,7\\I 2,67@I// 0T", "AAA77CC"),
        ("@:IA/hello/ 1,3GA 4GA 0T", "elhello"),
        ("@FT/a\r\n/ 5FTb\x1b", "a\r\nb"),
        ("<@:FS/foo/foofoo/;> HT", "foofoo bar\n-42 foofoo\nend"),
        ("ZJ <-@FS/o/oo/;> FSbar\x1b\x1b HT", "foooo \n-42 foooo\nend"),
        ("4C :T 2:T :K HT", "barbar\n-42 foofoo \n-42 foo\nend"),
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
        ("1\"E 65 ' Ic", 10, "never ended by ESC"),
        ("@:IA/%N/ MA Ihello\x1b", 15, "`EL`; the `I` before it has a value"),
        ("@:IA/1UB/ MA Ihello", 14, "never ended by ESC"),
        ("@:IA/97/ MA I HT Y", 18, "unknown command `Y`"),
        ("-1,65I", 6, "cannot insert -1"),
        ("9999999999999,65I", 17, "limit"),
        ("@:IA/abc/ 1,4GA", 14, "outside the register"),
        ("@:IA/abc/ 2,1GA", 14, "outside the register"),
        ("3+W", 2, "needs a value after it"),
        (":@XA", 3, "takes no colon"),
        ("@:I*/~/+1", 9, "not a number"),
        ("-1I", 3, "not the code"),
        ("9:GA", 3, "outside the register"),
        ("\\", 1, "no number at position 0"),
        ("@FS/nope/x/", 2, "`:FS` would yield 0"),
        ("@FS/foo/x", 2, "never ended by a third `/`"),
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


UPPER = "@:IU/Q..Y-32/ "


@pytest.mark.parametrize(
    ("program", "printed"),
    [
        (UPPER + "97MU I Iend\x1b HT", "Aend"),
        ("1\"N 65 '\"# @I/x/ ' I HT\x1b", "A"),
        ("@I/abc/ 1\"N 5 '\"# 0UA ' ^Z=", "6\n"),
        (UPPER + "97MU I HT", "A"),
        ("0\"N %N ' Ix\x1b HT", "x"),
        ("@:IA/1UB/ MA ^J@I// Z=", "1\n"),
        ("1\"E 65 ' Ic\x1b HT", "c"),
        ("-,5UA+66I 65,0\"E 1UA I ' HT", "AA"),
        ("4<%N&1\"N 65 ' I B\x1b> HT", "A BA B"),
        # A modifier counts only if it is run.
        ("0\"N @ ' Ix\x1b 1\"N @ '\"# : ' I/y/ HT", "xy"),
        # The end of what is skipped lies beyond such an `I`.
        (UPPER + "0\"N 97MU I ' 1\"N Iend\x1b ' HT", "end"),
        (UPPER + "<0; 97MU I> 2<Iend\x1b> HT", "endend"),
        (UPPER + "@:IV/Q..YMU/ 0<97MV I> 2<Iend\x1b> HT", "endend"),
        ("@:IA/1UB/ 0<MA I><\x1b> 7=", "7\n"),
        ("0\"N MA Iit's\x1b ' 0\"N MA I' 7=", "7\n"),
        ("@I/65/ HXA HK <%N-3; MA I> 2<Ix\x1b> HT", "AAxx"),
    ],
)
def test_the_run_decides_what_the_text_means(program, printed):
    out = io.StringIO()
    Interpreter(stdout=out).run(program)
    assert out.getvalue() == printed


def test_a_syntax_error_is_found_before_anything_runs():
    out = io.StringIO()
    with pytest.raises(Error, match="unknown command `Y`"):
        Interpreter(stdout=out).run("1= 0\"N MA Ix\x1b ' 0<Y>")
    assert out.getvalue() == ""


def test_a_macro_can_be_run_again_after_a_syntax_error():
    teco = Interpreter()
    teco.run("@:IA/Q..Y\"N 65 ' Iyes\x1b/")
    for _ in range(2):
        with pytest.raises(Error, match="unknown command `Y`"):
            teco.run("1MA")
        teco.run("0MA")
    assert teco.buffer == "yesyes"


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
