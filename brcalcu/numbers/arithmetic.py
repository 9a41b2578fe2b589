"""Arithmetic whose inexact numbers are doubles. decimals.py overrides it for `--digits`."""

import math
import operator
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, cast

import numlit

from . import doubles
from .formatter import format_double, format_integer
from .fraction import Convert, decimal_ratio, fraction
from .operators import BINARY, BITWISE, STEPS, UNARY, Binary
from .values import GAPLESS, MAX_BITS, SURE_DIGITS, Fault, Number, checked, plain, ratio, whole

MAX_EXACT_LITERAL = 600
"""The length, and the exponent, up to which a literal is exact. Its denominator then fits."""

_HOST_DIGITS = 13
"""One quotient such as 1/51 in 400 prints with 14 digits by chance, and one in 20 with 15."""

_DEGREES = {"sqrt": 2, "cbrt": 3}

Function = Callable[..., Number]

_NOT_FROM_MATH: dict[str, Function] = {"fabs": abs, "float": float}


class Arithmetic:
    """All that depends on the type of the inexact numbers: operators, functions, input, output."""

    inexact_type: type = float
    convert: Convert = staticmethod(operator.truediv)

    def __init__(self) -> None:
        self.on_noise: Callable[[str], None] = lambda user: None
        """Called with the operator or function that made an integer of a double beyond 2**53."""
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
        """Return the function of `math` with a name, or `float`, to be called `in_context`."""
        function: Callable[..., Any] = _NOT_FROM_MATH.get(name) or getattr(math, name)
        if name in _DEGREES:
            return partial(doubles.root, function, _DEGREES[name])
        return partial(doubles.log, function) if name in ("log", "log2", "log10") else function

    def in_context(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """Wrap a function, so that it may apply Python's own operators to inexact numbers."""
        return function

    def is_surely_whole(self, value: Any) -> bool:
        """Whether an inexact number is whole, and not merely too large to have decimals."""
        return bool(value.is_integer() and abs(value) < 10**SURE_DIGITS)

    def whole(self, value: Number, user: str) -> int:
        """Return the integer that an operator or function needs."""
        self.check_noise(user, value)
        return whole(value, f"`{user}`")

    def check_noise(self, user: str, *values: Number) -> None:
        """Call `on_noise` if a double that is to become an integer is 2**53 or more."""
        if any(type(value) is float and abs(value) >= GAPLESS for value in values):
            self.on_noise(user)

    def read(self, text: str) -> Number:
        """Return the value of a well-formed literal with a point or an exponent."""
        inexact = self._read_inexact(text)
        if max(len(text), abs(float(text.lower().partition("e")[2] or 0))) > MAX_EXACT_LITERAL:
            return inexact
        return cast(Number, fraction(*decimal_ratio(text), self.convert))

    def _read_inexact(self, text: str) -> Number:
        if math.isinf(value := float(text)):
            raise numlit.LiteralError("overflow: it is too large for a double")
        return value

    def from_host(self, value: object) -> Number:
        """Return a Python value as a number of the language, or raise ValueError.

        A short float counts as the decimal that it prints as. A long one was probably computed.
        """
        if not isinstance(value, int | float):
            raise ValueError(f"expected an int or a float, not {type(value).__name__}")
        try:
            number = checked(int(value) if isinstance(value, int) else float(value))
        except (Fault, OverflowError):
            raise ValueError(f"a number must be finite, and of at most {MAX_BITS:,} bits") from None
        if type(number) is float and float(text := f"{number:.{_HOST_DIGITS}g}") == number:
            return cast(Number, fraction(*decimal_ratio(text), self.convert))
        return number

    def format(self, value: Number, radix: int, decimals: int | None = None) -> str:
        """Return a number as it is printed. A fraction prints as the nearest inexact number."""
        if isinstance(value, int):
            return format_integer(value, radix, decimals)
        if radix != 10:
            top, bottom = self.in_context(ratio)(value)
            if not top % bottom and (top // bottom).bit_length() <= MAX_BITS:
                return format_integer(top // bottom, radix)
        return str(self.in_context(self._format_inexact)(plain(value), decimals))

    def _format_inexact(self, value: Any, decimals: int | None) -> str:
        return format_double(value, decimals)

    def precision_warning(self, value: Number, decimals: int) -> str | None:
        """Return a warning if so many decimals show lost digits, or take a half toward zero."""
        if type(value) is int:
            return None
        shown = format_double(double := float(value), decimals).replace(".", "").replace("-", "")
        if 10.0**-decimals < math.ulp(double) and len(shown.strip("0")) > 15:
            return "-p shows more digits than a double holds; for more, use `--digits`"
        top, bottom = ratio(value)
        twice = 2 * abs(top) * 10**decimals
        if type(value) is not float and twice == (2 * numlit.from_digits(shown, 10) + 1) * bottom:
            return "-p rounds this half toward zero; to round halves away from it, use `-l`"
        return None

    def _bitwise(self, symbol: str) -> Binary:
        """Return a bitwise operator that also checks its operands for noise."""
        unchecked = BINARY[symbol]

        def function(left: Number, right: Number) -> Number:
            if type(left) is float or type(right) is float:
                self.check_noise(symbol, left, right)
            return unchecked.function(left, right)

        return unchecked._replace(function=function)
