"""The operators, as they work on integers and doubles.

To add one, add a row here and an entry in man/brcalcu.1.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from . import ratios
from .values import MAX_BITS, Double, Fault, Number, checked, too_large, whole

ASSIGNMENT, CONDITIONAL, PREFIX, POWER = 1, 2, 14, 15  # precedences, as in the table below


class Binary(NamedTuple):
    """A binary operator."""

    symbol: str
    precedence: int
    """The higher this is, the more tightly it binds."""
    function: Callable[[Any, Any], Number]
    inline: str = "{call}"
    """`function` as a Python expression, for the compiler. In it `{call}` calls `function`,
    `{integers}` tests that both sides are integers, and `checked` may be used."""
    grows: bool = False
    """Whether its result must be checked against the limits."""
    is_exact: bool = False
    """Whether it is the version for constants, from constants.py."""


_INLINE_DIVIDE = "{0} / {1} if type({0}) is float or type({1}) is float or {0} % {1} else {call}"


def _divide(left: Double, right: Double) -> Number:
    """Return a quotient, as an integer if two integers divide evenly."""
    if isinstance(left, int) and isinstance(right, int):
        quotient, rest = divmod(left, right)
        if not rest:
            return quotient
    return left / right


def _remainder(left: Double, right: Double) -> Number:
    """Return a remainder with the sign of `left`, exactly if both sides stand for fractions."""
    is_real = type(left) is not int or type(right) is not int
    if is_real and (a := ratios.of_double(left)) and (b := ratios.of_double(right)):
        return remainder_as_number(*ratios.OPERATORS["%"](*a, *b))
    size = abs(left) % abs(right)
    return -size if left < 0 else size


def remainder_as_number(numerator: int, denominator: int) -> Double:
    """Return an exact remainder as a double, or as an integer if a double would lose some of it."""
    value = numerator / denominator
    if abs(value) < ratios.GAPLESS or numerator % denominator:
        return value
    integer = numerator // denominator
    return value if ratios.of_text(f"{value:.15g}") == (integer, 1) else integer


def _power(base: Double, exponent: Double) -> Number:
    if isinstance(base, int) and isinstance(exponent, int):
        if abs(base) == 1:
            return base if exponent % 2 else 1
        if exponent >= 0:
            if base and (exponent > MAX_BITS or exponent * math.log2(abs(base)) > MAX_BITS + 1):
                raise too_large()
            exact: int = base**exponent
            return exact
    check_power(base, exponent, is_whole=not exponent % 1)
    size = math.pow(abs(base), exponent)  # as a double, a huge exponent would no longer be odd
    return -size if base < 0 and exponent % 2 else size


def check_power(base: Number, exponent: Number, is_whole: bool) -> None:
    """Refuse a power that has no real value."""
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    if base < 0 and not is_whole:
        raise Fault("a negative number has no fractional power")


def _shift_left(value: Number, count: Number) -> Number:
    if value and _shift_count(count) > MAX_BITS:
        raise too_large()
    return whole(value) << min(_shift_count(count), MAX_BITS)


def _shift_right(value: Number, count: Number) -> Number:
    return whole(value) >> _shift_count(count)


def _shift_count(count: Number) -> int:
    if count < 0:
        raise Fault("a shift count cannot be negative")
    return whole(count)


def _on_integers(symbol: str, condition: str = "") -> str:
    """Return an `inline` that uses Python's own operator where both sides are integers."""
    return f"{{0}} {symbol} {{1}} if {{integers}}{condition} else {{call}}"


def _comparison(symbol: str, level: int, test: Callable[[Number, Number], bool]) -> Binary:
    inline = f"1 if {{0}} {symbol} {{1}} else 0"
    return Binary(symbol, level, lambda a, b: 1 if test(a, b) else 0, inline)


def _bitwise(symbol: str, level: int, combine: Callable[[int, int], int], hint: str = "") -> Binary:
    def function(left: Number, right: Number) -> Number:
        return combine(whole(left, user, hint), whole(right, user, hint))

    user = f"`{symbol}`"
    # A negative result can need one bit more than either operand.
    return Binary(symbol, level, function, _on_integers(symbol), grows=True)


_TABLE = [
    Binary("**", POWER, _power, grows=True),
    Binary("*", 13, operator.mul, "{0} * {1}", grows=True),
    Binary("/", 13, _divide, _INLINE_DIVIDE, grows=True),
    Binary("%", 13, _remainder, _on_integers("%", " and {0} >= 0 and {1} > 0")),
    Binary("+", 12, operator.add, "{0} + {1}", grows=True),
    Binary("-", 12, operator.sub, "{0} - {1}", grows=True),
    Binary("<<", 11, _shift_left, _on_integers("<<", " and 0 <= {1} <= 1024"), grows=True),
    Binary(">>", 11, _shift_right, _on_integers(">>", " and {1} >= 0")),
    Binary("{", 10, min, "{1} if {1} < {0} else {0}"),
    Binary("}", 10, max, "{1} if {1} > {0} else {0}"),
    _comparison("<", 9, operator.lt),
    _comparison("<=", 9, operator.le),
    _comparison(">", 9, operator.gt),
    _comparison(">=", 9, operator.ge),
    _comparison("==", 8, operator.eq),
    _comparison("!=", 8, operator.ne),
    _bitwise("&", 7, operator.and_),
    _bitwise("^", 6, operator.xor, "; it is exclusive or, and the power is `**`"),
    _bitwise("|", 5, operator.or_),
    # Where the left side settles these two, the right is not evaluated.
    Binary("&&", 4, lambda a, b: 1 if a and b else 0),
    Binary("||", 3, lambda a, b: 1 if a or b else 0),
]
BINARY = {binary.symbol: binary for binary in _TABLE}
AND, OR = BINARY["&&"], BINARY["||"]
BITWISE = ("<<", ">>", "&", "^", "|")
"""These make integers of their operands."""
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
TESTS = (*COMPARISONS, "&&", "||", "!")
"""These give 1 or 0."""

UNARY: dict[str, Callable[[Any], Number]] = {
    "-": operator.neg,
    "+": lambda value: value,
    "!": lambda value: 0 if value else 1,
    "~": lambda value: checked(~whole(value)),
}
NOT = UNARY["!"]

# Increments and assignments, each with the binary operator that it applies before it assigns.
STEPS = {"++": "+", "--": "-"}
ASSIGNMENTS: dict[str, str | None] = {
    "=": None,
    **{f"{s}=": s for s in ["**", "*", "/", "%", "+", "-", "<<", ">>", *"{}&^|"]},
}

TICKS = frozenset(["'", "\u00b3", "\u2502", "\udcb3"])  # byte 179 in Latin-1, in CP437 and raw
