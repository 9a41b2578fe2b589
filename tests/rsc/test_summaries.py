import math
import pickle
import random
import statistics
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rsc.arithmetic import double_totals, tallies
from rsc.arithmetic.base import Tally
from rsc.arithmetic.decimals import Decimals
from rsc.arithmetic.doubles import Doubles
from rsc.errors import Source
from rsc.parser import parse
from rsc.summaries.stages import Stages
from rsc.words import SUMMARIES
from tests.support import failure, output

ALL = "$0 sum , count , $0 mean , $0 lowest , $0 highest , $0 stddev ."
ORDER = "$0 median , $0 90 percentile , $0 first , $0 last ."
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
        ("1.10\n2.20\n", ["$0 sum , $0 mean , $0 median ."], "3.3\t1.65\t1.65\n"),
        ("100.10\n-100\n", ["$0 sum ."], "0.1\n"),
        ("0.1\n0.2\n-0.3\n", ["$0 sum , $0 mean ."], "0\t0\n"),
        ("1.1 3\n", ["$0 $1 * sum ."], "3.3\n"),
        ("1.1 3\n", ["$0 $1 * mean ."], "3.3\n"),
        ("1.1 3\n" * 300, ["$0 $1 * mean ."], "3.3\n"),
        ("1\n", ["$0 3 / sum ."], "0.3333333333333333\n"),
        ("1e15\n0.125\n-1e15\n", ["$0 sum ."], "0.125\n"),
        ("1e10\n1e-7\n-1e10\n", ["$0 sum ."], "0.0000001\n"),
        ("9007199254740990\n1\n", ["$0 sum ."], "9007199254740991\n"),
        ("", [ORDER], "NaN\tNaN\tNaN\tNaN\n"),
        ("3\n10\n1\n2\n", [ORDER], "2.5\t7.9\t3\t2\n"),
        ("3\nnan\n1\n", [ORDER], "NaN\tNaN\t3\t1\n"),
        ("-inf\n1\ninf\n", [ORDER], "1\tinf\t-inf\tinf\n"),
        ("1\n2\n", ["-D", "p=100", "$0 0 percentile , $0 $p percentile ."], "1\t2\n"),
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
        (["$0 101 percentile ."], ":1:4: `101` is no percentage"),
        (["-D", "p=-1", "$0 $p percentile ."], "no percentage"),
        (["$0 $1 percentile ."], "where the percentage must"),
        (["95 $0 percentile ."], "where the percentage must"),
        (["$0 percentile ."], "needs 2 values"),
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


def empty_tally(word, arithmetic):
    operands = ["", "$0", "$0 90"][SUMMARIES[word].takes]
    [kind] = Stages(parse(Source("", f"{operands} {word} .")), [], []).new_tallies(
        arithmetic, {}, {}
    )
    return kind


AMOUNTS = st.integers(-(10**6), 10**6).map(lambda cents: cents / 100)


@settings(max_examples=50)
@given(st.lists(st.lists(AMOUNTS)) | st.lists(st.lists(AMOUNTS | st.floats())))
def test_every_summary_is_the_same_however_its_values_come(batches):
    for word in SUMMARIES:
        for numbers in Doubles, Decimals:
            check_every_way_of_adding(numbers, word, batches)


def check_every_way_of_adding(numbers, word, batches):
    """Whole, in batches, merged from other processes, and by the shortcut for small groups."""
    arithmetic = numbers()
    batches = [[arithmetic.read(repr(value)) for value in batch] for batch in batches]
    kind, values = empty_tally(word, arithmetic), [value for batch in batches for value in batch]
    whole, added, merged = kind.fresh(), kind.fresh(), kind.fresh()
    with arithmetic.in_force():
        whole.add(values.copy())
        for batch in batches:
            added.add(batch.copy())
            part = kind.fresh()
            part.add(batch.copy())
            merged.merge(pickle.loads(pickle.dumps(part)))
        results = [whole.result(), added.result(), merged.result(), kind.result_for(values)]
        assert len(set(arithmetic.printer(None)(results).split())) == 1, results
    assert {type(result) for result in results} == {type(arithmetic.read("0"))}


def test_a_tally_without_its_own_merge_is_refused():
    for base in Tally, tallies.Count, double_totals.Sum:
        with pytest.raises(
            TypeError, match="Product has its own `add`, so -j needs its own `merge`"
        ):
            type("Product", (base,), {"add": lambda self, values: None})


def tally(kind, batches):
    """Return the result, which must not depend on how the values came."""
    added, merged = kind(float), kind(float)
    for batch in batches:
        added.add(batch)
        part = kind(float)
        part.add(batch)
        merged.merge(part)
    result = kind(float).result_for([value for batch in batches for value in batch])
    assert added.result() == merged.result() == result
    return result


@given(st.lists(st.lists(st.floats(-1e300, 1e300), min_size=1, max_size=9), min_size=2, max_size=5))
def test_results_are_exact_in_any_batches(batches):
    """A total may move to a short decimal, but only by the last bits of what was added."""
    values = [value for batch in batches for value in batch]
    slack, mean = math.fsum(map(abs, values)) / 2**51, sum(map(Fraction, values)) / len(values)
    assert abs(tally(double_totals.Sum, batches) - math.fsum(values)) <= slack
    assert abs(tally(double_totals.Mean, batches) - float(mean)) <= 3 * slack / len(values)
    deviation = pytest.approx(statistics.stdev(values), rel=1e-15, abs=5e-324)
    assert tally(double_totals.Deviation, batches) == deviation
    assert [tally(kind, batches) for kind in (tallies.First, tallies.Last)] == [
        values[0],
        values[-1],
    ]


@given(st.lists(st.lists(st.integers(-(2**53), 2**53), min_size=1), min_size=1))
def test_whole_totals_are_exact(batches):
    total = sum(map(sum, batches))
    assert tally(double_totals.Sum, [[*map(float, batch)] for batch in batches]) == float(total)


def test_data_of_full_precision_is_left_alone():
    """One total in some thousands lies as near to a short decimal as an amount would."""
    rng = random.Random(1)
    groups = [[rng.random() * 10 ** (n % 5) for _ in range(1 + n % 3)] for n in range(3000)]
    groups += [[0.28906840298058195], [1766285900.1234002], [98765432101.23451] * 2]
    data = "".join(f"{key} {v!r}\n" for key, values in enumerate(groups) for v in values)
    printed = output("rsc", "-g0", "$1 sum , $1 mean .", stdin=data)
    moved = 0
    for values, line in zip(groups, printed.splitlines(), strict=True):
        _, total, mean = map(float, line.split())
        assert min(values) <= mean <= max(values)
        moved += total != float(sum(map(Fraction, values)))
    assert moved <= 2 + len(groups) // 1000
    assert output("rsc", "$0 sum .", stdin="0.28906840298058195") == "0.28906840298058195\n"


def test_ledgers_add_up_as_on_paper():
    rng, ledgers = random.Random(1), {}
    for key in range(20_000):
        most, decimals = 10 ** rng.randint(1, 11), rng.choice([1, 2, 2, 2, 3, 4])
        least, length = rng.choice([0, -most]), rng.choice([1, 2, 2, 3, 3, 4, 5, 9, 40])
        ledgers[key] = [
            (Decimal(rng.randint(least, most)).scaleb(-decimals), rng.randint(1, 20))
            for _ in range(length)
        ]
    data = "".join(f"{key} {a} {n}\n" for key, rows in ledgers.items() for a, n in rows)
    printed = output("rsc", "-g0", "$1 sum , $1 $2 * sum , $1 mean .", stdin=data)
    for rows, line in zip(ledgers.values(), printed.splitlines(), strict=True):
        _, total, revenue, mean = line.split()
        assert Decimal(total) == sum(a for a, _ in rows)
        assert Decimal(revenue) == sum(a * n for a, n in rows)
        assert float(mean) == float(Fraction(total) / len(rows))


@pytest.mark.needs("datamash")
@pytest.mark.parametrize(("lines", "keys"), [(900, 200), (300_000, 2)])
def test_same_order_summaries_and_gaps_as_datamash(lines, keys):
    rng = random.Random(lines)
    cells = ["NA"] + [f"{rng.uniform(-99, 99):.2f}" for _ in range(9)]
    data = "".join(
        f"{n * keys // lines} {rng.lognormvariate(0, 2):.4f} {rng.choice(cells) if n % 2 else 1}\n"
        for n in range(lines)
    )
    program = "$1 median , $1 95 percentile , $1 1 percentile , $1 first , $1 last ,"
    ours = output("rsc", "--missing=keep", "-g0", f"{program} $2 sum , $2 median .", stdin=data)
    operations = ["median", 2, "perc:95", 2, "perc:1", 2, "first", 2, "last", 2, "sum", 3]
    theirs = output("datamash", "-W", "--narm", "-g1", *operations, "median", 3, stdin=data)
    assert [*map(float, ours.split())] == pytest.approx([*map(float, theirs.split())], 1e-12, 1e-12)


def test_a_median_keeps_eight_bytes_a_value():
    lines = "".join(f"{n * 7919 % 2_000_001}\n" for n in range(2_000_001))
    assert output("rsc", "$0 median .", stdin=lines, memory=70 << 20) == "1000000\n"


@pytest.mark.parametrize("keys", [[], ["-g", "1"]])
def test_memory_grows_only_with_the_groups(keys):
    # Keeping five values a line would take 100 MB.
    program = "$0 sum , $0 neg lowest , $0 2 * highest , $0 1 + mean , $0 0 * stddev ."
    lines = "".join(f"{n} x\n" for n in range(600_000))
    printed = output("rsc", *keys, program, stdin=lines, memory=60 << 20)
    assert printed.split()[-5:] == ["179999700000", "-599999", "1199998", "300000.5", "0"]
