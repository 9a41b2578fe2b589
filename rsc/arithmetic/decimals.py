"""The numbers of -l: decimals of 34 digits, with the range, inf and NaN of doubles.

As in a pocket calculator, results carry guard digits, which are rounded away wherever a value is
rounded, compared, tested or printed. So `100 3 / 3 *` is 100.

The four basic operations and whole powers carry 400 digits. With only a few more than 34,
`100 3 / 3 * 100 -` would leave a trace of the division's error. With 400, that trace is below the
smallest number, and rounds to 0. Roots, logarithms and other powers would be slow, and carry 45.
"""

import decimal
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from decimal import Context, Decimal
from functools import lru_cache, partial
from itertools import repeat
from operator import truediv

from ..words import CONSTANTS
from . import doubles
from .base import Arithmetic, Number, Printer, Tally, Variables

_DIGITS = 34
_SPAN = 700  # more decimal places than lie between the largest number and the smallest

_context = partial(Context, rounding=decimal.ROUND_HALF_UP, Emin=-308, Emax=308, traps=[])
_ROUNDED, _WORKING = _context(_DIGITS), _context(400)
# A function's operands have more digits than its result, so that `8 1 3 / ^` is exactly 2.
_OPERAND, _RESULT = _context(55), _context(45)
_EXACT = Context(2 * _SPAN, decimal.ROUND_HALF_UP, traps=[])
_ONE, _NAN = Decimal(1), Decimal("NaN")
_LN_2 = Decimal("0.6931471805599453094172321214581765680755001343602552541")
_WHITE_SPACE = " \t\n\v\f\r"


def _through_doubles(name: str, *operands: Decimal) -> Decimal:
    """Apply a function of doubles, and keep the 15 digits that can be trusted."""
    function: Number = doubles.FUNCTIONS[name]
    return Decimal(f"{function(*map(float, map(_OPERAND.create_decimal, operands))):.15g}")


def _with_fewer_digits(function: Callable[[Decimal], Decimal], x: Decimal) -> Decimal:
    """Apply a function that would be slow on all 400 digits of its operand."""
    return function(_OPERAND.create_decimal(x))


def _log2(x: Decimal) -> Decimal:
    return _RESULT.divide(_OPERAND.ln(x), _LN_2)


def _power(base: Decimal, exponent: Decimal) -> Decimal:
    rounded = _ROUNDED.plus(exponent)
    if not (rounded and base.is_finite() and rounded.is_finite()):
        return _through_doubles("power", base, rounded)  # `decimal` makes NaN of 0 ^ 0 and such
    if rounded == rounded.to_integral_value():
        return base**rounded if abs(rounded) < 4 else _long_power(str(base), int(rounded))
    return _RESULT.power(_OPERAND.create_decimal(base), _OPERAND.plus(exponent))


@lru_cache(10_000)
def _long_power(base: str, exponent: int) -> Decimal:
    """This takes many products of 400 digits, and a table of loans has few rates and terms.

    The base is text, since that is quicker to look up.
    """
    return _WORKING.power(Decimal(base), exponent)


def _round_to_places(x: Decimal, places: Decimal) -> Decimal:
    if not places.is_finite() or places != int(places):
        return _NAN
    unit = _ONE.scaleb(-max(-_SPAN, min(int(places), _SPAN)), _EXACT)
    return +x.quantize(unit, None, _EXACT) if x.is_finite() else x


_LACKING = ["sin", "cos", "tan", "asin", "acos", "atan", "atan2"]

FUNCTIONS = {
    "ZERO": Decimal(0),
    "ONE": _ONE,
    "NAN": _NAN,
    "rounded": _ROUNDED.plus,
    "abs": abs,
    "divide_by_zero": truediv,
    "remainder": _EXACT.remainder,  # `%` fails if the quotient has too many digits
    "power": _power,
    "floor": partial(Decimal.to_integral_value, rounding=decimal.ROUND_FLOOR),
    "ceil": partial(Decimal.to_integral_value, rounding=decimal.ROUND_CEILING),
    "trunc": partial(Decimal.to_integral_value, rounding=decimal.ROUND_DOWN),
    "round": Decimal.to_integral_value,
    "places": _round_to_places,
    "exp": partial(_with_fewer_digits, _RESULT.exp),
    "ln": partial(_with_fewer_digits, _RESULT.ln),
    "log2": partial(_with_fewer_digits, _log2),
    "log10": partial(_with_fewer_digits, _RESULT.log10),
    "sqrt": partial(_with_fewer_digits, _RESULT.sqrt),
    "isfinite": doubles.FUNCTIONS["isfinite"],  # it guards those that go through doubles
    **{name: partial(_through_doubles, name) for name in _LACKING},
}


class Decimals(Arithmetic):
    functions = FUNCTIONS
    exact_below = Decimal(10**_DIGITS)
    has_guard_digits = True

    def __init__(self) -> None:
        self._reading = _ROUNDED.copy()
        self._reading.traps[decimal.InvalidOperation] = True  # or else bad text would be NaN
        self.convert = self._reading.create_decimal

    def in_force(self) -> AbstractContextManager[object]:
        return decimal.localcontext(_WORKING)

    def constants(self) -> Variables:
        return {name: _RESULT.create_decimal(digits) for name, digits in CONSTANTS.items()}

    def read(self, numeral: str) -> Decimal:
        float(numeral)  # which refuses `sNaN` and `NaN1`
        return self._reading.create_decimal(numeral.strip())

    def read_all(self, numerals: list[Number]) -> Iterator[Decimal]:
        is_bytes = numerals and isinstance(numerals[0], bytes)
        joined = b"\0".join(numerals).decode("latin-1") if is_bytes else "\0".join(numerals)
        texts = joined.lower().replace("nan", "?").split("\0") if numerals else []
        if len(texts) != len(numerals):
            raise ValueError("a cell holds what should part them")
        if any(space in joined for space in _WHITE_SPACE):
            texts = list(map(str.strip, texts, repeat(_WHITE_SPACE)))
        self._reading.clear_flags()
        return map(self._reading.create_decimal, texts)

    def from_seconds(self, seconds: Iterator[float]) -> Iterator[Decimal]:
        return map(_from_seconds, seconds)

    def may_be_inexact(self, values: list[Number]) -> bool:
        return self._reading.flags[decimal.Inexact]

    def printer(self, decimals: int | None) -> Printer:
        if decimals is None:
            return partial(_column, _all_decimals, "0\n")
        style = f".{decimals}f"
        return partial(_column, lambda values: map(format, values, repeat(style)), f"{0:{style}}\n")

    def tally(self, name: str, *arguments: Decimal) -> Tally:
        from . import decimal_totals, tallies

        kinds = tallies.TALLIES | decimal_totals.TALLIES
        return kinds[name](Decimal, *map(_ROUNDED.plus, arguments))


def _from_seconds(seconds: float) -> Decimal:
    if abs(seconds) >= 2.0**33:
        raise ValueError("a double this large does not tell one microsecond from the next")
    return Decimal(repr(seconds))


def _column(spell: Callable[[list[Decimal]], Number], zero: str, values: list[Decimal]) -> str:
    """Print numbers one to a line, with inf and NaN as doubles have them, and no minus on zero."""
    column = "\n".join(spell(list(map(_ROUNDED.normalize, values)))) + "\n"
    return column.replace("-" + zero, zero).replace("Infinity", "inf").replace("-NaN", "NaN")


def _all_decimals(values: list[Decimal]) -> list[str]:
    """str() is quicker than format(), but may give an exponent."""
    return [f"{value:f}" if "E" in (text := str(value)) else text for value in values]
