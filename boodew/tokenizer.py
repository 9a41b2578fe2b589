"""Code as tokens. What a character means depends on the innermost open ( or [."""

import re
from collections.abc import Iterator

MAX_NESTING = 1000

WORD, TEXT, END = "word", "text", "end"
Token = tuple[str, int, int]
"""Its kind and span. The kinds are the three above and `(`, `)`, `[`, `]` and `@(`."""

_CODE = re.compile(r"[^\s;()\[\]]+|[\n;()\[\]]")
_STRING = re.compile(r"[\[\]]|@+")
_LITERAL = re.compile(r"(?!#)[^\s;()\[\]]+")


class BadSyntax(Exception):
    """A syntax error, at an offset in the text being read."""

    def __init__(self, message: str, offset: int) -> None:
        self.message = message
        self.offset = offset


class TooDeep(BadSyntax):
    """Brackets and parentheses are nested past the limit."""


class Unpaired(BadSyntax):
    """A bracket or parenthesis has no partner."""


def is_one_word(text: str) -> bool:
    """Whether a string, read as code, is a single plain word."""
    return _LITERAL.fullmatch(text) is not None


class Tokenizer:
    """Splits code into tokens. It can be fed line by line, to learn when a statement ends."""

    def __init__(self) -> None:
        self.open: list[tuple[str, int]] = []
        """Each unclosed `(` and `[`, with its offset."""
        self._starts_statement = True

    def tokenize(self, text: str) -> Iterator[Token]:
        position = 0
        while position < len(text):
            step = self._in_string if self._is_in_string() else self._in_code
            tokens, position = step(text, position)
            yield from tokens

    def _is_in_string(self) -> bool:
        return bool(self.open) and self.open[-1][0] == "["

    def _in_code(self, text: str, position: int) -> tuple[list[Token], int]:
        match = _CODE.search(text, position)
        if match is None:
            return [], len(text)
        word, (start, end) = match[0], match.span()
        if word[0] == "#" and self._starts_statement:
            return [], _skip_comment(text, start)
        self._starts_statement = word in ("\n", ";", "(")
        if word in ("(", "["):
            self._enter(word, start)
        elif word == ")" and self.open:
            self.open.pop()
        elif word in (")", "]"):
            raise Unpaired(f"this `{word}` closes nothing", start)
        else:
            return [(END if word in ("\n", ";") else WORD, start, end)], end
        return [(word, start, end)], end

    def _in_string(self, text: str, position: int) -> tuple[list[Token], int]:
        search_from = position
        while (match := _STRING.search(text, search_from)) is not None:
            start, search_from = match.span()
            if match[0] == "[":
                self._enter("[", start)
                continue
            before = (TEXT, position, start)
            if match[0] == "]":
                self.open.pop()
                if self._is_in_string():
                    continue
                self._starts_statement = False
                return [before, ("]", start, start + 1)], start + 1
            if text.startswith("@(", start):
                self._enter("(", start + 1)
                self._starts_statement = True
                return [before, ("@(", start, start + 2)], start + 2
            # One `@` goes; any others, and the character after them, are plain.
            return [before, (TEXT, start + 1, search_from + 1)], search_from + 1
        return [(TEXT, position, len(text))], len(text)

    def _enter(self, opener: str, offset: int) -> None:
        if len(self.open) == MAX_NESTING:
            raise TooDeep(f"nested deeper than the limit of {MAX_NESTING:,}", offset)
        self.open.append((opener, offset))


def _skip_comment(text: str, start: int) -> int:
    """Return where a comment ends: with its line, or at the `;` of `# [text];`."""
    if opening := re.compile(r"#[ \t]*(?=\[)").match(text, start):
        depth = 0
        for mark in re.compile(r"@+.|\[|\][ \t]*|\n").finditer(text, opening.end()):
            depth += {"[": 1, "]": -1}.get(mark[0][0], 0)
            if depth == 0 and text.startswith(";", mark.end()):
                return mark.end()
            if depth == 0 or mark[0] == "\n":
                break
    end = text.find("\n", start)
    return end if end >= 0 else len(text)
