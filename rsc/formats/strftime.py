"""Formats with `%`, which read as strptime does, and print as date(1) does in UTC.

A format becomes one regular expression, with a group for each directive, and is read a column at a
time. The groups of the date are looked up together, since many lines have the same day. Each of the
others adds some seconds. A bad one adds NaN, which keeps the columns in step.
"""

import math
import re
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import lru_cache, partial
from typing import Any

from ..errors import quote
from .base import with_fraction
from .directives import DIRECTIVES, SHORTHANDS, Count, count_of, day_of
from .times import DAY, Time, to_utc

_REMEMBERED = 10_000  # texts for one directive, or for the date
_DATE = frozenset("YymbBdejGVUWuwaA")
_KINDS = {"k": "H", "I": "H", "l": "H", "P": "p", ":z": "z", "N": "f"}
"""The directives that say the same thing as another."""
_UNITS = {"H": 3600, "M": 60, "S": 1}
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
        if not (found := [key for key in keys if key]):
            raise ValueError("a format needs a directive, such as `%F`")
        kinds = [_KINDS.get(key, key) for key in found]
        self._has_12_hours = not {*"IlpP"}.isdisjoint(found)
        has_date = not _DATE.isdisjoint(found) or "s" in found
        clock = [] if has_date else [kind for kind in kinds if kind in _UNITS]
        self._any_size = found[kinds.index(clock[0])] if clock and not self._has_12_hours else None
        """The directive that may be larger than a clock shows it, as the 75 of `75:30` is."""
        self._wraps_at = DAY if "H" in clock else 3600 if {*clock} == {"M", "S"} else None
        pattern = rf"{self._pattern(words, keys)}\n|(.*\n)"  # the last group takes a bad line
        self._find_all = re.compile(pattern, re.ASCII | re.IGNORECASE).findall

        # Only the last directive of a kind counts, and beside `%s` only a fraction does.
        last = {kind: at for at, kind in enumerate(kinds)}
        adding = [last[kind] for kind in ("s" if "s" in last else "HMSpz") if kind in last]
        self._terms = {at: _remembered(partial(self._seconds, found[at])) for at in adding}
        self._fraction = last.get("f")
        self._dates = {at: key for at, key in enumerate(found) if key in _DATE and "s" not in last}
        self._day = _remembered(self._day_start)

    def read(self, text: str) -> str:
        return str(next(self.read_all([text])))

    def read_all(self, texts: list[str]) -> Iterator[int | str]:
        lines = "\n".join([*texts, ""])
        if lines.count("\n") > len(texts):
            return self.read_all([text.replace("\n", "\r") for text in texts])
        if not texts:
            return iter(())
        *groups, bad = zip(*self._find_all(lines), strict=True)
        days = map(self._day, bad, *(groups[at] for at in self._dates))
        terms = [map(seconds, groups[at]) for at, seconds in self._terms.items()]
        totals = map(sum, zip(days, *terms, strict=True))
        if self._fraction is None:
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
        """Return the regular expression. Numbers that touch must have all of their digits."""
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

    def _day_start(self, bad_line: str, *texts: str) -> int:
        if bad_line:
            raise ValueError(bad_line)
        return day_of([*self._dates.values()], texts)

    def _seconds(self, key: str, text: str) -> int:
        """Return what one directive of the clock adds, or raise ValueError."""
        if (kind := _KINDS.get(key, key)) == "p":
            return DAY // 2 * (text.upper() == "PM")
        if kind not in _UNITS:
            return int(text) if kind == "s" else to_utc(text)
        count = int(text) if key == self._any_size else count_of(key, text)
        return _UNITS[kind] * (count % 12 if kind == "H" and self._has_12_hours else count)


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
