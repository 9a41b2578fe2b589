"""Reading a column at a time must give what reading a record at a time gives."""

import itertools
import random
from unittest import mock

import pytest

from rsc import Error
from rsc.cli.arguments import parse_arguments
from rsc.cli.options import read_arithmetic, read_input_options
from rsc.errors import Source
from rsc.input.cell_values import GAPS, NUMERAL_FORMS
from rsc.input.cells import COMMENT_MARKS, Dialect
from rsc.input.options import (
    CAREFUL_PATH_ONLY,
    FAST_PATH_UNDERSTANDS,
    NOT_ABOUT_INPUT,
    SHARING_UNDERSTANDS,
    InputOptions,
)
from rsc.input.scanner import Scanner
from rsc.run.job import Job
from rsc.run.plan import Plan
from tests.rsc.drawn_options import draw_options

DEFAULTS = parse_arguments([])
GOOD = ["1", "45", *NUMERAL_FORMS]
RULED = [*sorted(GAPS), *(mark + rest for mark in COMMENT_MARKS for rest in ["", " 1", "7"])]
ODD = [
    *[
        "",
        "",
        " ",
        " 4 ",
        "\t5",
        "2,5",
        "2.5",
        "1_0",
        "0x1F",
        "x",
        "Mem:",
        "?",
        "NA",
        "$1,234",
        "(3)",
    ],
    *[
        "#",
        "# 1",
        "#7",
        "#N/A",
        "\u0663",
        "1\xa0",
        "\x1c1",
        "\v",
        "\0",
        "\udce9",
        "é",
        "\u22121",
        ":",
    ],
    *['"', '"', '""', '"7"', ' "8" ', '\t"9"', '"a,b;c"', '"a""b"', '"a"b', '5"', '"x', 'y"'],
    *['"1\n"', '"a\n\n#b"', '"a\n1,2"', "9007199254740993", "9007199254740994", "1e22"],
    *["sNaN", "nan1", "Infinity", "1" * 35],
    *[
        "$2",
        "5%",
        "\u20ac3",
        "($1.5)",
        "$0,123",
        "1.234,5",
        "US$ 7",
        "1E2",
        "\u2212$4",
        "#NV",
        "Total",
    ],
]
IN_FORMATS = ["4.0K", "1,5Gi", "250m", "1.2s", "12.9ms", "T=-3", "0", "20240131", '"\t=1"', "PM"]
TIMES = [
    "2024-03-01T00:00+01:99",
    "2024-03-01",
    "2024-02-30",
    "2024-03-01T12:30Z",
    "1969-12-31T23:59:59.5",
    "1:02:03",
]
PROGRAMS = [
    *["$0 .", "$2 , $1 .", "$s $0 + :s $1 .", "1 .", "$-1 , @-2", "echo", "$1 when echo $0 ."],
    *["@0", "@1 $2 .x", "count .", "$1 sum , $2 highest ."],
    *["$1 2 / !2 echo", "1 !-1 echo $1 .:1", "$1 median , $2 first , $0 last , $1 mean ."],
    *["$1.. 2 * .", "$0..1 sum , $1..-1 across sum sum .", "$1.. sum .", "$0..-2 $1.. + .x"],
    *["{0=1} only $1 2 * !1 echo", "$s[0] $1 + dup :s[0] .", "$2 only 0 !1.. echo"],
    *[r"${1~[^x]+} , ${1~\d} .", r"${~(\d+)\D*$} sum .", r"@{-1~\d|é} {~4} ."],
    *[r"$s[~\d] .", "{~5} sum .", "{1=45} when count ."],
    *["$1..2 neg !0..1 echo", "0 !-2.. echo", "$-2.. across mean , {0=1} .", "{2~4} sum ."],
    *["{0=1} when $2 sum .", "{0!=1} when {1=45} only $2 2 * !2 echo", "{~4} only {2=1} when echo"],
    *["{0=45} {-1~1} or when @2 $1.. .", r"{{1~\d}=4} when $0 .", "{0!=1} only 0 !1.. echo"],
    *["$1:iec sum .:si", "$0..1:si .:iec", "$1:time 1 + !1:date echo", "$0:duration .:%H:%M"],
    *["$0:{%S %M} !0:bar 7 !2:{%S %S} echo", r"${1~\d+} sum .", r"${~\d+}:si .", "$1 present ."],
]


def transcript(program, blocks, options):
    events = []

    def report(error):
        events.append(error.report())

    try:
        plan = Plan(None, Source("main", program), Source("end", "$s ."), {"s"}, options)
        zero = options.dialect.arithmetic.read("0")
        Job(plan, {"s": zero}, ",", None, events.append, report, report).run([blocks])
    except Error as error:
        report(error)
    return "".join(events)


def as_blocks(lines, sizes):
    start = 0
    while start < len(lines):
        end = start + next(sizes)
        yield Source("data", "".join(f"{line}\n" for line in lines[start:end]), start + 1)
        start = end


def read_options(given):
    arguments = DEFAULTS | given
    return read_input_options(arguments, read_arithmetic(arguments, False))


def random_case(rng):
    given, program = draw_options(rng, FAST_PATH_UNDERSTANDS), rng.choice(PROGRAMS)
    separator, header = given.get("-F"), "--header" in given
    if header and rng.random() < 0.5:
        program = program.replace("$1", "$b").replace("@0", "@a")
    if "count" not in program and "sum" not in program:
        given.pop("-g", None)
    width, cells = rng.choice([3, 3, 20]), GOOD * rng.choice([0, 1, 4]) + rng.sample(ODD, 3)
    cells += rng.sample(RULED, rng.randrange(2))
    cells += rng.sample(TIMES, 3) * rng.choice([1, 9]) * ("--times" in given or ":time" in program)
    cells += rng.sample(IN_FORMATS, rng.choice([0, 0, 2]))
    if rng.random() < 0.2:
        cells += ['"3"', '"2,5"', '"\t"', '""']
    rows = [["a", "b", *"c" * (width - 2)]] * header + [["1"] * width]
    for _ in range(rng.randrange(12)):
        count = width if rng.random() < 0.8 else rng.choice([0, 1, width - 1, width + 1])
        rows.append(
            rng.choices(cells, k=min(count, 4)) + ["6"] * (count - 4) + [""] * (rng.random() < 0.1)
        )
    lines = "\n".join((separator or " ").join(row) for row in rows).split("\n")
    sizes = itertools.chain([header + 1], iter(lambda: rng.randint(1, 6), None))
    return program, [*as_blocks(lines, sizes)], read_options(given)


@pytest.mark.parametrize("seed", range(4))
def test_same_results_errors_and_warnings(seed):
    rng = random.Random(seed)
    for program, blocks, options in (random_case(rng) for _ in range(700)):
        careful = transcript(program, blocks, options._replace(given=CAREFUL_PATH_ONLY))
        assert transcript(program, blocks, options) == careful, (program, [b.text for b in blocks])


def test_every_option_is_classified():
    understood = FAST_PATH_UNDERSTANDS | SHARING_UNDERSTANDS
    classified = [*NOT_ABOUT_INPUT, *CAREFUL_PATH_ONLY, *understood]
    assert sorted(classified) == sorted(name for name in DEFAULTS if name.startswith("-"))


@pytest.mark.parametrize(
    ("value", "is_set"), [("17", True), ("", True), (None, False), ([], False)]
)
def test_an_option_that_is_not_classified_means_the_careful_path(value, is_set):
    options, blocks = read_options({"--until": value}), [Source("data", "1\n" * 100)] * 2
    with mock.patch.object(Scanner, "scan", autospec=True, side_effect=Scanner.scan) as scan:
        assert transcript("$0 sum .", blocks, options) == "200\n0\n"
    assert (scan.call_count, options.suit_sharing) == ((200, False) if is_set else (1, True))


@pytest.mark.parametrize(
    ("dialect", "lines"),
    [
        (Dialect(), ["a_b 2 9", "", "c  2\t4 x", " \t", "# a remark", "\xa0é 2"]),
        (Dialect(";", True), ["é;2,0", "; 2", ";;"]),
        (Dialect(","), ['"a,b",2', '"a", "2"', '5" nail,2', '"a" b,2', '"",""', "# it's 5\""]),
        (Dialect(","), ["a,2", '"two\n\n#lines",2', 'a,2,"\n"']),
        (Dialect("::"), ["a::2", '"b::c"::2']),
        (Dialect(",", missing="skip"), ["a,2", "b,NA", "c,"]),
        (Dialect(",", missing="keep"), ["a,2", "b", '"c"', "d,"]),
        (Dialect(",", formatted=True), ["a,$2", "b,$ 2.0", "c,0x2"]),
    ],
)
def test_untidy_lines_stay_on_the_fast_path(dialect, lines):
    lines = "\n".join(lines * 1000).split("\n")
    blocks, options = (
        as_blocks(lines, itertools.repeat(997)),
        InputOptions(dialect, 0, False, False),
    )
    with mock.patch.object(Scanner, "scan", autospec=True, side_effect=Scanner.scan) as scan:
        assert transcript("$1 mean .", blocks, options) == "2\n0\n"
    assert scan.call_count < len(lines) / 40


@pytest.mark.parametrize(
    ("program", "lines", "said"),
    [
        ("{0=a} when $2 mean .", ["a x 2", "b", "b c", "b c d"], "2"),
        ("$0:iec mean .", ["1K", "1024", "1.0KiB x"], "1024"),
        ("$0:duration mean .", ["1m", "0:01:00"], "60"),
        ("$1:{%F %T} mean .", ["a 1970-01-01  0:00:07 b"], "7"),
        (r"${~t=(\d+)} mean .", ["a t=5ms b", "t=5ms"], "5"),
    ],
)
def test_guards_and_formats_stay_on_the_fast_path(program, lines, said):
    blocks = as_blocks(lines * 2000, itertools.repeat(997))
    with mock.patch.object(Scanner, "scan", autospec=True, side_effect=Scanner.scan) as scan:
        assert (
            transcript(program, blocks, InputOptions(Dialect(), 0, False, False)) == f"{said}\n0\n"
        )
    assert scan.call_count < 50


def test_one_bad_line_slows_only_its_neighbours():
    lines = ["1 2"] * 3000 + ["1 x"] + ["1 2"] * 3000
    blocks, options = (
        as_blocks(lines, itertools.repeat(5000)),
        InputOptions(Dialect(), 0, False, False),
    )
    with mock.patch.object(Scanner, "scan", autospec=True, side_effect=Scanner.scan) as scan:
        said = transcript("$1 sum .", blocks, options)
    assert (said[:12], said[-8:]) == ("data:3001:3:", "12000\n0\n")
    assert scan.call_count <= 32
