"""--strip. test_against_grfcodec.py gives its output to nforenum."""

import pytest

from tests.nforenum_rpn.support import process
from tests.support import output

HEADER = "// (Info version 32)\n"


@pytest.mark.parametrize(
    ("line", "stripped"),
    [
        ("// @@LET step = 0x10", "// @@LET step = 16\n"),
        ("// @@LET m = 64 // width (pixels)", "// @@LET m = 64\n"),
        ("// @@LET half = (N 2 /) // (rounded)", "// @@LET half = 26\n"),
        ("// @@LET m = (0xFFFF0000 16 >>)", "// @@LET m = -1\n"),
        ("  ;@@let=m=NOPRESERVE=010", "// @@LET m = 10\n"),
        ("# @@LET m (1 31 <<)", "// @@LET m = -2147483648\n"),
        ("// //@@LET m (1 0 /) a@b", "// //LET m (1 0 /) a@b\n"),
        ("//@@@REALSPRITES RPNOFF", "//REALSPRITES RPNOFF\n"),
        ('# 9 "src/a.pnfo" 2', ""),
        ("#line 9", ""),
    ],
)
@pytest.mark.parametrize("before", ["", HEADER], ids=["careful", "fast"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_what_is_stripped(line, stripped, before, end):
    text, expected = (f"{before}{part}00\n".replace("\n", end) for part in (f"{line}\n", stripped))
    assert process(text, strip=True)[:2] == (expected, [])
    assert process(expected, strip=True) == (expected, [], [])
    assert process(text)[:2] == (text, [])


@pytest.mark.parametrize(
    "line",
    [
        '# 9 "wagons" follow',
        "// @@REALSPRITES RPNOFF // (why)",
        "// @@LINT OFF",
        "00 // @@LET m 0x10",
        "// @@LET m = (1 0 /)",
    ],
)
def test_what_stays(line):
    assert process(f"{HEADER}{line}\n", strip=True)[0] == f"{HEADER}{line}\n"


def test_a_stripped_marker_still_places_errors():
    out, [error], _ = process('# 9 "a.h"\n00\n\\b(x)\n', strip=True)
    assert (out, error[:9]) == ("00\n\\b(x)\n", "a.h:10:4:")


def test_a_file_of_markers_leaves_nothing(tmp_path):
    (tmp_path / "a").write_text('# 1 "a.h"\n')
    assert output("nfo-rpn", "--strip", "a", "-", stdin="00\n", cwd=tmp_path) == "00\n"
