"""The commands as Unix processes: signals, descriptors and the end of the options."""

import os
import shlex
import signal
import subprocess

import pytest

from tests.support import ENV, TIMEOUT, failure, output, read_until, run
from tests.tools import each_tool

WARNED = "-1 a.png 0 0 09 (0) 4 0 0\n"


@each_tool
def test_a_closed_pipe_ends_it_by_the_signal(tool):
    reader, writer = os.pipe()
    os.close(reader)
    command = [tool.command, *tool.minus]
    done = subprocess.run(command, env=ENV, stdout=writer, stderr=subprocess.PIPE, timeout=TIMEOUT)
    os.close(writer)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, b"")


@each_tool
def test_one_ctrl_c_ends_a_shell_loop(tool):
    script = f"for i in 1 2; do {shlex.join([tool.command, *tool.filter])}; echo next; done"
    with subprocess.Popen(
        ["bash", "-c", script],
        env=ENV,
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as shell:
        shell.stdin.write(f"{tool.line.format(1)}\n".encode())
        read_until(shell.stdout.fileno(), b"\n")
        os.killpg(shell.pid, signal.SIGINT)
        assert (shell.wait(TIMEOUT), shell.stdout.read()) == (-signal.SIGINT, b"")


@pytest.mark.parametrize("closed", ["2>&-", ">&- 2>&-", "<&- >&- 2>&-"])
def test_a_file_never_gets_a_standard_descriptor(closed, tmp_path):
    (tmp_path / "w.nfo").write_text(WARNED)
    assert "warning" in run("nfo-rpn", "w.nfo", cwd=tmp_path).err
    assert output("sh", "-c", f"nfo-rpn -i w.nfo {closed}", cwd=tmp_path) == ""
    assert (tmp_path / "w.nfo").read_text() == WARNED.replace("(0)", "0")


@pytest.mark.parametrize(
    "command", ["yes x | rsc -k '$0 .' 2>&1", "teco-expr --trace '<1UA>' 2>&1 >/dev/null"]
)
def test_endless_messages_end_with_their_reader(command):
    assert len(output("sh", "-c", f"{command} | head -1").splitlines()) == 1


@each_tool
def test_its_own_output_is_not_read_back(tool, tmp_path):
    (tmp_path / "f").write_text(f"{tool.line.format(1)}\n")
    script = f"ulimit -f 99; {shlex.join([tool.command, *tool.filter])} <f >>f"
    assert "this input is also the output" in failure("sh", "-c", script, cwd=tmp_path)
    answer = "" if tool.command == "nfo-rpn" else "2\n"
    assert (tmp_path / "f").read_text() == f"{tool.line.format(1)}\n{answer}"


def test_a_total_may_be_appended_to_its_input(tmp_path):
    (tmp_path / "f").write_text("1\n2\n")
    output("sh", "-c", "rsc -D s=0 --end '$s .' '$s $0 + :s' f >>f", cwd=tmp_path)
    assert (tmp_path / "f").read_text() == "1\n2\n3\n"


def test_a_closed_standard_error_loses_only_the_trace():
    assert output("sh", "-c", "teco-expr --trace 1+2 2>&-") == "3\n"


@pytest.mark.parametrize(
    "command",
    [
        "nfo-rpn -o -- in.nfo",
        "brcalcu -p -- 2 1",
        "brcalcu -kp -- 2 1",
        "rsc --beg -- 1 2",
        "teco-expr -b -- in.nfo 1",
        "boodew -e -- 1",
    ],
)
def test_two_minuses_are_not_passed_over_for_a_value(command, tmp_path):
    (tmp_path / "in.nfo").write_text("00\n")
    assert "needs a value" in failure(*command.split(), status=2, cwd=tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["00\n"]


@each_tool
def test_without_docstrings(tool):
    optimised = {"PYTHONOPTIMIZE": "2", "PYTHONDONTWRITEBYTECODE": "1"}
    assert output(tool.command, *tool.minus, env=optimised) == "-4\n"
    assert "Usage:" in output(tool.command, "--help", env=optimised)


@pytest.mark.parametrize(
    ("command", "word", "status"),
    [
        ("brcalcu", "-floor(2.5)", 1),
        ("brcalcu", "-pi", 2),
        ("brcalcu", "-sqrt(2)", 2),
        ("brcalcu", "-x", 2),
        ("brcalcu", "--x", 2),
        ("brcalcu", "-l-1", 2),
        ("teco-expr", "-QA", 2),
        ("teco-expr", "-fp", 1),
        ("rsc", "-fifth", 1),
    ],
)
def test_an_expression_taken_for_options(command, word, status):
    assert f"if `{word}` is no option, put `--` before it" in failure(command, word, status=status)


@pytest.mark.parametrize("words", [["-f", "missing"], ["-p", "x", "1"], ["-p", "x", "--", "-pi"]])
def test_no_such_advice_for_a_plain_option(words):
    result = run("brcalcu", *words)
    assert (bool(result.err), "`--`" in result.err) == (True, False)
