"""Reads the literals of the language, in any radix."""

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
        base = 16 if marker else 8 if text[:1] == "0" else 10
        return _integer(digits if marker else text, base, as_in_c=text)
    if not re.fullmatch(r"([0-9]++\.?[0-9]*+|\.[0-9]++)([eE][-+]?[0-9]++)?", text):
        raise numlit.LiteralError("expected a form such as 1.5 or 2e-3")
    return arithmetic.read(text)


def _integer(digits: str, base: int, as_in_c: str = "") -> int:
    """Convert digits, or the whole literal if it is written as in C, unless there are too many."""
    if (len(digits.lstrip("0")) - 1) * math.log2(base) <= MAX_BITS:  # or converting takes long
        value = numlit.parse(as_in_c) if as_in_c else numlit.from_digits(digits, base)
        if value.bit_length() <= MAX_BITS:
            return value
    raise numlit.LiteralError(f"it is larger than the limit of {MAX_BITS:,} bits")
