"""Numbers: integers of limited size, and finite doubles."""

import math

MAX_BITS = 1_048_576

Number = int | float

SMALL = 1 << 63
"""A result within this of zero needs no `checked`."""


class Fault(Exception):
    """An error whose place is for the caller to add."""


def too_large() -> Fault:
    return Fault(f"overflow: the integer would be larger than the limit of {MAX_BITS:,} bits")


def checked(value: Number) -> Number:
    if isinstance(value, int):
        if value.bit_length() > MAX_BITS:
            raise too_large()
    elif not math.isfinite(value):
        raise OverflowError
    return value


def whole(value: Number) -> int:
    if isinstance(value, float) and not value.is_integer():
        raise Fault(f"bitwise operators need whole numbers, not {value!r}")
    return int(value)


def from_host(value: object) -> Number:
    """Return a Python value as a number of the language, or raise ValueError."""
    if not isinstance(value, int | float):
        raise ValueError(f"expected an int or a float, not {type(value).__name__}")
    try:
        return checked(int(value) if isinstance(value, int) else float(value))
    except (Fault, OverflowError):
        raise ValueError(f"a number must be finite, and of at most {MAX_BITS:,} bits") from None
