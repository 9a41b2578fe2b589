"""Arithmetic with a given number of decimal digits, in place of doubles.

The decimal module finds its context in a context variable, whose value is the host's. So Python's
operators may be applied to decimals only inside `in_context`, which runs them in a
`contextvars.Context` of our own. That is slow, so `+ - * /` use the methods of a context instead.
"""

import contextvars
import decimal
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

from numlit import LiteralError

from . import series
from .arithmetic import Arithmetic, Function
from .fraction import MAX_DENOMINATOR_BITS, Fraction
from .operators import AND, BINARY, BITWISE, OR, UNARY, Binary, check_power, divider, power
from .values import MAX_DIGITS, Fault, Number, checked

MAX_EXPONENT = 999_999

_GUARD = 20  # digits, of which the largest argument of exp costs 7
_DIRECT_BITS = 4096
_OUT_OF_RANGE = decimal.Overflow, decimal.Subnormal


class Decimals(Arithmetic):
    """Arithmetic whose inexact numbers are decimals of so many significant digits."""

    inexact_type = Decimal

    def __init__(self, digits: int) -> None:
        super().__init__()
        self.convert = self._convert
        self._digits = digits
        self._context = _context(digits, MAX_EXPONENT)
        self._working = _context(digits + _GUARD)
        self._exact = _context(decimal.MAX_PREC)
        self._reading = _context(MAX_DIGITS, MAX_EXPONENT, decimal.Inexact)
        self._scope = contextvars.Context()
        self._scope.run(decimal.setcontext, self._context)
        self.binary = {symbol: self._operator(binary) for symbol, binary in BINARY.items()}
        # A sign does not round, or else a long literal would be exact only when positive.
        self.unary = {**UNARY, "-": _negate, "~": self.in_context(UNARY["~"])}

    def constants(self) -> dict[str, Number]:
        return {name: self.in_context(self.function(name))() for name in ("pi", "e")}

    def function(self, name: str) -> Function:
        if name == "float":
            return lambda value: +self._decimal(value)
        if name == "fabs":
            return lambda value: value.copy_abs() if type(value) is Decimal else abs(value)
        return partial(self._precisely, getattr(series, name))

    def in_context(self, function: Callable[..., Any]) -> Callable[..., Any]:
        scope = self._scope

        def run(*arguments: object) -> object:
            try:
                return scope.copy().run(function, *arguments)  # a scope cannot be entered twice
            except _OUT_OF_RANGE as signal:
                raise _out_of_range(signal) from None

        return run

    def is_surely_whole(self, value: Any) -> bool:
        return bool(not value or (value.adjusted() + 3 < self._digits and not value % 1))

    def from_host(self, value: object) -> Number:
        """Return a Python value as a number. A float counts as the decimal that it prints as."""
        if isinstance(value, Decimal):
            return self.read(self._exact.to_sci_string(self._read_inexact(value)))
        if not isinstance(value, int | float):
            raise ValueError(f"expected an int, a float or a Decimal, not {type(value).__name__}")
        number = super().from_host(value)
        return self.read(repr(number)) if isinstance(number, float) else number

    def precision_warning(self, value: Number, decimals: int) -> str | None:
        if isinstance(value, int | Fraction) and _has_an_end(value.numerator, value.denominator):
            return None
        number = self._decimal(value)
        shown = number.adjusted() + 1 + decimals
        if shown <= self._digits or len(number.as_tuple().digits) != self._digits:
            return None
        return f"-p shows {shown:,} digits of a number that has {self._digits:,}; raise `--digits`"

    def _operator(self, binary: Binary) -> Binary:
        """Return the version of an operator that takes decimals in place of doubles."""
        if binary in (AND, OR):
            return binary
        leaving_integers: dict[str, Function] = {
            "/": divider(self.convert),
            "**": partial(power, convert=self.convert, inexact=self.in_context(self._power)),
        }
        on_exact = leaving_integers.get(binary.symbol, binary.function)
        on_decimals = self._on_decimals(binary)

        def function(left: Number, right: Number) -> Number:
            if type(left) is not Decimal and type(right) is not Decimal:
                result = on_exact(left, right)
                return checked(result) if type(result) is int else result
            try:
                return on_decimals(left, right)
            except _OUT_OF_RANGE as signal:
                raise _out_of_range(signal) from None

        if binary.symbol in leaving_integers:
            return binary._replace(function=function, inline="{call}", grows=False)
        exact = f"({binary.inline})"
        on_integers = f"checked{exact}" if binary.grows else exact
        otherwise = f"{{call}} if type({{0}}) is Inexact or type({{1}}) is Inexact else {exact}"
        inline = f"{on_integers} if type({{0}}) is type({{1}}) is int else {otherwise}"
        return binary._replace(function=function, inline=inline, grows=False)

    def _on_decimals(self, binary: Binary) -> Function:
        """Return what an operator does where at least one side is a decimal."""
        symbol, convert = binary.symbol, self._decimal
        if symbol in BITWISE:
            return self.in_context(lambda left, right: checked(binary.function(left, right)))
        if symbol in ("{", "}"):  # these yield an operand, so an exact one must stay so
            return self.in_context(partial(min if symbol == "{" else max, key=convert))
        own: dict[str, Function] = {
            "+": self._context.add,
            "-": self._context.subtract,
            "*": self._context.multiply,
            "/": self._divide,
            "%": self.in_context(self._remainder),
            "**": self.in_context(self._power),
        }
        function = own.get(symbol) or self.in_context(binary.function)
        return lambda left, right: function(
            left if type(left) is Decimal else convert(left),
            right if type(right) is Decimal else convert(right),
        )

    def _divide(self, left: Decimal, right: Decimal) -> Decimal:
        if not right:  # to decimal, 0/0 is another kind of fault
            raise ZeroDivisionError
        return self._context.divide(left, right)

    def _remainder(self, left: Decimal, right: Decimal) -> Decimal:
        if not right:
            raise ZeroDivisionError
        return +self._exact.remainder(left, right)  # however long the quotient is

    def _power(self, *operands: Number) -> Number:
        base, exponent = map(self._argument, operands)
        is_whole = exponent == exponent.to_integral_value()
        check_power(base, exponent, is_whole)
        if not base:
            return Decimal(0 if exponent else 1)
        size = self._precisely(series.pow, base.copy_abs(), exponent)
        return -size if base < 0 and self._exact.remainder(exponent, 2) else size

    def _precisely(self, function: Callable[..., Decimal], *arguments: Number) -> Decimal:
        """Apply a function with guard digits, and round its result."""
        with decimal.localcontext(self._working):
            value = function(*map(self._argument, arguments))
        return +value

    def _argument(self, value: Any) -> Any:
        """Convert a function's argument, with so many digits that its rounding cannot show.

        A fraction comes no nearer to 1, or to a multiple of pi, than its own length allows. So
        that length also bounds the digits that a logarithm, a power or a sine can lose.
        """
        if type(value) is not Fraction:
            return self._decimal(value)
        top, bottom = value.numerator, value.denominator
        context = _context(self._working.prec + (top.bit_length() + bottom.bit_length()) // 3)
        return context.divide(self._decimal(top), self._decimal(bottom))

    def _decimal(self, value: Any) -> Any:
        """Return any number as a decimal. A long integer is split in halves, for speed."""
        if type(value) is not int:
            return value.approximate() if type(value) is Fraction else value
        if value.bit_length() < _DIRECT_BITS:
            return self._exact.create_decimal(value)
        half = value.bit_length() // 2
        high, low = self._decimal(value >> half), self._decimal(value & ((1 << half) - 1))
        return self._exact.fma(high, self._exact.power(2, half), low)

    def _convert(self, numerator: int, denominator: int) -> Decimal:
        """Return a fraction as a decimal: exactly if its digits end, and otherwise rounded."""
        ends, size = _has_an_end(numerator, denominator), denominator.bit_length()
        context = _context(numerator.bit_length() + size) if ends else self._context
        return context.divide(self._decimal(numerator), self._decimal(denominator))

    def _read_inexact(self, value: str | Decimal) -> Decimal:
        """Return a number from outside, exactly, or raise ValueError."""
        try:
            number = self._reading.create_decimal(value)
        except (decimal.Overflow, decimal.Subnormal, decimal.InvalidOperation):
            raise LiteralError(f"its exponent is beyond the limit of {MAX_EXPONENT:,}") from None
        except decimal.Inexact:
            raise LiteralError(f"it has more than the limit of {MAX_DIGITS:,} digits") from None
        if not number.is_finite():
            raise ValueError("a number must be finite")
        return number if number else self._reading.create_decimal(0)

    def _format_inexact(self, value: Any, decimals: int | None) -> str:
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


def _has_an_end(numerator: int, denominator: int) -> bool:
    """Whether a fraction within the limit can be written out in decimals, as 1/8 can."""
    size = denominator.bit_length()
    return size <= MAX_DENOMINATOR_BITS and not numerator * pow(10, size, denominator) % denominator


def _out_of_range(signal: Exception) -> Fault:
    what, sign = ("overflow", "") if isinstance(signal, decimal.Overflow) else ("underflow", "-")
    return Fault(f"{what}: the exponent would be beyond the limit of {sign}{MAX_EXPONENT:,}")


def _negate(value: Any) -> Any:
    return value.copy_negate() if type(value) is Decimal else -value
