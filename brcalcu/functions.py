"""The built-in functions. To add one, add a row here and an entry in man/brcalcu.1."""

import math
from collections.abc import Callable
from functools import reduce

from . import rounding
from .calls import Builtin
from .numbers.arithmetic import Arithmetic, Function
from .numbers.values import MAX_BITS, Fault, Number, checked, too_large, whole

# `math` has these for doubles, and series.py for decimals.
_REAL = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log log2 log10"


def pure_functions(arithmetic: Arithmetic) -> dict[str, Builtin]:
    def real(name: str, origin: str | None = None) -> Function:
        return _in_domain(name, arithmetic.function(origin or name))

    exact = rounding.Rounding(arithmetic)

    def rounder(function: Function, most: int = 1) -> Builtin:
        return Builtin(arithmetic.confined(function), 1, most, prepare=exact.keep_ratio)

    hypot, power = real("hypot"), arithmetic.binary["**"].function
    return {
        **{name: Builtin(real(name), 1, 1) for name in _REAL.split()},
        "ln": Builtin(real("ln", "log"), 1, 1),
        "atan2": Builtin(real("atan2"), 2, 2),
        "hypot": Builtin(lambda *sides: checked(hypot(*sides)), 2, None),
        "sqrt": Builtin(_exact_for_squares(real("sqrt")), 1, 1),
        "pow": Builtin(lambda base, exponent: checked(power(base, exponent)), 2, 2),
        "abs": Builtin(arithmetic.function("fabs"), 1, 1),
        "min": Builtin(_folded(arithmetic.binary["{"].function), 1, None),
        "max": Builtin(_folded(arithmetic.binary["}"].function), 1, None),
        "floor": rounder(rounding.floor),
        "ceil": rounder(rounding.ceil),
        "int": rounder(rounding.trunc),
        "round": rounder(exact.round, 2),
        "div": Builtin(arithmetic.confined(rounding.div), 2, 2),
        "gcd": Builtin(arithmetic.confined(_gcd), 1, None),
        "lcm": Builtin(arithmetic.confined(_lcm), 1, None),
        "fact": Builtin(_in_domain("fact", arithmetic.confined(_factorial)), 1, 1),
    }


def _in_domain(name: str, function: Function) -> Function:
    def guarded(*arguments: Number) -> Number:
        try:
            return function(*arguments)
        except ValueError:
            raise Fault(f"the argument is outside the domain of `{name}`") from None

    return guarded


def _exact_for_squares(inexact: Function) -> Function:
    def sqrt(value: Number) -> Number:
        if isinstance(value, int) and value >= 0 and (root := math.isqrt(value)) * root == value:
            return root
        return inexact(value)

    return sqrt


def _folded(choose: Callable[[Number, Number], Number]) -> Function:
    return lambda *values: reduce(choose, values)


def _gcd(*values: Number) -> Number:
    return math.gcd(*[whole(value, "`gcd`") for value in values])


def _lcm(*values: Number) -> Number:
    multiple = 1
    for value in values:
        multiple = checked(math.lcm(multiple, whole(value, "`lcm`")))
    return multiple


def _factorial(value: Number) -> Number:
    count = whole(value, "`fact`")
    if count > MAX_BITS or (count > 0 and math.lgamma(count + 1) > (MAX_BITS + 1) * math.log(2)):
        raise too_large()
    return checked(math.factorial(max(count, -1)))
