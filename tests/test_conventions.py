"""What every installed command does alike."""

import bz2
import gzip
import importlib
import importlib.metadata
import lzma
import re
import shlex
import signal
import subprocess
import sys

import pytest

from tests.support import BIN, ENV, ROOT, TIMEOUT, failure, output, read_until, run
from tests.tools import each_tool, tools


def lines(tool, *numbers):
    return "".join(tool.line.format(number) + "\n" for number in numbers)


def answers(tool, *numbers):
    return "".join(tool.answer.format(number * 2) + "\n" for number in numbers)


def shell(tool, before="", after="", **options):
    command = shlex.join([tool.command, *tool.filter])
    return run("bash", "-o", "pipefail", "-c", f"{before} {command} {after}", **options)


@pytest.fixture
def running(tool):
    """The filter, once it has answered a line while its input is still open."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(
        [tool.command, *tool.filter],
        env=ENV,
        bufsize=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **pipes,
    ) as process:
        process.stdin.write(lines(tool, 1).encode())
        assert read_until(process.stdout.fileno(), b"\n").decode() == answers(tool, 1)
        yield process
        process.kill()


@each_tool
def test_help_fits_a_screen(tool):
    text = output(tool.command, "--help")
    assert text == output(tool.command, "-h")
    assert len(text.splitlines()) <= 60
    assert max(map(len, text.splitlines())) <= 80


@each_tool
def test_version(tool):
    expected = f"{tool.command} {importlib.metadata.version('exprutils')}\n"
    assert output(tool.command, "--version") == expected
    assert output(sys.executable, "-m", tool.package, "--version", cwd="/") == expected


@each_tool
@pytest.mark.needs("man")
def test_man(tool):
    for command in tool.command, ROOT / "bin" / tool.command:
        page = output(command, "--man", cwd="/", env={"MANPATH": "/nowhere"})
        assert page.startswith(f"{tool.command.upper()}(1)")


@each_tool
def test_man_without_man(tool):
    message = failure(ROOT / "bin" / tool.command, "--man", env={"PATH": str(BIN)})
    assert message.endswith(f" {ROOT.resolve()}/man/{tool.command}.1\n")


@each_tool
def test_launcher_works_from_anywhere(tool, tmp_path):
    (tmp_path / "link").symlink_to(ROOT / "bin" / tool.command)
    assert output("./link", *tool.minus, cwd=tmp_path) == "-4\n"


@each_tool
@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--verison"], "unknown option `--verison`; did you mean `--version`?"),
        (["-Z"], "unknown option `-Z`"),
        (["-D"], "-D needs a value"),
        (["-D", "x"], "-D takes NAME=VALUE"),
        (["-h", "-h"], "more than once"),
        (["--help=1"], "--help"),
    ],
)
def test_wrong_command_line(tool, words, message):
    result = run(tool.command, *words)
    assert (result.out, result.status) == ("", 2)
    assert result.err.startswith(f"{tool.command}: ")
    assert message in result.err.splitlines()[0]


@each_tool
def test_arguments_that_start_with_a_minus(tool, tmp_path):
    assert output(tool.command, *tool.minus) == "-4\n"
    (tmp_path / "-x").write_text(lines(tool, 3))
    words = ["-f-x"] if tool.file == ["-f"] else ["--", *tool.file, "-x"]
    assert output(tool.command, *words, cwd=tmp_path) == answers(tool, 3)


@tools("brcalcu", "teco-expr")
def test_two_minuses_end_the_options(tool):
    assert output(tool.command, "-D", "Z=0", "--", "-Z-1") == "-1\n"


@each_tool
def test_error_form(tool):
    result = run(tool.command, *tool.filter, stdin=lines(tool, 1) + tool.bad_line)
    assert result.status == 1
    assert result.out.startswith(answers(tool, 1))
    message, line, caret = result.err.splitlines()
    assert re.fullmatch(rf"{tool.command}: <stdin>:2:3: [ -~]+", message)
    assert (line, caret) == (tool.bad_line.replace("\x07", "\\x07"), "  ^")


@each_tool
def test_long_lines_are_clipped(tool):
    text = " " * 9999 + tool.bad_line + "x" * 9999
    message, line, caret = failure(tool.command, *tool.filter, stdin=text).splitlines()
    assert ":1:10002:" in message
    assert (line[:3], line[-3:], caret) == ("...", "...", " " * 63 + "^")
    assert len(message + line) < 400


@tools("rsc", "brcalcu", "teco-expr")
def test_keep_going(tool):
    text = f"{lines(tool, 1)}{tool.bad_line}\n{lines(tool, 2)}"
    result = shell(tool, after="-k 2>&1", stdin=text)
    assert result.status == 1
    assert re.fullmatch(r"2\n.*:2:3: .*\n.*\n  \^\n4\n", result.out)


@each_tool
def test_answers_line_by_line(tool, running):
    running.stdin.write(lines(tool, 2).replace("\n", "\r\n").encode())
    assert read_until(running.stdout.fileno(), b"\n").decode().split() == answers(tool, 2).split()


@each_tool
def test_ctrl_c(tool, running):
    running.send_signal(signal.SIGINT)
    assert (running.wait(TIMEOUT), running.stderr.read()) == (-signal.SIGINT, b"")


@each_tool
def test_closed_pipe(tool):
    result = shell(tool, f"yes {shlex.quote(tool.line.format(1))} 2>/dev/null |", "| head -1")
    assert (result.out, result.err) == (answers(tool, 1), "")


@each_tool
@pytest.mark.parametrize("count", [1, 20_000])
def test_full_disk(tool, count):
    result = shell(tool, after=">/dev/full", stdin=lines(tool, 1) * count)
    assert result == ("", f"{tool.command}: standard output: No space left on device\n", 1)


@each_tool
@pytest.mark.parametrize(("redirection", "name"), [("<&-", "<stdin>"), (">&-", "standard output")])
def test_closed_streams(tool, redirection, name):
    result = shell(tool, after=redirection, stdin=lines(tool, 1))
    assert result == ("", f"{tool.command}: {name}: Bad file descriptor\n", 1)


@each_tool
def test_closed_standard_streams_that_are_not_needed(tool):
    assert output("sh", "-c", shlex.join([tool.command, *tool.minus]) + " <&- 2>&-") == "-4\n"
    assert shell(tool, after="2>&-", stdin=tool.bad_line).status == 1


@each_tool
@pytest.mark.parametrize(
    ("path", "why"), [("nö", "No such file or directory"), (".", "Is a directory")]
)
def test_unreadable_file(tool, path, why):
    assert failure(tool.command, *tool.file, path) == f"{tool.command}: {path}: {why}\n"


@each_tool
def test_a_minus_is_standard_input(tool):
    assert output(tool.command, *tool.file, "-", stdin=lines(tool, 1, 2)) == answers(tool, 1, 2)


@each_tool
def test_the_locale_changes_nothing(tool, tmp_path):
    (tmp_path / "é").write_text(lines(tool, 1) + tool.bad_line.replace("\x07", "\u2212"))
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = run(tool.command, *tool.file, "é", cwd=tmp_path, env=ascii_only)
    assert result == run(tool.command, *tool.file, "é", cwd=tmp_path, env={"LC_ALL": "C.UTF-8"})
    assert result.err.startswith(f"{tool.command}: é:2:3:")
    assert "\u2212" in result.err


SAVED = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: f"\ufeff{text}".encode("utf-16-le"),
    "UTF-16 BE": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "no final newline": lambda text: text.rstrip().encode(),
    "blank lines and tabs": lambda text: text.replace("\n", "\t\n\n \t\n\t").encode(),
    "#!": lambda text: f"#!/bin/tool\n{text}".encode(),
}


@each_tool
@pytest.mark.parametrize("way", SAVED)
def test_files_as_people_save_them(tool, way, tmp_path):
    (tmp_path / "f").write_bytes(data := SAVED[way](lines(tool, 1, 21)))
    for result in run(tool.command, *tool.file, tmp_path / "f"), shell(tool, stdin=data):
        if tool.command == "nfo-rpn" and "UTF" in way:
            assert (result.status, way[:6] in result.err) == (1, True)
        else:
            assert (re.findall(r"\d+", result.out), result.err) == (["2", "42"], "")


@each_tool
def test_utf16_without_a_mark_is_named(tool):
    result = shell(tool, stdin=lines(tool, 1, 2).encode("utf-16-le"))
    assert (result.status, "UTF-16" in result.err) == (1, True)


PACKED = {
    "gzip -dc f | ": gzip.compress(b"1\n", mtime=0),
    "bzip2 -dc f | ": bz2.compress(b"1\n"),
    "xz -dc f | ": lzma.compress(b"1\n"),
    "zstd -dc f | ": b"\x28\xb5\x2f\xfd\x04\x58\x11\0\0",
    "xlsx and ods": b"PK\3\4\x14\0\0\0",
    "an xls": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0",
    "Parquet": b"PAR1\x15\x04\x15",
}


@each_tool
@pytest.mark.parametrize("words", PACKED)
def test_packed_files_are_named(tool, words, tmp_path):
    (tmp_path / "f").write_bytes(PACKED[words])
    result = run(tool.command, *tool.file, "f", cwd=tmp_path)
    assert (result.out, result.status, words in result.err) == ("", 1, True)
    assert words.replace(" f ", " FILE ") in shell(tool, stdin=PACKED[words]).err


@pytest.mark.parametrize("start", ["PAR1", "BZh9", "PK"])
def test_text_may_start_as_a_packed_file_does(start):
    assert output("rsc", "count .", stdin=f"{start} 1\n") == "1\n"


def test_the_buffer_may_hold_a_packed_file():
    data = PACKED["gzip -dc f | "]
    typed = output("teco-expr", "-b", "-", "HT", stdin=data)
    assert typed.encode("utf-8", "surrogateescape") == data


@each_tool
def test_input_may_arrive_a_byte_at_a_time(tool):
    name = "verbatim" if tool.command == "nfo-rpn" else "reader"
    reader = importlib.import_module(f"{tool.package}.cli.{name}")
    text = "\ufeffé\r\nb\rc\n"
    pieces = iter([bytes([byte]) for byte in text.encode()])
    blocks = reader.read_blocks("name", lambda size: next(pieces, b""))
    assert "".join(getattr(block, "text", block) for block in blocks) == (
        text if tool.command == "nfo-rpn" else "é\nb\nc\n"
    )


@each_tool
def test_line_length(tool):
    limit = importlib.import_module(f"{tool.package}.cli.tool").MAX_LINE_LENGTH
    comment = "!" if tool.command == "teco-expr" else "#"

    def line_of(length):
        filler = f"head -c {length - 2} /dev/zero | tr '\\0' x"
        script = f"{{ printf '{comment}'; {filler}; echo '{comment}'; }} 2>/dev/null |"
        return shell(tool, script, ">/dev/null")

    assert line_of(limit) == ("", "", 0)
    assert f"limit of {limit:,}" in line_of(limit + 1).err


@each_tool
def test_start_up_imports_nothing_costly(tool):
    result = run(tool.command, *tool.minus, env={"PYTHONPROFILEIMPORTTIME": "1"})
    baseline = run("python", "-X", "importtime", "-c", "import docopt")
    added = set(re.findall(r"(?m)\| +(\S+)$", result.err)) - set(
        re.findall(r"(?m)\| +(\S+)$", baseline.err)
    )
    cheap = {"collections", "contextlib", "gc", "math", "_math_integer", "numlit"}
    assert {name.split(".")[0] for name in added} - cheap == {tool.package}
