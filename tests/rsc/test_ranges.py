"""Ranges of fields, and `across`."""

import random
import statistics
from fractions import Fraction

import pytest

from rsc import Error, Program
from rsc.words import SUMMARIES, WORDS
from tests.support import failure, output, run, succeed

CSV = ["-F,", "--header"]
KEEP = ["-F,", "--missing", "keep"]
NAMES = "shop,jan,feb,mar\n"
MONTHS = NAMES + "a,1,2,3\nb,4,5,9\n"
RAGGED = "a 1 2\nb 3\nc 4 5 9\n"


@pytest.mark.parametrize("times", [1, 30])
@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        (
            "1,2,3,4\n",
            ["-F,", "$1..2 . $1.. . $1..-2 . $-2.. . $3..3 ."],
            "2,3\n2,3,4\n2,3\n3,4\n4\n",
        ),
        (RAGGED, ["-F ", "@0 $1.. 100 * ."], "a 100 200\nb 300\nc 400 500 900\n"),
        (RAGGED, ["-F ", "$1.. across mean , $1.. across count ."], "1.5 2\n3 1\n6 3\n"),
        (RAGGED, ["$1.. 2 * !1.. echo"], "a 2 4\nb 6\nc 8 10 18\n"),
        (
            RAGGED,
            ["0 !-2..:1 echo $-2.. across count ."],
            "a 0.0 0.0\t2\n0.0 0.0\t2\nc 4 0.0 0.0\t2\n",
        ),
        ('x, "1" ,2,y\n', ["-F,", "$1..2 !2..3 echo"], 'x, "1" ,1,2\n'),
        ('x, "1" ,2\n', ["-F,", "$1.. 1 + !1.. echo $1.. ."], 'x, "2" ,3,2,3\n'),
        ("1,2,3,5\n", ["-F,", "$2..3 $0..1 - , 10 $0..1 / ."], "2,3,10,5\n"),
        ("1,3\n", ["-F,", "$0.. dup across sum / ."], "0.25,0.75\n"),
        ("1,-3\n", ["-F,", "$0.. 0 > $0.. 7 ? ."], "1,7\n"),
        ("0,10\n", ["-F,", "$0.. 90 across percentile , $0.. across $1 percentile ."], "9,1\n"),
        ("0,10\n", ["-F,", "-D", "p=101", "$0.. $p across percentile ."], "NaN\n"),
        ("1.1,2.2\n", ["-F,", "$0.. across sum , $0.. across mean ."], "3.3,1.65\n"),
        ("1.1,2.2\n", ["-lF,", "$0.. 3 * ."], "3.3,6.6\n"),
        ("1;2,5\n", ["-F;", "--decimal-comma", "echo $0.. 2 / ."], "1;2,5;0,5;1,25\n"),
        ("$1,5%\n", ["-F,", "--formatted", "$0.. ."], "1,5\n"),
        ("1,,3\n", [*KEEP, "$0.. 2 * , $0.. across mean , $0.. across count ."], "2,,6,2,2\n"),
        ("1,,3\n4\n", [*KEEP, "$0..2 2 * !0..2 echo"], "2,,6\n8\n"),
        ("1 - 3\n", ["--missing", "keep", "$0.. ."], "1\tNA\t3\n"),
        ("1,,3\n4,5\n", ["-F,", "--missing", "skip", "$0.. ."], "4,5\n"),
        ("1,,3\nx\n", ["-F,", "--missing", "7", "$1.. ."], "7,3\n7\n"),
    ],
)
def test_each_line(stdin, arguments, expected, times):
    assert output("rsc", *arguments, stdin=stdin * times) == expected * times


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        (MONTHS, [*CSV, "$jan..mar sum ."], "jan,feb,mar\n5,7,12\n"),
        (MONTHS, [*CSV, "@shop $Feb.. 10 * .:1"], "shop,feb,mar\na,20.0,30.0\nb,50.0,90.0\n"),
        (MONTHS, [*CSV, "@0 $1.. across mean .avg"], "shop,avg\na,2\nb,6\n"),
        (MONTHS, [*CSV, "$1.. across sum sum ."], "24\n"),
        (MONTHS, [*CSV, "$1.. sum across highest ."], "12\n"),
        (MONTHS, [*CSV, "$1..2 sum $2..3 highest - ."], "jan,feb\n0,-2\n"),
        (MONTHS, [*CSV, "$2.. mean ,mean count .n"], "feb_mean,mar_mean,n\n3.5,6,2\n"),
        (MONTHS, [*CSV, "$jan..$feb neg !jan..feb echo"], NAMES + "a,-1,-2,3\nb,-4,-5,9\n"),
        (MONTHS + "a,1,1,1\n", [*CSV, "-g0", "$1.. sum ."], NAMES + "a,2,3,4\nb,4,5,9\n"),
        (NAMES, [*CSV, "$1.. sum ."], "jan,feb,mar\n0,0,0\n"),
        (NAMES + "a,1\nb,,2,\n", [*KEEP, "--header", "$1.. mean ."], "jan,feb,mar\n1,2,NaN\n"),
        ("a b,1,c.d\n1,2,3\n", [*CSV, "${a b}..{1} , $1..{c.d} ."], "a b,1,1,c.d\n1,2,2,3\n"),
        ("a,b,a..b\n1,2,3\n", [*CSV, "${a..b} ."], "3\n"),
        ("", ["-F,", "$1..3 sum , $1.. sum ."], "0,0,0,0\n"),
        ("1,2\n3\n", [*KEEP, "$0.. sum ."], "4,2\n"),
        ("x\nk,1,2\n", ["-F,", "--where", "0=k", "$1.. .n"], "field1_n,field2_n\n1,2\n"),
        ("1\n2\n3\n", ["--missing", "0", "$0.. ."], "1\n2\n3\n"),
    ],
)
def test_summaries_and_names(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


@pytest.mark.parametrize("flags", [[], ["-l"]])
def test_a_word_or_summary_of_a_range_is_that_of_each_field(flags):
    rng = random.Random(1)
    cells = ["0", "1", "-2.5", "0.3", "7", "NA"]
    data = "".join(",".join(rng.choices(cells, k=5)) + "\n" for _ in range(300))

    def results(program, *options):
        return succeed("rsc", *KEEP, *flags, *options, program, stdin=data)

    words = [word for word in WORDS if len(WORDS[word].leaves) == 1]
    fieldwise = " ".join(f"$4 ${n} ${n + 2} {word} ," for word in words for n in (0, 1))
    assert results(" ".join(f"$4 $0..1 $2..3 {word} ," for word in words)) == results(fieldwise)
    words = [word for word in SUMMARIES if SUMMARIES[word].takes == 1] + ["90 percentile"]
    fieldwise = " ".join(f"${n} {word} ," for word in words for n in range(3))
    for options in [], ["-g3", "-g4"]:
        together = " ".join(f"$0..2 {word} ," for word in words)
        assert results(together, *options) == results(fieldwise, *options)


def test_across_agrees_with_fractions():
    rng = random.Random(2)
    rows = [[f"{rng.uniform(-99, 999):.2f}" for _ in range(rng.randint(1, 9))] for _ in range(900)]
    program = " ".join(f"$0.. across {word} ," for word in ["sum", "mean", "median", "lowest"])
    printed = output("rsc", program, stdin="".join(" ".join(row) + "\n" for row in rows))
    for row, line in zip(rows, printed.splitlines(), strict=True):
        exact = (f([*map(Fraction, row)]) for f in (sum, statistics.mean, statistics.median, min))
        assert [*map(float, line.split())] == [*map(float, exact)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["$1.. when echo"], ":1:6: `when` takes one value, but is given a range"),
        (["$1.. :x"], "takes one value"),
        (["$1.. !0 echo"], "takes one value"),
        (["$1 across sum ."], "takes a range"),
        (["$1.. across ."], "needs a summary after it"),
        (["$1.. across across sum ."], "needs a summary after it"),
        (["$1.. across max ."], "`highest`"),
        (["$1.. $1.. across percentile ."], "where the percentage must"),
        (["$1.. 101 across percentile ."], ":1:6: `101` is no percentage"),
        (["@1..3"], "a range holds numbers"),
        (["$1..2 $3..5 + ."], "equally long"),
        (["$1.. !2.. echo"], "equally long"),
        (["$3..1 ."], "from left to right"),
        (["$-1..-2 ."], "from left to right"),
        (["$a..b ."], "takes --header"),
        (["$1.. $1.. sum / ."], "mixes"),
        (["0 !1.. echo $2 ."], "overlaps what `!1..` has changed"),
        (["-a", "$1.. ."], "with -a"),
        (["--end", "$1.. .", "1 ."], "--end has no line"),
    ],
)
def test_mistakes_come_before_any_input(arguments, message):
    assert message in failure("rsc", *arguments, "missing.txt")


@pytest.mark.parametrize("times", [1, 40])
@pytest.mark.parametrize(
    ("bad", "program", "message"),
    [
        ("1,2", "$0.. sum .", "`$0..` has 3 fields in the first row, but 2 here"),
        ("1,2,3,4", "$0.. mean .", "but 4 here"),
        ("1,2", "$0.. .n", "but 2 here"),
        ("1", "$1.. across sum .", "no field $1"),
        ("1,2", "$0..2 .", "no field $2"),
        ("1,2", "$1..-2 .", "`$1..-2` does not fit in a line of 2 fields"),
        ("1,2,3,4", "$1.. $0..1 + .", "here they have 3 and 2 fields"),
        ("1,2,x", "$0.. sum .", "field $2 is not a number"),
    ],
)
def test_a_bad_line_is_left_out_whole(bad, program, message, times):
    good = "1,2,3\n" * times
    result = run("rsc", "-kF,", program, stdin=f"{good}{bad}\n{good}")
    assert (result.out, result.status) == (output("rsc", "-F,", program, stdin=good * 2), 1)
    assert result.err.startswith(f"rsc: <stdin>:{times + 1}:")
    assert message in result.err


@pytest.mark.parametrize(
    ("stdin", "program", "message"),
    [
        (MONTHS, "$mar..jan across sum .", "from left to right"),
        (MONTHS, "$jan..dec sum .", "no column is named `dec`"),
        (NAMES + "a,1\n", "$1.. .", "3 fields in the header, but 1 here"),
        ("Price..USD\n1\n", "$Price..USD .", "write `${Price..USD}`"),
    ],
)
def test_mistakes_that_the_header_shows(stdin, program, message):
    assert message in failure("rsc", *CSV, program, stdin=stdin)


def test_columns_must_be_the_same_in_every_file(tmp_path):
    for name, text in {"a": "x,y,z\n1,2,3", "b": "k,x,y,z\n0,1,2,3", "c": "x,w,z\n1,2,3"}.items():
        (tmp_path / name).write_text(text)
    assert output("rsc", *CSV, "$x..z sum .", "a", "b", cwd=tmp_path) == "x,y,z\n2,4,6\n"
    assert "other columns here" in failure("rsc", *CSV, "$x..z sum .", "a", "c", cwd=tmp_path)


@pytest.mark.parametrize("times", [1, 40])
def test_warnings_see_into_a_range(times):
    total = "a,1,2\n" * times + f"Total,{times},{2 * times}\n"
    assert "is the total" in run("rsc", "-F,", "$1.. sum .", stdin=total).err
    units = "1,$2\n" * times + "1,2%\n" + "1,$2\n" * times
    assert "converts nothing" in run("rsc", "-F,", "--formatted", "$0.. sum .", stdin=units).err
    assert "exactly" in run("rsc", "$0.. .", stdin="1 2\n" * times + "1 9007199254740993\n").err


def test_memory_does_not_grow_with_the_width():
    data = ("1.5 " * 500 + "\n") * 5000  # whose values would take 80 MB
    assert output("rsc", "$0.. sum across sum .", stdin=data, memory=70 << 20) == "3750000\n"


def test_a_program_has_no_ranges():
    with pytest.raises(Error, match="only in the command"):
        Program("$0.. across sum .")
