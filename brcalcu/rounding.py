"""Rounding as on paper: an argument is worked out exactly if its operands are known exactly."""

import math
from collections.abc import Callable, Sequence

from .calls import Builtin
from .formulas import Formula
from .nodes import Call, Node
from .numbers import ratios
from .numbers.arithmetic import Arithmetic
from .numbers.operators import BINARY
from .numbers.ratios import GAPLESS, Ratio
from .numbers.values import Number, checked, whole

_SURE_DIGITS = 12  # of the 15 that a double prints with; the others show whether it ends in a half
_GAPLESS_DOUBLE = float(GAPLESS)


def _nearest_to_double(value: float) -> int:
    # floor(x + 0.5) is wrong just below a half, where the sum itself rounds up.
    integer = int(value)
    return integer + (value - integer >= 0.5) - (value - integer <= -0.5)


WAYS: dict[str, tuple[Callable[[int, int], int], Callable[[float], int]]] = {
    "floor": (ratios.floor, math.floor),
    "ceil": (ratios.ceil, math.ceil),
    "int": (ratios.trunc, math.trunc),
    "round": (ratios.nearest, _nearest_to_double),
}


class Rounder(Builtin):
    """One of WAYS. Its function takes the operands of `formula`, and perhaps a count of places."""

    def __init__(self, name: str, arithmetic: Arithmetic, argument: Node = 0) -> None:
        self.formula = Formula(argument, arithmetic)
        self.on_ratio, self.on_double = WAYS[name]
        self._name = name
        self._arithmetic = arithmetic
        function = self._round if self.formula.operators else self._round_value
        super().__init__(arithmetic.confined(function), 1, 2 if name == "round" else 1)
        self.operators = self.formula.operators

    def bind(self, call: Call) -> tuple[Builtin, list[Node]]:
        if call.bound is None:
            bound = Rounder(self._name, self._arithmetic, call.arguments[0])
            call.bound = bound, [*bound.formula.operands, *call.arguments[1:]]
        return call.bound

    def _round_value(self, value: Number, places: Number | None = None) -> Number:
        if places is not None:
            return self._round(value, places)
        # A double of this size has the same integers and halves around it as its decimal has.
        if type(value) is float and -_GAPLESS_DOUBLE < value < _GAPLESS_DOUBLE:
            return self.on_double(value)
        return value if type(value) is int else self._round(value)

    def _round(self, *values: Number) -> Number:
        has_places = len(values) > len(self.formula.operands)
        operands = values[:-1] if has_places else values
        places = whole(values[-1], "the second argument of `round`") if has_places else 0
        value: Number | None
        if (ratio := self.formula.exact(operands)) is None:
            value = self.formula.ordinary(operands)
            ratio = _as_printed(value, places) if has_places else value.as_integer_ratio()
        else:
            value = None if self.operators else operands[0]
        if places > 0 and ratio[1] == 1 and value is not None:
            return value
        rounded = self._to_places(*ratio, places) if places else self.on_ratio(*ratio)
        return _watched(checked(rounded), operands, self._name, self._arithmetic)

    def _to_places(self, numerator: int, denominator: int, places: int) -> Number:
        scale = whole(checked(BINARY["**"].function(10, abs(places))))
        if places < 0:
            return ratios.nearest(numerator, denominator * scale) * scale
        units = ratios.nearest(numerator * scale, denominator)
        return self._arithmetic.binary["/"].function(units, scale)


def div(arithmetic: Arithmetic, dividend: Number, divisor: Number) -> Number:
    if type(dividend) is int and type(divisor) is int:
        return ratios.trunc(dividend, divisor)
    left, right = arithmetic.ratio(dividend), arithmetic.ratio(divisor)
    if not (left and right):
        left, right = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    quotient = checked(ratios.trunc(*ratios.OPERATORS["/"](*left, *right)))
    return _watched(quotient, (dividend, divisor), "div", arithmetic)


def _watched(
    result: Number, operands: Sequence[Number], name: str, arithmetic: Arithmetic
) -> Number:
    if type(result) is int and abs(result) >= GAPLESS and any(map(ratios.is_noisy, operands)):
        arithmetic.on_noise(name)
    return result


def _as_printed(value: Number, places: int) -> Ratio:
    """1.5 * 0.15 prints as 0.225, and so ends in a half, though it is held as less."""
    if not isinstance(value, float):
        return value.as_integer_ratio()
    text = f"{value:.14e}"
    is_sure = int(text.partition("e")[2]) + 1 + places <= _SURE_DIGITS
    return ratios.of_text(text if is_sure else repr(value))
