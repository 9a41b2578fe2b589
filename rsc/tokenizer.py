"""A program's text as words."""

import re
from collections.abc import Iterable, Iterator

from .errors import Source

BRACED = r"\{((?>(?:[^}]++|\}\})*))\}"
"""A name in braces, in which `}}` stands for one."""

_WORD_OR_COMMENT = rf"#.*|(?:(?:[$@.,]|!\$?){BRACED})?[^\s#]*"


class Token:
    """One word of a program, and where it stands."""

    __slots__ = ("offset", "text")

    def __init__(self, text: str, offset: int) -> None:
        self.text = text
        self.offset = offset


def tokenize(source: Source) -> Iterator[Token]:
    """Yield the words between white space, less comments."""
    line_start = 0
    for line in source.text.split("\n"):
        column = 0
        for word in _words(line):
            column = line.index(word, column)
            yield Token(word, line_start + column)
            column += len(word)
        line_start += len(line) + 1


def _words(line: str) -> Iterable[str]:
    if "{" not in line:
        return line.partition("#")[0].split()
    words = (match[0] for match in re.finditer(_WORD_OR_COMMENT, line))
    return (word for word in words if word and not word.startswith("#"))
