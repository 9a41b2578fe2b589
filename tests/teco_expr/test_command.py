import subprocess

import pytest

from tests.support import ENV, ROOT, failure, output, run


@pytest.mark.parametrize(
    "data",
    [
        b"caf\xe9 foo\r\nb\0r\rfoo",
        *("\ufeffé foo\r\nfoo".encode(name) for name in ["utf-8", "utf-16-le", "utf-16-be"]),
    ],
)
def test_the_buffer_is_searched_as_text_and_comes_out_unchanged(data):
    out = output("teco-expr", "-b", "-", "<@:S/foo/; %A> HT QA", stdin=data)
    assert out.encode("utf-8", "surrogateescape") == data + b"2\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_of_the_buffer(end):
    assert output("teco-expr", "-b", "-", "L X*+1", stdin=f"\ufeff1{end}20{end}3") == "21\n"


def test_state_carries_over(tmp_path):
    (tmp_path / "p").write_text("#!/usr/bin/env -S teco-expr -f\n3<\n%A\n>\n")
    words = ["-D", "a=0x10", "-D", ".s=08", "-f", "p", "QA,Q.S"]
    assert output("teco-expr", *words, cwd=tmp_path) == "19,08\n"


@pytest.mark.parametrize("text", ["0755", "0x10", "9" * 30, "", "a=b", "-1"])
def test_s_always_sets_a_string(text):
    assert (
        output("teco-expr", "-s", "a=old", "-s", f"A={text}", "-D", "B=010", "QA,QB")
        == f"{text},8\n"
    )


def test_the_replace_example_takes_digits_as_text():
    words = [
        "-b",
        "-",
        "-s",
        "F=0755",
        "-s",
        "T=0644",
        "-f",
        ROOT / "examples/teco-expr/replace.tec",
    ]
    assert output("teco-expr", *words, stdin="chmod 0755 a; n=493") == "chmod 0644 a; n=493"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("-s A", "-s takes Q=TEXT"),
        ("-s AB=1", "-s: `AB` is not a letter"),
        ("-s a=1 -D A=2", "both set register A"),
        ("--encoding cp437", "needs -b"),
        *(
            (f"-b - --encoding {name}", "unknown encoding")
            for name in ["cp9", "hex", "idna", "\udce9"]
        ),
    ],
)
def test_wrong_options(words, message):
    assert message in failure("teco-expr", *words.split(), "1", status=2)


def test_keep_going():
    result = run("teco-expr", "-k", stdin="5UA\n(1+Y\nQA\n")
    assert (result.out, result.status) == ("5\n", 1)
    assert result.err.startswith("teco-expr: <stdin>:2:4:")


def test_trace():
    result = run("teco-expr", "--trace", "3+(1,2)")
    assert [line.split(None, 1)[1] for line in result.err.splitlines()] == [
        *["pre= post=3", "pre= post=3", "pre= post=", "pre= post=1"],
        *["pre=1 post=", "pre=1 post=2", "pre=1 post=5"],
    ]


def test_trace_shows_modifiers_and_macros():
    result = run("teco-expr", "--trace", "@:IA/Q..Y/ :(@)S/x/ MA W<@0;>")
    steps = [line.partition(" pre=")[0].rstrip() for line in result.err.splitlines()]
    assert steps == ["@:IA/Q..Y/", "  (", ")", "@:S/x/", "  Q..Y", "MA", "W", "<", "0", "@;"]


def test_a_large_buffer_is_typed_in_its_own_encoding():
    data = ("\ufeff" + "x" * 70_000 + "\U0001f600\xe9" * 70_000).encode("utf-16-be")
    out = output("teco-expr", "-b", "-", "HT", stdin=data)
    assert out.encode("utf-8", "surrogateescape") == data


def test_fp_reads_standard_input_unless_that_is_in_use():
    assert output("teco-expr", "FP*2", stdin="21\r\n") == "42\n"
    without_terminal = subprocess.run(
        ["teco-expr"], input=b"FP\n1\n", capture_output=True, env=ENV, start_new_session=True
    )
    assert (without_terminal.stdout, without_terminal.returncode) == (b"", 1)
    assert b"/dev/tty" in without_terminal.stderr


def test_standard_input_has_one_use():
    assert "standard input" in failure("teco-expr", "-b", "-", status=2)
