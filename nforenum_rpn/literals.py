"""Parses numbers, which are written one way in expressions and another after @@LET."""

import numlit

from .operators import SMALLEST, wrap

_LONGEST = 12  # significant characters; spares converting a number that cannot fit


def read_literal(text: str) -> int:
    """Return the value of a number in an expression, where 010 is eight."""
    digits = text.removeprefix("-")
    if len(digits.lstrip("0xX")) <= _LONGEST:
        value = numlit.parse(digits) if digits == text else -numlit.parse(digits)
        if SMALLEST <= value <= 0xFFFFFFFF:
            return wrap(value)
    raise numlit.LiteralError("it does not fit in 32 bits")


def read_integer(text: str) -> int:
    """Return the value of a number outside parentheses, where 010 is ten."""
    sign, digits = ("-", text[1:]) if text.startswith("-") else ("", text.removeprefix("+"))
    if digits.isdigit():
        digits = digits.lstrip("0") or "0"
    elif not digits.startswith(("0x", "0X")):
        raise numlit.LiteralError("expected a number, or an expression in parentheses")
    return read_literal(sign + digits)
