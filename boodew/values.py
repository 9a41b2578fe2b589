"""Values, and their meaning as numbers and as conditions.

A value is a str, a float, a bool, a List, or any other object, which is the host's user data.
Apart from lists and user data, each behaves exactly as its text would.
"""

import math

import numlit

from .errors import quote
from .signals import Fault

MAX_STRING_LENGTH = 100_000_000
MAX_LIST_LENGTH = 10_000_000

Value = object

_NAMED = {"inf": math.inf, "+inf": math.inf, "-inf": -math.inf, "NaN": math.nan, "nan": math.nan}


class List:
    """An immutable list: the first `length` of `items`, which longer lists may share."""

    __slots__ = ("items", "length")

    def __init__(self, items: list[Value]) -> None:
        if len(items) > MAX_LIST_LENGTH:
            raise Fault(f"a list would be longer than the limit of {MAX_LIST_LENGTH:,} items")
        self.items = items
        self.length = len(items)

    def copy(self) -> list[Value]:
        return self.items[: self.length]

    def extended(self, more: list[Value]) -> "List":
        """Copy only if another list has already grown from this one."""
        items = self.items if len(self.items) == self.length else self.copy()
        items += more
        return List(items)


def check_length(length: int) -> None:
    """Call before a string is made."""
    if length > MAX_STRING_LENGTH:
        raise Fault(f"a string would be longer than the limit of {MAX_STRING_LENGTH:,} characters")


def join(pieces: list[str], separator: str = "") -> str:
    check_length(sum(map(len, pieces)) + len(separator) * (len(pieces) - 1))
    return separator.join(pieces)


def is_user_data(value: Value) -> bool:
    return not isinstance(value, str | float | bool | List)


def as_number(value: Value) -> float | None:
    """Return the number that a value is, if it is one."""
    if not isinstance(value, str):
        return value if isinstance(value, float) else None
    text = value.strip(" \t\n").replace("\u2212", "-")
    unsigned = text[1:] if text.startswith(("-", "+")) else text
    if not unsigned or unsigned[0] not in "0123456789.":
        return _NAMED.get(text)
    sign = -1.0 if text[0] == "-" else 1.0
    try:
        if unsigned.startswith(("0x", "0X")):
            return sign * numlit.parse(unsigned)
        return float(text) if text.isascii() and text.isprintable() and "_" not in text else None
    except OverflowError:
        return sign * math.inf
    except ValueError:
        return None


def number(value: Value) -> float:
    result = as_number(value)
    if result is None:
        from .hints import name_odd_character

        hint = name_odd_character(value) if isinstance(value, str) else ""
        if isinstance(value, str) and value.isidentifier():
            hint = hint or f"; a variable is read with {quote(f'($ {value})')}"
        raise Fault(f"{describe(value)} is not a number{hint}")
    return result


def index(value: Value) -> int:
    """Return a position in a list or string."""
    position = number(value)
    if position < 0 or not position.is_integer():
        raise Fault(f"{describe(value)} is not a whole number from 0 up")
    return int(position)


def is_true(value: Value) -> bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and value in ("", "false"):
        return False
    return as_number(value) != 0


def describe(value: Value) -> str:
    """Name a value in a message."""
    if isinstance(value, str):
        return quote(value) if value else "the empty string"
    if isinstance(value, float | bool):
        return quote(str(value).lower().removesuffix(".0"))
    return "a list" if isinstance(value, List) else "user data"
