"""Reads the tokens of a program. Their kind depends on context, so the parser asks for each."""

import re

import numlit

from .errors import quote
from .values import Fault, read_base, read_literal, register_name

ESCAPE = "\x1b"

_BLANK = re.compile(r"(?:[ \t\r\n\v\f\xa0]++|![^!]*+!)*")  # `\s` would take control-caret too
_DIGITS = re.compile(r"[0-9]*")
# `0XA` is a common command, as are `0XAD` and `0xa0k`. A number differs from them in one of these.
_C_NUMBER = r"""
      0[xX] [0-9] [0-9A-Fa-f]
    | 0x [0-9A-Fa-f]{2,}+ (?![g-z])
    | 0[xX] [0-9A-Fa-f]++ \s*+ [+*/&|=]
"""
_NEAR = 200  # characters
_ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyz"


class UnendedText(Fault):
    """The program ends inside a text argument, or straight after `^^`."""


class Tokenizer:
    """A program's text, and the offset `at` which its next token is read."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.at = len(text.partition("\n")[0].partition("\r")[0]) if text.startswith("#!") else 0

    def peek(self, count: int = 1) -> str:
        """Return the next characters, with ASCII letters in upper case."""
        ahead = self._text[self.at : self.at + count]
        if ahead.isascii():
            return ahead.upper()
        return "".join([char.upper() if char.isascii() else char for char in ahead])

    def next_symbol(self) -> str:
        """Skip white space and comments, and return the next character, or "" at the end."""
        self.at = next(_BLANK.finditer(self._text, self.at)).end()
        if self._text.startswith("!", self.at):
            raise Fault("this comment is never closed with `!`", self.at)
        return self.peek()

    def character(self) -> str:
        if self.at == len(self._text):
            raise UnendedText("a character must follow `^^`", self.at)
        self.at += 1
        return self._text[self.at - 1]

    def number(self) -> int:
        text, start = self._text, self.at
        end = next(_DIGITS.finditer(text, start)).end()
        try:
            if text.startswith("#", end):
                end += 1
                # A letter that is no digit of this base starts a command.
                letters = _ALPHABET[: read_base(text[start : end - 1])]
                end = next(
                    re.compile(f"[0-9{letters}{letters.upper()}]*").finditer(text, end)
                ).end()
            value = read_literal(text[start:end])
        except numlit.LiteralError as why:
            raise Fault(f"bad number {quote(text[start:end])}: {why}", start) from None
        if text.startswith(".", end) and "0" <= text[end + 1 : end + 2] <= "9":
            raise Fault("there are only whole numbers; `.` is the position of point", end)
        self.at = end
        return value

    def c_hex_digits(self, after_operator: bool) -> str:
        """Return the digits of what is probably meant as C's `0x1F`, if that comes next."""
        text, at = self._text, self.at
        if self.peek(2) == "0X" and (after_operator or re.compile(_C_NUMBER, re.X).match(text, at)):
            return next(re.compile("[0-9A-Fa-f]*").finditer(text, at + 2))[0]
        return ""

    def register(self) -> str:
        ahead = self._text[self.at : self.at + 3]
        dots = len(ahead) - len(ahead.lstrip("."))
        name = register_name(ahead[: dots + 1])
        if name is None:
            raise Fault("expected a register: a letter or digit after up to two dots", self.at)
        self.at += len(name)
        return name

    def likely_text(self) -> range:
        """Return the offsets of what looks like a text argument here: it runs to a nearby ESC."""
        end = self._text.find(ESCAPE, self.at, self.at + _NEAR)
        return range(self.at, 0 if self.peek().isspace() else end + 1)

    def text_arguments(self, count: int, command_start: int, is_delimited: bool) -> tuple[str, ...]:
        """Read a command's texts, each ended by ESC, or after `@` by the first character."""
        start = self.at + is_delimited
        delimiter = self._text[self.at : start] or ESCAPE
        texts = []
        for nth in ("second", "third")[:count]:
            end = self._text.find(delimiter, start)
            if end < 0:
                wanted = f"a {nth} {quote(delimiter)}" if delimiter != ESCAPE else "ESC"
                hint = "" if is_delimited else "; to choose a delimiter, use `@`, as in `@S/text/`"
                raise UnendedText(
                    f"this command's text is never ended by {wanted}{hint}", command_start
                )
            texts.append(self._text[start:end])
            self.at = start = end + 1
        return tuple(texts)
