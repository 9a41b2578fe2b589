import pytest

from nforenum_rpn import Error, Preprocessor
from tests.nforenum_rpn.support import process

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
    "-1 g#1.png X (1) 09 1 1 0 0": "-1 g#1.png X 1 09 1 1 0 0",
    "-1 ** c(.wav\n\\b(1)": "-1 ** c(.wav\n\\b1",
    '** c"/*.wav\n\\b(1)': '** c"/*.wav\n\\b1',
    "/* x */ -1 ** c(.wav\n\\b(1)": "/* x */ -1 ** c(.wav\n\\b1",
    r" 00\b(1)//a.png x": r" 00\b1//a.png x",
    r" 00\b(1)//a.png 10 20": r" 00\b1//a.png 10 20",
    r"PARAM \b(1);a.png 10 20": r"PARAM \b1;a.png 10 20",
    r"1 * 0 \b*(8 4 2 //) \b(1)": r"1 * 0 \b*4 \b1",
    "M(1\n ; 2)\n\\b(2)": "M(1\n ; 2)\n\\b2",
    "M(1\n * 2, \\b(1))\n\\b(2)": "M(1\n * 2, \\b(1))\n\\b2",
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
        "1 ** a.wav /* old:\n\\b(1)\n*/\n",
        "1 ** sounds\\b(1).wav\n",
        "TEMPLATE(1, 2)// from a.png (r11432)\n",
        "TEMPLATE(1,2)//-1 a.png (r1) 0 09 1 1 0 0\n",
        "NAME//see a.png (note)\nNAME/* a.png (1) (2) */\n",
        "00 01//-1 a.png (1) 0 09 1 1 0 0\n",
        "TEMPLATE (1, 2)\nTEMPLATE (x)\nTEMPLATE\n  ((1 2 +), 3)\n",
        "// see @@LET x 5\n//@LET x 5\n00 // //@@LET x 5\n",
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
        ("// @@LET=x=5", 5),
        ("//@@=LET = x == (5)=NOPRESERVE", 5),
        ("//@@LET x 5 /* w */", 5),
        ("//@@LET x 5/* w", 5),
        ('1 * 0 "open\n//@@LET x 5\n2 * 0', 5),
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
        ("//@@REALSPRITES=COMMENTOFF /* why */\n1 a.pcx (+) 0 09 1 1 0 0", "2:10: too few"),
        ("// @@LET x (1 1 ==)", "unexpected `=`"),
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
        ("1 a.pcx 0 0 09 (256) 256 0 0\n", "ysize is 256, outside 1..255"),
        ("1 a.png 8bpp 0 0 (256) (65536) 0 0 normal\n", "ysize is 65536, outside 1..65535"),
        ("// (Info version 6)\n1 * 0 \\b(1)", "2:7: warning: grfcodec refuses escapes"),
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


@pytest.mark.parametrize(
    "name",
    ["gfx//a.png", "g;a.png", "a;b.png", "my gfx//a b.pcx", "g#1.pcx", "g/*.png", r"a\b.png"],
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_comment_mark_in_an_image_name(name, end):
    lines = f"-1 {name} {{0}} 0 09 1 1 0 0{end}| {name} mask 0 {{0}}{end}00{end}" * 3
    assert process(lines.format("(1 2 +)")) == (lines.format(3), [], [])


@pytest.mark.parametrize(
    ("version", "string"), [(5, r'"C:\"'), (6, r'"C:\"'), (7, r'"C:\""'), (32, r'"C:\\"')]
)
def test_strings_have_escapes_from_version_7(version, string):
    text = f'# 1 "set.pnfo"\n// Set\n// (Info version {version})\n//@@LET x 60\n'
    text += f"-1 * 0 0C {string} 00\n//@@LET x 65\n-1 a.png 1 1 09 (x) 4 0 0\n"
    text += f'-1 * 0 0C {string} "(in a string)"\n'
    assert process(text) == (text.replace("(x)", "65"), [], [])


@pytest.mark.parametrize("before", ["00\n", "// (Info version 7)\n"])
def test_only_the_header_gives_the_version(before):
    text = before + '// (Info version 6)\n"\\"" \\b'
    assert process(text + "(1)") == (text + "1", [], [])


@pytest.mark.parametrize("start", ["// //@@", "//@@@", "# ; @@ ", "//@@ @@"])
def test_a_command_that_looks_disabled(start):
    out, errors, [warning] = process(f"{start}LET N 5\n\\b(N)")
    assert (out[-4:], errors) == ("\\b53", [])
    assert "nforenum obeys" in warning


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("0C (1 2 +)", "needs an escape"),
        ("-1 * 0 FF (N)", "needs an escape"),
        ("  (1 2 +)", "needs an escape"),
        ("PARAM (1 2 +)", "needs an escape"),
        (r"\b (1 2 +)", "remove the blank"),
        (r"\W(1 2 +)", "the only escapes"),
        (r"\wx(1 2 +)", "the only escapes"),
        ("-1 a.bmp (1 2 +) 0 09 1 1 0 0", ".pcx or .png"),
        ("-1 a.png(1 2 +) 0 09 1 1 0 0", "a blank must follow"),
    ],
)
def test_an_expression_where_none_can_stand(text, advice):
    out, errors, [warning] = process(f"\\b(1)\n{text}\n")
    assert (out, errors) == (f"\\b1\n{text}\n", [])
    assert warning.startswith(f"<nfo>:2:{text.index('(') + 1}: warning: not evaluated")
    assert advice in warning


def test_api_raises_by_default_and_counts_lines_without_ends():
    with pytest.raises(Error) as caught:
        list(Preprocessor().process(["00", "01\n", r"\b(x)"], "set.nfo"))
    assert (caught.value.source, caught.value.line) == ("set.nfo", 3)


@pytest.mark.parametrize(
    "start",
    ["-1 gfx/(old/", "1 (old/", "-1 my (old/", "-1 gfx/new(", "-1 (a(b))/", "-1 a)/", "gfx/(("],
)
@pytest.mark.parametrize("end", ["", " // (note)\n"])
def test_a_name_with_unpaired_parentheses(start, end):
    line = f"{start}a.pcx {{}} 2 09 1 1 0 0{end}"
    text = f"00\n{line}\n{line}"
    assert process(text.format("(1)", "(N)")) == (text.format(1, 53), [], [])


@pytest.mark.parametrize(
    "call",
    ["TILE(a.pcx (1) 2 09\n1 1 0 0)", "-1 TILE(a.pcx (1) 2 09 1 1 0 0)", "-1 T(a.pcx (1) 2,\n3)"],
)
def test_an_image_in_a_macro_call_is_left_alone(call):
    assert process(call) == (call, [], [])
