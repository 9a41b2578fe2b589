"""Formats with `%`, which read as strptime does, and print as date(1) does in UTC.

A format becomes one regular expression, with a group for each directive, and is read a column at a
time. The groups of the date are looked up together, since many lines have the same day. Each of the
others adds some seconds. A bad one adds NaN, which keeps the columns in step.
"""

import math
import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, timedelta
from functools import lru_cache, partial
from itertools import compress
from typing import Any

from ..errors import quote
from .base import with_fraction
from .directives import DIRECTIVES, MONTHS, SHORTHANDS, WEEKDAYS, Count
from .times import DAY, Time, day_start, to_utc

_NO_YEAR = 1972  # the first leap year of the epoch, so that 29 February can be read
_REMEMBERED = 10_000  # texts for one directive, or for the date
_DATE = frozenset("YymbBdejGVUWuwaA")
_UNITS = {"H": 3600, "k": 3600, "I": 3600, "l": 3600, "M": 60, "S": 1}
_ANY_SIZE = r"\d{1,30}"

_Piece = Callable[[datetime, int], str]


class Strftime(Time):
    def __init__(self, text: str) -> None:
        """Raise ValueError, with the reason, for a directive that there is not."""
        text = re.sub("%(.)", lambda match: SHORTHANDS.get(match[1], match[0]), text)
        self.width = len(text.split())
        words = re.findall(r"%-?:?.?|[^%]+", text)
        keys = [word.lstrip("%-") if word[0] == "%" and word != "%%" else None for word in words]
        for word, key in zip(words, keys, strict=True):
            if key is not None and key not in DIRECTIVES:
                raise ValueError(f"{quote(word)} is no directive; see DIRECTIVES in `man rsc`")
        self._pieces = [*map(_printer, words, keys)]
        self._keys = found = [key for key in keys if key]
        if not found:
            raise ValueError("a format needs a directive, such as `%F`")
        has_date = not _DATE.isdisjoint(found) or "s" in found
        clock = [key for key in found if key in _UNITS]
        is_open = clock and not has_date and {*"IlpP"}.isdisjoint(found)
        self._any_size = clock[0] if is_open else None
        """The directive that may be larger than a clock shows it, as the 75 of `75:30` is."""
        pattern = rf"{self._pattern(words, keys)}\n|(.*\n)"  # the last group takes a bad line
        self._find_all = re.compile(pattern, re.ASCII | re.IGNORECASE).findall

        units = {_UNITS[key] for key in clock} if not has_date else set()
        self._wraps_at = DAY if 3600 in units else 3600 if units == {60, 1} else None
        self._is_date = [key in _DATE and "s" not in found for key in found]
        self._day = _remembered(partial(_day, [*compress(found, self._is_date)]))
        # Only the last directive of a kind counts, and beside `%s` only a fraction does.
        last = {_UNITS.get(key, key[-1].lower()): at for at, key in enumerate(found) if key != "Z"}
        adding = ["s"] if "s" in found else [3600, 60, 1, "p", "z"]
        self._is_clock = [at in map(last.get, adding) for at in range(len(found))]
        terms = (partial(self._seconds, key) for key in compress(found, self._is_clock))
        self._terms = [*map(_remembered, terms)]
        self._fraction = last.get("f", last.get("n"))

    def read(self, text: str) -> str:
        return str(next(self.read_all([text])))

    def read_all(self, texts: list[str]) -> Iterator[int | str]:
        lines = "\n".join([*texts, ""])
        if lines.count("\n") > len(texts):
            return self.read_all([text.replace("\n", "\r") for text in texts])
        *groups, bad = [*zip(*self._find_all(lines), strict=True)] or [()]
        days = map(self._day, bad, *compress(groups, self._is_date))
        terms = map(map, self._terms, compress(groups, self._is_clock))
        totals = map(sum, zip(days, *terms, strict=True))
        if self._fraction is None or not texts:
            return map(int, totals)  # `int` refuses NaN
        return map(with_fraction, totals, groups[self._fraction])

    def write(self, numeral: str) -> str:
        moment, nanoseconds = self.split(numeral)
        return "".join([piece(moment, nanoseconds) for piece in self._pieces])

    def doubt(self, value: float) -> str:
        if self._wraps_at and self._wraps_at <= abs(value) < 365 * DAY:
            lost = "days" if self._wraps_at == DAY else "hours"
            return f"as a clock, which drops the {lost}; for a length of time, write `:duration`"
        return super().doubt(value)

    def _pattern(self, words: list[str], keys: list[str | None]) -> str:
        """Numbers that touch each other must have all of their digits, or `111` could be two."""
        is_number = [False, *(_is_number(key) for key in keys), False]
        patterns: list[str] = []
        for at, (word, key) in enumerate(zip(words, keys, strict=True)):
            if key is None:
                literal = re.split("[ \t]+", word.replace("%%", "%"))
                patterns.append("[ \t]+".join(map(re.escape, literal)))
                continue
            directive = DIRECTIVES[key]
            if key == self._any_size:
                pattern = _ANY_SIZE
            elif isinstance(directive, Count):
                digits = len(str(directive.highest))
                is_full = key in "YyG" or is_number[at] or is_number[at + 2]
                least = digits if is_full and "-" not in word and directive.pad == "0" else 1
                pattern = " ?" * (directive.pad == " ") + rf"\d{{{least},{digits}}}"
            elif key in "fN" and at and _ANY_SIZE in patterns[-1]:
                pattern = rf"\d{{{len(directive.of(datetime.min, 0))}}}"
            else:
                pattern = directive.pattern
            patterns.append(f"({pattern})")
        return "".join(patterns)

    def _seconds(self, key: str, text: str) -> int:
        """Return what one directive of the clock adds, or raise ValueError."""
        if key in "pP":
            return DAY // 2 * (text.upper() == "PM")
        if key not in _UNITS:
            return int(text) if key == "s" else to_utc(text)
        count = int(text) if key == self._any_size else _count(key, text)
        is_half_day = _UNITS[key] == 3600 and not {*"IlpP"}.isdisjoint(self._keys)
        return _UNITS[key] * (count % 12 if is_half_day else count)


def _remembered(function: Callable[..., int]) -> Callable[..., Any]:
    """Return a function that remembers its results, and gives NaN in place of a ValueError."""

    def attempt(*texts: str) -> float:
        try:
            return function(*texts)
        except ValueError:
            return math.nan

    return lru_cache(_REMEMBERED)(attempt)


def _is_number(key: str | None) -> bool:
    return key is not None and (isinstance(DIRECTIVES[key], Count) or key in "fNs")


def _printer(word: str, key: str | None) -> _Piece:
    if key is None:
        return lambda *_: word.replace("%%", "%")
    directive = DIRECTIVES[key]
    if not isinstance(directive, Count):
        return directive.of
    digits, of, pad = len(str(directive.highest)) * ("-" not in word), directive.of, directive.pad
    return lambda moment, _: str(of(moment)).rjust(digits, pad)


def _count(key: str, text: str) -> int:
    """Return the number that a directive has matched, or that of the name, or raise ValueError."""
    directive = DIRECTIVES[key]
    if not isinstance(directive, Count):
        names = MONTHS if key in "bB" else WEEKDAYS
        return 1 + [name[:3] for name in names].index(text[:3].title())
    if not directive.lowest <= int(text) <= directive.highest:
        raise ValueError(text)
    return int(text)


def _day(keys: list[str], bad_line: str, *texts: str) -> int:
    """Return the seconds from 1970 to the day that some directives give, or raise ValueError."""
    if bad_line:
        raise ValueError(bad_line)
    if not keys:
        return 0
    given = {key: _count(key, text) for key, text in zip(keys, texts, strict=True)}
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
