"""The operators, as they work on exact numbers and doubles.

To add one, add a row here, name its cost in costs.py, and add an entry in man/brcalcu.1.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from . import doubles
from .fraction import VANISHING, Convert, Fraction, compare_as_doubles, fraction
from .powers import exact_power
from .values import EXACT, GAPLESS, MAX_BITS, Fault, Number, checked, plain, too_large, whole

ASSIGNMENT, CONDITIONAL, PREFIX, POWER = 1, 2, 14, 15  # precedences, as in the table below


class Binary(NamedTuple):
    """A binary operator."""

    symbol: str
    precedence: int
    """The higher this is, the more tightly it binds."""
    function: Callable[[Any, Any], Number]
    inline: str = "{call}"
    """`function` as a Python expression, for the compiler. In it `{call}` calls `function`, and
    `{integers}` tests that both sides are integers. `{alike}` is false if one side may be a double,
    and the other an integer that no double holds. It may use `checked`, and the type `Inexact`."""
    grows: bool = False
    """Whether its result must be checked against the limits."""


def divider(convert: Convert) -> Callable[[Any, Any], Any]:
    """Return `/`. A quotient of two integers is exact at any length, and an integer if whole."""

    def divide(left: Any, right: Any) -> Any:
        if type(left) is not int or type(right) is not int:
            return left / right
        if not left % right:
            return left // right
        return fraction(left if right > 0 else -left, abs(right), convert, unlimited=True)

    return divide


def _remainder(left: Any, right: Any) -> Any:
    """Return a remainder with the sign of `left`."""
    if Fraction in (type(left), type(right)):
        if float not in (type(left), type(right)):
            return _exact_remainder(left, right)
        left, right = plain(left), plain(right)
    size = abs(left) % abs(right)
    return -size if left < 0 else size


def _exact_remainder(left: Any, right: Any) -> Any:
    """Return a fraction, or for a long whole number an integer, which prints all its digits."""
    top = _remainder(left.numerator * right.denominator, right.numerator * left.denominator)
    bottom = left.denominator * right.denominator
    if abs(top) >= GAPLESS * bottom and not top % bottom:
        return top // bottom
    return fraction(top, bottom, (left if type(left) is Fraction else right).convert)


def _double_power(base: Any, exponent: Any) -> Any:
    """Return a power that is not exact, as a double."""
    has_double = type(base) is float or type(exponent) is float
    raised: Callable[[Any, Any], float] = math.pow if has_double else doubles.power
    if (sign := base if type(base) is float else base.numerator) > 0:
        return raised(base, exponent)
    check_power(sign, exponent, is_whole=not _remainder(exponent, 1))
    size = raised(abs(base), exponent)  # as a double, a huge exponent would no longer be odd
    return -size if sign < 0 and _remainder(exponent, 2) else size


def power(
    base: Any,
    exponent: Any,
    convert: Convert = operator.truediv,
    inexact: Callable[[Any, Any], Any] = _double_power,
) -> Any:
    """Return a power, exactly if that can be done, and otherwise from `inexact`."""
    if type(base) is int and type(exponent) is int:
        if abs(base) == 1:
            return base if exponent % 2 else 1
        if exponent >= 0:
            if base and (exponent > MAX_BITS or exponent * math.log2(abs(base)) > MAX_BITS + 1):
                raise too_large()
            return base**exponent
    are_exact = type(base) in EXACT and type(exponent) in EXACT
    exact = exact_power(base, exponent, convert) if are_exact else None
    return inexact(base, exponent) if exact is None else exact


def check_power(base: Any, exponent: Any, is_whole: bool) -> None:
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


def _comparison(symbol: str, level: int, test: Callable[[Any, Any], bool]) -> Binary:
    def function(left: Number, right: Number) -> Number:
        if type(left) is float or type(right) is float:
            return 1 if compare_as_doubles(test, left, right) else 0
        return 1 if test(left, right) else 0

    inline = f"1 if ({{0}} {symbol} {{1}} if {{alike}} else {{call}}) else 0"
    return Binary(symbol, level, function, inline)


def _bitwise(symbol: str, level: int, combine: Callable[[int, int], int], hint: str = "") -> Binary:
    def function(left: Number, right: Number) -> Number:
        return combine(whole(left, user, hint), whole(right, user, hint))

    user = f"`{symbol}`"
    # A negative result can need one bit more than either operand.
    return Binary(symbol, level, function, _on_integers(symbol), grows=True)


_TABLE = [
    Binary("**", POWER, power, grows=True),
    Binary("*", 13, operator.mul, "{0} * {1}", grows=True),
    Binary("/", 13, divider(operator.truediv), "{call} if {integers} else {0} / {1}", grows=True),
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
REPEATED = {BINARY["/"]: BINARY["/"]._replace(function=divider(VANISHING))}
"""The operators that have another version for code that may run over and over."""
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

NOT_PERCENT = "`%` is the remainder, not per cent; for 20% of x, write `x * 20/100`"

TICKS = frozenset(["'", "\u00b3", "\u2502", "\udcb3"])  # byte 179 in Latin-1, in CP437 and raw
