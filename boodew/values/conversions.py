"""Values, and their meaning as numbers and as conditions.

A value is a str or Rope, a float, a bool, a List, a Dict, or any other object, which is the
host's user data. Strings, floats and bools behave exactly as their text would.
"""

import math
import re

import numlit

from ..errors import Error, quote
from ..nodes import Site
from ..unwinding import Fault
from .containers import Container, Dict, List
from .meter import charge
from .strings import PREFIX_LENGTH, Numeral, Rope, prefix

Value = object

TRUE, FALSE = "true", "false"
"""Wherever a script writes these words it gets these objects, which are quick to recognise."""

EXACT_BELOW = 2.0**53
"""From here on, several whole numbers round to one double."""

_WHOLE = r"\s*[-+\u2212]?(?:0[xX]([0-9a-fA-F]+)|([0-9]+)(?:\.0*)?)\s*"
_NAMED = {"inf": math.inf, "+inf": math.inf, "-inf": -math.inf, "NaN": math.nan, "nan": math.nan}
_DIGIT_STARTS = "0123456789.-+"
_NUMBER_STARTS = _DIGIT_STARTS + " \t\n\u2212inN"
_HEX_DIGITS = "0123456789abcdefABCDEF"
_LONGEST_HEX = 256  # digits in the largest double


def is_user_data(value: Value) -> bool:
    return not isinstance(value, (str, float, bool, Container, Rope))


def parse_word(word: str) -> str:
    """Return the value of a word in a script: its text, as a Numeral if it is a number."""
    if word[:1] not in _DIGIT_STARTS or (value := as_number(word)) is None:
        return TRUE if word == TRUE else FALSE if word == FALSE else word
    numeral = Numeral(word)
    numeral.number = value
    return numeral


def as_number(value: Value) -> float | None:
    """Return the number that a value is, if it is one."""
    if type(value) is not str:
        if isinstance(value, float):
            return value
        if type(value) is Numeral:
            return value.number
        if not isinstance(value, str):
            return _long_number(value) if type(value) is Rope else None
    if not value or value[0] not in _NUMBER_STARTS:
        return None
    if len(value) > PREFIX_LENGTH:
        return _long_number(value)
    if value.strip(_DIGIT_STARTS):
        return _unusual_number(value)
    try:
        return float(value)
    except ValueError:
        return None


def _long_number(text: str | Rope) -> float | None:
    """Return the number that a long text is, if any. Most are ruled out by their start alone.

    The start of a number is a number too, or becomes one with another digit, as `1e` does.
    """
    start = prefix(text, PREFIX_LENGTH)
    may_be_named = len(start.strip()) <= len("-in")
    if not may_be_named and as_number(start) is None and _unusual_number(start + "0") is None:
        return None
    charge(len(text) // 3)  # less than a copy, since it takes no memory
    return _unusual_number(str(text))


def _unusual_number(text: str) -> float | None:
    """Parse a number that has spaces, an exponent, hexadecimal digits or a name such as `inf`."""
    text = text.strip(" \t\n").replace("\u2212", "-")
    unsigned = text[1:] if text.startswith(("-", "+")) else text
    if not unsigned or unsigned[0] not in "0123456789.":
        return _NAMED.get(text)
    sign = -1.0 if text[0] == "-" else 1.0
    try:
        if unsigned.startswith(("0x", "0X")):
            return sign * _hexadecimal(unsigned[2:])
        return float(text) if text.isascii() and text.isprintable() and "_" not in text else None
    except OverflowError:
        return sign * math.inf
    except ValueError:
        return None


def _hexadecimal(digits: str) -> int:
    """Parse hexadecimal digits, but no more of them than it takes to overflow a double."""
    if digits.strip(_HEX_DIGITS):
        raise ValueError
    return numlit.from_digits(digits.lstrip("0")[: _LONGEST_HEX + 1] or digits[:1], 16)


def exact_number(value: Value) -> float | int | None:
    """Like `as_number`, but a text that is a whole number too long for a double gives an int."""
    real = as_number(value)
    if real is None or abs(real) < EXACT_BELOW or type(value) is float:
        return real
    if not (whole := re.fullmatch(_WHOLE, text := str(value))):
        return real
    charge(len(text) ** 2 // 100)
    size = numlit.from_digits(whole[1] or whole[2], 16 if whole[1] else 10)
    return size if real > 0 else -size


def number(value: Value) -> float:
    """Return a value that must be a number, or raise a Fault."""
    if type(value) is float:
        return value
    result = as_number(value)
    if result is None:
        from ..hints import name_odd_character

        text = prefix(value, PREFIX_LENGTH) if isinstance(value, (str, Rope)) else ""
        fault = _NoNumber(f"{describe(value)} is not a number{name_odd_character(text)}")
        fault.word = text
        raise fault
    return result


class _NoNumber(Fault):
    """A value is not a number. If the statement spells it out, it may be meant as a variable."""

    word: str

    def as_error(self, fallback: Site) -> Error:
        error, name = super().as_error(fallback), self.word.removeprefix("$")
        words = re.split(r"\$ \S+|[\s;()\[\]]", error.text[error.column :])
        if name.isidentifier() and self.word in words:
            self.message += f"; a variable is read with {spell_lookup(name)}"
        return super().as_error(fallback)


def signed(value: Value, classic: bool) -> float:
    """Return a number for a use in which the sign of zero matters, as in a divisor.

    A computed -0 prints as 0, and so counts as 0. A written `-0` keeps its sign.
    """
    return value + 0.0 if type(value) is float and not classic else number(value)


def index(value: Value) -> int:
    """Return a position in a list or string."""
    position = number(value)
    if position < 0 or not position.is_integer():
        raise Fault(f"{describe(value)} is not a whole number from 0 up")
    return int(position)


def is_true(value: Value) -> bool:
    if type(value) is bool:
        return value
    if type(value) is float:
        return value != 0.0
    if type(value) is Numeral:
        return value.number != 0.0
    if isinstance(value, str) and (not value or value[0] not in _NUMBER_STARTS):
        return value not in ("", FALSE)
    return as_number(value) != 0.0


def describe(value: Value) -> str:
    """Name a value in a message."""
    if isinstance(value, (str, Rope)):
        return quote(prefix(value, PREFIX_LENGTH)) if value else "the empty string"
    if isinstance(value, (float, bool)):
        return quote(str(value).lower().removesuffix(".0") if value or value is False else "0")
    if isinstance(value, Dict):
        return "a dictionary"
    return "a list" if isinstance(value, List) else "user data"


def hint_for_dict(value: Value) -> str:
    """Return the remedy for a host's plain dict, which a script cannot look into, or nothing."""
    return "; the host must wrap its dict in `boodew.Dictionary`" if isinstance(value, dict) else ""


def spell_lookup(name: str) -> str:
    """Return `($ name)`, quoted for a message."""
    return quote(f"($ {name})")
