"""Values: 64-bit integers and strings, each usable as the other."""

import numlit

from .errors import quote

SMALLEST, LARGEST = -(1 << 63), (1 << 63) - 1

Value = int | str


class Fault(Exception):
    """An error in the running instruction, or else at `offset`."""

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
    if isinstance(value, int):
        return value
    text = value.strip(" \t\r\n")
    try:
        magnitude = read_literal(text[1:] if text.startswith(("-", "+")) else text)
    except numlit.LiteralError as why:
        from .hints import name_odd_character

        hint = name_odd_character(text) or (f": {why}" if text[:1].isdigit() else "")
        raise Fault(f"the string {quote(value)} is not a number{hint}") from None
    return wrap(-magnitude) if text.startswith("-") else magnitude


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
