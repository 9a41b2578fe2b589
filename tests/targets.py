"""For each tool, a way to run any text in bounded time, and the pieces its language is made of.

Each target returns, or raises its package's Error. The property tests and the fuzzer share them.
"""

import contextlib
import re
import signal

import boodew
import brcalcu
import nforenum_rpn
import rsc
import teco_expr
from rsc.arithmetic.decimals import Decimals
from rsc.errors import Source, normalize
from rsc.formats.directives import DIRECTIVES
from rsc.input.cells import Dialect
from rsc.input.options import InputOptions
from rsc.run.job import Job
from rsc.run.plan import Plan
from tests.support import assert_points_inside
from tests.tools import TOOLS


class OutOfTime(BaseException):
    pass


def cut_short(run, text):
    """A program may loop for ever, and that is no fault of the tool's."""

    def stop(*_):
        raise OutOfTime

    signal.signal(signal.SIGVTALRM, stop)
    with contextlib.suppress(OutOfTime):
        try:
            # It repeats, since an exception raised inside a garbage collector callback is lost.
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.1, 2)
            run(text)
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def rsc_job(program, data, options, reject):
    plan = Plan(None, Source("<program>", program), None, {}, options)
    Job(plan, {}, "\t", None, len, reject, reject).run([[Source("data", data)]])


def rsc_program(text):
    for dialect in Dialect(), Dialect(missing="keep", times=True, arithmetic=Decimals()):
        options = InputOptions(dialect, 0, True, False)
        try:
            rsc_job(normalize(text), "a b c\n1.5 0 -2\n1 NA inf\n", options, lambda error: None)
        except rsc.Error as error:
            if error.source != "data":
                raise
    rsc.Program(text).run([1.5, 0, -2])


def rsc_data(text):
    def reject(error):
        assert_points_inside(error, text if error.source == "data" else program)

    for program, dialect, header, as_one_set in (
        ("$1 .", Dialect(), False, False),
        ("echo $a .", Dialect(","), True, False),
        ("$-1 sum .", Dialect(",", formatted=True, missing="skip"), False, False),
        ("$1 .", Dialect(";", True), False, True),
        ("$1 2 / !2 echo $0 .", Dialect(",", True, formatted=True, missing="keep"), False, False),
        ("$0 median , $1 sum .", Dialect(missing="keep"), True, False),
        ("$1.. sum , $0.. across mean median .", Dialect(",", missing="keep"), False, False),
        ("$0..-2 {0~1} * !1.. echo", Dialect(",", arithmetic=Decimals()), True, False),
        (
            "$0 sum , ${1~(.)-} mean .",
            Dialect(",", times=True, missing="keep", gaps=["?", "-9"]),
            False,
            False,
        ),
        ("{0=a} when $1:{%b %e} $-1:iec + .:time", Dialect(), False, False),
        (r"${~\d+} ${1~=(\d+)} + sum .", Dialect(missing="keep"), False, False),
        ("{~a} only $E[0] $1 + dup :E[0] !1 echo", Dialect(times=True), False, False),
    ):
        options = InputOptions(dialect, 0, header, as_one_set)
        try:
            rsc_job(program, normalize(text) + "\n", options, reject)
        except rsc.Error as error:
            if error.source == "data":
                reject(error)


def rsc_format(text):
    """The first line is a `%` format. Every line is a cell for it, and for the named formats."""
    cells = normalize(text).split("\n")
    own = "{" + cells[0].replace("}", "}}") + "}"
    data = "\n".join(cells * 2) + "\n"
    for format in ["iec", "si", "duration", "time", own]:
        program = f"$0:{format} dup ,:bar dup ,:si dup ,:time !0:{format} echo"
        for dialect in Dialect(), Dialect(";", True, missing="keep", arithmetic=Decimals()):
            with contextlib.suppress(rsc.Error):
                rsc_job(program, data, InputOptions(dialect, 0, False, False), lambda error: None)


def nfo(text):
    def reject(error):
        if re.search(r"#(\s*line)?\s+[0-9]", text):  # a line marker moves positions to its file
            assert 1 <= error.column <= len(error.text) + 1
        else:
            assert_points_inside(error, text)

    list(nforenum_rpn.Preprocessor(on_error=reject, on_warning=reject).process([text]))
    nforenum_rpn.evaluate(text)


def boodew_script(text):
    with contextlib.suppress(boodew.Exit):
        boodew.Interpreter(stdin=["1"]).run(text)


def brcalcu_text(text):
    for digits in None, 30:
        calculator = brcalcu.Calculator(digits=digits)
        calculator.format(calculator.evaluate(text) or 0)


def teco_program(text):
    teco_expr.Interpreter("12 é\nab\n", stdin=["1"]).run(text)


COMMON = [
    "0",
    "1",
    "2",
    "08",
    "0x",
    "1.5",
    "1e999",
    "9" * 30,
    "a",
    " ",
    " ",
    "\n",
    "\r",
    "é",
    "\udcb3",
]
WORDS = {tool.command: [*tool.vocabulary()] for tool in TOOLS}
RSC_REFERENCES = ["$0", "$9", "$-1", ":a", "$a", "@0", "@a", ".a", ",a", "${a", "@{b}"]
RSC_REFERENCES += ["!0", "!-1", "!a:2", "!${b}", ".:2", ",a:", "95 percentile"]
RSC_REFERENCES += ["$0..", "$a..c", "$1..-2", "!1..", "!{a}..{b}:1", "..", "{a=0}", "{0~1{2}}", "{"]
RSC_REFERENCES += [
    "${a~.}",
    "@{~(1)}",
    "{~1}",
    "$a[b]",
    ":a[0~.]",
    "[",
    "]",
    "2024-03-01",
    "1:00:00",
]
RSC_CELLS = [
    "inf",
    "#N/A",
    "sep=",
    "000",
    "#NV",
    "Total",
    " SEK",
    "2024-02-29",
    "T12:30",
    ":59",
    "+01",
]
RSC_REFERENCES += ["$0:iec", "$a:%F", "$0..:si", ".:duration", ",a:bar", "!0:{%d %b}", ":{", ":%"]
RSC_CELLS += ["1.5Gi", "2ms", "31/01/2024", " PM", "Feb", '{"', '"\t=']
RSC_UNITS = ["Ki", "MB", "ms", "h", " day", "PT", "H", "2024-02-29", "12:30", "+01", "Feb", "PM"]
TARGETS = {
    "rsc": (rsc_program, [f"{w} " for w in [*WORDS["rsc"], *"12#$:@}", *RSC_REFERENCES]]),
    "rsc-data": (rsc_data, [*',,;"\t#-_$%()', *RSC_CELLS]),
    "rsc-format": (rsc_format, [*(f"%{key}" for key in DIRECTIVES), *RSC_UNITS, *"%-:/.,\n\n"]),
    "nfo-rpn": (
        nfo,
        [
            *WORDS["nfo-rpn"],
            *'(())"#;|=\\',
            *["1 a.pcx ", "8bpp ", "** ", "\\b(", "//@@LET ", "// (Info version 6)"],
            *["/*", "#define ", "#if ", '# 9 "a"\n'],
        ],
    ),
    "boodew": (
        boodew_script,
        [*(f"{w} " for w in WORDS["boodew"]), *"(())[[]]@@;#", "@(", "%d ", "[%5s] ", "($ a)"],
    ),
    "brcalcu": (
        brcalcu_text,
        [*WORDS["brcalcu"], *"(())'',;?:=", "while (", "f(", "f(a) = ", "f(a, b = ", "0.1"],
    ),
    "teco-expr": (
        teco_program,
        [*(w.replace("q", "a") for w in WORDS["teco-expr"]), *"()<>;',:@/!#\x1b\x1e", "'\"#"],
    ),
}


def check(name, text):
    try:
        cut_short(TARGETS[name][0], text)
    except (rsc.Error, nforenum_rpn.Error, boodew.Error, brcalcu.Error, teco_expr.Error) as error:
        assert_points_inside(error, text)
