"""The directives of a `%` format: what each matches, and what it prints.

Python's own strptime and strftime are not used. They depend on the locale, the C library and the
version of Python, and strptime is slow.
"""

from collections.abc import Callable
from datetime import datetime
from operator import attrgetter
from typing import NamedTuple

from .times import EPOCH, ZONE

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
