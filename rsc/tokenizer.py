"""Splits the text of a program into words."""

import re
from collections.abc import Iterable, Iterator

from .errors import Source

BRACED = r"\{((?>(?:[^}]++|\}\})*))\}"
"""A name in braces, in which `}}` stands for one."""

INNER_BRACES = r"\{[^{}]*\}|\}\}"
TEST = rf"\{{((?>(?:{INNER_BRACES}|[^}}])*))\}}"
"""A test in braces. It may hold pairs of braces, as a pattern does, and `}}` for a lone one."""

PART = rf"(?=\{{[^}}]*(?:\}} *)?~){TEST}"
"""A field and a pattern in braces, after `$` or `@`. Braces pair in it as they do in a test."""

_SET = r"\[\^?\]?(?:\[:\w+:\]|\\.|[^][\\])*\]"
_KEYED = rf"[$:]\w+\[(?>(?:{BRACED})?(?:{_SET}|\\.|[^][])*)\]"
"""As in `$s[shop]`. The brackets may hold spaces, and the sets of a pattern."""

_RANGE_TO_BRACED = rf"(?:\$|!\$?)(?:{BRACED}|[\w-]+)\.\.\$?{BRACED}"
_BRACED_WORD = rf"{_RANGE_TO_BRACED}|[$@]{PART}|(?:[$@.,]|!\$?){BRACED}|{TEST}"
_START = rf"(?:{_KEYED}|{_BRACED_WORD})?"
_WORD_OR_COMMENT = rf"#.*|{_START}(?:[^\s#:]*:{BRACED})?[^\s#]*"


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


def split_style(word: str) -> tuple[str, str | None]:
    """Split a word such as `.total:2` at its first colon that is not in braces or brackets."""
    start = re.match(_START, word) if "{" in word or "[" in word else None
    colon = word.find(":", start.end() if start else 0)
    return (word, None) if colon < 0 else (word[:colon], word[colon + 1 :])


def _words(line: str) -> Iterable[str]:
    if "{" not in line and "[" not in line:
        return line.partition("#")[0].split()
    words = (match[0] for match in re.finditer(_WORD_OR_COMMENT, line))
    return (word for word in words if word and not word.startswith("#"))
