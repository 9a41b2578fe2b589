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
    script = """var x 1; ? [@($ x)] a; ? [] a; ? [0] a; while [== 1 2] []; ? 0 [? [a b] c]
    ? ($ x) [a] [b]; pick 1 [a b] [c d]; echo $x (? 1 [$5]); loop i 99 [? 1 $x]"""
    assert output("boodew", "--strict", "-e", script) == "$x $5\n"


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
