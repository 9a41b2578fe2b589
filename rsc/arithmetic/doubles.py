"""The default numbers: IEEE 754 doubles, which are Python's floats."""

import math
import re
from collections.abc import Iterator
from functools import partial

from . import ieee
from .base import Arithmetic, Number, Printer, Tally
from .number_format import NumberFormat

_AS_IN_MATH = ["isfinite", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "atan2"]

FUNCTIONS = {
    "ZERO": 0.0,
    "ONE": 1.0,
    "NAN": math.nan,
    "abs": math.fabs,
    "divide_by_zero": ieee.divide_by_zero,
    "remainder": ieee.remainder,
    "power": ieee.power,
    "floor": partial(ieee.whole, math.floor),
    "ceil": partial(ieee.whole, math.ceil),
    "trunc": partial(ieee.whole, math.trunc),
    "round": ieee.round_half_away,
    "places": ieee.round_to_places,
    "exp": ieee.exp,
    "ln": partial(ieee.logarithm, math.log),
    "log2": partial(ieee.logarithm, math.log2),
    "log10": partial(ieee.logarithm, math.log10),
    **{name: getattr(math, name) for name in _AS_IN_MATH},
}

# Fourteen digits or more, whose decimals nearly end in a run of 0 or 9: 3.3000000000000003.
_NOISE = r"(?m)^(?=-?[0.]*+[\d.]{15})-?\d+\.\d*(?:0{6}|9{6})\d{0,7}[1-9]$"


class Doubles(Arithmetic):
    functions = FUNCTIONS
    convert = float
    exact_below = 2.0**53

    def __init__(self, looks_for_noise: bool = False) -> None:
        self._looks_for_noise = looks_for_noise

    def read(self, numeral: str) -> float:
        return float(numeral)

    def read_all(self, numerals: list[str] | list[bytes]) -> Iterator[float]:
        return map(float, numerals)

    def may_be_inexact(self, values: list[Number]) -> bool:
        try:
            return not math.hypot(*values) < self.exact_below  # the quickest bound on them all
        except TypeError:
            return self.may_be_inexact(list(filter(None, values)))

    def printer(self, decimals: int | None) -> Printer:
        column = NumberFormat(decimals).column
        return (lambda values: self._scan(column(values))) if self._looks_for_noise else column

    def numerals(self, values: list[float]) -> list[str]:
        return NumberFormat(None).column(values).split()  # noise that is not shown needs no hint

    def tally(self, name: str, *arguments: float) -> Tally:
        from . import double_totals, percentiles, tallies

        kinds = tallies.TALLIES | double_totals.TALLIES
        kinds["percentile"] = percentiles.PackedPercentile
        return kinds[name](float, *arguments)

    def _scan(self, column: str) -> str:
        """Pass printed numbers on, and keep the first that ends in noise."""
        if self.noise is None and (match := re.search(_NOISE, column)):
            self.noise = match[0]
        return column
