"""The built-in functions. To add one, add a row here and an entry in man/brcalcu.1."""

import math
from collections.abc import Callable
from functools import partial, reduce

from . import rounding
from .calls import Builtin
from .numbers import integers
from .numbers.arithmetic import Arithmetic, Function
from .numbers.ratios import Ratio, reduced
from .numbers.values import Fault, Number, checked

# `math` has these for doubles, and series.py for decimals.
_REAL = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log2 log10"


def pure_functions(arithmetic: Arithmetic) -> dict[str, Builtin]:
    """Return the built-in functions that need nothing of the calculator's state."""

    def real(name: str, origin: str | None = None) -> Function:
        return _in_domain(name, arithmetic.function(origin or name))

    def of_integers(name: str, function: Callable[..., int]) -> Function:
        def convert(*values: Number) -> Number:
            return function(*[v if type(v) is int else arithmetic.whole(v, name) for v in values])

        return arithmetic.in_context(convert)

    def power(base: Number, exponent: Number, modulus: Number | None = None) -> Number:
        if modulus is None:
            return checked(plain_power(base, exponent))
        return modular_power(base, exponent, modulus)

    hypot, plain_power = real("hypot"), arithmetic.binary["**"].function
    modular_power = of_integers("pow", integers.modular_power)
    return {
        **{name: Builtin(real(name), 1, 1) for name in _REAL.split()},
        **{name: rounding.Rounder(name, arithmetic) for name in rounding.MODES},
        "ln": Builtin(real("ln", "log"), 1, 1),
        "log": Builtin(_in_domain("log", _exact_for_powers(arithmetic)), 1, 2),
        "atan2": Builtin(real("atan2"), 2, 2),
        "hypot": Builtin(lambda *sides: checked(hypot(*sides)), 2, None),
        "sqrt": Builtin(_exact_for_squares(real("sqrt")), 1, 1),
        "cbrt": Builtin(_exact_for_cubes(arithmetic), 1, 1),
        "pow": Builtin(power, 2, 3),
        "abs": Builtin(arithmetic.function("fabs"), 1, 1),
        "min": Builtin(_folded(arithmetic.binary["{"].function), 1, None),
        "max": Builtin(_folded(arithmetic.binary["}"].function), 1, None),
        "div": Builtin(arithmetic.in_context(partial(rounding.div, arithmetic)), 2, 2),
        "gcd": Builtin(of_integers("gcd", math.gcd), 1, None),
        "lcm": Builtin(of_integers("lcm", integers.lcm), 1, None),
        "fact": Builtin(_in_domain("fact", of_integers("fact", integers.factorial)), 1, 1),
        "comb": Builtin(_in_domain("comb", of_integers("comb", integers.comb)), 2, 2),
    }


def _in_domain(name: str, function: Function) -> Function:
    """Wrap a function, so that its ValueError becomes a message about its domain."""

    def guarded(*arguments: Number) -> Number:
        try:
            return function(*arguments)
        except ValueError:
            raise Fault(f"the argument is outside the domain of `{name}`") from None

    return guarded


def _folded(choose: Callable[[Number, Number], Number]) -> Function:
    return lambda *values: reduce(choose, values)


def _exact_for_squares(inexact: Function) -> Function:
    """Wrap a square root, so that a perfect square gives an integer."""

    def sqrt(value: Number) -> Number:
        if isinstance(value, int) and value >= 0 and (root := math.isqrt(value)) * root == value:
            return root
        return inexact(value)

    return sqrt


def _exact_for_cubes(arithmetic: Arithmetic) -> Function:
    """Return a cube root that is exact for the cube of a fraction, such as 0.027."""
    inexact = arithmetic.function("cbrt")

    def cbrt(value: Number) -> Number:
        for ratio in _fractions(value, arithmetic):
            top, bottom = map(integers.cube_root, ratio)
            if (top**3, bottom**3) == ratio:
                return arithmetic.binary["/"].function(top, bottom)
        return inexact(value)

    return arithmetic.in_context(cbrt)


def _exact_for_powers(arithmetic: Arithmetic) -> Function:
    """Return a logarithm that is exact for a whole power of its base, as in log(1000, 10)."""
    inexact = arithmetic.function("log")

    def log(value: Number, base: Number | None = None) -> Number:
        if base is None:
            return inexact(value)
        if base == 1:
            raise ValueError
        for power in _fractions(value, arithmetic):
            for root in _fractions(base, arithmetic):
                if (exponent := _exponent(power, root)) is not None:
                    return exponent
        return inexact(value, base)

    return arithmetic.in_context(log)


def _fractions(value: Number, arithmetic: Arithmetic) -> list[Ratio]:
    """Return the fractions that a number may stand for: a decimal, and a double's binary value."""
    decimal = arithmetic.ratio(value)
    binary = [value.as_integer_ratio()] if isinstance(value, float) else []
    return [reduced(decimal), *binary] if decimal else binary


def _exponent(power: Ratio, base: Ratio) -> int | None:
    """Return the integer that raises `base`, which is not 1, to `power`, if there is one."""
    if min(*power, *base) <= 0:
        raise ValueError
    size = round(math.log(max(power)) / math.log(max(base)))
    raised = base[0] ** size, base[1] ** size
    return size if raised == power else -size if raised[::-1] == power else None
