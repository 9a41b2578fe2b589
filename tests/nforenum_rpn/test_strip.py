"""--strip. test_against_grfcodec.py gives its output to nforenum."""

import pytest

from tests.nforenum_rpn.support import process
from tests.support import failure, output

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


def test_empty_lines_go_only_at_the_top():
    text = f'# 1 "<built-in>"\n\n\r\n# 1 "a"\n// Title\n\n{HEADER}\n00\n'
    assert process(text, strip=True) == (f"// Title\n\n{HEADER}\n00\n", [], [])
    assert process(text) == (text, [], [])


@pytest.mark.parametrize("top", ["\ufeff", "   ", '# 1 "a"\n   ', "\ufeff/* a */\r\n \n\t"])
def test_nothing_is_left_before_the_header(top):
    assert process(f"{top}{HEADER}  // a\n", strip=True) == (f"{HEADER}  // a\n", [], [])
    assert process(top + HEADER) == (top + HEADER, [], [])


def test_a_sprite_at_the_top_keeps_its_indentation():
    assert process("  1 * 1 00\n", strip=True)[0] == "  1 * 1 00\n"


def test_a_stripped_marker_still_places_errors():
    out, [error], _ = process('# 9 "a.h"\n00\n\\b(x)\n', strip=True)
    assert (out, error[:9]) == ("00\n\\b(x)\n", "a.h:10:4:")


def test_a_file_of_markers_leaves_nothing(tmp_path):
    (tmp_path / "a").write_text('# 1 "a.h"\n')
    assert output("nfo-rpn", "--strip", "a", "-", stdin="00\n", cwd=tmp_path) == "00\n"


@pytest.mark.parametrize(
    ("line", "kept", "stripped"),
    [
        ('01 /* a */ "/* b */"', '01 /* a */ "/* b */"', '01         "/* b */"'),
        ("/* @@LET m 1 */", "/* @@LET m 1 */", " " * 15),
        ("\\b(/* top */ 8 2 *) /**/", "\\b16 /**/", "\\b16     "),
        ('\\b(8 /* "a" (b) */ 1 +)', "\\b9", "\\b9"),
        ("1 a.pcx (8 /* x*/) 0 09 1 1 0 0", *["1 a.pcx 8 0 09 1 1 0 0"] * 2),
        ("\\b(8 4 2 /*) \\b(8 2 2 */)", "\\b16 \\b2", "\\b16 \\b2"),
        ("/* a\nb */", "/* a\nb */", "/* a\nb */"),
    ],
)
def test_block_comments(line, kept, stripped):
    for strip, expected in (False, kept), (True, stripped):
        text, twice = (f"{HEADER}{part}\n{part}\n" for part in (line, expected))
        assert process(text, strip=strip) == (twice, [], [])


def test_a_comment_that_is_valid_as_operators_is_read_so_with_a_warning():
    out, errors, [warning] = process(f"{HEADER}\\b(1)\n\\b(80 4 2 /* 2 5 */) \n")
    assert (out, errors) == (f"{HEADER}\\b1\n\\b16 \n", [])
    assert warning.startswith("<nfo>:3:11: warning: read as operators")


def test_a_command_that_cpp_made_part_of_an_argument():
    _, _, [warning] = process("01 /* @@LET m = 5*/ 02\n", strip=True)
    assert warning.startswith("<nfo>:1:9: warning: ignored")


def test_an_error_beside_a_comment_shows_the_line_as_written():
    assert "\n\\b(/* a */ x)\n           ^" in failure("nfo-rpn", stdin="\\b(/* a */ x)\n")
