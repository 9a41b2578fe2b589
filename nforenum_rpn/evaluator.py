"""Evaluates RPN expressions."""

import operator
import re
from collections.abc import Callable, Iterable, Mapping

import numlit

from .errors import Error, Source, normalize, quote
from .literals import read_literal
from .operators import FLOORING, OPERATORS, SMALLEST, wrap
from .tokenizer import NAME, Token, is_name, split_words, tokenize

FAULTS = (ArithmeticError, IndexError, numlit.LiteralError)
"""What a bad expression raises, without a position."""

Report = Callable[[Error], object]

FieldBounds = list[tuple[int, int, int]]
"""For each field of a sprite, its index in the parts of a line, and its least and most value."""

_CACHE_LIMIT = 50_000  # words, beyond which no more literals are kept
_LOW, _HIGH = -999_999_999, 999_999_999  # need no wrapping, and Python compares such ints fastest
_LIKE_SUBTRACTION = re.compile(r"-(?<=\w-)[0-9]\w*+(?:-[0-9]\w*+)*")  # the end of `W-1`
_SIGN = "a minus that touches a digit is a sign"


def evaluate(text: str, variables: Mapping[str, int] | None = None, *, floor: bool = False) -> int:
    """Return the value of one expression, with or without its parentheses, or raise Error."""
    return Evaluator(variables or {}, floor).whole(text)


class Evaluator:
    """A stack machine for expressions, and the variables that they read."""

    def __init__(
        self, variables: Mapping[str, int], floor: bool, on_warning: Report | None = None
    ) -> None:
        self._on_warning = on_warning
        table = (FLOORING if floor else OPERATORS).items()
        self._unary = {word: function for word, (operands, function) in table if operands == 1}
        self._binary = {word: function for word, (operands, function) in table if operands == 2}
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

    def warn(self, source: Source, offset: int, message: str) -> None:
        """Report a warning. Those that differ only in numbers and `quotations` are of one kind."""
        if self._on_warning:
            self._on_warning(source.error(offset, f"warning: {message}"))

    def fill(self, parts: list[str], places: FieldBounds) -> bool:
        """Replace the expressions among a sprite's parts by their values. May raise FAULTS.

        Return False if a value is out of bounds, and leave the parts unfinished.

        Most expressions have one or two operators, and take half the time without a stack.
        """
        values, binary = self._values, self._binary
        for index, least, greatest in places:
            if not (expression := parts[index]):
                continue
            words = expression.split()
            try:
                match len(words):
                    case 3:
                        left, right, last = words
                        top = binary[last](values[left], values[right])
                    case 5 if words[2] in binary:
                        left, right, first, third, last = words
                        top = binary[first](values[left], values[right])
                        top = binary[last](top if _LOW < top < _HIGH else wrap(top), values[third])
                    case 4:
                        left, right, first, last = words
                        top = binary[first](values[left], values[right])
                        top = self._unary[last](top if _LOW < top < _HIGH else wrap(top))
                    case 1:
                        top = values[words[0]]
                    case _:
                        top = self.run(words)
            except KeyError:  # a new literal, a rarer order of words, or a fault
                top = self.run(words)
            if top < least or top > greatest:  # as is any value that has yet to be wrapped
                return False
            parts[index] = f"{top}"
        return True

    def run(self, words: Iterable[str]) -> int:
        """Return the value of an expression, or raise one of FAULTS.

        If an item holds several words, like `1-`, all are split properly and the run starts again.
        So an iterator, which cannot start again, must yield single words.
        """
        values, binary = self._values, self._binary
        below: list[int] = []  # as long as the stack, since the first `top` is none of it
        top = 0
        for word in words:
            if word in values:
                below.append(top)
                top = values[word]
                continue
            if word in binary and len(below) > 1:
                top = binary[word](below.pop(), top)
            elif word in self._unary and below:
                top = self._unary[word](top)
            elif (literal := self._cache_literal(word)) is not None:
                below.append(top)
                top = literal
            elif "*/" in (text := " ".join(words)) or _LIKE_SUBTRACTION.search(text):
                raise IndexError("a comment or a slip, which only the careful path can judge")
            else:
                return self.run(split_words(text))
            if not _LOW < top < _HIGH:
                top = wrap(top)
        if not below:
            raise IndexError("empty expression")
        return top

    def parenthesized(self, source: Source, start: int) -> tuple[int, int]:
        """Evaluate the expression whose `(` is at `start`. Return its value and where it ends."""
        close = source.text.find(")", start)
        if close < 0:
            raise source.error(start, "missing `)`")
        return self._between(source, start + 1, close), close + 1

    def whole(self, text: str) -> int:
        """Evaluate a text that is one expression, with or without its parentheses."""
        source = Source("<expression>", text := normalize(text))
        if not text.lstrip().startswith("("):
            return self._between(source, 0, len(text))
        value, end = self.parenthesized(source, text.index("("))
        if rest := text[end:].lstrip():
            raise source.error(len(text) - len(rest), f"{quote(rest)} follows the closing `)`")
        return value

    def _cache_literal(self, word: str) -> int | None:
        """Parse a literal and remember its value. Return None if it is several words, like `1-`."""
        if len(word) < 10 and word[0] in "123456789" and word.isdigit() and word.isascii():
            value = int(word)  # nine digits always fit, and need none of numlit's checks
        elif word in OPERATORS:
            raise IndexError("too few operands")
        elif len(split_words(word)) > 1:
            return None
        else:
            value = read_literal(word)
        if len(self._values) < _CACHE_LIMIT and len(word) <= len("-0x80000000"):
            self._values[word] = value
        return value

    def _between(self, source: Source, start: int, end: int) -> int:
        """Evaluate `text[start:end]`, or raise an Error that points at the word at fault."""
        words = iter(split_words(source.text[start:end]))
        try:
            value = self.run(words)
        except FAULTS as fault:
            tokens = list(tokenize(source, start, end))
            if not tokens:
                raise source.error(max(start - 1, 0), "empty expression") from None
            token = tokens[-1 - len(list(words))]  # the last that was taken
            raise source.error(token.start(), self._explain(token, fault)) from None
        if slip := _LIKE_SUBTRACTION.search(source.text, start, end):
            infix = _last_word(source.text[start : slip.start()]) + slip[0]
            self.warn(source, slip.start(), f"{_SIGN}; {_advise_subtraction(infix)}")
        return value

    def _explain(self, token: Token, fault: Exception) -> str:
        from .hints import name_odd_character, suggest

        word = token[0]
        if isinstance(fault, ArithmeticError):
            return "division by zero" if isinstance(fault, ZeroDivisionError) else str(fault)
        if isinstance(fault, IndexError):
            hint = f"; {_advise_on_minus(token)}" if word == "-" else ""
            return f"too few operands: {quote(word)} needs {OPERATORS[word][0]}{hint}"
        if is_name(word):
            hint = suggest(word, self.variables) or "; set it with @@LET or -D"
            return f"unknown variable {quote(word)}{hint}"
        if word == "(":
            return "expressions cannot be nested; is a `)` missing before this?"
        if word[0] in "-0123456789":
            return f"bad number {quote(word)}: {fault}"
        return f"unexpected {quote(word)}{name_odd_character(word)}"


def _advise_on_minus(minus: Token) -> str:
    """Say how to write what a `-` with too few operands probably means."""
    name = re.match(NAME, minus.string[minus.end() :])
    if name is None:
        return f"it subtracts, as in `5 3 -`; {_SIGN}"
    if left := _last_word(minus.string[: minus.start()]):
        return _advise_subtraction(f"{left}-{name[0]}")
    return f"to negate {quote(name[0])}, write {quote(f'{name[0]} --')}"


def _last_word(text: str) -> str:
    return re.split(r"\W", text)[-1]


def _advise_subtraction(infix: str) -> str:
    first, *rest = infix.split("-")
    postfix = first + "".join(f" {operand} -" for operand in rest)
    return f"for the difference {quote(infix)}, write {quote(postfix)}"
