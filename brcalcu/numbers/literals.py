"""Numbers as they are written."""

import math
import re

import numlit

from .arithmetic import Arithmetic
from .values import MAX_BITS, Number


def read_literal(text: str, arithmetic: Arithmetic) -> Number:
    """Return the value of an unsigned literal, or raise numlit.LiteralError."""
    prefix, marker, digits = text.lower().partition("x")
    if marker and prefix != "0":
        if not (prefix.isascii() and prefix.isdigit() and 2 <= float(prefix) <= 36):
            raise numlit.LiteralError("the radix before `x` must be from 2 to 36")
        return _integer(digits, int(float(prefix)))
    if prefix.startswith("0b"):
        return _integer(text[2:], 2)
    if marker or not ("." in text or "e" in prefix):
        _check_size(digits if marker else text, 16 if marker else 8 if text[:1] == "0" else 10)
        return _limited(numlit.parse(text))
    if not re.fullmatch(r"([0-9]++\.?[0-9]*+|\.[0-9]++)([eE][-+]?[0-9]++)?", text):
        raise numlit.LiteralError("expected a form such as 1.5 or 2e-3")
    return arithmetic.read(text)


def _integer(digits: str, base: int) -> int:
    _check_size(digits, base)
    return _limited(numlit.from_digits(digits, base))


def _check_size(digits: str, base: int) -> None:
    """Spare converting what cannot fit."""
    if (len(digits.lstrip("0")) - 1) * math.log2(base) > MAX_BITS:
        raise _too_long()


def _limited(value: int) -> int:
    if value.bit_length() > MAX_BITS:
        raise _too_long()
    return value


def _too_long() -> numlit.LiteralError:
    return numlit.LiteralError(f"it is larger than the limit of {MAX_BITS:,} bits")
