"""Splits lines into tokens, and joins a line to the next where an expression continues.

A token is just its text. Its place is found again from its index, only if there is an error.
"""

import re
from collections.abc import Callable, Iterator

from .errors import Error, Source
from .numbers.operators import ASSIGNMENTS, BINARY, STEPS, TICKS

ReadLine = Callable[[str], str | None]
"""Given a prompt, returns the next line without its end, or None when there are no more."""

END = ""

_LONG = sorted((s for s in [*BINARY, *ASSIGNMENTS, *STEPS] if len(s) > 1), key=len, reverse=True)
_TOKEN = re.compile(
    r"\.?\d[\d.]*+[eE][-+]\d[\w.]*+|\.?\d[\w.]*+|\w++|" + "|".join(map(re.escape, _LONG)) + r"|\S",
    re.ASCII,
)
_CONTINUING = frozenset([*BINARY, *ASSIGNMENTS, *TICKS, "?", ":"])


class Code:
    """The tokens of one line and its continuation lines."""

    def __init__(self, name: str, first_line: int, lines: list[str], tokens: list[str]) -> None:
        self.name = name
        self.first_line = first_line
        self.lines = lines
        self.tokens = tokens

    def error(self, index: int, message: str) -> Error:
        """Return an error that points at a token; for END, just after the last."""
        source, offset = Source(self.name, "", self.first_line), 0
        for at, (number, line, token) in enumerate(self.places()):
            source, offset = Source(self.name, line, number), token.end()
            if at == index:
                return source.error(token.start(), message)
        return source.error(offset, message)

    def places(self) -> Iterator[tuple[int, str, re.Match[str]]]:
        """Yield for each token the number and text of its line, and where it stands there."""
        for number, line in enumerate(self.lines, self.first_line):
            for token in _TOKEN.finditer(_without_comment(line)):
                yield number, line, token


class Tokenizer:
    """Reads the lines of one file, argument or prompt, and gives a Code for each expression."""

    def __init__(self, name: str, read_line: ReadLine) -> None:
        self._name = name
        self._read_line = read_line
        self._lines_read = 0

    def take_code(self) -> Code | None:
        """Read the next line and its continuation lines, or return None at the end of the input."""
        lines: list[str] = []
        tokens: list[str] = []
        depth = 0
        while (line := self._read_line("... " if tokens else "> ")) is not None:
            self._lines_read += 1
            tokens += _TOKEN.findall(text := _without_comment(line))
            if tokens:
                lines.append(line)
                depth += text.count("(") - text.count(")")
                if depth < 0 or (depth == 0 and tokens[-1] not in _CONTINUING):
                    break
        if not tokens:
            return None
        tokens.append(END)
        return Code(self._name, self._lines_read - len(lines) + 1, lines, tokens)


def lines_of(text: str) -> ReadLine:
    """Return a ReadLine that takes its lines from a text."""
    lines = iter(text.split("\n"))
    return lambda prompt: next(lines, None)


def is_name(text: str) -> bool:
    return text.isidentifier() and text.isascii() and text != "while"


def _without_comment(line: str) -> str:
    return line.partition("#")[0].partition("//")[0] if "#" in line or "//" in line else line
