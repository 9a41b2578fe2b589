"""Functions of numbers. Like `/`, they yield inf or NaN where C does, not an error."""

import math
import os
from collections.abc import Callable

from ..state import State
from ..unwinding import Fault
from ..values.containers import List
from ..values.conversions import EXACT_BELOW, Value, describe, number, signed
from .registry import ARITHMETIC, builtin, formula


def _real(usage: str, function: Callable[..., float]) -> None:
    """Declare a builtin from a function of floats."""
    fields = ", ".join(f"{{{position}:number}}" for position in range(usage.count(" ")))
    template = f"{{function}}({fields})"
    if usage.count(" ") == 2:  # only these show the sign of a zero
        template += " if {0:number} and {1:number} else {call}"
    builtin(usage, formula(template, kind=float, function=function), ARITHMETIC)(
        lambda state, arguments: function(*[signed(value, state.classic) for value in arguments])
    )


def _rounding(usage: str, function: Callable[[float], int]) -> None:
    """Declare a builtin that rounds, and leaves inf and NaN as they are."""

    def round_off(state: State, arguments: list[Value]) -> Value:
        value = number(arguments[0])
        return state.whole(function(value)) if math.isfinite(value) else value

    template = "0.0 + {function}({0:number}) if {is_finite}({0:number}) else {0:number}"
    inline = formula(template, kind=int, function=function, is_finite=math.isfinite)
    builtin(usage, inline, ARITHMETIC)(round_off)


def _extreme(usage: str, function: Callable[[list[float]], float], sign: str) -> None:
    """Declare `min` or `max`, which take several numbers or one list of them."""

    def choose(state: State, arguments: list[Value]) -> Value:
        if len(arguments) == 1 and isinstance(arguments[0], List):
            arguments = state.items(arguments[0])
        if not arguments:
            raise Fault(f"an empty list has no `{function.__name__}`; test its `len` first")
        numbers = [number(argument) for argument in arguments]
        return math.nan if any(map(math.isnan, numbers)) else function(numbers)

    a, b = "{0:number}", "{1:number}"
    template = f"{a} if {a} {sign}= {b} else {b} if {b} {sign} {a} else {{call}}"
    builtin(usage, formula(template, kind=float), ARITHMETIC)(choose)


def _power(base: float, exponent: float) -> float:
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and not exponent.is_integer():
            return math.nan
        return math.copysign(math.inf, base) if exponent % 2 == 1 else math.inf


def _exponential(value: float) -> float:
    try:
        return math.exp(value)
    except OverflowError:
        return math.inf


def _nearest(value: float) -> int:
    """Round, with halves away from zero. Adding 0.5 would round 0.49999999999999994 up."""
    whole = math.trunc(value)
    return whole + math.trunc(2 * (value - whole))


@builtin("random N", formula(kind=int), ARITHMETIC)
def random_below(state: State, arguments: list[Value]) -> Value:
    count = number(arguments[0])
    if not (1 <= count <= EXACT_BELOW and count.is_integer()):
        given = describe(arguments[0])
        raise Fault(f"`random` takes a whole number from 1 to {EXACT_BELOW:,.0f}, not {given}")
    # Python's own generator is the host's, which may have seeded it. 128 bits leave no bias to see.
    return state.whole(int.from_bytes(os.urandom(16)) % int(count))


_real("sqrt NUMBER", lambda x: math.sqrt(x) if x >= 0.0 else math.nan)
_real("pow BASE EXPONENT", _power)
_real("exp NUMBER", _exponential)
_real("log NUMBER", lambda x: math.log(x) if x > 0.0 else -math.inf if x == 0.0 else math.nan)
_real("abs NUMBER", abs)
_real("sin RADIANS", lambda x: math.sin(x) if math.isfinite(x) else math.nan)
_real("cos RADIANS", lambda x: math.cos(x) if math.isfinite(x) else math.nan)
_real("atan2 Y X", math.atan2)
_rounding("int NUMBER", math.trunc)
_rounding("floor NUMBER", math.floor)
_rounding("ceil NUMBER", math.ceil)
_rounding("round NUMBER", _nearest)
_extreme("min LIST|NUMBER...", min, "<")
_extreme("max LIST|NUMBER...", max, ">")
