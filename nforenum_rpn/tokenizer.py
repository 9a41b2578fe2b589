"""Splits an expression into words, which need no blank between them, as in `x 1-`."""

import re
from collections.abc import Iterator

from .errors import Source
from .operators import OPERATORS

NAME = "[A-Za-z_][A-Za-z0-9_]*"

_LONG_OPERATORS = "|".join(re.escape(word) for word in OPERATORS if len(word) > 1)
_WORD = re.compile(rf"{_LONG_OPERATORS}|-?(?:0[xX][0-9A-Fa-f]*|[0-9]+)|{NAME}|\S")

Token = re.Match[str]


def tokenize(source: Source, start: int, end: int) -> Iterator[Token]:
    """Yield the words of `text[start:end]`. A stray character is a word of its own."""
    return _WORD.finditer(source.text, start, end)


def split_words(text: str) -> list[str]:
    """Like `tokenize`, without the positions."""
    return _WORD.findall(text)


def is_name(text: str) -> bool:
    return text.isascii() and text.isidentifier()
