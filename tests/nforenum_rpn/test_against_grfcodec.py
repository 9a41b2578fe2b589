import os
import random
import re
import shutil

import pytest

from nforenum_rpn.operators import OPERATORS
from tests.support import ENV, ROOT, failure, output, run, succeed

FORMS = {
    7: "-1 a.pcx {} {} 09 {} {} {} {}\n",
    32: "-1 a.png 8bpp {} {} {} {} {} {} normal\n",
}


def expression(rng, depth=3):
    if depth == 0:
        number = rng.randrange(2 ** rng.choice([4, 16, 31]))
        spellings = [f"{number}", f"-{number}", f"0x{number:X}", f"-0{number:o}", "a", "B_2"]
        return rng.choice(spellings)
    left, word = expression(rng, depth - 1), rng.choice(list(OPERATORS))
    if word in ("~", "--"):
        return f"{left} {word}"
    if word in ("/", "%", "<<", ">>"):
        sign = rng.choice(["", "-"]) if word in "/%" else ""
        return f"{left} {sign}{rng.randrange(2, 32)}{word}"
    gap = " " if word in "&|^" else rng.choice(["", " "])  # nforenum reads `a&` as one name
    return f"{left} {expression(rng, depth - 1)}{gap}{word}"


def numbers(text):
    sprites = re.findall(r"(?m)^ *-?\d+ a\.p\w\w(.*)", text)
    return [line.split() for line in sprites], re.findall(r"\\[bwd]\*?-?\d+", text)


@pytest.mark.needs("nforenum")
@pytest.mark.parametrize("version", FORMS)
def test_same_values_as_nforenum(version, tmp_path):
    rng = random.Random(version)
    text = f"// Test\n// (Info version {version})\n// Format: sprites\n0 * 4 00 00 00 00\n"
    for _ in range(300):
        text += f"// @@LET a = {rng.randrange(-99, 99):04}\n// @@LET B_2 (a 7 *)\n"
        ranged = ["255 &"] * 2 + ["127 & 1 +"] * 2 + ["9999 %"] * 2
        text += FORMS[version].format(*(f"({expression(rng)} {fit})" for fit in ranged))
        a, b, c, d = (expression(rng) for _ in range(4))
        text += f"-1 * 0 0C \\b({a} 255 &) \\b*({b} 16 >> 65535 &)\n \\w({c} 65535 &) \\d({d})\n"
    (tmp_path / "set.nfo").write_text(text)
    run("nforenum", "--silent", f"--data={tmp_path}", "--lint=-", "set.nfo", cwd=tmp_path)
    sprites, escapes = numbers(output("nfo-rpn", stdin=text))
    assert (len(sprites), len(escapes)) == (300, 1200)
    assert (sprites, escapes) == numbers((tmp_path / "set.nfo").read_text())


def let_command(rng, name):
    number = rng.choice([0, 2**31, 2**32 - 1, rng.randrange(2**32), rng.randrange(99)])
    value = rng.choice([f"0x{number:X}", f"{number:012}", f"({expression(rng)})", f"({number} N^)"])
    start = rng.choice(["// @@LET ", "//@@let=", "  ; @@ Let ", "# @@LET\t"])
    end = rng.choice(["", " // was (7)", " ; width (pixels)", " NOPRESERVE", " /* (1 0 /) */"])
    return f"{start}{name}{rng.choice([' ', '=', ' = '])}{value}{end}\n"


@pytest.mark.needs("nforenum")
def test_nforenum_reads_stripped_commands_as_we_do(tmp_path):
    """Each variable is used twice: by us, and under RPNOFF by nforenum."""
    rng = random.Random(24)
    text = '# 1 "set.pnfo"\n// Test\n// (Info version 32)\n// Format: sprites\n0 * 4 00 00 00 00\n'
    for _ in range(1000):
        name = rng.choice(["a", "B_2", "_x", "LET"])
        use = f"-1 * 0 0C \\d({name})\n"
        text += let_command(rng, name) + rng.choice(["", f"// //@@LET {name} (1 0 /)\n"])
        text += f"{use}// @@REALSPRITES RPNOFF\n{use}// @@REALSPRITES RPNON\n"
    defined = ["-D", "a=1", "-D", "B_2=2", "-D", "N=4"]
    succeed("nfo-rpn", "--strip", *defined, "-o", "set.nfo", stdin=text, cwd=tmp_path)
    assert (tmp_path / "set.nfo").read_text().count("\\d(") == 1000
    output("nforenum", "--silent", f"--data={tmp_path}", "--lint=-", "set.nfo", cwd=tmp_path)
    values = numbers((tmp_path / "set.nfo").read_text())[1]
    assert (len(values), values[::2]) == (2000, values[1::2])


TWIN = """// Twin
// (Info version 32)
// Format: spritenum imagefile depth xpos ypos xsize ysize xrel yrel zoom flags
0 * 4 \\d5
1 * 0 14 "C" "INFO" "B" "PALS" \\w1 "D" 00 00
2 * 0 08 08 "EXPR" "Tiles" 00 "Two ground tiles (flat)" 00
3 * 0 0A 01 \\b2 \\w3981
4 tiles.pcx 8bpp 8 8 64 31 -31 0 normal
5 tiles.pcx 8bpp 80 8 64 31 -31 0 normal
"""
EXAMPLE = ROOT / "examples" / "nfo-rpn"
needs_a_build = pytest.mark.needs("grfcodec", "nforenum", "cpp", "make")


@pytest.fixture
def built(tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    assert run("make", cwd=tmp_path).status == 0
    return tmp_path


@needs_a_build
def test_example_builds_the_same_grf_as_its_twin(built):
    (built / "twin.nfo").write_text(TWIN)
    output("grfcodec", "-e", "-s", "twin.grf", ".", cwd=built)
    assert (built / "set.grf").read_bytes() == (built / "twin.grf").read_bytes()


@needs_a_build
@pytest.mark.needs("bmake", "clang")
@pytest.mark.parametrize(("make", "cpp"), [("bmake", "cpp"), ("make", "clang"), ("bmake", "clang")])
def test_bsd_make_and_clang_build_the_same_grf(make, cpp, built):
    grf, source = (built / "set.grf").read_bytes(), (built / "set.pnfo").read_text()
    for name in ["set.d", "set.grf", "set.nfo"]:
        (built / name).unlink()
    (built / "unix").mkdir()
    shutil.copy(built / "tiles.pcx", built / "unix/été.pcx")
    (built / "set.pnfo").write_text('#include "all.pnfo"\n')
    (built / "all.pnfo").write_text(source.replace("tiles.pcx", "unix/été.pcx"))
    (built / "bin").mkdir()
    (built / "bin/cpp").symlink_to(shutil.which(cpp))  # under this name, clang preprocesses
    env = {"PATH": f"{built / 'bin'}{os.pathsep}{ENV['PATH']}"}
    output(make, cwd=built, env=env)
    assert (built / "set.grf").read_bytes() == grf

    for path in built.glob("*.*"):
        os.utime(path, (1, 1))
    (built / "all.pnfo").write_text(source.replace('"Tiles"', '"Second"'))
    output(make, cwd=built, env=env)
    assert b"Second" in (built / "set.grf").read_bytes()


@needs_a_build
@pytest.mark.parametrize("make", ["make", pytest.param("bmake", marks=pytest.mark.needs("bmake"))])
def test_the_build_shows_why_nforenum_stopped_it(make, built):
    good = (built / "set.nfo").read_bytes()
    with (built / "set.pnfo").open("ab") as source:
        source.write(b"-1 * 0 00 00 01 01 00 FF 00 // \xe9t\xe9\n")
    os.utime(built / "set.nfo", (1, 1))
    result = run(make, "-s", cwd=built)
    assert result.status != 0
    assert re.search(r"//!!.*Invalid property FF.*\n.* 00 00 01 01 00 FF 00", result.out)
    assert (built / "set.nfo").read_bytes() == good


@needs_a_build
@pytest.mark.parametrize("line", ['#include "missing.h"', "-1 * 0 0C \\b(unset)"])
def test_a_failed_step_fails_the_build_and_keeps_what_was_built(line, built):
    good, source = (built / "set.nfo").read_bytes(), (built / "set.pnfo").read_text()
    (built / "set.pnfo").write_text(f"{source}{line}\n")
    os.utime(built / "set.nfo", (0, 0))
    number = len(source.splitlines()) + 1
    assert f"set.pnfo:{number}:" in failure("make", cwd=built, status=2)
    assert (built / "set.nfo").read_bytes() == good


@needs_a_build
def test_commands_that_nforenum_would_misread_do_not_fail_the_build(built):
    grf = (built / "set.grf").read_bytes()
    with (built / "set.pnfo").open("a") as source:
        source.write("// @@LET step = 0x10\n// @@LET cols = (640 step /)\n")
        source.write("// @@LET m = 64 // width (pixels)\n// @@LET m = (0xFFFF0000 16 >>)\n")
    succeed("make", "-B", cwd=built)
    assert "// @@LET cols = 40\n" in (built / "set.nfo").read_text()
    assert (built / "set.grf").read_bytes() == grf


@needs_a_build
@pytest.mark.parametrize("image", ["gfx/unix/tiles.pcx", "linux.pcx", "été.pcx"])
def test_cpp_leaves_the_names_of_images_alone(image, built):
    grf, source = (built / "set.grf").read_bytes(), (built / "set.pnfo").read_text()
    (built / image).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(built / "tiles.pcx", built / image)
    (built / "set.pnfo").write_text(source.replace("tiles.pcx", image))
    succeed("make", "-B", cwd=built)
    assert f" {image} " in (built / "set.nfo").read_text()
    assert (built / "set.grf").read_bytes() == grf


@needs_a_build
def test_comments_inside_a_macro_call_of_several_lines(built):
    grf, source = (built / "set.grf").read_bytes(), (built / "set.pnfo").read_text()
    for plain, commented in {
        "TILE(0)": "TILE( // the left one\n 0)",
        "TILE(1)": 'TILE(1 // the "right" one (of two)\n)',
        "-1 * 0 0A 01 ": "#define A(a, b) -1 * 0 a b\nA(0A, // action\n 01 // sets\n) ",
    }.items():
        source = source.replace(plain, commented)
    (built / "set.pnfo").write_text(source.replace("\n) \\b(COUNT)", "\n)\n\\b(COUNT)"))
    assert output("make", "-sB", cwd=built) == ""
    assert (built / "set.grf").read_bytes() == grf


@needs_a_build
def test_the_build_leaves_only_its_products(built):
    succeed("make", "-B", cwd=built)
    made = {path.name for path in built.iterdir()} - {path.name for path in EXAMPLE.iterdir()}
    assert made == {"set.d", "set.grf", "set.nfo"}


@needs_a_build
def test_the_build_follows_included_files(built):
    def make_after(name, text):
        for path in built.iterdir():
            os.utime(path, (1, 1))
        (built / name).write_text(text)
        return run("make", cwd=built).status

    source = (built / "set.pnfo").read_text()
    (built / "name.h").write_text('#define NAME "First"\n')
    assert make_after("set.pnfo", '#include "name.h"\n' + source.replace('"Tiles"', "NAME")) == 0
    for fault in ['#include "missing.h"\n', "#error stop\n"]:
        assert make_after("name.h", fault) == run("make", cwd=built).status == 2
    assert make_after("name.h", '#define NAME "Second"\n') == 0
    assert b"Second" in (built / "set.grf").read_bytes()
    (built / "name.h").unlink()
    assert make_after("set.pnfo", source) == 0


def test_the_man_page_gives_the_rules_of_the_example():
    page = (ROOT / "man" / "nfo-rpn.1").read_text().replace("\\-", "-").replace("\\&", "")
    page = page.replace("\\e", "\\")
    rules = re.sub(r"(?m)^#.*\n", "", (EXAMPLE / "Makefile").read_text())
    assert f".nf\n{rules}.fi\n" in page
