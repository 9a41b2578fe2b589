"""Which option would have read a piece of input."""

import re

from ..hints import name_odd_character
from .cells import Dialect

_SAMPLE = 200  # characters enough to tell a format by
_SEPARATORS = {";": "-F';'", "\t": r"-F'\t'", "|": "-F'|'", ",": "-F,"}
_DECIMAL_COMMA = r"(?<![\d,.])\d+,\d+(?![\d,.])"
_THOUSANDS = r"[-+]?\d{1,3}([,.' ])\d{3}(\1\d{3})*([.,]\d+)?"


def advise(text: str, dialect: Dialect, may_be_header: bool) -> str:
    """Return an ending for the message about a cell, or a line, that could not be read."""
    text = text[:_SAMPLE]
    tips = []
    if separator := _other_separator(text, dialect):
        tips.append(f"if {_name(separator)} separates the fields, use {_SEPARATORS[separator]}")
    elif dialect.separator is None and text.startswith('"'):
        tips.append("quotes are read only with a separator, such as -F,")
    if dialect.decimal_comma:
        if re.fullmatch(r"[-+]?\d*\.\d+", text):
            tips.append("--decimal-comma takes no decimal point")
    elif _has_decimal_comma(text, dialect):
        tips.append("for a decimal comma, use --decimal-comma")
    if re.fullmatch(_THOUSANDS, text):
        tips.append("thousands separators are not read")
    if may_be_header and any(map(str.isalpha, text)):
        tips.append("if this line is a header, use --header; if a title, --skip N")
    return name_odd_character(text) + "".join(f"; {tip}" for tip in tips)


def _has_decimal_comma(text: str, dialect: Dialect) -> bool:
    if dialect.separator == ",":  # then only a quoted cell can hold one
        return bool(re.fullmatch(r"[-+]?\d+,\d+", text))
    return bool(re.search(_DECIMAL_COMMA, text))


def _other_separator(text: str, dialect: Dialect) -> str | None:
    in_use = {dialect.separator or "\t", "," if dialect.decimal_comma else ""}
    found = next((mark for mark in _SEPARATORS if mark in text and mark not in in_use), None)
    return None if found == "," and dialect.separator and re.search(_DECIMAL_COMMA, text) else found


def _name(separator: str) -> str:
    return "a tab" if separator == "\t" else f"`{separator}`"
