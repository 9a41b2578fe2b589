"""Numbers, as programs write them and as data does."""

import numlit

from .arithmetic.base import Arithmetic, Number

_MINUS_SIGN = "\u2212"
_MOST_BITS = 1100  # a whole number with more is inf in any arithmetic


def read_literal(text: str, arithmetic: Arithmetic) -> Number:
    """Return the value of a number in a program, where 017 is octal, or raise ValueError."""
    sign, digits = _split_sign(text)
    if digits.startswith(("0x", "0X")) or (digits.startswith("0") and digits.isdigit()):
        return arithmetic.read(sign + _in_decimal(digits))
    return read_datum(text, arithmetic)


def read_datum(text: str, arithmetic: Arithmetic, decimal_comma: bool = False) -> Number:
    """Return the value of a number in the input, where 017 is seventeen, or raise ValueError."""
    if decimal_comma:
        if "." in text:  # 1.234 may well mean a thousand and more
            raise ValueError(text)
        text = text.replace(",", ".")
    text = text.replace(_MINUS_SIGN, "-")
    if "_" in text or not text.isascii() or not text.isprintable():  # float() is more lenient
        raise ValueError(text)
    try:
        return arithmetic.read(text)
    except ValueError:
        sign, digits = _split_sign(text)
        if not digits.startswith(("0x", "0X")):
            raise
        return arithmetic.read(sign + _in_decimal(digits))


def time_as_numeral(text: str) -> str | None:
    """Return the seconds that a date or a time stands for under --times, if the text is one."""
    from .formats.times import as_seconds

    try:
        return as_seconds(text)
    except ValueError:
        return None


def _split_sign(text: str) -> tuple[str, str]:
    if text.startswith(("-", _MINUS_SIGN)):
        return "-", text[1:]
    return "", text.removeprefix("+")


def _in_decimal(digits: str) -> str:
    """Rewrite a hexadecimal or octal literal."""
    whole = numlit.parse(digits)
    return str(whole) if whole.bit_length() <= _MOST_BITS else "inf"
