import os
import re

import pytest

from nforenum_rpn.cli.streams import BLOCK_SIZE
from tests.support import ROOT, failure, output, run

GOOD, DONE, BAD = "\\b(1 2 +)\r\n", b"\\b3\r\n", "\\b(+)\n"
REAL_SOURCES = ROOT.parent / "shared" / "nfo"


def test_variables_carry_between_files(tmp_path):
    (tmp_path / "a").write_text("// @@LET x 4\n")
    assert output("nfo-rpn", "a", "-", stdin="\\b(x)", cwd=tmp_path) == "// @@LET x 4\n\\b4"


@pytest.mark.parametrize("options", [["-i", "link"], ["-o", "link", "real"]])
def test_writing_keeps_mode_and_symlink(options, tmp_path):
    (tmp_path / "real").write_text(GOOD)
    (tmp_path / "real").chmod(0o640)
    (tmp_path / "link").symlink_to("real")
    assert output("nfo-rpn", *options, cwd=tmp_path) == ""
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_bytes() == DONE
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "options",
    [["-i", "a", "bad"], ["-i", "a", "missing"], ["-o", "a", "bad"], ["-o", "new", "bad"]],
)
def test_an_error_changes_no_file(options, tmp_path):
    (tmp_path / "a").write_text(GOOD)
    (tmp_path / "bad").write_text(BAD)
    assert failure("nfo-rpn", *options, cwd=tmp_path).startswith(f"nfo-rpn: {options[-1]}:")
    assert sorted(os.listdir(tmp_path)) == ["a", "bad"]
    assert (tmp_path / "a").read_bytes() == GOOD.encode()


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "a").write_text(GOOD)
    assert output("sh", "-c", "nfo-rpn -o pipe a & cat pipe; wait", cwd=tmp_path) == DONE.decode()
    assert (tmp_path / "pipe").is_fifo()


def test_an_unwritable_target_is_named(tmp_path):
    assert "no/set.nfo: No such file" in failure("nfo-rpn", "-o", "no/set.nfo", cwd=tmp_path)


def test_check_only_reports():
    result = run("nfo-rpn", "--check", stdin=GOOD + BAD + BAD)
    assert (result.out, result.status) == ("", 1)
    assert re.findall(r"<stdin>:(\d+)", result.err) == ["2", "3"]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be"])
def test_utf16_is_refused_by_name(encoding):
    assert "UTF-16" in failure("nfo-rpn", stdin=GOOD.encode(encoding))


def test_a_line_end_split_between_blocks(tmp_path):
    (tmp_path / "a").write_text(" " * (BLOCK_SIZE - 1) + "\r\n" + BAD)
    assert failure("nfo-rpn", "a", cwd=tmp_path).startswith("nfo-rpn: a:2:4:")


def test_a_hundred_thousand_operations():
    assert output("nfo-rpn", stdin=f"\\d(0{' 1 +' * 100_000})") == "\\d100000"


@pytest.mark.parametrize(
    "path", sorted(REAL_SOURCES.glob("*nfo")) or [None], ids=lambda path: path and path.name
)
def test_real_sources(path):
    if path is None:
        pytest.skip("the real sources are not beside this checkout")
    expected = path.read_bytes()
    if "2012" in path.name:
        expected = expected.replace(rb"\w(NUM_GRM_SPRITES 164 +)", rb"\w217")
        expected = expected.replace(rb"\b(NUM_GRM_SPRITES)", rb"\b53")
    out = output("nfo-rpn", "-D", "NUM_GRM_SPRITES=53", path)
    assert out.encode("utf-8", "surrogateescape") == expected
