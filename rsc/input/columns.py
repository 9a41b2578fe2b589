"""A field of the program, once the header has shown which column it is in."""

import re
from collections.abc import Mapping
from itertools import repeat
from typing import NamedTuple

from ..conditions import as_unicode, is_utf8
from ..errors import quote
from ..fields import BLANKS, Field, Key


class Column(NamedTuple):
    """Where a field is in the records of one file, and the pattern that picks out a part of it."""

    key: Key
    """As the program has it, for messages."""
    start: int
    """The index of its cell. For the whole line it is 0, which is where messages point."""
    width: int = 1
    """How many cells it takes. The whole line needs none."""
    pattern: re.Pattern[str] | None = None

    @property
    def indexes(self) -> range:
        return range(self.start, self.start + self.width)

    def describe(self, sigil: str = "$") -> str:
        """Return what a message calls it."""
        whole = f"field {sigil}{self.start}" if self.width else "the line"
        return f"the match of {quote(self.pattern.pattern)} in {whole}" if self.pattern else whole


def resolve(field: Field, named: Mapping[str, int]) -> Column:
    """Return a field's column, given those of the names, or raise ValueError for a bad pattern."""
    if field.title and field.title in named:
        return Column(field, named[field.title])
    start = named[field.place] if isinstance(field.place, str) else field.place or 0
    column = Column(field, start, int(field.place is not None))
    if field.pattern is None:
        return column
    from ..patterns import compile_pattern

    return column._replace(pattern=compile_pattern(field.pattern))


def find_part(pattern: re.Pattern[str], text: str) -> str | None:
    """Return the match, or its first group, without padding. Return None if there is none."""
    match = pattern.search(as_unicode(text))
    if (found := match and match[min(pattern.groups, 1)]) is None:
        return None
    if not is_utf8(text):  # it is printed in the bytes that it came in
        found = found.encode("cp1252", "surrogateescape").decode("utf-8", "surrogateescape")
    return found.strip(BLANKS)


def find_parts(pattern: re.Pattern[str], texts: list[str]) -> list[str]:
    """Return what `find_part` gives for each of many texts, with an empty text for None."""
    if not is_utf8("".join(texts)):
        return [find_part(pattern, text) or "" for text in texts]
    group = min(pattern.groups, 1)
    found = [(m and m[group]) or "" for m in map(pattern.search, texts)]
    return list(map(str.strip, found, repeat(BLANKS)))
