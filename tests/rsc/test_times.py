"""--times, against Python's `calendar` module and exact fractions."""

import calendar
import random
from fractions import Fraction

import pytest

from tests.support import failure, output

MARCH = 1_709_251_200  # as `date -u -d 2024-03-01 +%s` prints it
NOON = MARCH + 12 * 3600


def seconds(cells, *flags):
    data = "".join(f"{cell};x\n" for cell in cells)
    return output("rsc", "--times", "-F;", *flags, "$0 .", stdin=data, env={"TZ": "EST5"}).split()


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("2024-03-01", MARCH),
        ("2024-03-01T12:00", NOON),
        ("2024-03-01 12:00:01", NOON + 1),
        ("2024-03-01t12:00:00z", NOON),
        ("2024-03-01T12:00:00,25Z", NOON + 0.25),
        ("2024-03-01T13:00:00+01", NOON),
        ("2024-03-01 17:30:00 +0530", NOON),
        ("2024-03-01T11:30-00:30", NOON),
        ("2024-03-01 12:00:00 UTC", NOON),
        ("2024-02-29T24:00:00", MARCH),
        ("2024-02-29T23:59:60Z", MARCH),
        ("1969-12-31T23:59:58.75", -1.25),
        ("1970-01-01", 0),
        ("0:00:00", 0),
        ("1:02:03", 3723),
        ("100:00:00.5", 360_000.5),
        ("-0:00:01.5", -1.5),
        ("20241301", 20_241_301),
    ],
)
def test_forms(cell, expected):
    for flags in [], ["-l"], ["--formatted"]:
        assert seconds([cell] * 40, *flags) == [str(expected)] * 40


@pytest.mark.parametrize("zones", [[""], ["Z", "+01:00", "-0930"], ["", "Z"]])
def test_random_moments_are_exact(zones):
    rng, cells, exact = random.Random(1), [], []
    for _ in range(2000):
        year, month = rng.choice([1, 1600, 1969, 2024, 2241, 2243, 9999]), rng.randint(1, 12)
        day = rng.randint(1, calendar.monthrange(year, month)[1])
        fields = year, month, day, rng.randrange(24), rng.randrange(60), rng.randrange(60)
        fraction = rng.choice(["", f".{rng.randrange(10**9):09}"[: rng.choice([2, 4, 7, 10])]])
        zone = rng.choice(zones)
        cells.append("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}".format(*fields) + fraction + zone)
        offset = {"+01:00": 3600, "-0930": -34_200}.get(zone, 0)
        exact.append(calendar.timegm(fields) - offset + Fraction("0" + fraction))
    assert [*map(Fraction, seconds(cells, "-l"))] == exact
    assert [*map(float, seconds(cells))] == [*map(float, exact)]


@pytest.mark.parametrize("before", [0, 50])
@pytest.mark.parametrize(
    ("cell", "advice"),
    [
        ("03/04/2024", "the day or the month may come first"),
        ("3.4.24 10:30", "the day or the month may come first"),
        ("12:30", "hours and minutes, or minutes and seconds"),
        ("2023-02-29", "no such date or time"),
        ("0000-00-00", "no such date or time"),
        ("2024-03-01T24:00:01", "no such date or time"),
        ("2024-03-01T12:60", "no such date or time"),
        ("2024-03-01T24:00:00.5", "no such date or time"),
        ("2024-03-01T12:00+01:99", "no such date or time"),
        ("1:00:60", "no such date or time"),
        ("2024/03/01", "only the likes of 2024-03-01"),
        ("2024-03", "only the likes of 2024-03-01"),
        ("2024-03-01T12", "only the likes of 2024-03-01"),
        ("2024-03-01 12:00 CET", "only the likes of 2024-03-01"),
        ("2024-W09-5", "is not a number"),
        ("2024-03-01x12:00", "is not a number"),
        ("2024-03-0\u0661", "is not a number"),
    ],
)
def test_other_forms_are_errors(cell, advice, before):
    data = "2024-03-01\n" * before + f"{cell}\n" + "2024-03-01\n" * 50
    message = failure("rsc", "--times", "-F;", "$0 sum .", stdin=data)
    assert f":{before + 1}:1: " in message
    assert advice in message


def test_a_date_is_a_literal():
    data = "day,n\n2024-02-29,1\n2024-03-01,2\n2024-03-02,4\n"
    program = "$day 2024-03-01 >= $day $end < and when $n sum , 1:30:00 ."
    flags = ["--times", "-F,", "--header", "-Dend=2024-03-02"]
    assert output("rsc", *flags, program, stdin=data) == "2,5400\n"
    assert output("rsc", "--times", "2024-03-01 2023-03-01 - 24:00:00 / .") == "366\n"
    assert "may come first" in failure("rsc", "--times", "03/04/2024 .")


def test_without_the_option_an_error_names_it():
    assert "use --times" in failure("rsc", "$0 .", stdin="2024-03-01T12:00Z\n")
    assert "use --times" in failure("rsc", "2024-03-01 .")
    assert "use --times" in failure("rsc", "-Dx=1:00:00", "$x .", status=2)


def test_gaps_and_numbers_among_times():
    cells = ["2024-03-01", "", "0000-00-00", "1900-01-01", "7"] * 20
    flags = ["--gap=0000-00-00", "--gap=1900-01-01", "--missing=1970-01-02"]
    assert seconds(cells, *flags) == [str(MARCH), "86400", "86400", "86400", "7"] * 20
