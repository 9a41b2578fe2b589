import os
import random
import re
import shutil

import pytest

from nforenum_rpn.operators import OPERATORS
from tests.support import ROOT, failure, output, run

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
@pytest.mark.parametrize("line", ['#include "missing.h"', "-1 * 0 0C \\b(unset)"])
def test_a_failed_step_fails_the_build_and_keeps_what_was_built(line, built):
    good, source = (built / "set.nfo").read_bytes(), (built / "set.pnfo").read_text()
    (built / "set.pnfo").write_text(f"{source}{line}\n")
    os.utime(built / "set.nfo", (0, 0))
    number = len(source.splitlines()) + 1
    assert f"set.pnfo:{number}:" in failure("make", cwd=built, status=2)
    assert (built / "set.nfo").read_bytes() == good


def test_the_man_page_gives_the_rules_of_the_example():
    page = (ROOT / "man" / "nfo-rpn.1").read_text().replace("\\-", "-").replace("\\&", "")
    rules = re.sub(r"(?m)^#.*\n", "", (EXAMPLE / "Makefile").read_text())
    assert f".nf\n{rules}.fi\n" in page
