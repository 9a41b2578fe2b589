"""Slips, each mended by the remedy that its message gives, and the manual's build on untidy input.

A row's `follow` gets the faulty text, and then each piece of code that the message quotes.
"""

import gzip
import os
import re
import shlex
import shutil

import pytest

from tests.nforenum_rpn.support import process
from tests.support import ENV, ROOT, failure, output, run

EXAMPLE = ROOT / "examples" / "nfo-rpn"
needs_a_build = pytest.mark.needs("grfcodec", "nforenum", "cpp", "make")
each_cpp = pytest.mark.parametrize(
    "cpp", ["cpp", pytest.param("clang", marks=pytest.mark.needs("clang"))]
)


def code_in(message):
    return re.findall("`(.*?)`", message.partition("\n")[0])


def swap(text, *code):
    return text.replace(code[-2], code[-1])


def end_with(text, *code):
    return text.replace(")", f" {code[-1]})")


def negate(text, _, name, remedy):
    return text.replace(f"-{name}", remedy)


SPRITE = "1 a.pcx 0 0 09 1 1 0 {}"
SLIPS = [
    (r"\d(N-1)", swap, r"\d52"),
    (r"\d(10-3)", swap, r"\d7"),
    (r"\d(N-0x10-2)", swap, r"\d35"),
    (r"\d(N-1 2 *)", swap, r"\d104"),
    (r"\d(N-N)", swap, r"\d0"),
    (r"\d(60-N)", swap, r"\d7"),
    (SPRITE.format("(N-1)"), swap, SPRITE.format(52)),
    ("// @@LET x = (N-1)\n\\d(x)", swap, r"\d52"),
    (r"\d(-N)", negate, r"\d-53"),
    (r"\d(3 -N +)", negate, r"\d-50"),
    (r"\d(5 - 3)", lambda text, _, form: text.replace("5 - 3", form), r"\d2"),
    (r"\d(n)", swap, r"\d53"),
    (r"\b(-1)", end_with, r"\b255"),
    (r"\b(-128)", end_with, r"\b128"),
    (r"\b*(N --)", end_with, rf"\b*{2**16 - 53}"),
    (r"\w(-32768)", end_with, r"\w32768"),
    ("0C (1 2 +)", lambda text, form: text.replace("(1 2 +)", form), r"0C \b3"),
    (r"0C \b (1 2 +)", lambda text: text.replace(" (", "("), r"0C \b3"),
    (r"0C \W(1 2 +)", lambda text: text.replace("W", "w"), r"0C \w3"),
    ("1 a.bmp (1 2 +) 0 09 1 1 0 0", lambda t: t.replace("bmp", "png"), "1 a.png 3 0 09 1 1 0 0"),
    (r"\b(80 4 2 /* 2 5 */)", lambda text, code: text.replace("/*", code), r"\b16"),
    (r"\b(N", lambda text, code: text + code, r"\b53"),
    ("// @@LET = (1 2 +)", lambda _, form: f"// {form}\n\\b(x)", r"\b3"),
    ("// @@LET x = N", lambda text, name: text.replace(name, f"({name})\n\\b(x)"), r"\b53"),
    ("00 // @@LET N 5\n\\b(N)", lambda text: text.replace(" //", "\n//"), r"\b5"),
    ("// //@@LET N 5\n\\b(N)", lambda text, start, _: text.replace("// //@@", start), r"\b5"),
    ("// //@@LET N 5\n\\b(N)", lambda text, _, marks: text.replace(marks, ""), r"\b53"),
    ("//@@@LET N 5\n\\b(N)", lambda text, _, marks: text.replace(marks, ""), r"\b53"),
    ("# define all in gfx/*.png\n\\b(N)", lambda text, mark: text.replace("#", mark), r"\b53"),
    ("// (Info version 6)\n\\b(N)", lambda text: text.replace("6", "7"), r"\b53"),
]


@pytest.mark.parametrize(("text", "follow", "last_line"), SLIPS)
def test_the_remedy_gives_the_right_value(text, follow, last_line):
    _, errors, warnings = process(text)
    [message] = errors + warnings
    out, errors, warnings = process(follow(text, *code_in(message)))
    assert (out.splitlines()[-1], errors, warnings) == (last_line, [], [])


@pytest.mark.parametrize("text", [r"\b(-129)", r"\b(-200)", r"\w(-32769)"])
def test_no_mask_is_offered_that_would_lose_the_sign(text):
    [error] = process(text)[1]
    assert "&" not in error


def test_each_escape_and_setting_that_is_listed_works():
    escapes = process(r"\x(1)")[2][0].split(" are ")[1].split()
    assert [process(f"{escape}(1 2 +)") for escape in escapes] == [
        (f"{escape}3", [], []) for escape in [r"\b", r"\b*", r"\w", r"\d"]
    ]
    settings = re.findall(r"\b[A-Z]+O[NF]+\b", process("// @@REALSPRITES")[1][0])
    assert [process(f"// @@REALSPRITES {word}")[1] for word in settings] == [[]] * 4


def test_an_unknown_variable_is_set_either_way():
    command, option = re.search(r"with (\S+) or (\S+)", failure("nfo-rpn", stdin=r"\b(x)")).groups()
    assert output("nfo-rpn", stdin=f"// {command} x 5\n\\b(x)").endswith(r"\b5")
    assert output("nfo-rpn", option, "x=5", stdin=r"\b(x)") == r"\b5"


def test_nforenums_option_is_translated():
    option, _ = code_in(failure("nfo-rpn", "--let", "x=5", status=2))[1].split()
    assert output("nfo-rpn", option, "x=5", "-e", "x 1 +") == "6\n"


def test_a_file_that_looks_like_an_option(tmp_path):
    (tmp_path / "-set").write_text(r"\b(1 2 +)")
    *_, file, mark = code_in(failure("nfo-rpn", "-set", cwd=tmp_path, status=2))
    assert output("nfo-rpn", mark, file, cwd=tmp_path) == r"\b3"


@pytest.mark.needs("gzip")
def test_a_packed_file(tmp_path):
    (tmp_path / "my set.gz").write_bytes(gzip.compress(rb"\b(1 2 +)"))
    [command] = code_in(failure("nfo-rpn", "my set.gz", cwd=tmp_path))
    assert output("sh", "-c", command.removesuffix("..."), cwd=tmp_path) == r"\b3"


@pytest.mark.parametrize("before", ["", "\\b(1)\n1 a.pcx (1) 0 09 1 1 0 0\n// @@LET y (1)\n"])
@pytest.mark.parametrize("form", ["\\d({})\n", "1 a.pcx 0 0 09 1 1 0 ({})\n", "// @@LET x ({})\n"])
class TestAMinusThatTouchesADigit:
    """`before` readies the fast path."""

    def test_warns_and_keeps_the_value(self, before, form):
        out, errors, [warning] = process(before + form.format("N-1"), strip=True)
        assert (out, errors) == process(before + form.format("-1"), strip=True)[:2]
        assert f":{form.index('{') + 2}: warning: " in warning
        assert warning.endswith("write `N 1 -`")

    @pytest.mark.parametrize("fine", ["N -1 +", "N 1-", "N 1 -", "N--1+", "N 2*-1*", "9 N 1+-"])
    def test_is_otherwise_quiet(self, before, form, fine):
        assert process(before + form.format(fine))[1:] == ([], [])


@pytest.mark.parametrize("words", ["-e 5-1", "-D 'x=(5-1)' -e x", "-e 5-1 -e 7-1 -D W=1 -e W-1"])
def test_the_command_line_warns_of_a_minus_once(words):
    result = run("nfo-rpn", *shlex.split(words))
    assert (set(result.out.split()), result.status) == ({"-1"}, 0)
    assert (result.err.count("warning:"), "`5 1 -`" in result.err) == (1, True)


REAL, PSEUDO = "-1 a.png 8bpp (1) 2 3 4 5 6 normal", "-1 * 0 0C \\b(1)"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        *[(REAL, REAL), (REAL, PSEUDO), (PSEUDO, REAL), ("-1 * 0 0C FF 00", REAL)],
        (REAL, "| a.png mask (1) 2"),
        (REAL, "-1 my set.png 8bpp 1 2 3 4 5 6 normal"),
        (REAL, "-1 ** horn.wav"),
        ("-1 a.pcx 0 0 09 1 1 0 0", "-1 a.pcx (1) 0 09 1 1 0 0"),
    ],
)
@pytest.mark.parametrize("before", [0, 1], ids=["careful", "fast"])
def test_two_sprites_on_a_line(first, second, before):
    _, [error], warnings = process(f"{first}\n" * before + f"{first} {second}\n")
    assert error.startswith(f"<nfo>:{before + 1}:{len(first) + 2}: a second sprite")
    assert warnings == []


@pytest.mark.parametrize(
    "note",
    ["(64 * 31 00)", "64 * 31 tile", "from a.png 10 20", "(was 1 a.pcx 0 0)", "// 1 a.pcx 0 0"],
)
def test_a_note_is_no_second_sprite(note):
    assert process(f"1 a.pcx (1) 0 09 1 1 0 0 {note}") == (f"1 a.pcx 1 0 09 1 1 0 0 {note}", [], [])


@pytest.mark.parametrize(
    ("value", "is_told"),
    [("(WIDTH 2 /)", True), ("WIDTH", True), ("N", False), ("(N +)", False), ("5 pixels", False)],
)
def test_only_an_unknown_name_in_a_let_is_told_of_cpp(value, is_told):
    assert ("#define" in process(f"// @@LET x = {value}")[1][0]) == is_told


@pytest.fixture
def build(tmp_path):
    """Return a function that runs the manual's Makefile, and gives the messages or the GRF."""
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)

    def build(source, cpp="cpp"):
        (tmp_path / cpp).mkdir(exist_ok=True)
        if not (link := tmp_path / cpp / "cpp").exists():
            link.symlink_to(shutil.which(cpp))  # under this name, clang preprocesses
        (tmp_path / "set.pnfo").write_bytes(source.encode("utf-8", "surrogateescape"))
        env = {"PATH": f"{link.parent}{os.pathsep}{ENV['PATH']}"}
        result = run("make", "-sB", cwd=tmp_path, env=env)
        return result.err or (tmp_path / "set.grf").read_bytes()

    return build


SOURCE = (EXAMPLE / "set.pnfo").read_text()
UNTIDY = [
    f"\ufeff{SOURCE}",
    f"\ufeff{SOURCE}".replace("\n", "\r\n"),
    f"\ufeff/* A set */\n \n\t{SOURCE}",
    SOURCE.replace("side by side", "c\udcf4te \udce0 c\udcf4te").rstrip(),
    SOURCE.replace(" (", "\t(").replace("//\t(Info", "// (Info").replace("\t(flat", " (flat"),
]


@needs_a_build
@each_cpp
def test_the_build_takes_untidy_sources(cpp, build):
    assert isinstance(grf := build(SOURCE), bytes)
    assert [build(source, cpp) for source in UNTIDY] == [grf] * len(UNTIDY)


@needs_a_build
@each_cpp
def test_a_macro_of_two_sprites_is_split(cpp, build):
    both = "#define BOTH TILE(0) \\\n TILE(1)\nBOTH"
    assert "give each sprite its own macro" in build(SOURCE.replace("TILE(0)\nTILE(1)", both), cpp)
    each = "#define LEFT TILE(0)\n#define RIGHT TILE(1)\nLEFT\nRIGHT"
    assert build(SOURCE.replace("TILE(0)\nTILE(1)", each), cpp) == build(SOURCE)


@needs_a_build
def test_a_defined_name_is_set_for_a_let(build):
    faulty = SOURCE.replace("(width 8 /)", "(COUNT 4 *)")
    assert "set it with @@LET or -D (cpp skips comments" in build(faulty)
    assert build(faulty.replace("// @@LET gap", "// @@LET COUNT 2\n// @@LET gap")) == build(SOURCE)
