"""Values: 64-bit integers and strings, each usable as the other."""

import numlit

from .errors import quote

SMALLEST, LARGEST = -(1 << 63), (1 << 63) - 1
_SAFE_DIGITS = 18  # so many always fit

Value = int | str


class Fault(Exception):
    """An error that has no line and column yet. Without `offset`, it is in the running step."""

    def __init__(self, message: str, offset: int | None = None) -> None:
        self.message = message
        self.offset = offset


def wrap(value: int) -> int:
    """Reduce to 64 bits, in two's complement."""
    return (value - SMALLEST & (1 << 64) - 1) + SMALLEST


def read_literal(text: str) -> int:
    """Return the value of `digits` or `base#digits`, or raise numlit.LiteralError."""
    prefix, mark, digits = text.rpartition("#")
    base = read_base(prefix) if mark else 10
    if len(digits.lstrip("0")) > 64 or (value := numlit.from_digits(digits, base)) >> 64:
        raise numlit.LiteralError("it does not fit in 64 bits")
    return wrap(value)


def read_base(digits: str) -> int:
    if not (digits.isascii() and digits.isdigit() and 2 <= float(digits) <= 36):
        raise numlit.LiteralError("`#` follows a base from 2 to 36")
    return int(float(digits))


def number(value: Value) -> int:
    """Return a value as a number, parsing it if it is a string, or raise Fault."""
    if isinstance(value, int):
        return value
    if value.isascii() and value.isdigit() and len(value) <= _SAFE_DIGITS:
        return int(value)
    text = value.strip(" \t\r\n")
    literal = text.lstrip("+-~")
    try:
        result = read_literal(literal)
    except numlit.LiteralError as why:
        from .hints import name_odd_character

        hint = name_odd_character(text) or (f": {why}" if text[:1].isdigit() else "")
        raise Fault(f"the string {quote(value)} is not a number{hint}") from None
    for sign in reversed(text.removesuffix(literal)):
        result = -result if sign == "-" else ~result if sign == "~" else result
    return wrap(result)


def code_of(char: str) -> int:
    """Return a character's code point, or the value of a byte that is not UTF-8."""
    return ord(char) - 0xDC00 if "\udc80" <= char <= "\udcff" else ord(char)


def register_name(text: str) -> str | None:
    """Return a register's name in its one spelling, if the text is one."""
    letter = text.removeprefix(".").removeprefix(".")
    return text.upper() if len(letter) == 1 and letter.isascii() and letter.isalnum() else None


def required(value: Value | None) -> Value:
    if value is None:
        raise Fault("this command needs a value before it")
    return value


def slice_of(text: str, start: int, end: int) -> str:
    """Return a part of a register's text."""
    if not 0 <= start <= end <= len(text):
        raise Fault(f"that is outside the register's text, whose length is {len(text)}")
    return text[start:end]
