"""Arithmetic with a given number of decimal digits, in place of doubles.

The decimal module finds its context in a context variable, whose value is the host's. So Python's
operators may be applied to decimals only inside `in_context`, which runs them in a
`contextvars.Context` of our own.
"""

import contextvars
import decimal
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import partial
from typing import Any

import numlit

from . import series
from .arithmetic import Arithmetic, Function
from .formatter import format_integer
from .operators import AND, BINARY, BITWISE, OR, UNARY, Binary, check_power
from .ratios import Ratio
from .values import MAX_BITS, MAX_DIGITS, Fault, Number, checked

MAX_EXPONENT = 999_999

_GUARD = 20  # digits, of which the largest argument of exp costs 7
_DIRECT_BITS = 4096
_FARTHEST_RATIO = 1000  # past this exponent, a decimal is slow to make a fraction of


class Decimals(Arithmetic):
    real = Decimal

    def __init__(self, digits: int) -> None:
        super().__init__()
        self.ratio = self._ratio
        self._digits = digits
        self._context = _context(digits, MAX_EXPONENT)
        self._working = _context(digits + _GUARD)
        self._exact = _context(decimal.MAX_PREC)
        self._reading = _context(MAX_DIGITS, MAX_EXPONENT, decimal.Inexact)
        self._scope = contextvars.Context()
        self._scope.run(decimal.setcontext, self._context)
        self.binary = {symbol: self._operator(symbol, plain) for symbol, plain in BINARY.items()}
        # A sign does not round, or else a long literal would be exact only when positive.
        self.unary = {**UNARY, "-": _negate, "~": self.in_context(UNARY["~"])}

    def constants(self) -> dict[str, Number]:
        return {name: self.function(name)() for name in ("pi", "e")}

    def function(self, name: str) -> Function:
        if name == "fabs":
            return lambda value: abs(value) if isinstance(value, int) else value.copy_abs()
        return self.in_context(partial(self._precisely, getattr(series, name)))

    def in_context(self, function: Callable[..., Any]) -> Callable[..., Any]:
        scope = self._scope

        def run(*arguments: object) -> object:
            try:
                return scope.copy().run(function, *arguments)  # a scope cannot be entered twice
            except decimal.Overflow:
                raise _out_of_range("overflow", "") from None
            except decimal.Subnormal:
                raise _out_of_range("underflow", "-") from None

        return run

    def read(self, text: str) -> Number:
        try:
            return self._validate(text)
        except ValueError as why:
            raise numlit.LiteralError(str(why)) from None

    def from_host(self, value: object) -> Number:
        """Return a Python value as a number. A float counts as the decimal that it prints as."""
        if isinstance(value, Decimal):
            return self._validate(value)
        if not isinstance(value, int | float):
            raise ValueError(f"expected an int, a float or a Decimal, not {type(value).__name__}")
        number = super().from_host(value)
        return number if isinstance(number, int) else self._validate(repr(number))

    def format(self, value: Any, radix: int, decimals: int | None = None) -> str:
        if isinstance(value, int):
            return format_integer(value, radix, decimals)
        text: str = self.in_context(self._format)(value, radix, decimals)
        return text

    def start_line(self) -> None:
        self._context.clear_flags()

    def precision_warning(self, value: Any, decimals: int, sources: Iterable[Number]) -> str | None:
        shown = value.adjusted() + 1 + decimals
        if shown <= self._digits or len(value.as_tuple().digits) != self._digits or not value:
            return None
        if not (self._context.flags[decimal.Inexact] or any(map(self._is_full, sources))):
            return None
        return f"-p shows {shown:,} digits of a number that has {self._digits:,}; raise `--digits`"

    def _is_full(self, value: Any) -> bool:
        """Whether a number uses all the digits, and so may have been rounded."""
        if isinstance(value, int):
            return False
        return len(self._exact.normalize(value).as_tuple().digits) >= self._digits

    def _ratio(self, value: Any) -> Ratio | None:
        """Return a number as a fraction, unless it may have been rounded or is far from 1."""
        if isinstance(value, int):
            return value, 1
        if abs(value.adjusted()) > _FARTHEST_RATIO or len(value.as_tuple().digits) >= self._digits:
            return None
        ratio: Ratio = self._scope.copy().run(value.as_integer_ratio)
        return ratio

    def _operator(self, symbol: str, plain: Binary) -> Binary:
        """Return the version of an operator for integers and decimals."""
        if plain in (AND, OR):
            return plain
        may_leave_integers = {"/": self._divide_integers, "**": self._raise_integer}
        on_integers: Function = may_leave_integers.get(symbol, plain.function)
        on_reals = self.in_context(self._on_reals(symbol, plain.function))

        def function(left: Number, right: Number) -> Number:
            are_integers = type(left) is type(right) is int
            return checked((on_integers if are_integers else on_reals)(left, right))

        if symbol in may_leave_integers:
            return plain._replace(function=function, inline="{call}", grows=False)
        exact = f"checked({plain.inline})" if plain.grows else f"({plain.inline})"
        inline = exact + " if type({0}) is type({1}) is int else {call}"
        return plain._replace(function=function, inline=inline, grows=False)

    def _on_reals(self, symbol: str, plain: Function) -> Function:
        """Return what an operator does where at least one side is a decimal."""
        convert = self._decimal
        if symbol in BITWISE:
            return plain
        if symbol in ("{", "}"):  # these yield an operand, so an integer must stay one
            return partial(plain, key=convert)
        own: dict[str, Function] = {"/": _divide, "%": self._remainder, "**": self._power}
        function = own.get(symbol, plain)
        return lambda left, right: function(
            convert(left) if type(left) is int else left,
            convert(right) if type(right) is int else right,
        )

    def _divide_integers(self, left: int, right: int) -> Number:
        quotient, rest = divmod(left, right)
        return self.binary["/"].function(self._decimal(left), right) if rest else quotient

    def _raise_integer(self, base: int, exponent: int) -> Number:
        if exponent >= 0 or abs(base) == 1:
            return BINARY["**"].function(base, exponent)
        return self.binary["**"].function(self._decimal(base), exponent)

    def _remainder(self, left: Decimal, right: Decimal) -> Decimal:
        if not right:
            raise ZeroDivisionError
        return +self._exact.remainder(left, right)  # however long the quotient is

    def _power(self, base: Decimal, exponent: Decimal) -> Number:
        is_whole = exponent == exponent.to_integral_value()
        check_power(base, exponent, is_whole)
        if not base:
            return Decimal(0 if exponent else 1)
        size = self._precisely(series.pow, base.copy_abs(), exponent)
        return -size if base < 0 and self._exact.remainder(exponent, 2) else size

    def _precisely(self, function: Callable[..., Decimal], *arguments: Number) -> Decimal:
        """Apply a function with guard digits, and round its result."""
        with decimal.localcontext(self._working):
            value = function(*map(self._decimal, arguments))
        return +value

    def _decimal(self, value: Any) -> Decimal:
        """Convert an integer exactly. A long one goes in halves, or Decimal would take seconds."""
        if isinstance(value, Decimal):
            return value
        if value.bit_length() < _DIRECT_BITS:
            return self._exact.create_decimal(value)
        half = value.bit_length() // 2
        high, low = self._decimal(value >> half), self._decimal(value & ((1 << half) - 1))
        return self._exact.fma(high, self._exact.power(2, half), low)

    def _validate(self, value: str | Decimal) -> Decimal:
        """Return a number from outside, exactly, or raise ValueError."""
        try:
            number = self._reading.create_decimal(value)
        except (decimal.Overflow, decimal.Subnormal, decimal.InvalidOperation):
            raise ValueError(f"its exponent is beyond the limit of {MAX_EXPONENT:,}") from None
        except decimal.Inexact:
            raise ValueError(f"it has more than the limit of {MAX_DIGITS:,} digits") from None
        if not number.is_finite():
            raise ValueError("a number must be finite")
        return number if number else self._reading.create_decimal(0)

    def _format(self, value: Decimal, radix: int, decimals: int | None) -> str:
        if radix != 10 and value == value.to_integral_value():
            integer = value.as_integer_ratio()[0]
            if integer.bit_length() <= MAX_BITS:
                return format_integer(integer, radix)
        if decimals is not None:
            rounded = self._exact.quantize(value, self._exact.scaleb(1, -decimals))
            return f"{self._exact.plus(rounded):f}"  # which drops the sign of a zero
        with decimal.localcontext(self._exact, prec=self._digits):  # rounding may pass the limits
            value = +value.normalize()
            exponent = value.adjusted()
            if -4 <= exponent < self._digits:
                return f"{value:f}"
            return f"{value.scaleb(-exponent):f}e{exponent:+03}"


def _context(
    digits: int, exponent: int = decimal.MAX_EMAX, *traps: type[decimal.DecimalException]
) -> decimal.Context:
    """Return a decimal context that takes no field from the host's DefaultContext."""
    always = [decimal.Overflow, decimal.Subnormal, decimal.DivisionByZero, decimal.InvalidOperation]
    return decimal.Context(
        digits, decimal.ROUND_HALF_UP, -exponent, exponent, 1, 0, [], [*always, *traps]
    )


def _out_of_range(what: str, sign: str) -> Fault:
    return Fault(f"{what}: the exponent would be beyond the limit of {sign}{MAX_EXPONENT:,}")


def _divide(left: Decimal, right: Decimal) -> Decimal:
    if not right:  # to decimal, 0/0 is another kind of fault
        raise ZeroDivisionError
    return left / right


def _negate(value: Any) -> Number:
    negated: Number = -value if isinstance(value, int) else value.copy_negate()
    return negated
