"""All that depends on the kind of reals, here for doubles. decimals.py has the other kind."""

import math
from collections.abc import Callable
from typing import Any

import numlit

from .formatter import format_double, format_integer
from .operators import BINARY, UNARY
from .values import MAX_BITS, Fault, Number, checked

Function = Callable[..., Number]


class Arithmetic:
    real: type = float
    binary = BINARY
    unary = UNARY

    def constants(self) -> dict[str, Number]:
        return {"pi": math.pi, "e": math.e}

    def function(self, name: str) -> Function:
        """Return the function that `math` has under a name. It may raise ValueError."""
        own: dict[str, Function] = {"sqrt": _root, "fabs": abs}
        return own.get(name, getattr(math, name))

    def confined(self, function: Function) -> Function:
        """Return a function that may apply Python's own operators to reals."""
        return function

    def read(self, text: str) -> Number:
        """Return the value of a well-formed literal with a point or an exponent."""
        if math.isinf(value := float(text)):
            raise numlit.LiteralError("overflow: it is too large for a double")
        return value

    def from_host(self, value: object) -> Number:
        """Return a Python value as a number of the language, or raise ValueError."""
        if not isinstance(value, int | float):
            raise ValueError(f"expected an int or a float, not {type(value).__name__}")
        try:
            return checked(int(value) if isinstance(value, int) else float(value))
        except (Fault, OverflowError):
            raise ValueError(f"a number must be finite, and of at most {MAX_BITS:,} bits") from None

    def format(self, value: Any, radix: int, decimals: int | None = None) -> str:
        if isinstance(value, int) or (radix != 10 and value.is_integer()):
            return format_integer(int(value), radix, decimals)
        return format_double(value, decimals)

    def shortfall(self, value: Any, decimals: int) -> str | None:
        """Say so if a real, printed with so many decimals, shows digits that it does not have."""
        if 10.0**-decimals >= math.ulp(value) or not value:
            return None
        return "-p shows more digits than a double holds; for more, use `--digits`"


def _root(value: Any) -> float:
    is_huge = isinstance(value, int) and value.bit_length() >= 1000
    return float(math.isqrt(value)) if is_huge else math.sqrt(value)
