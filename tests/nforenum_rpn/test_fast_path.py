"""The fast ways give what the careful ways give."""

import contextlib
import itertools
import random
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nforenum_rpn import Error, Preprocessor, evaluate
from nforenum_rpn.evaluator import FAULTS, Evaluator
from nforenum_rpn.fast_path import FastPath
from nforenum_rpn.operators import LARGEST, OPERATORS, SMALLEST
from nforenum_rpn.rewriter import Rewriter
from tests.nforenum_rpn.support import process

# One line for each shortcut, since each waits until it has been of use.
TIDY = [
    "1 a.pcx (1) (N 2 *) 09 (3) 4 (1 N 2 / -) -6",
    "12\tgfx/my set.PNG  8bpp 1 (2) 3 (300) 5 (N 1-) normal chunked // view (1)",
    "| a.png 32bpp (1) 2 3 4 5 6 zi4",
    "| a.png mask (1) (2)",
    '-1 * 0 "(a)" \\b(N) \\b*(300)\t\\w( 1 2 + ) \\d(-1) ; note',
    "// @@LET N = (N 1 + 63 &)",
    '04 "Engine (electric)" 00 # a.png',
]
PRELUDE = "".join(line + "\n" for line in TIDY)

FIELDS = ["1", "-2", "09", "(1 2 +)", "(N)", "(3)"] * 6 + ["(0)", "(1 2+)", "(x)", "(", "M(1)", ""]
SPRITES = st.tuples(
    st.sampled_from(["1 a.pcx", "| s/a.png 8bpp", "-1 ab//c.png", "1 a.png mask", "1 * 1"]),
    st.lists(st.sampled_from(FIELDS), min_size=5, max_size=8).map(" ".join),
    st.sampled_from(["", "normal", "// (1)", "// @@LET x 1", "(note)", "/*", '"']),
).map(" ".join)
PIECES = [*'"\\()/*#; ', "//", "/*", "*/", "#define ", "@@LET N 2", "\\b(1)", "M(", "a.png "]
LINES = st.tuples(
    SPRITES | st.lists(st.sampled_from(PIECES), max_size=6).map("".join),
    st.sampled_from(["\n", "\r\n", "\r"]),
).map("".join)


def carefully(text):
    with mock.patch.object(FastPath, "take", lambda self, text, start: ("", start)):
        return process(text)


@settings(max_examples=1500)
@given(st.lists(LINES, max_size=5).map("".join))
def test_neither_the_shortcuts_nor_a_second_run_change_anything(text):
    assert process(PRELUDE + text) == carefully(PRELUDE + text)
    once = process(text)[0]
    assert process(once)[0] == once


@pytest.mark.parametrize("line", TIDY)
@pytest.mark.parametrize("header", ["", "// (Info version 6)\n"])
def test_one_slip_in_a_tidy_line_changes_nothing(line, header):
    rng = random.Random(line)
    for _ in range(150):
        at = rng.randrange(len(line) + 1)
        slip = rng.choice([*PIECES, *"\n\r\ufeff\xa0-.09x", "", "**", "999"])
        text = f"{header}{PRELUDE}{line[:at]}{slip}{line[at + rng.randrange(2) :]}\n\\b(N) (1)\n"
        assert process(text) == carefully(text)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_tidy_lines_do_take_the_shortcuts(end):
    output = Preprocessor({"N": 53}).process([PRELUDE, PRELUDE.replace("\n", end)])
    next(output)
    with mock.patch.object(Rewriter, "_rewrite_line", side_effect=AssertionError):
        assert next(output).startswith(f"1 a.pcx 1 108 09 3 4 -26 -6{end}")


def test_short_expressions_need_no_stack():
    variables = {"a": 7, "b": -3, "big": 0x7FFFFFFF}
    evaluator, rng = Evaluator(variables, floor=False), random.Random(1)
    for count in range(1, 6):
        for shape in itertools.product([list(variables), list(OPERATORS)], repeat=count):
            for _ in range(60):
                words = list(map(rng.choice, shape))
                fast = careful = None
                with contextlib.suppress(*FAULTS):
                    if not evaluator.fill(parts := [" ".join(words)], [(0, SMALLEST, LARGEST)]):
                        assert {"big", "<<"} & {*words}  # only an overflow is declined
                        continue
                    fast = int(parts[0])
                with contextlib.suppress(Error):
                    careful = evaluate(" ".join(words), variables)
                assert fast == careful, words
