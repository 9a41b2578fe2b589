"""Each remedy that a message or the manual gives is followed, and must lead to Tcl's answer."""

import ast
import io
import pkgutil
import re
from collections.abc import Callable
from typing import NamedTuple

import pytest

from boodew import Error, Exit, Interpreter
from tests.support import ROOT, failure, output, run

pytestmark = pytest.mark.needs("tclsh")

INPUT = "7\n5\n0\n"
START = "var x 5; var l (list 3 1 2); var d (dict a 1); var s [hello world]; var f [echo called]\n"
TCL_START = "set x 5; set l {3 1 2}; set d {a 1}; set s {hello world}\n"
MARKED = "(?s)«(.*)»"


def filled(*values):
    """Paste the remedy, with these values for its dots and its words in capitals."""

    def follow(code):
        waiting = list(values)
        return re.sub(r"\.\.\.|\b[A-Z]+\b(?:\.\.\.)?", lambda hole: waiting.pop(0), code)

    return follow


class Slip(NamedTuple):
    script: str
    """The part that the user will rewrite stands in «guillemets»."""
    advice: str
    """Words of the message. `{}` stands for quoted code, which is taken from there."""
    follow: str | Callable
    """What the user writes instead. `{}` stands for the code that was taken."""
    tcl: str


WORDS = [
    Slip("echo «$x»", "to read the variable, write {}", "{}", "puts $x"),
    Slip("echo (== «$x» 5)", "write {}", "{}", "puts [expr {$x == 5 ? true : false}]"),
    Slip("echo («$x»)", "to read the variable, write {}", "{}", "puts $x"),
    Slip("loop i 2 [echo «$i»]", "write {}", "{}", "puts 0; puts 1"),
    Slip("[params n; echo «$n»] 4", "write {}", "{}", "puts 4"),
    Slip("echo (+ «x» 1)", "a variable is read with {}", "{}", "puts [expr {$x + 1}]"),
    Slip("«f» 1", "to call the variable, write {}", "{}", "puts called"),
    Slip("«$f» 1", "to call the variable, write {}", "{}", "puts called"),
    Slip("«f»; echo end", "to call a function, write {}", "{}", "puts called; puts end"),
    Slip("«set» y 1; echo ($ y)", "make it with {}", "{}", "puts 1"),
    Slip("var count 2; echo ($ «cuont»)", "did you mean {}", "{}", "puts 2"),
    Slip("echo («sqr» 6.25)", "did you mean {}", "{}", "puts [expr {sqrt(6.25)}]"),
    Slip("loop i 3 [echo ($ i); «brake»]; echo", "did you mean {}", "{}", "puts 0; puts {}"),
    Slip("«reverse»; echo", "needs arguments, as in {}",
         lambda code: f"echo ({filled('ab')(code)})", "puts [string reverse ab]; puts {}"),
    Slip("«if (> 2 1) [echo a] else [echo b]»", "write {}", filled("> 2 1", "echo a", "echo b"),
         "if {2 > 1} {puts a} else {puts b}"),
    Slip("«? (> 1 2) [echo a]\nelse [echo b]»", "write {}, or `cond`",
         filled("> 1 2", "echo a", "echo b"), "if {1 > 2} {puts a} else {puts b}"),
    Slip("«for i 2 [echo ($ i)]»", "write {}", filled("i", "2", "echo ($ i)"), "puts 0; puts 1"),
    Slip("«for i ($ l) [echo ($ i)]»", " or {}", filled("i", "($ l)", "echo ($ i)"),
         "foreach i $l {puts $i}"),
    Slip("echo a; «quit»; echo b", "write {}", "{}", "puts a"),
    Slip("echo a; «return»; echo b", "{} ends a script", "{}", "puts a"),
]  # fmt: skip

CONDITIONS = [
    Slip("? «[== ($ x) 1]» [echo a] [echo b]", "write it in parentheses", "(== ($ x) 1)",
         "if {$x == 1} {puts a} else {puts b}"),
    Slip("«while (> ($ x) 3)» [incr x -1; ? (< ($ x) 0) break]; echo ($ x)", "write {}",
         filled("> ($ x) 3"), "while {$x > 3} {incr x -1}; puts $x"),
    Slip("«while (read)» [echo a; ? (> (incr x) 9) break]", "write {}", filled("read"),
         "puts a; puts a"),
    Slip("«cond (trim ($ s))» [echo a] [echo b]", "write {}", filled("trim ($ s)"), "puts a"),
    *(
        Slip(f"? «(find ($ s) {part})» [echo a] [echo b]", "write {}", filled(f"($ s) {part}"),
             f"if {{[string first {part} $s] >= 0}} {{puts a}} else {{puts b}}")
        for part in ("h", "w", "z")
    ),
    Slip("echo (not «(find ($ l) 9)»)", "write {}", filled("($ l) 9"),
         "puts [expr {9 ni $l ? true : false}]"),
    Slip("echo (join (filter (list ab ba c) [«find ($ 0) a»]))", "write {}", filled("($ 0) a"),
         "puts [lsearch -all -inline {ab ba c} *a*]"),
    Slip("cond [«match-all ($ s) z»] [echo a] [echo b]", "write {}", filled("($ s) z"),
         "if {[regexp z $s]} {puts a} else {puts b}"),
    Slip("echo (pick «(match-all ($ s) o)» a b)", "write {}", filled("($ s) o"),
         "puts [expr {[regexp o $s] ? {a} : {b}}]"),
    Slip("[? «(args 1)» [echo more] [echo one]] a", "write {}", filled("1"), "puts one"),
]  # fmt: skip

STATEMENTS = [
    Slip("«append ($ l) 4»; echo (join ($ l))", "values never change, so write {}",
         filled("($ l) 4"), "lappend l 4; puts $l"),
    Slip("«sort ($ l)»; echo (join ($ l))", "write {}", filled("($ l)"), "puts [lsort $l]"),
    Slip("«+ ($ x) 1»; echo ($ x)", "keep it with {}", "{} x (+ ($ x) 1)", "puts [incr x]"),
    Slip("«+ ($ x) 1»; echo", "show it with {}", "{} (+ ($ x) 1)", "puts [incr x]; puts {}"),
    Slip("? 0 [echo a]\n«»[echo b]", "start the line with {}", "{} ", "puts b"),
    Slip("echo (+ 1\n«»2)", "start the line with {}", "{} ", "puts [expr {1 + 2}]"),
    Slip("echo a« \\\n»b", "so remove it; to continue the one before, start the line with {}",
         "\n{} ", "puts {a b}"),
    Slip("echo ([«(.. ($ 0) [ !])»] a)", "to yield it, leave them out", ".. ($ 0) [ !]",
         "puts {a !}"),
    Slip("echo 80 «#» port", "write {} for a comment", "{}", "puts 80"),
    Slip("echo 80 «#» port", "or {} for the sign", "{}", "puts {80 # port}"),
    Slip("var y 80 «#» port\necho ($ y)", "write {} for a comment", "{}", "puts 80"),
    Slip("do [\n# see «[1»\necho a]", "its brackets must pair", "[1]", "puts a"),
]  # fmt: skip

QUOTING = [
    Slip("echo [me«@»x.org]", "write {} inside one bracket", "{}", "puts me@x.org"),
    Slip("do [echo [me«@@»x.org]]", "{} inside two", "{}", "puts me@x.org"),
    Slip("do [echo (.. me «[@ ]» x)]", "and {} elsewhere", "{}", "puts me@x"),
    Slip(r"do [echo (at (match (.. a (chr 64) b) [(\w)«@@»(\w)]) 2)]", "{} in a pattern", "{}",
         r"regexp {(\w)@(\w)} a@b - - b; puts $b"),
    Slip("echo (join (split a@b «[@]»))", "at any depth, write {}", "{}", "puts [split a@b @]"),
    Slip(r"echo (match a [«\[»])", r"`\x40`, {} or", "{}", "puts false"),
    Slip("echo (.. «[[] x []]»)", "a lone `[` is {}", "{} x", r"puts \[x"),
    Slip("echo (.. «[[] x []]»)", "a lone `]` is {}", "x {}", r"puts x\]"),
    Slip("echo (join ($ l) «;»)", "write {}", "{}", "puts [join $l {;}]"),
    Slip(r"echo (join ($ l) «\t»)", "a tab is {}", "{}", r"puts [join $l \t]"),
    Slip(r"echo (join ($ l) «\n»)", "a newline {}", "{}", r"puts [join $l \n]"),
    Slip("echo (format [%d«%»] 5)", "write {} for a `%`", "{}", "puts [format %d%% 5]"),
]  # fmt: skip

SHOUT = "puts [string toupper $s]"
PATTERNS = [
    Slip("echo (substitute a1b «[0-9]» -)", "for a set, write {}", "{}",
         "puts [regsub -all {[0-9]} a1b -]"),
    Slip("echo (substitute a1b «[[:digit:]]» -)", "as in {}", "{}",
         "puts [regsub -all {[[:digit:]]} a1b -]"),
    Slip("echo (substitute (.. a (chr 91)) [[«[a]]»] -)",
         "write a `[` as {}", "{}a]", r"puts [regsub -all {[[a]} a\[ -]"),
    Slip("echo (substitute a&b [[a«&&»]] -)", "put a {} before a doubled", "&{}&",
         "puts [regsub -all {[a&&]} a&b -]"),
    Slip("echo (substitute ab [(a)b] [<«$1»>])", "for the group, write {}", "{}",
         r"puts [regsub (a)b ab {<\1>}]"),
    Slip(r"echo (substitute ab [(a)b] [«\g<1>»0])", "write {}", "{}", "puts a0"),
    Slip(r"echo (substitute ab [«a»b] [\1])", "a group stands in parentheses", "(a)", "puts a"),
    Slip(r"echo (substitute ab [(a)b] «[\x40\1]»)", "join in the character with {}",
         filled(r"[\1]"), r"puts [regsub (a)b ab {@\1}]"),
    Slip(r"echo (substitute-with ($ s) [\w+] «upper»)", "write {}", "{}", SHOUT),
    Slip(r"echo (substitute-with ($ s) [\w+] [upper «($ 0)»])", "write {}", "{}", SHOUT),
    Slip(r"echo (substitute-with ($ s) [\w+] [params m; upper «($ m)»])", "write {}", "{}", SHOUT),
    Slip(r"echo (substitute-with ($ s) [\w+] [.. < «($ 0)» >])", "write {}", "{}",
         r"puts [regsub -all {\w+} $s <&>]"),
    Slip(r"echo (join (map (match-all ($ s) [\w+]) «upper»))", "write {}", "{}", SHOUT),
    Slip(r"each m (match-all ($ s) [\w+]) [echo (upper «($ m)»)]", "write {}", "{}",
         "foreach w $s {puts [string toupper $w]}"),
    Slip("echo (upper «(match ($ s) .+)»)", "write {}", filled("($ s) .+"), SHOUT),
]  # fmt: skip

VALUES = [
    Slip("each w «($ s)» [echo ($ w)]", "`list` or {}", "({} ($ s))", "foreach w $s {puts $w}"),
    Slip("each w «a» [echo ($ w)]", "make one with {}", "({} a)", "puts a"),
    Slip("each k «($ d)» [echo ($ k)]", "use its {}", "({} ($ d))", "puts [dict keys $d]"),
    Slip("echo («at» ($ d) a)", "use {}, `has` or its `keys`", "{}", "puts [dict get $d a]"),
    Slip("echo (get «[a 1]» a)", "make one with {}", "({} a 1)", "puts [dict get {a 1} a]"),
    Slip("echo (len (put «0» a 1))", "or start from {}", "{}", "puts [dict size {a 1}]"),
    Slip("echo («get» ($ d) b)", "test with {}", "{}", "puts false"),
    Slip("echo (get ($ d) b«»)", "give a default", " 0", "puts 0"),
    Slip("«echo (get-in ($ d) b)»", "catch this with {}", "{} [get-in ($ d) b] e [echo no]",
         "if {[catch {dict get $d b}]} {puts no}"),
    Slip("echo «(last [])»", "test its {} first", "(? ({} []) [last []] no)", "puts no"),
    Slip("echo «(max (list))»", "test its {} first", "(? ({} (list)) [max (list)] no)", "puts no"),
    Slip("echo (ord «($ s)»)", "pick one out with {}", "({} ($ s) 0)", "puts [scan $s %c]"),
    Slip("while [«^ 1»] [echo (read)]", "test for that with {}", "not {}", r"puts 7\n5\n0"),
]  # fmt: skip

SLIPS = WORDS + CONDITIONS + STATEMENTS + QUOTING + PATTERNS + VALUES


def outcome(script):
    """Return what a script prints, and its messages."""
    out, err = io.StringIO(), io.StringIO()
    try:
        Interpreter(stdin=INPUT, stdout=out, stderr=err).run(START + script)
    except Error as error:
        err.write(error.report())
    except Exit:
        pass
    return out.getvalue(), err.getvalue()


def first_message(slip):
    return outcome(re.sub(MARKED, r"\1", slip.script))[1].partition("\n")[0]


def taken_from(message, advice):
    """Return the code that a message quotes in the place of the `{}`, if the advice has one."""
    found = re.search(re.escape(advice).replace(r"\{\}", "`([^`]+)`"), message)
    assert found, message
    return found[found.re.groups]


@pytest.mark.parametrize("slip", SLIPS, ids=lambda slip: slip.script)
def test_a_remedy_gives_the_right_answer(slip):
    code = taken_from(first_message(slip), slip.advice)
    new = slip.follow(code) if callable(slip.follow) else slip.follow.replace("{}", code)
    mended = re.sub(MARKED, lambda faulty: new, slip.script)
    assert outcome(mended) == (output("tclsh", stdin=TCL_START + slip.tcl + "\n"), "")


def test_no_remedy_is_missing_from_the_table():
    """The messages that only the command or a host can draw have tests of their own, below."""
    seen = "\n".join([*map(first_message, SLIPS), "give `env` a", "`boodew.Dictionary`", "`do ["])
    for path in (ROOT / "boodew").rglob("*.py"):
        tree = ast.parse(path.read_text())
        docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        for node in ast.walk(tree) if "cli" not in path.parts else ():
            if isinstance(node, ast.Constant) and node not in docstrings:
                remedies = re.findall(r"\b(?:write|with|use|its|or) `[^`{]*", str(node.value))
                assert [remedy for remedy in remedies if remedy not in seen] == [], path


def test_a_continued_line_on_standard_input():
    message = run("boodew", stdin="? 0 [echo a]\n[echo b]\n").err
    dots = taken_from(message, "start the line with {}")
    both = f"? 0 [echo a]\n{dots} [echo b]"
    for advice in message, failure("boodew", stdin=both):
        block = taken_from(advice, "put both lines inside {}")
        assert output("boodew", stdin=filled(both)(block)) == "b\n"


def test_a_default_for_the_environment():
    assert "give `env` a default" in failure("boodew", "-e", "echo (env NOT_SET)")
    assert output("boodew", "-e", "echo (env NOT_SET 1)") == "1\n"


@pytest.mark.parametrize(
    ("script", "value"),
    [("get ($ d) a", 7), ("get-in ($ d) a", 7), ("len ($ d)", 1), ("keys ($ d)", ["a"])],
)
def test_a_hosts_plain_dict(script, value):
    interpreter = Interpreter()
    interpreter.set_variable("d", {"a": 7})
    with pytest.raises(Error) as caught:
        interpreter.run(script)
    wrap = pkgutil.resolve_name(taken_from(caught.value.message, "wrap its dict in {}"))
    interpreter.set_variable("d", wrap({"a": 7}))
    assert interpreter.run(script) == value


@pytest.mark.parametrize(
    "script", ["var w price; echo (* ($ w) 2)", "var w w; echo (* ($ w) 2)", "echo (ord [])"]
)
def test_no_advice_where_there_is_only_a_guess(script):
    assert re.match("[^;]* is not (a number|one character)\n", outcome(script)[1])


def recipe(words):
    """Return the script in the manual that has these words."""
    page = (ROOT / "man/boodew.1").read_text().replace("\\-", "-").replace("\\e", "\\")
    scripts = re.findall(r"boodew -e '([^']*)'", page.replace("\n>", "\n"))
    return next(script for script in scripts if words in script)


@pytest.mark.parametrize(
    ("words", "text", "tcl"),
    [
        (
            "(* (read) 2)",
            "\ufeff 1.5 \r\n-3\n+0.1\n1e3\n0x10",
            "foreach n {1.5 -3 +0.1 1e3 0x10} {puts [format %g [expr {$n * 2}]]}",
        ),
        (
            "(keys ($ n))",
            "\ufeff1 1.0\t[a\r\n\r\n  1 @(x) false [a",
            r"foreach w [list 1 1.0 \[a 1 @(x) false \[a] {dict incr n $w}"
            '\ndict for {w count} $n {puts "$count $w"}',
        ),
        (
            "skipped:",
            "item,price\r\ntea, -2.675\r\nmilk,\r\njam,1e2,x",
            'puts "skipped: item,price\n[format %-6s%6.2f tea -2.675]"\n'
            'puts "skipped: milk,\n[format %-6s%6.2f jam 1e2]"',
        ),
    ],
)
def test_the_manuals_recipes_on_untidy_input(words, text, tcl):
    assert output("boodew", "-e", recipe(words), stdin=text) == output("tclsh", stdin=tcl + "\n")


def test_the_manuals_sum_of_an_untidy_argument():
    tcl = 'set l {10 -9.5 1e2 0.25}; puts "[lsort -real $l] = [tcl::mathop::+ {*}$l]"\n'
    assert output("boodew", "-e", recipe("fold"), "10,-9.5,1e2,0.25") == output("tclsh", stdin=tcl)
