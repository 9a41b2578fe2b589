"""`floor`, `ceil`, `int`, `round` and `div`, which give the answers that one gets on paper.

The first four are not given their argument's value. `Rounder.bind` splits the argument into a
Formula and its operands, so that it can be worked out in fractions if each operand has one.
Compiled code tries quicker ways first, in compiler/shortcuts.py, which must agree with this.
"""

import math
import operator
from collections.abc import Callable

from .calls import Builtin
from .formulas import Formula
from .nodes import Call, Node
from .numbers import ratios
from .numbers.arithmetic import Arithmetic
from .numbers.operators import BINARY
from .numbers.ratios import GAPLESS, SURE_DIGITS, Ratio, is_noisy
from .numbers.values import Number, checked, whole

_GAPLESS_DOUBLE = float(GAPLESS)


def _nearest_to_double(value: float) -> int:
    # floor(x + 0.5) is wrong just below a half, where the sum itself rounds up.
    integer = int(value)
    return integer + (value - integer >= 0.5) - (value - integer <= -0.5)


MODES: dict[str, tuple[Callable[[int, int], int], Callable[[float], int]]] = {
    "floor": (operator.floordiv, math.floor),
    "ceil": (ratios.ceil, math.ceil),
    "int": (ratios.trunc, math.trunc),
    "round": (ratios.nearest, _nearest_to_double),
}
"""How each function rounds a fraction, and how it rounds a double."""


class Rounder(Builtin):
    """A rounding function, for one of MODES and one shape of argument.

    Its `function` takes the values of the operands of `formula`, and perhaps a count of places.
    """

    def __init__(self, name: str, arithmetic: Arithmetic, argument: Node = 0) -> None:
        self.formula = Formula(argument)
        self.on_ratio, self.on_double = MODES[name]
        self._name = name
        self.arithmetic = arithmetic
        function = self._round if self.formula.operators else self._round_value
        super().__init__(arithmetic.in_context(function), 1, 2 if name == "round" else 1)
        self.operators = self.formula.operators

    def bind(self, call: Call) -> tuple[Builtin, list[Node]]:
        if call.bound is None:
            bound = Rounder(self._name, self.arithmetic, call.arguments[0])
            call.bound = bound, [*bound.formula.operands, *call.arguments[1:]]
        return call.bound

    def _round_value(self, value: Number, *places: Number) -> Number:
        """Do what `_round` does for an argument without operators, but more quickly."""
        # A double of this size has the same integers and halves around it as its decimal has.
        if type(value) is float and -_GAPLESS_DOUBLE < value < _GAPLESS_DOUBLE and not places:
            return self.on_double(value)
        return value if type(value) is int and not places else self._round(value, *places)

    def _round(self, *values: Number) -> Number:
        """Work out the formula, in fractions if possible, and round it."""
        arithmetic, has_places = self.arithmetic, len(values) > len(self.formula.operands)
        operands = values[:-1] if has_places else values
        places = whole(values[-1], "the second argument of `round`") if has_places else 0
        value = None if self.operators else operands[0]
        results = [exact] if (exact := self.formula.exact(operands, arithmetic)) else []
        if not exact or (self.operators and any(map(is_noisy, operands))):
            inexact = self.formula.ordinary(operands, arithmetic)
            results += [_as_printed(inexact, places) if has_places else inexact.as_integer_ratio()]
            value = None if exact else inexact
        # A whole real is returned as it is, since as an integer it might show false digits.
        is_small_double = isinstance(value, float) and 0 < abs(value) < 1e14
        if places > 0 and results[0][1] == 1 and value is not None and not is_small_double:
            return value
        scale = whole(checked(BINARY["**"].function(10, abs(places)))) if places else 1
        up, down = (scale, 1) if places > 0 else (1, scale)
        results = [(top * up, bottom * down) for top, bottom in results]
        units = self.on_ratio(*(_reconcile(results) if results[1:] else results[0]))
        rounded = arithmetic.binary["/"].function(units, up) if places > 0 else units * down
        return arithmetic.check_result(checked(rounded), operands, self._name)


def _reconcile(results: list[Ratio]) -> Ratio:
    """Choose between a formula's result in fractions, which comes first, and that in doubles.

    A noisy operand may be a decimal only by chance, as a computed 1/51 is 0.0196078431372549. That
    times 51 is just below 1 in fractions. So if just one whole or half lies between the two
    results, or at either, it is taken for the true one.
    """
    lowest = min(ratios.ceil(2 * top, bottom) for top, bottom in results)
    highest = max(2 * top // bottom for top, bottom in results)
    return (lowest, 2) if lowest == highest else results[0]


def div(arithmetic: Arithmetic, dividend: Number, divisor: Number) -> Number:
    """Return a quotient, rounded toward zero. It reads its operands as `%` does."""
    if type(dividend) is int and type(divisor) is int:
        return ratios.trunc(dividend, divisor)
    left, right = arithmetic.ratio(dividend), arithmetic.ratio(divisor)
    if not (left and right):
        left, right = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    quotient = checked(ratios.trunc(*ratios.OPERATORS["/"](*left, *right)))
    return arithmetic.check_result(quotient, (dividend, divisor), "div")


def _as_printed(value: Number, places: int) -> Ratio:
    """Return the decimal that a double prints as, or all its digits if `places` needs them.

    1.5 times 0.15 in doubles prints as 0.225, and so ends in a half, though it is held as less.
    """
    if not isinstance(value, float):
        return value.as_integer_ratio()
    text = f"{value:.14e}"
    is_sure = int(text.partition("e")[2]) + 1 + places <= SURE_DIGITS
    return ratios.of_text(text if is_sure else repr(value))
