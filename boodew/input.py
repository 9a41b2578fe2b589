"""Input by lines, which `read` shares with a script that comes from the same place."""

from collections.abc import Callable

from .errors import Source
from .tokenizer import BadSyntax, Tokenizer

ReadLine = Callable[[str], str | None]
"""Given a prompt, returns the next line without its end, or None when there are no more."""


class Lines:
    """Standard input, with one line of look-ahead for `eof`."""

    def __init__(self, read_line: ReadLine) -> None:
        self._read_line = read_line
        self._ahead: list[str | None] = []
        self._taken = 0

    def peek(self, prompt: str = "") -> str | None:
        if not self._ahead:
            self._ahead.append(self._read_line(prompt))
        return self._ahead[0]

    def take(self, prompt: str = "") -> str | None:
        line = self._ahead.pop() if self._ahead else self._read_line(prompt)
        if line is not None:
            self._taken += 1
        return line

    def take_code(self, name: str) -> Source | None:
        """Take a line, and more for as long as a bracket or parenthesis is open."""
        first, tokenizer = self._taken + 1, Tokenizer()
        lines: list[str] = []
        while (line := self.take("... " if lines else "> ")) is not None:
            lines.append(line + "\n")
            try:
                for _ in tokenizer.tokenize(lines[-1]):
                    pass
            except BadSyntax:  # the parser will report it
                break
            if not tokenizer.open:
                break
        return Source(name, "".join(lines), first) if lines else None
