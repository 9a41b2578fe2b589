"""Arithmetic with doubles. decimals.py overrides it for `--digits`."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

import numlit

from . import ratios
from .formatter import format_double, format_integer
from .operators import BINARY, BITWISE, STEPS, UNARY, Binary
from .ratios import GAPLESS, Ratio, is_noisy
from .values import MAX_BITS, Fault, Number, checked, whole

MAX_EXACT_LITERAL = 600
"""The length, and the exponent, up to which a literal keeps its digits for exact constants."""

Function = Callable[..., Number]


class Arithmetic:
    """All that depends on the type of the reals: operators, functions, reading and printing."""

    real: type = float
    ratio: Callable[[Any], Ratio | None] = staticmethod(ratios.of_double)
    """Returns the fraction that a number stands for, unless it is likely to have been rounded."""

    def __init__(self) -> None:
        self.on_noise: Callable[[str], None] = lambda user: None
        """Told which operator or function has made an integer of a double that is too coarse."""
        self.binary = {**BINARY, **{symbol: self._bitwise(symbol) for symbol in BITWISE}}
        self.unary = dict(UNARY)
        self.unary["~"] = lambda value: checked(~self.whole(value, "~"))

    @cached_property
    def infix(self) -> dict[str, Binary]:
        """What may stand between two operands: `--` and `++` are then an operator and a sign."""
        return {**self.binary, **{step: self.binary[sign] for step, sign in STEPS.items()}}

    def constants(self) -> dict[str, Number]:
        return {"pi": math.pi, "e": math.e}

    def function(self, name: str) -> Function:
        """Return the function that `math` has under a name. It may raise ValueError."""
        own: dict[str, Function] = {"sqrt": _root, "cbrt": _cube_root, "fabs": abs}
        return own.get(name, getattr(math, name))

    def in_context(self, function: Function) -> Function:
        """Wrap a function, so that it may apply Python's own operators to reals."""
        return function

    def whole(self, value: Number, user: str) -> int:
        """Return the integer that an operator or function needs."""
        if isinstance(value, int):
            return value
        self.check_noise(value, user)
        return whole(value, f"`{user}`")

    def check_noise(self, value: Number, user: str) -> None:
        """Tell `on_noise` if a double that is about to become an integer is too coarse."""
        if isinstance(value, float) and abs(value) >= GAPLESS and not ratios.meant_integer(value):
            self.on_noise(user)

    def check_result(self, result: Number, operands: Iterable[Number], user: str) -> Number:
        """Return what a function has rounded to, and report it if its low digits are noise."""
        if type(result) is int and abs(result) >= GAPLESS and any(map(is_noisy, operands)):
            self.on_noise(user)
        return result

    def read(self, text: str) -> Number:
        """Return the value of a well-formed literal with a point or an exponent."""
        if math.isinf(value := float(text)):
            raise numlit.LiteralError("overflow: it is too large for a double")
        if max(len(text), abs(float(text.lower().partition("e")[2] or 0))) > MAX_EXACT_LITERAL:
            return value
        return ratios.Exact(value, ratios.reduced(ratios.of_text(text.lower())))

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
            return format_integer(whole(value), radix, decimals)
        return format_double(value, decimals)

    def start_line(self) -> None:
        """Forget what has been rounded so far."""

    def precision_warning(self, value: Any, decimals: int, sources: Iterable[Number]) -> str | None:
        """Return a warning if so many decimals would show digits that a real does not have.

        `sources` are the values of the variables in its line.
        """
        if 10.0**-decimals >= math.ulp(value):
            return None
        shown = format_double(value, decimals).replace(".", "").replace("-", "").strip("0")
        if len(shown) <= 15:  # and the rest are zeros
            return None
        return "-p shows more digits than a double holds; for more, use `--digits`"

    def _bitwise(self, symbol: str) -> Binary:
        """Return a bitwise operator that also checks its operands for noise."""
        plain = BINARY[symbol]

        def function(left: Number, right: Number) -> Number:
            result = plain.function(left, right)
            if type(left) is not int or type(right) is not int:
                self.check_noise(left, symbol)
                self.check_noise(right, symbol)
            return result

        return plain._replace(function=function)


def _root(value: Any) -> float:
    """Return a square root, also of an integer that is too large for a double."""
    is_huge = isinstance(value, int) and value.bit_length() >= 1000
    return float(math.isqrt(value)) if is_huge else math.sqrt(value)


def _cube_root(value: Any) -> float:
    """Return a cube root, also of an integer that is too large for a double."""
    spare = max(value.bit_length() // 3 - 100, 0) if isinstance(value, int) else 0
    return math.ldexp(math.cbrt(value >> 3 * spare if spare else value), spare)
