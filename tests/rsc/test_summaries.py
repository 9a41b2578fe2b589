import math
import statistics
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rsc.summaries import tallies
from tests.support import failure, output

ALL = "$0 sum , count , $0 mean , $0 lowest , $0 highest , $0 stddev ."
SALES = 'item,price,count\ntea,2,3\n"a,b",5,1\n tea ,4,2\n,1,1\n'
CSV = ["-F,", "--header"]


@pytest.mark.parametrize(
    ("stdin", "arguments", "expected"),
    [
        ("1\n3\n5\n", [ALL], "9\t3\t3\t1\t5\t2\n"),
        ("", [ALL], "0\t0\tNaN\tNaN\tNaN\tNaN\n"),
        ("7\n", [ALL], "7\t1\t7\t7\t7\tNaN\n"),
        ("1\nnan\n2\n", [ALL], "NaN\t3\tNaN\tNaN\tNaN\tNaN\n"),
        ("1\ninf\n", [ALL], "inf\t2\tinf\t1\tinf\tNaN\n"),
        ("inf\n-inf\n" * 99, ["$0 sum ."], "NaN\n"),
        ("1e308\n" * 99, ["$0 sum , $0 mean 1e308 = ."], "inf\t1\n"),
        ("0.1\n" * 10, ["$0 sum ."], "1\n"),
        ("1e100\n" + "1\n" * 99_999 + "-1e100\n", ["$0 sum ."], "99999\n"),
        ("1000000001\n1000000002\n1000000003\n", ["$0 stddev ."], "1\n"),
        ("1 4\n2 2\n", ["$0 sum $1 sum / ."], "0.5\n"),
        ("1 4\n2 2\n", ["$0 $1 sum swap sum - ."], "3\n"),
        ("1 4\n2 0\n", ["$0 sum $1 when , count ."], "1\t1\n"),
        ("1\n2\n", ["0 when count ."], "0\n"),
        ("1\n2\n", ["-D", "k=10", "2 :j $0 $j * :x $x sum :s $s $k * $j + . 1 sum ."], "62\n2\n"),
        ("1\n2\n", ["--end", "$s , $x .", "0 :x $0 dup :x sum :s"], "3\t2\n"),
        ("1\n4\n9\n", ["-D", "last=0", "$0 $last - highest . $0 :last"], "5\n"),
        (
            SALES,
            [*CSV, "-g", "item", "$price $count * sum ,revenue count .orders"],
            'item,revenue,orders\ntea,14,2\n"a,b",5,1\n,1,1\n',
        ),
        (SALES, [*CSV, "-g", "0", "count 1 > when count ."], "item,value\ntea,2\n"),
        (SALES, [*CSV, "-g", "-1", "$price 2 > when count ."], "count,value\n1,1\n2,1\n"),
        (SALES, [*CSV, "$price sum ."], "12\n"),
        ("unit price\n", [*CSV, "-g", "unit price", "count ."], "unit price,value\n"),
        ("2020\na\n", [*CSV, "-g", "{2020}", "count ."], "2020,value\na,1\n"),
        ("1 a\n1.0 a\n1 b\n1 a\n", ["-g1", "-g0", "count ."], "a\t1\t2\na\t1.0\t1\nb\t1\t1\n"),
        ("a 1\na 2\n", ["-g0", "-g0", "$1 sum . count ."], "a\t3\na\t2\n"),
        ("", ["-g0", "count ."], ""),
    ],
    ids=lambda value: str(value)[:30],
)
def test_summarises(stdin, arguments, expected):
    assert output("rsc", *arguments, stdin=stdin) == expected


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["$0 $0 sum /"], ":1:11: `/` mixes a line's value with a summary"),
        (["$0 :x count $x + ."], "mixes"),
        (["--header", "$a $a mean - ."], "mixes"),
        (["-D", "s=0", "$s $0 + sum :s"], "mixes"),
        (["$0 , count ."], "prints once, after the last line"),
        (["@0 count ."], "or -g"),
        (["$0 sum mean ."], "is given a summary"),
        (["-a", "$0 sum ."], "with -a"),
    ],
)
def test_mistakes_come_before_any_input(arguments, message):
    assert message in failure("rsc", *arguments, "missing.txt")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-g", "0", "$1 ."], "prints a summary"),
        (["-g", "0", "$1 sum"], "prints a summary"),
        (["-g", "item", "count ."], "takes --header"),
    ],
)
def test_wrong_grouping(arguments, message):
    assert message in failure("rsc", *arguments, status=2)


def test_a_column_that_hides_a_constant_is_a_value_of_the_line():
    assert output("rsc", "--header", "$E sum $PI * floor .", stdin="E\n1\n2\n") == "9\n"
    assert "mixes" in failure("rsc", "--header", "count $E * .", stdin="E\n1\n")


def tally(kind, batches):
    kept = kind()
    for batch in batches:
        kept.add(batch)
    return kept.result()


@given(st.lists(st.lists(st.floats(-1e300, 1e300), min_size=1, max_size=9), min_size=2, max_size=5))
def test_results_are_exact_in_any_batches(batches):
    values = [value for batch in batches for value in batch]
    assert tally(tallies.Sum, batches) == math.fsum(values)
    assert tally(tallies.Mean, batches) == float(sum(map(Fraction, values)) / len(values))
    deviation = pytest.approx(statistics.stdev(values), rel=1e-15, abs=5e-324)
    assert tally(tallies.Deviation, batches) == deviation


@pytest.mark.parametrize("keys", [[], ["-g", "1"]])
def test_memory_grows_only_with_the_groups(keys):
    # Keeping five values a line would take 100 MB.
    program = "$0 sum , $0 neg lowest , $0 2 * highest , $0 1 + mean , $0 0 * stddev ."
    lines = "".join(f"{n} x\n" for n in range(600_000))
    printed = output("rsc", *keys, program, stdin=lines, memory=60 << 20)
    assert printed.split()[-5:] == ["179999700000", "-599999", "1199998", "300000.5", "0"]
