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

Key = int | str
"""What follows `$` or `@`: the number of a field, or a name.

A name with `~` in it is a field and a pattern, unless the header turns out to have that very name.
"""


class Range(NamedTuple):
    """The fields from one to another, with both ends. `$1..` is `Range(1, -1)`."""

    first: Key
    last: Key

    def columns(self, named: Mapping[str, int], width: int) -> range:
        """Return its columns in a row this wide, given the column of each name."""
        ends = (named[end] if isinstance(end, str) else end for end in self)
        first, last = (end + width if end < 0 else end for end in ends)
        return range(first, last + 1)

    def length(self) -> tuple[int, int] | None:
        """Return (a, b) such that it has a * width + b fields, unless that takes the header."""
        if isinstance(self.first, str) or isinstance(self.last, str):
            return None
        return (self.last < 0) - (self.first < 0), self.last - self.first + 1


class FixedRanges(dict[Range, list[Key]]):
    """The columns of the ranges that must be the same in every row, once the input has shown them.

    Those `wanted` are the ones that a summary goes down, or that are printed under a header line.
    The columns are given by their names or, without --header, by their numbers.
    """

    def __init__(self, wanted: Collection[Range] = ()) -> None:
        self.wanted = wanted

    @property
    def is_complete(self) -> bool:
        return len(self) == len(self.wanted)

    def __missing__(self, key: Range) -> list[Key]:
        """With no input, a range has the fields that it would have in any row."""
        per_width, count = key.length() or (1, 0)
        return [key.first] if per_width else [*range(int(key.first), int(key.first) + count)]


def parse_key(text: str) -> Key | None:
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


def parse_loose_key(text: str) -> Key:
    """Parse the FIELD of -g or of a test, where a name need not have braces."""
    key = parse_key(text)
    return text if key is None else key


def split_part(key: object) -> tuple[Key | None, str] | None:
    """Return the field and the pattern of a name such as `date~^2024`. None is the whole line."""
    if isinstance(key, str) and "~" in key and (match := re.match(rf"({BRACED}|[^~]*?) *~", key)):
        with suppress(ValueError):  # a number that no field has
            return parse_loose_key(match[1]) if match[1] else None, key[match.end() :]
    return None


def needs_header(key: object) -> bool:
    """Tell whether a field is given by its name, with or without a pattern."""
    field, _ = split_part(key) or (key, "")
    return isinstance(field, str)


def parse_range(text: str) -> Range | None:
    """Return the range that the likes of `1..3` or `jan..` are, or None, or raise ValueError."""
    match = ".." in text and re.fullmatch(rf"(?P<first>{BRACED}|[^.{{]+)\.\.\$?(?P<last>.*)", text)
    if not match:
        return None
    first, last = parse_key(match["first"]), parse_key(match["last"] or "-1")
    if first is None or last is None:
        return None
    if any(isinstance(end, int) and abs(end) > MAX_RANGE_END for end in (first, last)):
        raise ValueError(f"the limit for an end of a range is {MAX_RANGE_END:,}")
    per_width, count = Range(first, last).length() or (1, 0)
    if not per_width and count < 1:
        raise ValueError("a range goes from left to right")
    return Range(first, last)
