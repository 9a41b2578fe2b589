"""The built-in functions. To add one, add a row here and an entry in man/brcalcu.1."""

import math
from collections.abc import Callable

from .values import Fault, Number


class Builtin:
    """A function written in Python.

    A `pure` one neither reads nor sets a variable. One that `calls_host` may do anything, even
    redefine functions.
    """

    __slots__ = ("arity", "calls_host", "function", "pure")

    def __init__(
        self,
        function: Callable[..., Number],
        arity: int | None,
        pure: bool,
        calls_host: bool = False,
    ) -> None:
        self.calls_host = calls_host
        self.function = function
        self.arity = arity
        self.pure = pure


def _math(name: str, function: Callable[..., Number], arity: int = 1) -> tuple[str, Builtin]:
    def guarded(*arguments: Number) -> Number:
        try:
            return function(*arguments)
        except ValueError:
            raise Fault(f"the argument is outside the domain of `{name}`") from None

    return name, Builtin(guarded, arity, pure=True)


def _sqrt(value: Number) -> Number:
    if isinstance(value, float):
        return math.sqrt(value)
    root = math.isqrt(value)
    if root * root == value:
        return root
    return math.sqrt(value) if value.bit_length() < 1000 else float(root)


def _round(value: Number) -> int:
    # floor(x + 0.5) is wrong just below a half, where the sum itself rounds up.
    integer = math.trunc(value)
    return integer + (value - integer >= 0.5) - (value - integer <= -0.5)


_FROM_MATH = "sin cos tan asin acos atan sinh cosh tanh exp log log2 log10 floor ceil"

FUNCTIONS = dict(
    [
        *(_math(name, getattr(math, name)) for name in _FROM_MATH.split()),
        _math("atan2", math.atan2, 2),
        _math("sqrt", _sqrt),
        _math("abs", abs),
        _math("round", _round),
        _math("int", math.trunc),
    ]
)

CONSTANTS: dict[str, Number] = {"pi": math.pi, "e": math.e}
