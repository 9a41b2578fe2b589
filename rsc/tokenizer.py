"""A program's text as words."""

from collections.abc import Iterator

from .errors import Source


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
        for word in line.partition("#")[0].split():
            column = line.index(word, column)
            yield Token(word, line_start + column)
            column += len(word)
        line_start += len(line) + 1
