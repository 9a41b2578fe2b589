"""Expressions as values."""

import operator
from collections.abc import Iterable, Mapping

import numlit

from .errors import Source, quote
from .literals import read_literal
from .operators import FLOORING, LARGEST, OPERATORS, SMALLEST, Operator, wrap
from .reader import normalize
from .tokenizer import is_name, tokenize

_REMEMBERED = 50_000  # words, beyond which no more literals are kept


def evaluate(text: str, variables: Mapping[str, int] | None = None, *, floor: bool = False) -> int:
    """Return the value of one expression, with or without its parentheses, or raise Error."""
    return Evaluator(variables or {}, floor).whole(Source("<expression>", normalize(text)))


class Evaluator:
    """Holds the variables."""

    def __init__(self, variables: Mapping[str, int], floor: bool) -> None:
        # Operators, variables and the literals met so far, so that a word costs one look-up.
        self._meanings: dict[str, int | Operator] = dict(FLOORING if floor else OPERATORS)
        for name, value in variables.items():
            if not is_name(name) or not SMALLEST <= operator.index(value) <= 0xFFFFFFFF:
                raise ValueError(f"{name!r} must be a C identifier, with a value of 32 bits")
            self.define(name, wrap(value))

    @property
    def variables(self) -> dict[str, int]:
        return {k: v for k, v in self._meanings.items() if is_name(k) and isinstance(v, int)}

    def define(self, name: str, value: int) -> None:
        self._meanings[name] = value

    def undefine(self, name: str) -> None:
        self._meanings.pop(name, None)

    def run(self, words: Iterable[str], stack: list[int]) -> int:
        """Apply words to a stack and return its top. The exceptions have no position."""
        meanings = self._meanings
        for word in words:
            meaning = meanings.get(word)
            if meaning is None:
                meaning = self._learn(word)
            if isinstance(meaning, int):
                stack.append(meaning)
                continue
            operands, function = meaning
            top = stack.pop()
            value = function(stack.pop(), top) if operands == 2 else function(top)
            stack.append(value if SMALLEST <= value <= LARGEST else wrap(value))
        return stack[-1]

    def parenthesized(self, source: Source, start: int) -> tuple[int, int]:
        """Evaluate the expression whose `(` is at `start`. Return its value and where it ends."""
        close = source.text.find(")", start)
        if close < 0:
            raise source.error(start, "missing `)`")
        return self._between(source, start + 1, close), close + 1

    def whole(self, source: Source) -> int:
        """Evaluate a text that is one expression, with or without its parentheses."""
        text = source.text
        if not text.lstrip().startswith("("):
            return self._between(source, 0, len(text))
        value, end = self.parenthesized(source, text.index("("))
        if rest := text[end:].lstrip():
            raise source.error(len(text) - len(rest), f"{quote(rest)} follows the closing `)`")
        return value

    def _learn(self, word: str) -> int:
        # Nine decimal digits always fit, and need none of numlit's checks.
        plain = len(word) < 10 and word[0] in "123456789" and word.isdigit() and word.isascii()
        value = int(word) if plain else read_literal(word)
        if len(self._meanings) < _REMEMBERED and len(word) <= len("-0x80000000"):
            self._meanings[word] = value
        return value

    def _between(self, source: Source, start: int, end: int) -> int:
        stack: list[int] = []
        for token in tokenize(source, start, end):
            try:
                self.run([token[0]], stack)
            except (ArithmeticError, IndexError, numlit.LiteralError) as fault:
                raise source.error(token.start(), self._explain(token[0], fault)) from None
        if not stack:
            raise source.error(max(start - 1, 0), "empty expression")
        return stack[-1]

    def _explain(self, word: str, fault: Exception) -> str:
        from .hints import name_odd_character, suggest

        if isinstance(fault, ArithmeticError):
            return "division by zero" if isinstance(fault, ZeroDivisionError) else str(fault)
        if isinstance(fault, IndexError):
            hint = "; a minus that touches a digit is a sign" if word == "-" else ""
            return f"too few operands: {quote(word)} needs {OPERATORS[word][0]}{hint}"
        if is_name(word):
            hint = suggest(word, self.variables) or "; set it with @@LET or -D"
            return f"unknown variable {quote(word)}{hint}"
        if word == "(":
            return "expressions cannot be nested; is a `)` missing before this?"
        if word[0] in "-0123456789":
            return f"bad number {quote(word)}: {fault}"
        return f"unexpected {quote(word)}{name_odd_character(word)}"
