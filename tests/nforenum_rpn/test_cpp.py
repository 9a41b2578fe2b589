"""Directives, prose that looks like them, and line markers."""

import pytest

from tests.nforenum_rpn.support import process
from tests.support import failure, output, run

DIRECTIVES = [
    '#include "i.h"',
    "#include <a/*b.h>",
    "#  include HEADER",
    "#ifdef X",
    "# ifndef x",
    "#else",
    "#endif",
    "#endif GUARD_H",
    "#undef X",
    "#if defined X && (Y > 2 || !defined(z))",
    "#  elif A/2",
    "#if __has_include(<a.h>)",
    "#define tile(n) -1 a.pcx n 0",
    "#define some words",
    "  #  define width 64",
    '#error "stop"',
    "#pragma once",
    "#line 2",
]
FOLLOWING = "\n//@@LET N 9\n*/\n\\w"


@pytest.mark.parametrize("directive", DIRECTIVES)
@pytest.mark.parametrize("ending", [" /* old:", " \\", " /* closed */ \\"])
def test_a_directive_takes_in_the_next_line(directive, ending):
    text = directive + ending + FOLLOWING
    assert process(text + "(N)") == (text + "53", [], [])


@pytest.mark.parametrize(
    "line",
    [
        "# if you change this, see gfx/*.png",
        "#if you change this, see gfx/*.png",
        "# if it's not in C:\\",
        "# else see gfx/*.png",
        "# include gfx/*.png",
        "# line up the roofs \\",
        "# warning: see gfx/*.png",
        "# define 8 views \\",
        "# Define them in gfx/*.png",
        "# see gfx/*.png",
        "#include <a/*b.h>",
        '#include "a/*b.h" // /*',
        '#define GLOB "gfx/*.png"',
    ],
)
def test_a_line_that_takes_in_nothing(line):
    assert process(line + FOLLOWING + "(N)") == (line + FOLLOWING + "9", [], [])


@pytest.mark.parametrize(
    "line",
    [
        "# define the sprites in gfx/*.png",
        "# define all 8 views in C:\\",
        "# warning do not edit gfx/*.png",
        "#error codes are in C:\\",
        "# if gfx/*.png changes",
        "#/* old",
    ],
)
def test_prose_that_cpp_would_take(line):
    out, errors, [warning] = process(line + FOLLOWING + "(N)")
    assert (out, errors) == (line + FOLLOWING + "9", [])
    assert warning.startswith("<nfo>:1:1: warning: read as a comment")


@pytest.mark.parametrize(
    ("marker", "place"),
    [
        ('# 9 "src/sprites.pnfo"', "src/sprites.pnfo:10"),
        ('# 9 "a.h" 1 3 4', "a.h:10"),
        ('#line 9 "a.h" // why', "a.h:10"),
        ("#line 9", "<nfo>:10"),
        ('# 1 "a.h"\n#line 9', "a.h:10"),
        ('#line 9 "a.h" /* why\n */', "a.h:10"),
        (r'# 9 "a\\b\"\303\251"', 'a\\b"é:10'),
        ("# 9", "<nfo>:3"),
        ("# line 9", "<nfo>:3"),
        ('# 9 "wagons" follow', "<nfo>:3"),
        ('/*\n# 9 "a.h"\n*/', "<nfo>:5"),
    ],
)
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_line_markers(marker, place, end):
    text = f"{marker}\n00\n\\b(x)\n".replace("\n", end)
    out, [error], warnings = process(text)
    assert (out, warnings) == (text, [])
    assert error.startswith(f"{place}:4: unknown variable")


def test_a_marker_lasts_to_the_end_of_its_file(tmp_path):
    (tmp_path / "a").write_text('# 9 "a.h"\n' + "00\n" * 50_000 + "/*\n")
    errors = failure("nfo-rpn", "a", "-", stdin="\\b(x)", cwd=tmp_path).splitlines()
    assert [line.split(": ")[1] for line in errors[::3]] == ["a.h:50009:1", "<stdin>:1:4"]


@pytest.mark.needs("cpp")
def test_errors_name_the_files_that_cpp_read(tmp_path):
    (tmp_path / "set.pnfo").write_text('#define X 0\n\n#include "in é.pnfo"\n\\b(y)\n')
    (tmp_path / "in é.pnfo").write_text("#if X\n" + "00\n" * 20 + "#endif\n\\b(x)\n")
    expanded = output("cpp", "-C", "-nostdinc", "set.pnfo", cwd=tmp_path)
    result = run("nfo-rpn", stdin=expanded)
    assert result.out == expanded
    places = [line.split(": ")[1] for line in result.err.splitlines()[::3]]
    assert places == ["in é.pnfo:23:4", "set.pnfo:4:4"]
