import random
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nforenum_rpn import Error, Preprocessor
from nforenum_rpn.operators import OPERATORS
from nforenum_rpn.shortcuts import Shortcuts


def process(text):
    """Return the output, the errors and the warnings."""
    errors, warnings = [], []
    preprocessor = Preprocessor({"N": 53}, on_error=errors.append, on_warning=warnings.append)
    return "".join(preprocessor.process([text])), list(map(str, errors)), list(map(str, warnings))


REPLACED = {
    "1 a.pcx (1) (2) 09 (3) (4) (5 --) (-6)\n": "1 a.pcx 1 2 09 3 4 -5 -6\n",
    "1 a.png 32bpp (1) 2 (3) 4 5 (6) zi2 chunked": "1 a.png 32bpp 1 2 3 4 5 6 zi2 chunked",
    "|\ta.png 8bpp 1 2 3 4 (5) 6 normal\r\n": "|\ta.png 8bpp 1 2 3 4 5 6 normal\r\n",
    "| a.png mask (1) (2) (note)\r": "| a.png mask 1 2 (note)\r",
    "-1 my (1 2 +) set.PNG (1) 0 01 1 1 0 0 (x y)": "-1 my (1 2 +) set.PNG 1 0 01 1 1 0 0 (x y)",
    r"-1 gfx\b(1)//#1.pcx (1) 0 01 1 1 0 0": r"-1 gfx\b(1)//#1.pcx 1 0 01 1 1 0 0",
    "1 a.pcx (1)(2)09 1(2) (3)4 // (5)": "1 a.pcx 1 2 09 1 2 3 4 // (5)",
    "1 a.pcx (8 4 2 //) (2 6 3 /*) 09 1 1 0 0": "1 a.pcx 4 4 09 1 1 0 0",
    "/**/1 a.pcx X /* (9) */ (1) 09 W(1, 2) 1 0 0": "/**/1 a.pcx X /* (9) */ 1 09 W(1, 2) 1 0 0",
    "1 a.pcx (1) REST(1, 2) (a note)": "1 a.pcx 1 REST(1, 2) (a note)",
    r"-1 * 0 \w(N 164 +) \b(N) \b*(300) \d(-1)": r"-1 * 0 \w217 \b53 \b*300 \d-1",
    r'0C "(1 2 +)" \b(1 2 +)': r'0C "(1 2 +)" \b3',
    r'"\"#a.png \b(1)" \b(1950)//\b(2)': r'"\"#a.png \b(1)" \b1950//\b(2)',
    r"\b(1)02 \b(1)\b(2)": r"\b1 02 \b1 \b2",
    '\ufeff// @@LET x 010\n"\udce9" \\b(x)': '\ufeff// @@LET x 010\n"\udce9" \\b10',
    '1 * 0 "open\n2 * 0 \\b(1)': '1 * 0 "open\n2 * 0 \\b1',
    '1 a.pcx 0 0 01 1 1 0 0 12" gun(\n\\b(1)': '1 a.pcx 0 0 01 1 1 0 0 12" gun(\n\\b1',
}


@pytest.mark.parametrize("text", REPLACED)
def test_replaced(text):
    assert process(text) == (REPLACED[text], [], [])


@pytest.mark.parametrize(
    "text",
    [
        "1 a.pcx 0 0 09 87 66 -31 -56\t(Ground tile)\n",
        "1 a.pcx 0 0 09\n",
        "// 1 a.pcx (1) 0 09 1 1 0 0\n# \\b(1)\n; \\b(1)\n00 01//see a.png (note)\n",
        "#define X \\b(1) \\\n  \\b(2) \\\r\n 1 a.pcx (1)\n",
        "#define X /* a\n \\b(1) */ \\b(2)\n",
        "TEMPLATE(1, 2)\nT(\\b(1), (2),\n  \\w(3))\n",
        "/* \\b(1)\n1 a.pcx (1)\n// @@LET x y\n*/\n",
        '1 * 0 "two\n \\b(1) lines"\n',
        "1 ** sounds\\b(1).wav\n",
        "// @@WARNING DISABLE 101\n// @@LETTER x\n",
        "// @@REALSPRITES RPNOFF\n1 a.pcx (1) 0 09 1 1 0 0\n\\b(1)\n",
    ],
)
def test_left_alone(text):
    assert process(text) == (text, [], [])


@pytest.mark.parametrize(
    ("command", "value"),
    [
        ("// @@LET x = (1 2 +)", 3),
        ("#@@let x=-010 NOPRESERVE", -10),
        ("  ; @@ Let x 0x10 // why", 16),
        ("/// @@LET x +08;why", 8),
    ],
)
def test_let(command, value):
    assert process(f"{command}\n\\d(x)") == (f"{command}\n\\d{value}", [], [])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("// @@LET x other", "1:12: bad value `other`"),
        ("// @@LET x 1 2", "1:14: `2` follows"),
        ("// @@LET x", "needs a value"),
        ("// @@LET 1 1", "needs a variable name"),
        ("// @@REALSPRITES RPNOF", "not `RPNOF`"),
        (r"\b(1) \b(256)", "1:9: 256 does not fit"),
        (r"\b(2176)", "does not fit"),
        (r"\b*(65536)", "does not fit"),
        (r"\w(-1)", "`0xFFFF &`"),
        (r"\w(1 2 + // (sum)", "missing `)`"),
        ("// @@REALSPRITES COMMENTOFF\n1 a.pcx (+) 0 09 1 1 0 0", "2:10: too few"),
        ("1 a.pcx (1) /* goes\n on */", "lacks"),
        ("/* goes\n on */ 1 a.pcx (1)", "lacks"),
        ("#@@REALSPRITES RPNOFF\n#@@REALSPRITES RPNON\n1 a.pcx (1)", "lacks"),
    ],
)
def test_reported_and_left_as_it_is(text, message):
    out, [error], _ = process(text)
    assert out == text
    assert message in error


def test_a_failed_let_leaves_no_stale_value():
    assert "unknown variable `N`" in process("// @@LET N x\n\\b(N)")[1][1]


@pytest.mark.parametrize(
    ("sprite", "message"),
    [
        (" 1 a.pcx (1 0 /) 0 09 1 1 0 0", "division by zero"),
        ("1 a.pcx (1) 0 09 1 1 0 // 0", "the sprite lacks yrel"),
        ("1 a.png 8bpp (1) 0 1 1 0 0", "the sprite lacks zoom"),
        ("1 a.pcx 0 0 (9) 1 1 0 0", "compression is hexadecimal, and takes no expression"),
        ("1 a.pcx 0 0 09 1 1 -(3) 0", "xrel is not a number: `-`"),
        ("1 a.pcx 0 0 09 1 1 0 (1 2 +", "missing `)`"),
    ],
)
def test_commented_out(sprite, message):
    out, [error], _ = process(f"00\r\n{sprite}")
    assert out == f"00\r\n//!!{message}\r\n//{sprite}"
    assert error.endswith(message)
    assert process(out) == (out, [], [])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 a.pcx (-1) 0 09 1 1 0 0\n", "xpos is -1"),
        ("1 a.pcx 0 0 09 (0) 1 0 0\n", "ysize is 0"),
        ("1 a.pcx 0 0 09 1 1 0 (32768)\n", "yrel is 32768"),
        ("// @@LET __x 1", "reserves"),
        ("00 // @@LET x 1", "line of its own"),
        ("/* open\n\\b(1)", "never closed"),
        ("M(open\n\\b(1)", "never closed"),
    ],
)
def test_warnings(text, message):
    _, errors, [warning] = process(text)
    assert errors == []
    assert message in warning


def test_api_raises_by_default_and_counts_lines_without_ends():
    with pytest.raises(Error) as caught:
        list(Preprocessor().process(["00", "01\n", r"\b(x)"], "set.nfo"))
    assert (caught.value.source, caught.value.line) == ("set.nfo", 3)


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
    with mock.patch.object(Shortcuts, "take", return_value=(None, len(text))):
        return process(text)


@settings(max_examples=1500)
@given(st.lists(LINES, max_size=5).map("".join))
def test_shortcuts_change_nothing(text):
    assert process(text) == carefully(text)


def test_columns_of_expressions_change_nothing():
    rng, clean = random.Random(1), 0
    for _ in range(400):
        first, second = rng.choices(list(OPERATORS), k=2)
        odd = rng.choice(["N", "N", "010", "0x7fffffff", "0", "-3", "-", "nope", "08", ""])
        shape = rng.choice(["{} {} %s {} %s 255 &", "{} {} {} %s %s 1 >> 9999 %%"]) % (
            first,
            second,
        )
        text = ""
        for _ in range(30):
            operands = [odd if rng.random() < 0.02 else rng.randrange(1, 6) for _ in range(3)]
            text += f"1 a.pcx 0 010 09 1 1 ({shape.format(*operands)}) 0\n" + rng.choice(
                ["", "00\n"]
            )
        result = process(text)
        assert result == carefully(text)
        clean += not result[1]
    assert clean > 100


@settings(max_examples=1500)
@given(st.lists(LINES, max_size=5).map("".join))
def test_a_second_run_changes_nothing(text):
    once = process(text)[0]
    assert process(once)[0] == once
