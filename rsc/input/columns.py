"""A field of the program, once the header has shown which column it is in."""

import re
from collections.abc import Iterable, Mapping
from itertools import repeat
from typing import TYPE_CHECKING, NamedTuple

from ..conditions import as_unicode, is_utf8
from ..errors import quote
from ..fields import BLANKS, Field, Key
from .cells import Dialect

if TYPE_CHECKING:
    from ..formats.base import Format

MOST_FIELDS = 7
"""How many fields a date is likely to take, as `Fri, 1 Mar 2024 1:00:00 PM +0100` does."""


class Column(NamedTuple):
    """Where a field is in the records of one file, which part of it is meant, and its format."""

    key: Key
    """As the program has it, for messages."""
    start: int
    """The index of its cell. For the whole line it is 0, which is where messages point."""
    width: int = 1
    """How many cells it takes. The whole line needs none."""
    pattern: re.Pattern[str] | None = None
    format: "Format | None" = None

    @property
    def indexes(self) -> range:
        return range(self.start, self.start + self.width)

    def describe(self, sigil: str = "$") -> str:
        """Return what a message calls it."""
        whole = f"field {sigil}{self.start}" if self.width else "the line"
        return f"the match of {quote(self.pattern.pattern)} in {whole}" if self.pattern else whole


def resolve(field: Field, named: Mapping[str, int], dialect: Dialect) -> Column:
    """Return a field's column, given those of the names, or raise ValueError for a bad pattern."""
    if field.title and field.title in named:
        return column_at(field, named[field.title], dialect)
    start = named[field.place] if isinstance(field.place, str) else field.place or 0
    column = column_at(field, start, dialect)
    if field.pattern is not None:
        from ..patterns import compile_pattern

        column = column._replace(width=1, pattern=compile_pattern(field.pattern))
    return column._replace(width=0) if field.place is None else column


def column_at(key: Key, start: int, dialect: Dialect) -> Column:
    """Return the column that starts at a cell, and has the key's format."""
    if key.format is None:
        return Column(key, start)
    from ..formats.table import find_format

    format = find_format(key.format)
    return Column(key, start, 1 if dialect.separator else format.width, None, format)


def find_part(pattern: re.Pattern[str], text: str) -> str | None:
    """Return the match, or its first group, without padding. Return None if there is none."""
    match = pattern.search(as_unicode(text))
    if (found := match and match[min(pattern.groups, 1)]) is None:
        return None
    if not is_utf8(text):  # it is printed in the bytes that it came in
        found = found.encode("cp1252", "surrogateescape").decode("utf-8", "surrogateescape")
    return found.strip(BLANKS)


def find_parts(
    pattern: re.Pattern[str], texts: list[str], matches: Iterable[re.Match[str] | None]
) -> list[str]:
    """Return what `find_part` gives for texts with these matches, with an empty text for None."""
    if not is_utf8("".join(texts)):
        return [find_part(pattern, text) or "" for text in texts]
    group = min(pattern.groups, 1)
    found = [(m and m[group]) or "" for m in matches]
    return without_padding(found)


def without_padding(texts: list[str]) -> list[str]:
    joined = "".join(texts)
    if any(blank in joined for blank in BLANKS):
        return list(map(str.strip, texts, repeat(BLANKS)))
    return texts
