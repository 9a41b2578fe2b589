"""The formats after a colon, against `datetime`, date(1), numfmt(1) and exact fractions."""

import random
from datetime import UTC, datetime, timedelta
from fractions import Fraction

import pytest

import rsc
from rsc.formats.bars import MAX_BLOCKS
from rsc.formats.directives import DIRECTIVES, SHORTHANDS
from rsc.formats.table import FORMATS
from tests.support import failure, output, run

CSV = ["-F,", "--header"]
MARCH = 1_709_251_200  # as `date -u -d 2024-03-01 +%s` prints it
HOUR, DAY = 3600, 86_400

each_path = pytest.mark.parametrize("times", [1, 40])


def lines(items):
    return "".join(f"{item}\n" for item in items)


def read(format, cells, *flags):
    return output("rsc", "-F|", *flags, f"$0:{{{format}}} .", stdin=lines(cells)).split()


def printed(format, values, *flags):
    return output("rsc", *flags, f"$0 .:{{{format}}}", stdin=lines(values)).splitlines()


def moments(count, first_year=1000):
    """Return whole seconds of any time, and those around many a New Year."""
    rng, start = random.Random(1), datetime(first_year, 1, 1, tzinfo=UTC).timestamp()
    anywhere = [rng.randrange(int(start), 3_000_000_000) for _ in range(count)]
    new_years = (datetime(year, 1, 1, tzinfo=UTC).timestamp() for year in range(2000, 2029))
    return anywhere + [int(new) + days * DAY for new in new_years for days in range(-7, 8)]


READS = {
    "iec": {
        "4.0K": 4096,
        "1.5G": 3 << 29,
        "512Mi": 1 << 29,
        "2MB": 2 << 20,
        "0B": 0,
        "3k": 3072,
        "7": 7,
        "1e3": 1000,
        "-1.5 KiB": -1536,
        "\u22121K": -1024,
        ".1K": "102.4",
        "1E": 1 << 60,
    },
    "si": {
        "77.8MB": 77_800_000,
        "12K": 12_000,
        "4.7k": 4700,
        "250m": "0.25",
        "3u": "3e-6",
        "3\xb5": "3e-6",
        "5n": "5e-9",
        "1.5Gi": 3 << 29,
        "12.3kB": 12_300,
        "1E3": 1000,
    },
    "duration": {
        "12ms": "0.012",
        "850\xb5s": "850e-6",
        "850\u03bcs": "850e-6",
        "3ns": "3e-9",
        "0": 0,
        "1.2s": "1.2",
        "5m13s": 313,
        "2d": 2 * DAY,
        "1h2m3.5s": "3723.5",
        "-5m13s": -313,
        "1min 30.5s": "90.5",
        "1.5h0.25s": "5400.25",
        "1:30:00": 5400,
        "-0:00:01.5": "-1.5",
        "1-02:03:04": DAY + 7384,
        "1 day 02:00:00": 26 * HOUR,
        "2 days": 2 * DAY,
        "PT1H30M": 5400,
        "P1DT0.5S": "86400.5",
        "P2W": 14 * DAY,
        "-PT1M": -60,
        **{str(timedelta(hours=h)): h * HOUR for h in (-1, -50, 50)},
        "-1 days -02:00:00": -26 * HOUR,
    },
    "time": {"2024-03-01": MARCH, "2024-03-01 01:00:00.25+01": f"{MARCH}.25"},
    "date": {"2024-03-01T12:00Z": MARCH + 12 * HOUR},
    "%M:%S": {"75:30": 4530, "0:05": 5},
    "%T": {"26:00:00": 26 * HOUR},
    "%H%M": {"930": 34_200, "0930": 34_200},
    "%M:%S.%f": {"1:02.5": "62.5"},
    "%I:%M %p": {"12:30 am": 1800, "12:30 PM": 45_000, "1:00 PM": 13 * HOUR},
    "%b %e %T": {"Feb 29 00:00:01": (365 * 2 + 59) * DAY + 1, "jan  1 00:00:00": 730 * DAY},
    "[%d/%b/%Y:%H:%M:%S %z]": {"[29/Feb/2024:14:30:00 -0930]": MARCH},
    "%s%N": {f"{MARCH}000000001": f"{MARCH}.000000001"},
    "%G-W%V": {"2024-W09": MARCH - 4 * DAY},
}
REFUSES = {
    "iec": ["250m", "5ms", "1Kb", "K", "1.2.3K", "1_0K", "\u0663K", "1iB", "1K 2"],
    "si": ["5ms", "5mB", "1e3K", "."],
    "duration": ["5", "1.5", "5M", "12:30", "1s2m", "1:60:00", "P1M", "P", "PT", "1y", "s", "1e3s"],
    "time": ["1:30:00", "7", "2024-02-30", "2024-03-01T12:00+01:99", "2024-03-01T24:00:00.5"],
    "%d/%m/%Y": ["31/02/2024", "01/13/2024", "01/02/24", "01/02/2024 x", "0/1/2024", "1/1/0000"],
    "%Y%m%d": ["2024111"],
    "%F %T%z": ["2024-03-01 24:00:00Z", "2024-03-01 12:00:00+01:99", "x"],
    "%F %Z": ["2024-03-01 CET"],
    "%Y-%j": ["2023-366"],
    "%Y-%V": ["2024-09"],
    "%M:%S": ["1:75"],
    "%I %p": ["13 PM"],
}


@each_path
@pytest.mark.parametrize("format", READS)
def test_reads(format, times):
    cells, exact = [*READS[format]] * times, [*map(Fraction, READS[format].values())] * times
    assert [*map(Fraction, read(format, cells, "-l"))] == exact
    assert [*map(float, read(format, cells))] == [*map(float, exact)]


@each_path
@pytest.mark.parametrize("format", REFUSES)
def test_the_whole_cell_must_fit(format, times):
    cells = REFUSES[format] * times
    result = run("rsc", "-kF|", f"$0:{{{format}}} .", stdin=lines(cells))
    assert (result.out, result.err.count("is not in the format")) == ("", len(cells))


@pytest.mark.parametrize("format", ["iec", "duration", "time", "%M:%S"])
def test_a_huge_cell_is_refused(format):
    assert "not in the format" in failure("rsc", f"$0:{format} .", stdin="1" * 10**6 + "x\n")


@pytest.mark.parametrize("flags", [[], ["-l"], ["-p1"]])
@pytest.mark.parametrize(
    ("format", "shown"),
    [
        ("iec", {3 << 29: "1.5Gi", 4096: "4.0Ki", 1023.6: "1.0Ki", -5: "-5", 0: "0", 0.25: "0.25"}),
        ("si", {3 << 29: "1.6G", 4700: "4.7k", 0.25: "250m", 3e-6: "3.0u", 1e34: "10000Q"}),
        ("duration", {26 * HOUR: "26:00:00", -1.5: "-0:00:01.5", 0.1 + 0.2: "0:00:00.3"}),
        ("time", {MARCH + 45_005.25: "2024-03-01T12:30:05.25Z", -0.5: "1969-12-31T23:59:59.5Z"}),
        ("date", {MARCH + DAY - 1: "2024-03-01", -62_135_596_800: "0001-01-01"}),
        ("%T.%f", {0.25: "00:00:00.250000", 59.9999999999: "00:01:00.000000"}),
        ("bar", {0: "", 0.125: "\u258f", 2.5: "\u2588\u2588\u258c", MAX_BLOCKS: "\u2588" * 1000}),
    ],
)
def test_prints(format, shown, flags):
    assert printed(format, shown, *flags) == [*shown.values()]


@pytest.mark.parametrize("format", [*FORMATS, "%F"])
def test_nan_and_inf_are_numbers(format):
    special = ["NaN", "inf", "-inf"]
    assert printed(format, special) == printed(format, special, "-l") == special
    assert format == "bar" or read(format, special) == special


@pytest.mark.needs("numfmt")
@pytest.mark.parametrize(("format", "theirs"), [("iec", "iec-i"), ("si", "si")])
def test_sizes_against_numfmt(format, theirs):
    rng = random.Random(2)
    values = [round(2 ** rng.uniform(10, 52)) * rng.choice([1, -1]) for _ in range(3000)]
    ours = printed(format, values)
    expected = output("numfmt", f"--to={theirs}", "--round=nearest", stdin=lines(values))
    assert [text.upper() for text in ours] == expected.upper().split()
    back = output("numfmt", "--from=auto", "--round=nearest", stdin=lines(ours).replace("k", "K"))
    assert [*map(float, read(format, ours))] == pytest.approx([*map(float, back.split())], abs=0.5)


@pytest.mark.needs("date")
def test_every_directive_against_date():
    keys = [key for key in [*DIRECTIVES, *SHORTHANDS, "-d", "-H", "-j", "%"] if key != "f"]
    format, values = "|".join(f"%{key}" for key in keys), moments(500)
    given = lines(f"@{value}" for value in values)
    expected = output("date", "-uf-", f"+{format}", stdin=given, env={"LC_ALL": "C"})
    assert printed(format, values) == expected.splitlines()


@pytest.mark.parametrize(
    "format",
    [
        *["%d/%m/%Y", "%m/%d/%y %I:%M:%S %p", "%Y%m%d%H%M%S", "%a, %d %b %Y %H:%M:%S %z", "%B %Y"],
        *["%Y-%j", "%G-W%V-%u", "%Y %U %w", "%Y %W %A", "%Y-%m-%dT%H:%M:%S.%f", "%c"],
    ],
)
def test_against_strptime(format):
    rng = random.Random(3)
    times = [datetime.fromtimestamp(value, UTC) for value in moments(300, 1969)]
    cells = [t.replace(microsecond=rng.randrange(10**6)).strftime(format) for t in times]
    cells = [cell.replace("+0000", rng.choice(["+0530", "-0100"])) for cell in cells]
    parsed = (datetime.strptime(cell, format) for cell in cells)
    since = (t.replace(tzinfo=t.tzinfo or UTC) - datetime.fromtimestamp(0, UTC) for t in parsed)
    expected = [Fraction(delta // timedelta.resolution, 10**6) for delta in since]
    assert [*map(Fraction, read(format, cells, "-l"))] == expected


@pytest.mark.parametrize(
    "format",
    [
        *(name for name in FORMATS if name != "bar"),
        *(f"%{key}" for key in [*DIRECTIVES, *SHORTHANDS] if key not in "VUW"),
        *["%Y-%U", "%Y-%W", "%G-%V", "%s %F", "%H %p", "%-d.%-m.%Y %l:%M%P", "%j %F %T %R 100%%"],
    ],
)
def test_what_a_format_prints_it_reads_back(format):
    texts = printed(format, [value + 0.25 for value in moments(100, 1971)])
    assert printed(format, read(format, texts), "-Wignore") == texts


@each_path
@pytest.mark.parametrize(
    ("arguments", "row", "expected"),
    [
        (["$0:%Y%m%d 86400 + ,:date $1 ."], "20240131 20240131", "2024-02-01\t20240131"),
        ([r"${~took=(\S+)}:duration ."], "a took=1.2s", "1.2"),
        (["$1..:iec 2 * !1..:iec echo"], "a 1K 1.5M", "a 2.0Ki 3.0Mi"),
        (["$0..1:si across sum .:si"], "1k 500", "1.5k"),
        (["$0:iec 2 * !0 $0:iec , echo"], "1K", "2048\t2048"),
        (["$1:{%F %T} $3 + .:time"], "a 2024-03-01   12:00:00 5", "2024-03-01T12:00:05Z"),
        (["$-2:{%F %R} .:%H"], "a b 2024-03-01 12:00", "12"),
        (["$0:{%b %e %T} !0:%m-%d 7 !3 echo"], "Mar  1 12:00:00 5 x", "03-01 7 x"),
        (["$0 !0:{%F %T} 7 !1 echo"], "0 5 x", "1970-01-01 00:00:00 7 x"),
        (["-F,", "$0:date !0:{%b %d, %Y} echo"], "2024-03-01,5", '"Mar 01, 2024",5'),
        (["-F;", "--decimal-comma", "$0:iec 2 * !0:iec echo"], "1,5K;x", "3,0Ki;x"),
        (["--formatted", "$0:iec ."], "1,024", "1024"),
        (["--missing=keep", "$0:date ,:date $1:si .:si"], "NA -", "NA\tNA"),
        (["--missing=0", "--gap=1900-01-01", "$0:date ."], "1900-01-01", "0"),
        (["$0:%d/%m/%Y 2024-03-01 - ."], "02/03/2024", str(DAY)),
        (["-Dt=0:01:00", "$0:duration $t - ."], "61s", "1"),
    ],
)
def test_in_a_program(arguments, row, expected, times):
    assert output("rsc", *arguments, stdin=f"{row}\n" * times) == f"{expected}\n" * times


def test_with_a_header_and_groups():
    data = "day,a:b\n31/01/2024,1K\n01/02/2024,2K\n"
    assert output("rsc", *CSV, "$day:%d/%m/%Y !day:date echo", stdin=data) == (
        "day,a:b\n2024-01-31,1K\n2024-02-01,2K\n"
    )
    assert output("rsc", *CSV, "${a:b}:iec sum .{c:d}:iec", stdin=data) == "c:d\n3.0Ki\n"
    assert output("rsc", "-a", "$0:iec $1:si + .", stdin="1K\n1K\n") == "2024\n"


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("$0:2 .", "only for printing"),
        ("$0:bar .", "only for printing"),
        ("$0:size .", "or a format: iec, si"),
        ("1 .:%Q", "`%Q` is no directive"),
        ("1 .:%", "`%` is no directive"),
        ("1 .:{%F", "after `:` come"),
        ("@0:iec", "prints text as it is"),
        ("1 :x $x:iec .", "takes --header"),
        ("$x[0]:iec .", "only a field"),
        ("$-1:{%F %T} .", "the last are from $-2"),
        ("$0..3:{%F %T} .", "needs -F"),
        ("$0:iec 2024-03-01 + .", "use --times"),
    ],
)
def test_mistakes(program, message):
    assert message in failure("rsc", program, stdin="1 2 3 4\n")


def test_a_program_object_reads_no_format():
    assert rsc.Program("$0 .:iec").run([2048]) == [2048]
    with pytest.raises(rsc.Error):
        rsc.Program("$0:iec .")


@pytest.mark.parametrize("before", [0, 50])
@pytest.mark.parametrize(
    ("format", "value", "text", "said"),
    [
        ("%H:%M", 26 * HOUR, "02:00", "drops the days"),
        ("%M:%S", 4530, "15:30", "drops the hours"),
        ("date", MARCH * 1000, str(MARCH * 1000), "divide it by 1000"),
        ("bar", MAX_BLOCKS + 1, "1001", "scale the values"),
        ("bar", -1, "-1", "scale the values"),
    ],
)
def test_a_value_that_a_format_cannot_show(format, value, text, said, before):
    data = lines([1] * before + [value] * 2)
    result = run("rsc", f"$0 .:{format}", stdin=data)
    assert (result.out.split()[-1], result.status, result.err.count(said)) == (text, 0, 1)
    stopped = run("rsc", "-Werror", f"$0 .:{format}", stdin=data)
    assert (stopped.out.count("\n"), stopped.status) == (before, 1)


@pytest.mark.parametrize(
    ("arguments", "data"),
    [
        (["$0 .:%H:%M"], f"{MARCH}\n{DAY - 1}\n-60"),
        (["$0 .:%M"], f"{DAY - 1}"),
        (["$0:{%b %e %T} .:%H"], "Jan 2 10:00:00"),
        (["$0:time $1:%T + ."], "2024-03-01 12:00:00"),
        (["--times", "$0 $1 + ."], "2024-03-01 12:00:00 -1234"),
        (["--times", "$0 ."], "5 12:00:00"),
        (["--header", "$day:date ."], "day start\n2024-03-01 12:00"),
        (["-F,", "$0:date ."], "2024-03-01,12:00"),
        (["$0:time ."], "2024-03-01T12:00+01:00 -0500"),
        (["$0:time ."], "2024-03-01T12:00Z 13:00"),
        (["--missing=0", "$0:date ."], "- 12:00:00"),
        (["$0:iec ."], "4.0K K"),
        (["$0:iec ."], "4 Makefile"),
        (["$0 ."], "4 MB"),
        (["$0:duration ."], "5m 13s"),
    ],
)
def test_ordinary_use_is_quiet(arguments, data):
    assert output("rsc", *arguments, stdin=data + "\n")


def test_a_wide_date_under_one_name_draws_a_warning():
    data = "STARTED PID RSS\nFri Mar 1 10:00:00 2024 7 512\n"
    assert "give fields by number" in run("rsc", "--header", "$0:%c , $RSS .", stdin=data).err


@each_path
def test_present(times):
    data = "a 4 NA\nb NA NA\na NaN NA\n" * times
    flags = ["--missing=keep", "-g0"]
    expected = f"a\t{2 * times}\t0\nb\t0\t0\n"
    assert output("rsc", *flags, "$1..2 present .", stdin=data) == expected
    assert output("rsc", *flags, "$1 present , $2 present .", stdin=data) == expected
    assert output("rsc", flags[0], "$1.. across present .", stdin=data) == "1\n0\n1\n" * times
