"""Numbers, as programs write them and as data does."""

import math

import numlit

_MINUS_SIGN = "\u2212"


def read_literal(text: str) -> float:
    """Return the value of a number in a program, where 017 is octal, or raise ValueError."""
    sign, digits = _split_sign(text)
    if digits.startswith(("0x", "0X")) or (digits.startswith("0") and digits.isdigit()):
        return sign * _to_float(numlit.parse(digits))
    return read_datum(text)


def read_datum(text: str, decimal_comma: bool = False) -> float:
    """Return the value of a number in the input, where 017 is seventeen, or raise ValueError."""
    if decimal_comma:
        if "." in text:  # 1.234 may well mean a thousand and more
            raise ValueError(text)
        text = text.replace(",", ".")
    text = text.replace(_MINUS_SIGN, "-")
    if "_" in text or not text.isascii() or not text.isprintable():  # float() is more lenient
        raise ValueError(text)
    try:
        return float(text)
    except ValueError:
        sign, digits = _split_sign(text)
        if not digits.startswith(("0x", "0X")):
            raise
        return sign * _to_float(numlit.parse(digits))


def _split_sign(text: str) -> tuple[float, str]:
    if text.startswith(("-", _MINUS_SIGN)):
        return -1.0, text[1:]
    return 1.0, text.removeprefix("+")


def _to_float(whole: int) -> float:
    try:
        return float(whole)
    except OverflowError:
        return math.inf
