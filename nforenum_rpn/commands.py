"""The @@ commands in comments: LET and REALSPRITES."""

import re
from collections.abc import Callable

import numlit

from .errors import Error, Source, quote
from .evaluator import Evaluator
from .literals import read_integer
from .tokenizer import NAME

_COMMAND = re.compile(r"(?://|[#;])[/#;]*+\s*+@@\s*+(LET|REALSPRITES)\b\s*", re.IGNORECASE)
_WORD = r"\s*+((?:(?!//)[^\s#;])*)"  # empty at a comment or the end of the line

_SETTINGS = {
    "RPNON": {"evaluating": True},
    "RPNOFF": {"evaluating": False, "commenting": False},
    "COMMENTON": {"commenting": True},
    "COMMENTOFF": {"commenting": False},
}


class Commands:
    """Obeys commands, and holds the modes that they set."""

    def __init__(self, evaluator: Evaluator, warn: Callable[[Error], object]) -> None:
        self._evaluator = evaluator
        self._warn = warn
        self.modes = {"evaluating": True, "commenting": True}

    def obey(self, line: Source, comment: int) -> None:
        """Carry out the command in the comment that starts at `comment`, if there is one."""
        command = _COMMAND.match(line.text, comment)
        if command is None:
            return
        if line.text[:comment].strip():
            message = "warning: ignored, as in nforenum: a command needs a line of its own"
            self._warn(line.error(command.start(1), message))
        elif command[1].upper() == "LET":
            self._let(line, command.end())
        else:
            self._realsprites(line, command.end())

    def _let(self, line: Source, start: int) -> None:
        target = re.compile(rf"({NAME})\s*=?\s*").match(line.text, start)
        if target is None:
            raise line.error(start, "@@LET needs a variable name, as in `@@LET x = (1 2 +)`")
        name = target[1]
        if name.startswith("__"):
            self._warn(line.error(start, "warning: nforenum reserves names that start with `__`"))
        try:
            value, end = self._value(line, target.end())
            if extra := _words(line, end):
                raise line.error(extra[0].start(1), f"{quote(extra[0][1])} follows the value")
        except Error:
            self._evaluator.undefine(name)  # later lines must not go on with an older value
            raise
        self._evaluator.define(name, value)

    def _value(self, line: Source, start: int) -> tuple[int, int]:
        if line.text.startswith("(", start):
            return self._evaluator.parenthesized(line, start)
        words = _words(line, start)
        if not words:
            message = "@@LET needs a value: a number, or an expression in parentheses"
            raise line.error(start, message)
        word = words[0]
        try:
            return read_integer(word[1]), word.end()
        except numlit.LiteralError as why:
            from .hints import name_odd_character

            message = f"bad value {quote(word[1])}: {why}{name_odd_character(word[1])}"
            raise line.error(word.start(1), message) from None

    def _realsprites(self, line: Source, start: int) -> None:
        expected = f"@@REALSPRITES takes one of {', '.join(_SETTINGS)}"
        words = _words(line, start)
        if not words:
            raise line.error(start, expected)
        for word in words:
            if word[1].upper() not in _SETTINGS:
                raise line.error(word.start(1), f"{expected}, not {quote(word[1])}")
            self.modes.update(_SETTINGS[word[1].upper()])


def _words(line: Source, start: int) -> list[re.Match[str]]:
    """Return the words up to a further comment, less NOPRESERVE."""
    words = []
    for word in re.compile(_WORD).finditer(line.text, start):
        if not word[1]:
            break
        if word[1].upper() != "NOPRESERVE":
            words.append(word)
    return words
