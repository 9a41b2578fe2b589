"""Libraries, warnings, and the examples on input that looks like code."""

import os
import pty
import re
import subprocess

import pytest

from tests.support import ENV, ROOT, TIMEOUT, failure, output, run


@pytest.fixture
def project(tmp_path):
    (tmp_path / "app/lib").mkdir(parents=True)
    (tmp_path / "app/main.bd").write_text(
        "echo (source lib/a.bd)\necho (($ later))\n($ half) ($ 0)"
    )
    (tmp_path / "app/lib/a.bd").write_text(
        "var later [source b.bd]\nvar half [/ ($ 0) 2]\nreturn loaded\nerror never"
    )
    (tmp_path / "app/lib/b.bd").write_bytes("^ b\r\n".encode("utf-16"))
    (tmp_path / "link").symlink_to("app/main.bd")
    return tmp_path


@pytest.mark.parametrize("script", ["app/main.bd", "link"])
def test_a_library_is_found_beside_the_file_that_names_it(script, project):
    assert output("boodew", script, 4, cwd=project) == "loaded\nb\n"


def test_errors_are_placed_in_the_library(project):
    lines = failure("boodew", "app/main.bd", "x", cwd=project).splitlines()
    assert lines[0].startswith("boodew: app/lib/a.bd:2:11: `x` is not a number")
    assert lines[3:] == ["called from app/main.bd:3:1"]
    (project / "bad.bd").write_text("\n  (")
    lines = failure("boodew", "-e", "source bad.bd", cwd=project).splitlines()
    assert lines[0] == "boodew: bad.bd:2:3: this `(` is never closed"
    assert lines[3:] == ["called from <script>:1:1"]


@pytest.mark.parametrize("name", ["nope.bd", "app", "-", "[]"])
def test_a_library_that_cannot_be_read(name, project):
    script = f"try [source {name}] e [echo (source)]; source {name}"
    result = run("boodew", "-e", script, cwd=project, stdin="echo stdin")
    assert (result.out, result.status) == ("source\n", 1)
    assert re.match("boodew: <script>:1:.*(cannot read|not the name of a file)", result.err)


def test_a_library_that_sources_itself(tmp_path):
    (tmp_path / "a.bd").write_text("try [source a.bd] e []")
    assert "limit of 100" in failure("boodew", tmp_path / "a.bd")


MISTAKES = [
    ("? [== ($ x) 2] yes no", "yes", "write it in parentheses"),
    ("pick [== @@($ x) 2] yes no", "yes", "write it in parentheses"),
    ("and 1 [< 2 1]", "true", "write it in parentheses"),
    ("$x", "$x", "write `($ x)`"),
    ("? 1 [$x]", "$x", "write `($ x)`"),
    ("[^ ($0)] 1", "$0", "write `($ 0)`"),
    ("$x 1", "$x", "write `($ x)`"),
    ("sqr 16", "sqr", "did you mean `sqrt`?"),
]


@pytest.mark.parametrize(("code", "value", "remedy"), MISTAKES)
def test_a_mistake_warns_once_or_with_strict_stops_the_script(code, value, remedy):
    script = f"var x 1; loop i 99 [echo ({code})]"
    lax, strict = run("boodew", "-e", script), run("boodew", "--strict", "-e", script)
    assert (lax.out, lax.status, lax.err.count("warning")) == (f"{value}\n" * 99, 0, 1)
    assert remedy in lax.err
    assert (strict.out, strict.status) == ("", 1)
    assert strict.err.startswith(lax.err.replace("warning: ", ""))


def test_correct_use_is_quiet():
    script = """var x 1; ? [@($ x)] 1; ? [] 1; ? [0] 1; while [== 1 2] []; ? 0 [? [a b] c]
    ? ($ x) [1] [2]; pick 1 [a b] [c d]; echo [$x] (? 1 [$5]); loop i 99 [? 1 $5]"""
    assert output("boodew", "--strict", "-e", script) == "$x $5\n"


SLIPS = [
    ("append ($ l) 2; echo", "write `set l (append ...)`"),
    ("loop i 99 [? 1 [put ($ l) 0 2]]", "write `set l (put ...)`"),
    ("try [append ($ l) 2] e []; echo", "write `set l (append ...)`"),
    ("+ ($ n) 1", "the result of `+` is dropped"),
    ("echo (and (== 1 2)\n(== 1 1))", "start the line with `...`"),
    ("? true [echo yes]\n[echo no]", "start the line with `...`"),
    ("cond 0 [echo a]\n[^ 1] [echo b]", "start the line with `...`"),
    ("echo ($ n)\n     ($ n)", "start the line with `...`"),
    ("while (> ($ n) 0) [break]", "write `while [...]`"),
    ("while ($ n) [incr n -1; break]", "write `while [...]`"),
    ("while (read) [break]", "write `while [...]`"),
    ("echo ([(trim ($ 0))] x)", "it is run as code"),
    ("echo ([(.. ($ 0) !)] x)", "it is run as code"),
    ("echo ([(at (split ($ 0) ,) 0)] a,b)", "it is run as code"),
    ("echo [me@x.org]", "`@@` inside one bracket"),
    ("each s (list (read)) [cond (trim ($ s)) [echo a] [echo b]]", "write `cond [...]`"),
    ("cond [^ 0] [] (read) []", "write `cond [...]`"),
    ("var line (read); all [^ 1] ($ line)", "write `all [...]`"),
    ("each w (split (read)) [any ($ w) 1]", "write `any [...]`"),
    ("echo (any (read))", "write `any [...]`"),
    ("any (at (match (read) .) 0)", "write `any [...]`"),
    (r"loop i 1 [echo (match a [(\S+)@@(\S+)])]", r"`\x40` in a pattern"),
    (r"echo (match a [(\S+)@(.+)])", r"`\x40` in a pattern"),
    (r"loop i 1 [echo (match a [@@\w+])]", r"`\x40` in a pattern"),
    ("loop i 1 [echo (split (read) @)]", "`(chr 64)`"),
    ("echo (all [> 5 9]\n[< 5 20])", "start the line with `...`"),
    ("? (any [> 5 9]\n[< 5 20] [< 1 2]) []", "start the line with `...`"),
    ("? 1 [echo a] ...\n[echo b]", "a `...` at the end of a line"),
    ("? 1 \\\n[echo a] \\\n[echo b]", "a `\\` at the end of a line"),
    ("echo a \\\nb", "a `\\` at the end of a line"),
    ("echo a ...\n  b", "a `...` at the end of a line"),
    (r"echo (split (read) [\t])", "a tab is `(chr 9)`"),
    (r"echo (join ($ l) \n)", "a newline `(chr 10)`"),
    ("echo (split a ;)", "write `[;]`"),
    ("echo (map ($ l) [split ($ 0) ;])", "write `[;]`"),
    ("var usage [exit 2]; usage", "write `($ usage)`"),
    ("var usage [exit 2]; (usage)", "write `($ usage)`"),
    ("[? 1 [n]; ^ 1]", "write `($ n)`"),
    ("loop i 99 [? 1 [brake]]", "did you mean `break`?"),
    ("loop i 99 [? 1 contineu]", "did you mean `continue`?"),
    ("var usage [exit 2]; var check [? 1 [usage]]; var main [($ check)]; ($ main)", "($ usage)"),
    ("var f [loop i 2 [? 1 [brake]]]; ($ f)", "did you mean `break`?"),
    ("quit", "write `exit`"),
    ("warn", "needs arguments, as in `warn VALUE...`"),
    ("echo (dict port 80 # http\n... host x)", "write `; #` for a comment, or `[#]`"),
    ("echo ([$ 0] 1 # a note)", "write `; #`"),
    ("echo (match abc123 [0-9])", "write `[[0-9]]`"),
    ("echo (match-all a [^A-Za-z_])", "write `[[^A-Za-z_]]`"),
    ("echo (substitute-with a [aeiou] len)", "write `[[aeiou]]`"),
    ("echo (substitute ab [(a)b] [$1])", r"write `\1`"),
    ("echo (substitute ab (^ [(a)(b)]) ${2}x)", r"write `\2`"),
    (r"echo (substitute ab [(a)b] [\g<1>])", r"write `\1`"),
    (r"echo (substitute ab [(a)b] [\1\x40])", "(chr 64)"),
    ("echo (.. [[] x []])", "`(chr 91)`"),
    ("echo (.. [item[] ($ n) [] is])", "`(chr 93)`"),
    ("echo (dict\n  1\n  2)", "start the line with `...`"),
    ("loop i 99 [echo $i]", "write `($ i)`"),
    ("loop i 99 [? (find abc x) []]", "write `(>= (find ...) 0)`"),
    ("while [match-all a b] [break]", "write `(len (match-all ...))`"),
    ("echo (substitute-with a . upper)", "write `[upper (at ($ 0) 0)]`"),
]


@pytest.mark.parametrize(("code", "remedy"), SLIPS)
def test_a_slip_warns_once_and_even_a_strict_script_goes_on(code, remedy):
    script = f"var l (list 1); var n 1\n{code}\n{code}\necho end"
    result = run("boodew", "--strict", "-e", script, stdin="1\n1\n")
    assert (result.out.endswith("end\n"), result.status) == (True, 0)
    assert (result.err.count("warning"), remedy in result.err) == (1, True)


@pytest.mark.parametrize(
    "code", ["? true [echo yes]\n[echo no]", "append (list) 1", "echo (any (read))\n1"]
)
def test_slips_are_found_on_standard_input_too(code):
    assert run("boodew", stdin=code).err.count("warning") == 1


def test_what_only_resembles_a_slip_is_quiet():
    script = """var l (list 1); var n 1; var f [append ($ 0) 2]
    ($ f) ($ l); map ($ l) [incr n]; var last (loop i 2 [+ ($ i) 1])
    try [+ ($ n); set n 2] e []; cond [< 1 2] [] [> 1 2] []
    var test [> ($ n) 0]; while ($ test) [incr n -1]; while (.. [< ($ n) ] 2) [incr n]
    var x (var y 1
           + ($ y) 1)
    ? 1 [set x 2] [set x 3]
    [var x 4]
    (.. [set x ] 5); set x ([(+ ($ 0) 1)] ($ x))
    do [
        # by me@x.org
        set y (split a [;]);
    ]
    echo ($ x) me@x.org [me@@x.org a@($ x)]"""
    assert output("boodew", "-e", script) == "6 me@x.org me@x.org a6\n"


@pytest.mark.parametrize(
    "script",
    [
        "each s (lines -) [cond [trim ($ s)] [echo ($ s)] [echo blank]]",
        "cond (< 1 2) [echo a] [echo b]; all (len a) (not 0); cond [^ 0] [] (upper [])",
        "var t (read); var t [> 2 1]; cond ($ t) []; any ($ t) (.. [< 1 ] 2)",
        "var found (match (read) a); cond ($ found) [echo a]",
        "var t (read); [params t; cond ($ t) [echo a]] [^ 1]",
        r"var at x; echo (match a [@($ at)\x40(\S+)@(.. a b)@(7)@([^ 1])]) (split a@b @)",
        "loop i 1 [echo (split (read) (chr 64)) a@@b [@@[ @@]]\n# split at @ (see @(above))\n]",
        "echo (all [> 5 9]\n... [< 5 20]); all [^ 1]\n[echo ($ 0)] a",
        "var f [^ 1]\necho Loading ...\n($ f)\necho / \\\necho [\\]\n($ f)\nvar dots ...\n($ f)",
        r"echo (split a (chr 9)) (split a \) (replace a [\t] b) (format [%s\t] a)",
        "var f [? ($ 0) yes [no]]; echo (($ f) 1) (do [word]); true; [false]; 7; inf; read",
        "loop i 2 [? 0 break; ? 0 [continue]]; cond yes []; any a b; (? 1 max min) 1 2; []",
        "echo (split a#b #) (replace a # b) (pick 1 # x) (.. # (len a)) [#] b #c; # a note",
        "var f [echo (? 1 f g); ? 1 [ok]]; ($ f); var g [? 1 f g]; echo (($ g))",
        "echo (dict a #\n... b c) # # #",
        r"echo (match a [[0-9]]) (match a [e-mail]) (match a [2024-05]) (match a [\d-\d]) [0-9]",
        r"echo (match a 1-2) (match a [z-a]) (match a [a-z\d+]) (split a [0-9])",
        r"echo (substitute a a [$1]) (substitute a [(a)] [$\1 $1.50 $10 $2 \\x40])",
        "var x 1; echo $5 $y $ $$ [$x] [a $x] US$x; [echo $0 $1] a b; echo $x is ($ x)",
        "var name ann; echo (replace [hi $name] $name ($ name)) (dict $name ($ name))",
        "? (>= (find ab b) 0) []; ? (== (find ab a) 0) []; ? (match a b) []; pick 1 (find a b) 0",
        "? (len (match-all a b)) []; ^ (cond 1 [find a b]); while [var i (find a b); ^ 0] []",
        "echo (map (list a) [find ($ 0) a]) (sort (list a) [find ba ($ 0)]) (? 1 [split a])",
        "echo (substitute-with a . [upper (at ($ 0) 0)]) (substitute-with a (^ .) last)",
        "echo (match a .) (join (match a .)) (map (match-all a .) join) (map (match a .) upper)",
        "each m (match-all a .) [set m (at ($ m) 0); echo (upper ($ m))]",
        "echo (substitute-with a . [join (map ($ 0) [upper ($ 0)])])",
        "echo [[]] [[], []] [[] []] [int[] a, int[] b] [use [] or []] [[x]]",
    ],
)
def test_correct_scripts_are_quiet(script):
    assert run("boodew", "--strict", "-e", script, stdin="a\n")[1:] == ("", 0)


SCRIPTS = [*ROOT.glob("examples/boodew/*.bd"), *ROOT.glob("bench/boodew_scripts/*.bd")]


@pytest.mark.parametrize("path", sorted(SCRIPTS), ids=lambda path: path.name)
def test_the_examples_and_benchmarks_are_quiet(path):
    data = "region,product,1,2\n" + "a,b,3,4\n\nuser /page 200 7,c,1,1\n" * 30
    assert run("boodew", path, 7, stdin=data)[1:] == ("", 0)


def test_a_dollar_is_found_in_a_script_of_one_echo():
    result = run("boodew", "-D", "x=1", "-e", "echo $x")
    assert (result.out, "write `($ x)`" in result.err) == ("$x\n", True)


def test_a_comment_is_found_in_a_script_of_one_echo():
    result = run("boodew", "-e", "echo a # b")
    assert result.out == "a # b\n"
    assert result.err.startswith("boodew: <script>:1:8: warning: a `#` among arguments is data")


@pytest.mark.parametrize(
    ("script", "remedy"),
    [("if 1 [echo a]", "write `? (COND)"), ("for i 3 []", "`loop NAME N [BODY]` or `each NAME")],
)
def test_a_keyword_of_another_language_gets_its_counterpart(script, remedy):
    assert remedy in failure("boodew", "--strict", "-e", script)


def test_a_set_after_an_at_sign_is_taken_for_a_pattern():
    assert r"`\x40` in a pattern" in run("boodew", "-e", "echo (match a [.@([a-z]+)])").err


def test_warn_writes_to_standard_error_in_its_turn():
    assert run("boodew", "-e", "echo (warn a (+ 1 2))") == ("a\n", "a 3\n", 0)
    assert output("sh", "-c", "boodew -e 'echo a; warn b; echo c' 2>&1") == "a\nb\nc\n"


def test_lines(project):
    (project / "data").write_bytes("a b\r\n\r\nexit 7".encode("utf-16"))
    (project / "empty").touch()
    (project / "app/s.bd").write_text("echo (lines data) (lines empty) (read) (lines -)")
    out = output("boodew", "app/s.bd", cwd=project, stdin="1\n2\n3\n")
    assert out == "(list [a b] [] [exit 7]) (list) 1 (list 2 3)\n"
    assert ":1:7: cannot read `nope`" in failure("boodew", "-e", "echo (lines nope)", cwd=project)


def test_env():
    script = "echo (env A) (env EMPTY x) (env NOT_SET y)"
    assert output("env", "A=é", "EMPTY=", "boodew", "-e", script) == "é  y\n"
    assert "give `env` a default" in failure("boodew", "-e", "echo (env NOT_SET)")


def test_at_the_prompt_a_mistake_warns_every_time():
    keyboard, terminal = pty.openpty()
    os.write(keyboard, b"loop i 3 [ecoh 1]\necoh 1\n($x)\n($x)\nexit\n")
    done = subprocess.run(["boodew"], stdin=terminal, capture_output=True, env=ENV, timeout=TIMEOUT)
    os.close(keyboard)
    os.close(terminal)
    assert done.stderr.count(b"warning") == 4


HOSTILE = ["@(exit 7)", "me@x.org", "exit 7", "(exit 7)", "];exit 7;[", "%s@@(exit 7)\\n", "exit"]


def commands_in_the_manual():
    page = (ROOT / "man/boodew.1").read_text().replace("\\-", "-").replace("\\e", "\\")
    page = re.sub(r"\n>", "\n", page)
    return re.findall(r"\| boodew -e '([^']*)'", page)


@pytest.mark.parametrize("script", commands_in_the_manual())
def test_the_manual_runs_no_input(script):
    for line in HOSTILE:
        result = run("boodew", "-e", script, stdin=line)
        assert result.status != 7
        assert line.split()[0] in result.out + result.err


@pytest.mark.parametrize("script", ["frequencies.bd 99", "totals.bd", "report.bd"])
def test_the_examples_take_input_as_text(script):
    data = "header\n" + "".join(f"{line},{line},1,2\n" for line in HOSTILE)
    out = output("boodew", *script.split(), stdin=data, cwd=ROOT / "examples/boodew").lower()
    assert [word for line in HOSTILE for word in line.split() if word not in out] == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/boodew/*.bd")), ids=lambda p: p.name)
def test_no_example_runs_its_argument_or_input(path):
    for line in HOSTILE[:3]:
        assert run("boodew", "--strict", path, line, stdin=f"{line}\n" * 2).status in (0, 1)
