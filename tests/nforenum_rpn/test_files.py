import re

import pytest

from nforenum_rpn.cli.streams import BLOCK_SIZE
from tests.nforenum_rpn.support import BAD, GOOD
from tests.support import ROOT, failure, output, run

REAL_SOURCES = ROOT.parent / "shared" / "nfo"


def test_variables_carry_between_files(tmp_path):
    (tmp_path / "a").write_text("// @@LET x 4\n")
    assert output("nfo-rpn", "a", "-", stdin="\\b(x)", cwd=tmp_path) == "// @@LET x 4\n\\b4"


@pytest.mark.parametrize(
    ("files", "joined"),
    [
        (["0C \\w(1)", "00"], "0C \\w1\n00"),
        (["00\r\n01", "", "02", "03\n", "04"], "00\r\n01\r\n02\r\n03\n04"),
        (["00", ""], "00"),
    ],
)
def test_a_line_end_comes_between_files(files, joined, tmp_path):
    for number, text in enumerate(files):
        (tmp_path / str(number)).write_text(text)
    assert output("nfo-rpn", *range(len(files)), cwd=tmp_path) == joined


def test_the_version_carries_between_files(tmp_path):
    (tmp_path / "head").write_text("// Set\n// (Info version 6)\n")
    assert output("nfo-rpn", "head", "-", stdin='"C:\\" "(1)"', cwd=tmp_path).endswith('"(1)"')


@pytest.mark.parametrize(("options", "lines"), [([], ["1", "3"]), (["--check"], ["1", "2", "3"])])
def test_only_check_repeats_a_kind_of_warning(options, lines):
    text = "1 a.pcx (-1) 0 09 1 1 0 0\n2 a.pcx (-2) 0 09 1 1 0 0\n00 (1)\n"
    result = run("nfo-rpn", *options, stdin=text)
    assert (re.findall(r"<stdin>:(\d+):\d+: warning", result.err), result.status) == (lines, 0)


DOUBTFUL = "\\d(5-1)\n"


def test_w_error_stops_before_the_doubtful_line():
    result = run("nfo-rpn", "-W", "error", stdin=GOOD + DOUBTFUL + BAD)
    assert (result.out, result.status, result.err.count("nfo-rpn: ")) == ("\\b3\r\n", 1, 1)
    assert result.err.startswith("nfo-rpn: <stdin>:2:5: stopped by -W error: ")
    assert output("nfo-rpn", "-W", "error", stdin=GOOD) == "\\b3\r\n"
    assert run("nfo-rpn", "-W", "error", "-e", "1", "-e", "5-1")[::2] == ("1\n", 1)


@pytest.mark.parametrize("doubt", [DOUBTFUL, "/* never closed\n"])
@pytest.mark.parametrize("words", ["-i a b", "-o a b", "-o new a b"])
def test_w_error_leaves_files_as_they_were(words, doubt, tmp_path):
    files = {tmp_path / "a": GOOD.encode(), tmp_path / "b": (GOOD + doubt).encode()}
    for path, data in files.items():
        path.write_bytes(data)
    assert "-W error" in failure("nfo-rpn", "-W", "error", *words.split(), cwd=tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_w_ignore_hides_warnings_but_no_errors():
    assert output("nfo-rpn", "-W", "ignore", stdin=DOUBTFUL) == "\\d-1\n"
    message = failure("nfo-rpn", "-W", "ignore", "--check", stdin=DOUBTFUL + BAD)
    assert re.findall(r"<stdin>:(\d+)", message) == ["2"]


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
