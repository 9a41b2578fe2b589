"""The remedies that all five tools give are followed, and must lead to the right answer."""

import re
import shlex

import pytest

from boodew.hints import suggest
from tests.support import failure, output, run, succeed
from tests.tools import TOOLS, each_tool


def packer(command):
    return pytest.param(command, marks=pytest.mark.needs(command.split()[0]), id=command)


PACKERS = [
    *map(packer, ["gzip", "bzip2", "xz", "zstd"]),
    pytest.param("zip -q", marks=pytest.mark.needs("zip", "unzip")),
]


def follow_unpacking(tool, name, pack, folder):
    """Pack a line that doubles 21, and return the output of the pipe that the refusal gives."""
    succeed("sh", "-c", f"{pack} >packed", stdin=tool.line.format(21) + "\n", cwd=folder)
    (folder / "packed").rename(folder / name)
    words = [f"-f{name}"] if tool.file == ["-f"] else ["--", *tool.file, name]
    pipe = re.search("unpack it: `(.*)`", failure(tool.command, *words, cwd=folder))[1]
    return output("sh", "-c", pipe.replace("...", shlex.join(tool.filter)), cwd=folder)


@pytest.mark.parametrize("pack", PACKERS)
@pytest.mark.parametrize("name", ["it's a $file", "-x"])
def test_unpacking_each_format(pack, name, tmp_path):
    assert follow_unpacking(TOOLS[0], name, pack, tmp_path) == "42\n"


@each_tool
@pytest.mark.needs("gzip")
def test_unpacking_for_each_tool(tool, tmp_path):
    assert follow_unpacking(tool, "f.gz", "gzip", tmp_path) == tool.answer.format(42) + "\n"


@each_tool
def test_saving_as_utf8(tool):
    line = tool.line.format(21) + "\n"
    message = failure(tool.command, *tool.filter, stdin=line.encode("utf-16-be"))
    saved = line.encode(re.search(r"save it as (\S+)", message)[1])
    assert output(tool.command, *tool.filter, stdin=saved) == tool.answer.format(42) + "\n"


@pytest.mark.parametrize(
    ("command", "operands", "options", "answer"),
    [
        ("brcalcu", ["-sqrt(4)"], [], "-2"),
        ("brcalcu", ["-floor(2.5)"], [], "-2"),
        ("brcalcu", ["1", "-pi"], ["-p", "2"], "1.00\n-3.14"),
        ("brcalcu", ["-Width"], ["-D", "Width=3"], "-3"),
        ("teco-expr", ["-QA"], ["-D", "A=3"], "-3"),
        ("rsc", ["$0 2 * .", "-x"], [], "42"),
        ("nfo-rpn", ["-x"], [], "21"),
        ("boodew", ["-x"], ["-e", "echo ($ 0)"], "-x"),
    ],
)
def test_ending_the_options(command, operands, options, answer, tmp_path):
    (tmp_path / "-x").write_text("21\n")
    message = run(command, *operands, *options, cwd=tmp_path).err
    advice = "if `(.*)` is no option, put `(.*)` before it, and any options before that"
    word, mark = re.search(advice, message).groups()
    operands = [*operands[: operands.index(word)], mark, *operands[operands.index(word) :]]
    assert output(command, *options, *operands, cwd=tmp_path) == f"{answer}\n"


def test_a_misspelt_option():
    option = re.search("did you mean `(.*)`", failure("rsc", "--heder", "$a .", status=2))[1]
    assert output("rsc", option, "$a sum .", stdin="a\n1\n2\n") == "3\n"


def test_an_abbreviation_of_several_options():
    message = failure("rsc", "--he", status=2)
    assert "more than one option: --header, --help" in message
    assert output("rsc", "--header", "$a sum .", stdin="a\n1\n2\n") == "3\n"


TYPOS = """sqr:sqrt sqtr:sqrt meen:mean summ:sum brake:break stdev:stddev prize:price priece:price
PI:pi --heder:--header --headers:--header unitprice:Unit_Price $totl:$total atna2:atan2"""
OTHER_WORDS = """corr:or radians:rad cosh:cos acosh:acos asin:sin mode:mod log2:log log10:log2 q3:q1
sales2023:sales2024 atan:atan2 sort:sqrt list:last printf:print puts:put cot:cos xmin:ymin ?:+"""


@pytest.mark.parametrize("pair", TYPOS.split())
def test_a_typo_is_offered_its_name(pair):
    word, name = pair.split(":")
    assert suggest(word, ["other", name]) == f"; did you mean `{name}`?"


@pytest.mark.parametrize("pair", OTHER_WORDS.split())
def test_a_word_that_only_looks_alike_is_offered_nothing(pair):
    word, name = pair.split(":")
    assert suggest(word, [name]) == ""


def test_the_nearest_name_is_offered():
    assert suggest("Rate", ["rates", "r_ate", "rate"]) == "; did you mean `rate`?"
