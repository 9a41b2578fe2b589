"""How a program or an option names a field, or a range of fields."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import NamedTuple

from .tokenizer import BRACED

MAX_FIELD = 999_999_999
MAX_RANGE_END = 1_000_000

BLANKS = " \t\v\f"
"""What may pad a field."""

Place = int | str
"""The number of a field, or its name."""


class Field(NamedTuple):
    """What follows `$` or `@`: where in a line to look, which part to take, and how to read it."""

    place: Place | None
    """None is the whole line."""
    pattern: str | None = None
    title: str | None = None
    """A part as it was written. If the header has exactly that name, its column is meant."""
    format: str | None = None

    @property
    def plain(self) -> "Field":
        """The same without a format, as `!` and `@` name it."""
        return self._replace(format=None) if self.format else self

    @property
    def number(self) -> int | None:
        """Its number, if it is given by one, and is no part."""
        return self.place if isinstance(self.place, int) and self.pattern is None else None

    @property
    def name(self) -> str | None:
        """Its name, if it is nothing more than a name, and so may also be a variable."""
        is_bare = self.pattern is None and self.format is None
        return self.place if isinstance(self.place, str) and is_bare else None

    def __str__(self) -> str:
        """Return it as a program writes it, without its format."""
        if self.title is None:
            return _spell(self.place)
        return "{" + re.sub(r"(\{[^{}]*\})|\}", lambda m: m[1] or "}}", self.title) + "}"


LINE = Field(None)


class Range(NamedTuple):
    """The fields from one to another, with both ends. `$1..` is `Range(1, -1)`."""

    first: Place
    last: Place
    format: str | None = None

    @property
    def plain(self) -> "Range":
        return Range(self.first, self.last)

    def columns(self, named: Mapping[str, int], width: int) -> range:
        """Return its columns in a row this wide, given the column of each name."""
        ends = (named[end] if isinstance(end, str) else end for end in (self.first, self.last))
        first, last = (end + width if end < 0 else end for end in ends)
        return range(first, last + 1)

    def length(self) -> tuple[int, int] | None:
        """Return how long it is, as (a, b): in a row of n fields, it has a * n + b.

        So `$1..3` gives (0, 3), and `$1..` gives (1, -1). Return None if an end is a name.
        """
        if isinstance(self.first, str) or isinstance(self.last, str):
            return None
        return (self.last < 0) - (self.first < 0), self.last - self.first + 1

    def __str__(self) -> str:
        return f"{_spell(self.first)}..{_spell(self.last) * (self.last != -1)}"


Key = Field | Range


class FixedRanges(dict[Range, list[Place]]):
    """The columns of the ranges that must be the same in every row, once the input has shown them.

    Those `wanted` are the ones that a summary goes down, or that are printed under a header line.
    The columns are given by their names or, without --header, by their numbers.
    """

    def __init__(self, wanted: Collection[Range] = ()) -> None:
        self.wanted = wanted

    @property
    def is_complete(self) -> bool:
        return len(self) == len(self.wanted)

    def __missing__(self, key: Range) -> list[Place]:
        """With no input, a range has the fields that it would have in any row."""
        per_width, count = key.length() or (1, 0)
        return [key.first] if per_width else [*range(int(key.first), int(key.first) + count)]


def parse_place(text: str) -> Place | None:
    """Return the field number or the name that the text is, or None if it is neither.

    Raise ValueError, with the reason, for a number that no field has.
    """
    digits = text.removeprefix("-")
    if not (digits.isascii() and digits.isdigit()):
        return parse_name(text)
    if float(digits) > MAX_FIELD:
        raise ValueError(f"the limit for a field number is {MAX_FIELD:,}")
    if digits != text and not float(digits):
        raise ValueError("the last field is -1")
    return int(float(text))


def parse_name(text: str) -> str | None:
    if text.startswith("{") and (braced := re.fullmatch(BRACED, text)):
        return braced[1].replace("}}", "}").strip(" \t")
    return text if text.isidentifier() else None


def parse_field(text: str) -> Field:
    """Parse the FIELD of -g or of a test, where a name need not have braces."""
    return field_at(_parse_loosely(text))


def field_at(place: Place) -> Field:
    """Return the field for a number or a name. A name such as `date~^2024` is a part."""
    if (
        isinstance(place, str)
        and "~" in place
        and (match := re.match(rf"({BRACED}|[^~]*?) *~", place))
    ):
        with suppress(ValueError):  # a number that no field has
            whole = _parse_loosely(match[1]) if match[1] else None
            return Field(whole, place[match.end() :], place)
    return Field(place)


def spell(key: Key, format: str | None) -> str:
    """Return the word that reads a field or a range in a format."""
    if format is None:
        return f"${key}"
    return f"${key}:{_spell(format) if ' ' in format else format}"


def _parse_loosely(text: str) -> Place:
    place = parse_place(text)
    return text if place is None else place


def _spell(place: Place | None) -> str:
    """Return a number or a name as a program must write it."""
    if isinstance(place, str) and not place.isidentifier():
        return "{" + place.replace("}", "}}") + "}"
    return str(place)


def parse_range(text: str) -> Range | None:
    """Return the range that the likes of `1..3` or `jan..` are, or None, or raise ValueError."""
    match = ".." in text and re.fullmatch(rf"(?P<first>{BRACED}|[^.{{]+)\.\.\$?(?P<last>.*)", text)
    if not match:
        return None
    first, last = parse_place(match["first"]), parse_place(match["last"] or "-1")
    if first is None or last is None:
        return None
    if any(isinstance(end, int) and abs(end) > MAX_RANGE_END for end in (first, last)):
        raise ValueError(f"the limit for an end of a range is {MAX_RANGE_END:,}")
    per_width, count = Range(first, last).length() or (1, 0)
    if not per_width and count < 1:
        raise ValueError("a range goes from left to right")
    return Range(first, last)
