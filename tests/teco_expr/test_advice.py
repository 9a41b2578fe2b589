"""Slips, each mended by the remedy that its message gives, and the manual's recipes on untidy text.

A row's `follow` gets the faulty program, and then each piece of code that the message quotes.
"""

import gzip
import math
import re

import pytest

from tests.support import ROOT, failure, output, run
from tests.test_docs import man_page
from tests.tools import TOOLS

EXAMPLES = ROOT / "examples" / "teco-expr"
TEXT = "a\nb x c\nd\n"


def code_in(message):
    return re.findall("`(.*?)`", message.partition("\n")[0])


def hexadecimal(program, *code):
    return re.sub("0[xX][0-9A-Fa-f]+", code[-1], program)


def remainder(program, *code):
    m, n = (part.strip() for part in program.split("%"))
    return code[-1].replace("m", m).replace("n", n)


def insert_at(place):
    return lambda program, *code: program.replace(place, code[-1] + place, 1)


def go_on(program, _, form, drop):
    return re.sub(r"F?S(\S+)", rf"{form}\1 {drop}", program, count=1)


def delimit(program, modifier, _):
    return modifier + program


SLIPS = [
    ("0x10", hexadecimal, 0x10),
    ("0X10", hexadecimal, 0x10),
    ("0xff", hexadecimal, 0xFF),
    ("0xAB", hexadecimal, 0xAB),
    ("0x1F", hexadecimal, 0x1F),
    ("0xDEADBEEF", hexadecimal, 0xDEADBEEF),
    ("0x41UA QA+1", hexadecimal, 0x42),
    ("255&0xF", hexadecimal, 255 & 0xF),
    ("0xF+1", hexadecimal, 0xF + 1),
    ("2*(0x100-1)", hexadecimal, 2 * (0x100 - 1)),
    ("17%5", remainder, 17 % 5),
    ("17 % 5", remainder, 17 % 5),
    ("-17%5", remainder, int(math.fmod(-17, 5))),
    ("9+8%5", remainder, (9 + 8) % 5),
    ("17%(2+3)", remainder, 17 % (2 + 3)),
    ("2(3+4)", lambda program: program.replace("(", "*("), 14),
    ("2(3+4)", lambda program: program.replace("(", ",("), "2,7"),
    ("@:S/x/ L .", insert_at("L"), TEXT.index("d")),
    ("@:FS/x/y/ :K HT", insert_at(":K"), "a\nb y\nd"),
    ("@:FS/x/y/ @:FS/d/e/ W HT", insert_at("@:FS/d"), "a\nb y c\ne"),
    ("%A Iyes\x1b T", insert_at("I"), "a"),
    ("@S/y/ L .", go_on, TEXT.index("b")),
    ("@FS/y/z/ @FS/x/y/ HT", go_on, "a\nb y c\nd"),
    ("S/x/ .", delimit, TEXT.index("x") + 1),
    ("FS/x/y/ HT", delimit, "a\nb y c\nd"),
    (":IA/yes/ QA", delimit, "yes"),
    ("99A", lambda _, form: form.replace("m", "-1").replace("n", "99"), -1),
]


@pytest.mark.parametrize(("program", "follow", "shown"), SLIPS)
def test_the_remedy_gives_the_right_answer(program, follow, shown):
    message = run("teco-expr", "-b", "-", program, stdin=TEXT).err
    assert message
    mended = follow(program, *code_in(message))
    assert output("teco-expr", "-b", "-", mended, stdin=TEXT) == f"{shown}\n"


def test_each_test_that_is_listed_works():
    *tests, otherwise = re.findall("""'?"[^ ,]""", failure("teco-expr", "1\"Z'").split("are")[1])[
        :-1
    ]
    answers = output("teco-expr", *(f"48{test} 1 {otherwise} 0 '" for test in tests)).split()
    assert {test[1] for test, holds in zip(tests, answers, strict=True) if holds == "1"} == {
        *"G>ND"
    }


def test_the_example_of_a_base():
    assert output("teco-expr", re.search(r"like (\S+)", failure("teco-expr", "1 #2"))[1]) == "31\n"


def test_a_long_number_is_kept_as_a_string():
    definition = f"A={2**64}"
    option = code_in(failure("teco-expr", "-D", definition, "QA", status=2))[-1]
    assert output("teco-expr", option, definition, "QA") == f"{2**64}\n"


def test_a_program_that_looks_like_an_option():
    *_, program, mark = code_in(failure("teco-expr", "-D", "A=4", "-QA", status=2))
    assert output("teco-expr", "-D", "A=4", mark, program) == "-4\n"


def edited(data, *options, program="@FS/a/b/ HT"):
    text = output("teco-expr", "-b", "-", *options, program, stdin=data)
    return text.encode("utf-8", "surrogateescape")


@pytest.mark.parametrize("data", [b"\xff\xfea\0!", b"\xfe\xff\0a\xd8\0\0!"])
def test_a_damaged_file_is_read_as_bytes(data):
    [option] = code_in(failure("teco-expr", "-b", "-", "HT", stdin=data))
    assert edited(data, *option.split()) == data.replace(b"a", b"b")


@pytest.mark.parametrize("codec", ["utf-16", "utf-32"])
def test_a_file_without_a_mark_is_given_its_order(codec):
    message = failure("teco-expr", "-b", "-", "--encoding", codec, "HT", stdin=b"a\0\0\0")
    option, *names = " ".join(code_in(message)).split()
    assert [edited("é a".encode(name), option, name) for name in names] == [
        "é b".encode(f"{codec}-{order}") for order in ("le", "be")
    ]


def test_each_encoding_that_is_listed_works():
    message = failure("teco-expr", "-b", "-", "--encoding", "ansi!", "HT", status=2)
    names = re.split(", | or ", re.search("such as (.*)", message)[1])
    assert len(names) == 5
    for name in names:
        assert edited("±a".encode(name), "--encoding", name) == "±b".encode(name)


@pytest.mark.parametrize(
    ("text", "codec"), [("\N{EURO SIGN} é", "cp1252"), ("é ééÃ©", "latin-1"), ("éé\udce9", "utf-8")]
)
def test_a_guessed_encoding_is_named(text, codec):
    data, program = text.encode(codec, "surrogateescape"), f"@FS/{text[0]}/x/ HT"
    option = re.search(r"--\w+", run("teco-expr", "-b", "-", program, stdin=data).err)[0]
    expected = f"x{text[1:]}".encode(codec, "surrogateescape")
    assert edited(data, option, codec, program=program) == expected


@pytest.mark.needs("gzip")
def test_a_packed_program(tmp_path):
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"2+\n3"))
    [command] = code_in(failure("teco-expr", "-f", "a.gz", cwd=tmp_path))
    assert output("sh", "-c", command.replace("...", "-f -"), cwd=tmp_path) == "5\n"


def lines_of(text):
    return re.findall(r"[^\n]*\n|[^\n]+", text) if "\n" in text else text.splitlines(True)


def at_line_ends(extra):
    return lambda text: "".join(
        re.sub(r"(\r\n|\n|\r)?\Z", rf"{extra}\g<0>", line, count=1) for line in lines_of(text)
    )


RECIPES = {
    "<@:FS/cat/dog/;> J <@:FS/hen/fox/;> HT": lambda text: text.replace("cat", "dog").replace(
        "hen", "fox"
    ),
    "<@:S/foo/; %A> QA": lambda text: f"{text.count('foo')}\n",
    "<@:FS/#//; :K> HT": lambda text: re.sub("#[^\r\n]*", "", text),
    "<.-Z; :L GT L> HT": at_line_ends("007"),
    "@:IA// <@:S/fox/; 0L @XA L> QA:=": lambda text: "".join(
        line for line in lines_of(text) if "fox" in line
    ),
    "Z<1A\"D %N W ' C> @FT/digits: / QN": lambda t: f"digits: {len(re.findall('[0-9]', t))}\n",
    "<@:FS/\r\n/\n/;> HT": lambda text: text.replace("\r\n", "\n"),
    "number-lines.tec": lambda text: "".join(
        f"{number} {line}" for number, line in enumerate(lines_of(text), 1)
    ),
    "replace.tec": lambda text: text.replace("0", "007"),
}
UNTIDY = "# cat\n\nfox, fox\t# hen #2\n  \nfoofoo é -10 \N{ARABIC-INDIC DIGIT THREE}#\nlast fox"


@pytest.mark.parametrize("recipe", RECIPES)
@pytest.mark.parametrize(
    "text",
    ["", "none\n", UNTIDY, *(f"{UNTIDY}\n".replace("\n", end) * 40 for end in ("\r\n", "\r"))],
    ids=["empty", "no match", "LF", "CRLF", "CR"],
)
def test_a_recipe_on_untidy_text(recipe, text):
    program = ["-f", EXAMPLES / recipe] if recipe.endswith(".tec") else [recipe]
    shown = output("teco-expr", "-b", "-", "-s", "F=0", "-s", "T=007", *program, stdin=text)
    assert shown == RECIPES[recipe](text)


def test_the_recipes_are_the_manuals():
    page = man_page(TOOLS[-1]).replace('\\"', '"').replace("\\r", "\r").replace("\\n", "\n")
    assert [text for text in RECIPES if text not in page and not text.endswith(".tec")] == []


def test_the_recipes_for_numbers_take_any_sign():
    pairs = [(m, n) for m in (84, -84, 0, 2**62) for n in (36, -36, 0, 1)]
    shown = output("teco-expr", "-f", EXAMPLES / "gcd.tec", *(f"{m},{n}MG" for m, n in pairs))
    assert shown.split() == [str(math.gcd(m, n)) for m, n in pairs]
    pairs = [(m, n) for m, n in pairs if n]
    shown = output("teco-expr", *(f"{m}UA {n}UB QA-(QA/QB*QB)" for m, n in pairs))
    assert shown.split() == [str(abs(m) % abs(n) * (-1 if m < 0 else 1)) for m, n in pairs]
