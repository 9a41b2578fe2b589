import random
import re
import shutil
import struct

import pytest

from nforenum_rpn.operators import OPERATORS
from tests.support import ROOT, output, run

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


def write_pcx(path, width, height):
    header = struct.pack(
        "<4B6H48xBBH", 10, 5, 1, 8, 0, 0, width - 1, height - 1, 72, 72, 0, 1, width
    )
    pixels = bytes(16 + (x * 7 + y * 3) % 150 for y in range(height) for x in range(width))
    path.write_bytes(header.ljust(128, b"\0") + pixels + b"\x0c" + bytes(768))


TWIN = """// Twin
// (Info version 32)
// Format: spritenum imagefile depth xpos ypos xsize ysize xrel yrel zoom flags
0 * 4 \\d4
1 * 0 08 08 "EXPR" "Tiles" 00 "Two ground tiles (flat)" 00
2 * 0 0A 01 \\b2 \\w3981
3 tiles.pcx 8bpp 8 8 64 31 -31 0 normal
4 tiles.pcx 8bpp 80 8 64 31 -31 0 normal
"""


@pytest.mark.needs("grfcodec", "cpp", "make")
def test_example_builds_the_same_grf_as_its_twin(tmp_path):
    shutil.copytree(ROOT / "examples" / "nfo-rpn", tmp_path, dirs_exist_ok=True)
    write_pcx(tmp_path / "tiles.pcx", 160, 48)
    (tmp_path / "twin.nfo").write_text(TWIN)
    assert run("make", "set.nfo", cwd=tmp_path).status == 0
    for name in ("set.grf", "twin.grf"):
        assert run("grfcodec", "-e", "-f", "-s", name, ".", cwd=tmp_path).status == 0
    assert (tmp_path / "set.grf").read_bytes() == (tmp_path / "twin.grf").read_bytes()
