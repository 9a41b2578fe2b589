"""The part of a cell, or of a line, that a pattern picks out, as in `${took~[\\d.]+}`."""

import re
from itertools import repeat
from typing import Self

from ..conditions import as_unicode, is_utf8
from ..errors import quote
from ..fields import BLANKS


class Part(int):
    """The index of a column, together with the pattern that picks a part out of its cells.

    It goes wherever an index does, and `Record.text` and `Table.texts` apply the pattern. With no
    column it is a part of the whole line, and counts as field 0, which every record has. With no
    pattern either, it is that line itself.
    """

    is_of_line: bool
    pattern: re.Pattern[str] | None

    def __new__(cls, column: int | None, pattern: re.Pattern[str] | None) -> Self:
        part = super().__new__(cls, column or 0)
        part.is_of_line, part.pattern = column is None, pattern
        return part

    def find(self, text: str) -> str | None:
        """Return the match, or its first group, without padding. Return None if there is none."""
        if not self.pattern:
            return text
        match = self.pattern.search(as_unicode(text))
        if (found := match and match[min(self.pattern.groups, 1)]) is None:
            return None
        if not is_utf8(text):  # it is printed in the bytes that it came in
            found = found.encode("cp1252", "surrogateescape").decode("utf-8", "surrogateescape")
        return found.strip(BLANKS)

    def find_all(self, texts: list[str]) -> list[str]:
        """Return what `find` gives for each of many texts, with an empty text for None."""
        if not self.pattern:
            return texts
        if not is_utf8("".join(texts)):
            return [self.find(text) or "" for text in texts]
        group = min(self.pattern.groups, 1)
        found = [(m and m[group]) or "" for m in map(self.pattern.search, texts)]
        return list(map(str.strip, found, repeat(BLANKS)))


def describe(index: int) -> str:
    """Return what a message calls a field, or a part of one."""
    if not isinstance(index, Part):
        return f"field ${index}"
    whole = "the line" if index.is_of_line else f"field ${index}"
    return f"the match of {quote(index.pattern.pattern)} in {whole}" if index.pattern else whole
