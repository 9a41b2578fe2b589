"""The built-in functions. To add one, add a row here and an entry in man/brcalcu.1."""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

from .calls import Builtin
from .numbers import integers
from .numbers.arithmetic import Arithmetic, Function
from .numbers.costs import Costs
from .numbers.fraction import fraction
from .numbers.powers import exact_logarithm, exact_root
from .numbers.rounding import div, rounder
from .numbers.values import EXACT, Fault, Number, checked

# `math` has these for doubles, and series.py for decimals.
_IRRATIONAL = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log2 log10"


def pure_functions(arithmetic: Arithmetic) -> dict[str, Builtin]:
    """Return the built-in functions that need nothing of the calculator's state."""

    def of_integers(name: str, function: Callable[..., int]) -> Function:
        def convert(*values: Number) -> Number:
            wholes = [v if type(v) is int else arithmetic.whole(v, name) for v in values]
            try:
                return function(*wholes)
            except ValueError:
                raise _outside_domain(name) from None

        return arithmetic.in_context(convert)

    def power(base: Number, exponent: Number, modulus: Number | None = None) -> Number:
        if modulus is None:
            return checked(plain_power(base, exponent))
        return modular_power(base, exponent, modulus)

    irrational, plain_power = partial(_irrational, arithmetic), arithmetic.binary["**"].function
    modular_power = of_integers("pow", integers.modular_power)
    return {
        **{name: Builtin(irrational(name), 1, 1, Costs.series) for name in _IRRATIONAL.split()},
        "ln": Builtin(irrational("ln", "log"), 1, 1, Costs.series),
        "log": Builtin(arithmetic.in_context(_logarithm(irrational("log"))), 1, 2, Costs.logarithm),
        "atan2": Builtin(irrational("atan2"), 2, 2, Costs.series),
        "hypot": Builtin(_hypotenuse(irrational("hypot"), arithmetic), 2, None, Costs.hypotenuse),
        "sqrt": Builtin(_root(irrational("sqrt"), 2), 1, 1, Costs.root),
        "cbrt": Builtin(_root(irrational("cbrt"), 3), 1, 1, Costs.cube_root),
        "pow": Builtin(power, 2, 3, Costs.power),
        "abs": Builtin(arithmetic.function("fabs"), 1, 1, Costs.copy),
        "float": Builtin(arithmetic.in_context(arithmetic.function("float")), 1, 1, Costs.addition),
        "min": Builtin(_folded(arithmetic.binary["{"].function), 1, None, Costs.addition),
        "max": Builtin(_folded(arithmetic.binary["}"].function), 1, None, Costs.addition),
        "floor": Builtin(rounder("floor", arithmetic), 1, 1, Costs.rounding),
        "ceil": Builtin(rounder("ceil", arithmetic), 1, 1, Costs.rounding),
        "int": Builtin(rounder("int", arithmetic), 1, 1, Costs.rounding),
        "round": Builtin(rounder("round", arithmetic), 1, 2, Costs.rounding),
        "div": Builtin(arithmetic.in_context(partial(div, arithmetic)), 2, 2, Costs.remainder),
        "gcd": Builtin(of_integers("gcd", math.gcd), 1, None, Costs.pairwise),
        "lcm": Builtin(of_integers("lcm", integers.lcm), 1, None, Costs.pairwise),
        "fact": Builtin(of_integers("fact", integers.factorial), 1, 1, Costs.factorial),
        "comb": Builtin(of_integers("comb", integers.comb), 2, 2, Costs.comb),
    }


def _outside_domain(name: str) -> Fault:
    return Fault(f"the argument is outside the domain of `{name}`")


def _irrational(arithmetic: Arithmetic, name: str, name_in_math: str = "") -> Function:
    """Return a function whose result is inexact, unless it is a short whole number."""
    inexact: Callable[..., Any] = arithmetic.function(name_in_math or name)

    def function(*arguments: Number) -> Any:
        try:
            result = inexact(*arguments)
        except ValueError:
            raise _outside_domain(name) from None
        has_underflowed = not result and arguments[0].as_integer_ratio() not in ((0, 1), (1, 1))
        if arithmetic.is_surely_whole(result) and not has_underflowed:
            return fraction(int(result), 1, arithmetic.convert)
        return result

    return arithmetic.in_context(function)


def _folded(choose: Callable[[Number, Number], Number]) -> Function:
    return lambda *values: reduce(choose, values)


def _root(inexact: Function, degree: int) -> Function:
    """Return a square or cube root that is exact for a perfect power, such as 0.027."""

    def root(value: Any) -> Number:
        exact = exact_root(value, degree) if type(value) in EXACT else None
        return inexact(value) if exact is None else exact

    return root


def _hypotenuse(inexact: Function, arithmetic: Arithmetic) -> Function:
    """Return a `hypot` that is exact if the squares add up to a perfect square."""

    def hypot(*sides: Any) -> Any:
        if all(type(side) in EXACT for side in sides):
            bottom = math.lcm(*[side.denominator for side in sides])
            square = sum((side.numerator * (bottom // side.denominator)) ** 2 for side in sides)
            if (top := math.isqrt(square)) ** 2 == square:
                return fraction(top, bottom, arithmetic.convert)
        return checked(inexact(*sides))

    return hypot


def _logarithm(inexact: Function) -> Function:
    """Return a `log` that is exact for a whole power of its base, as in log(1000, 10)."""

    def log(value: Any, base: Any = None) -> Number:
        if base is None:
            return inexact(value)
        if base == 1:
            raise _outside_domain("log")
        are_exact = all(type(each) in EXACT and each.numerator > 0 for each in (value, base))
        exact = exact_logarithm(value, base) if are_exact else None
        return inexact(value, base) if exact is None else exact

    return log
