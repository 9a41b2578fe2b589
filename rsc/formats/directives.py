"""The directives of a `%` format: what each matches and prints, and the day that some make.

Python's own strptime and strftime are not used. They depend on the locale, the C library and the
version of Python, and strptime is slow.
"""

from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta
from operator import attrgetter
from typing import NamedTuple

from .times import EPOCH, ZONE, day_start

_NO_YEAR = 1972  # the first leap year after 1970, so that 29 February can be read

MONTHS = [
    *["January", "February", "March", "April", "May", "June"],
    *["July", "August", "September", "October", "November", "December"],
]
WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]

SHORTHANDS = {
    "F": "%Y-%m-%d",
    "D": "%m/%d/%y",
    "x": "%m/%d/%y",
    "T": "%H:%M:%S",
    "X": "%H:%M:%S",
    "R": "%H:%M",
    "r": "%I:%M:%S %p",
    "c": "%a %b %e %H:%M:%S %Y",
    "h": "%b",
}


class Count(NamedTuple):
    """A directive for a number in a range, which is padded to the digits of the highest."""

    lowest: int
    highest: int
    of: Callable[[datetime], int]
    pad: str = "0"


class Text(NamedTuple):
    """Any other directive. `of` is given a whole second, and the nanoseconds after it."""

    pattern: str
    of: Callable[[datetime, int], str]


def _year_day(moment: datetime) -> int:
    return moment.timetuple().tm_yday


def _names(names: list[str], index: Callable[[datetime], int], length: int | None = None) -> Text:
    """It reads a name in full or in three letters, whichever it prints."""
    pattern = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in names)
    return Text(pattern, lambda moment, _: names[index(moment)][:length])


DIRECTIVES: dict[str, Count | Text] = {
    "Y": Count(1, 9999, attrgetter("year")),
    "y": Count(0, 99, lambda t: t.year % 100),
    "m": Count(1, 12, attrgetter("month")),
    "b": _names(MONTHS, lambda t: t.month - 1, 3),
    "B": _names(MONTHS, lambda t: t.month - 1),
    "d": Count(1, 31, attrgetter("day")),
    "e": Count(1, 31, attrgetter("day"), " "),
    "j": Count(1, 366, _year_day),
    "G": Count(1, 9999, lambda t: t.isocalendar().year),
    "V": Count(1, 53, lambda t: t.isocalendar().week),
    "U": Count(0, 53, lambda t: (_year_day(t) + 6 - t.isoweekday() % 7) // 7),
    "W": Count(0, 53, lambda t: (_year_day(t) + 6 - t.weekday()) // 7),
    "u": Count(1, 7, datetime.isoweekday),
    "w": Count(0, 6, lambda t: t.isoweekday() % 7),
    "a": _names(WEEKDAYS, datetime.weekday, 3),
    "A": _names(WEEKDAYS, datetime.weekday),
    "H": Count(0, 23, attrgetter("hour")),
    "k": Count(0, 23, attrgetter("hour"), " "),
    "I": Count(1, 12, lambda t: t.hour % 12 or 12),
    "l": Count(1, 12, lambda t: t.hour % 12 or 12, " "),
    "p": Text("AM|PM", lambda t, _: "AM" if t.hour < 12 else "PM"),
    "P": Text("AM|PM", lambda t, _: "am" if t.hour < 12 else "pm"),
    "M": Count(0, 59, attrgetter("minute")),
    "S": Count(0, 60, attrgetter("second")),
    "f": Text(r"\d{1,30}", lambda _, nanoseconds: f"{nanoseconds // 1000:06}"),
    "N": Text(r"\d{1,30}", lambda _, nanoseconds: f"{nanoseconds:09}"),
    "s": Text(r"-?\d{1,30}", lambda t, _: f"{(t - EPOCH).total_seconds():.0f}"),
    "z": Text(ZONE, lambda *_: "+0000"),
    ":z": Text(ZONE, lambda *_: "+00:00"),
    "Z": Text("UTC|GMT|Z", lambda *_: "UTC"),
}


def count_of(key: str, text: str) -> int:
    """Return the number that a directive has matched, or that of the name, or raise ValueError."""
    directive = DIRECTIVES[key]
    if not isinstance(directive, Count):
        names = MONTHS if key in "bB" else WEEKDAYS
        return 1 + [name[:3] for name in names].index(text[:3].title())
    if not directive.lowest <= int(text) <= directive.highest:
        raise ValueError(text)
    return int(text)


def day_of(keys: list[str], texts: Sequence[str]) -> int:
    """Return the seconds from 1970 to the day that some directives give, or raise ValueError."""
    if not keys:
        return 0
    given = {key: count_of(key, text) for key, text in zip(keys, texts, strict=True)}
    if "y" in given:
        given.setdefault("Y", 1969 + (given["y"] - 69) % 100)
    year, month, day, weekday = (
        next((given[key] for key in kind if key in given), None)
        for kind in ("YG", "mbB", "de", "uaAw")
    )
    first = date(year or _NO_YEAR, 1, 1)
    if day or (month and "j" not in given):
        return day_start(first.replace(month=month or 1, day=day or 1))
    weekday = None if weekday is None else weekday or 7
    if given.keys() & {*"VG"} and not given.keys() & {*"jUW"}:
        if "Y" in given and "G" not in given:
            raise ValueError("the year of an ISO week is %G")
        iso = given.get("G", _NO_YEAR), given.get("V", 1), weekday or 1
        return day_start(date.fromisocalendar(*iso))
    days = given.get("j", 1) - 1
    if "j" not in given and (week := given.get("U", given.get("W"))) is not None:
        start = 7 if "U" in given else 1  # the weekday with which a week starts
        days = (start - first.isoweekday()) % 7 + 7 * (week - 1)
        days = days + (weekday - start) % 7 if weekday else max(days, 0)
    elif weekday and "j" not in given:
        days = (weekday - first.isoweekday()) % 7
    if not 0 <= days <= (first.replace(month=12, day=31) - first).days:
        raise ValueError("not in that year")
    return day_start(first + timedelta(days))
