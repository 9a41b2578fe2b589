"""Expressions as values."""

import operator
from collections.abc import Iterable, Mapping

import numlit

from .errors import Source, normalize, quote
from .literals import read_literal
from .operators import FLOORING, LARGEST, OPERATORS, SMALLEST, wrap
from .tokenizer import is_name, tokenize

_REMEMBERED = 50_000  # words, beyond which no more literals are kept
_WORTH_COLUMNS = 8  # expressions


def evaluate(text: str, variables: Mapping[str, int] | None = None, *, floor: bool = False) -> int:
    """Return the value of one expression, with or without its parentheses, or raise Error."""
    return Evaluator(variables or {}, floor).whole(Source("<expression>", normalize(text)))


class Evaluator:
    """Holds the variables."""

    def __init__(self, variables: Mapping[str, int], floor: bool) -> None:
        self._operators = FLOORING if floor else OPERATORS
        self._values: dict[str, int] = {}
        """The variables and the literals met so far, so that an operand costs one look-up."""
        for name, value in variables.items():
            if not is_name(name) or not SMALLEST <= operator.index(value) <= 0xFFFFFFFF:
                raise ValueError(f"{name!r} must be a C identifier, with a value of 32 bits")
            self.define(name, wrap(value))

    @property
    def variables(self) -> dict[str, int]:
        return {word: value for word, value in self._values.items() if is_name(word)}

    def define(self, name: str, value: int) -> None:
        self._values[name] = value

    def undefine(self, name: str) -> None:
        self._values.pop(name, None)

    def run(self, words: Iterable[str], stack: list[int]) -> int:
        """Apply words to a stack and return its top. The exceptions have no position."""
        for word in words:
            if word not in OPERATORS:
                stack.append(self._values[word] if word in self._values else self._learn(word))
                continue
            operands, function = self._operators[word]
            top = stack.pop()
            value = function(stack.pop(), top) if operands == 2 else function(top)
            stack.append(value if SMALLEST <= value <= LARGEST else wrap(value))
        return stack[-1]

    def run_alike(self, expressions: list[str]) -> list[int]:
        """Like `run`, for parenthesized expressions that have spaces between their words.

        If they have the same operators in the same places, each operator is applied to whole
        columns of operands, so that no Python statement runs for each expression.
        """
        columns = _as_columns(expressions) if len(expressions) >= _WORTH_COLUMNS else None
        if columns is None:
            return [self.run(expression[1:-1].split(), []) for expression in expressions]
        stack: list[list[int]] = []
        for column in columns:
            if column[0] not in OPERATORS:
                stack.append(self._operands(column))
                continue
            operands, function = self._operators[column[0]]
            top = stack.pop()
            values = list(map(function, stack.pop(), top) if operands == 2 else map(function, top))
            fits = min(values) >= SMALLEST and max(values) <= LARGEST
            stack.append(values if fits else list(map(wrap, values)))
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

    def _operands(self, words: list[str]) -> list[int]:
        values = self._values
        try:
            return list(map(values.__getitem__, words))
        except KeyError:
            return [values[word] if word in values else self._learn(word) for word in words]

    def _learn(self, word: str) -> int:
        # Nine decimal digits always fit, and need none of numlit's checks.
        plain = len(word) < 10 and word[0] in "123456789" and word.isdigit() and word.isascii()
        value = int(word) if plain else read_literal(word)
        if len(self._values) < _REMEMBERED and len(word) <= len("-0x80000000"):
            self._values[word] = value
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


def _as_columns(expressions: list[str]) -> list[list[str]] | None:
    """Return the first words, the second words and so on, if each is all operands or all alike."""
    words = "".join(expressions).replace("(", "").replace(")", " ) ").split()
    count, step = len(expressions), words.index(")") + 1
    if len(words) != count * step or words[step - 1 :: step].count(")") != count:
        return None
    columns = [words[index::step] for index in range(step - 1)]
    # An operator further down a column of operands is refused there, as a bad number.
    is_mixed = any(
        column[0] in OPERATORS and column.count(column[0]) != count for column in columns
    )
    return None if is_mixed else columns
