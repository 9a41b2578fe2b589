"""`median` and `percentile`: the one tally that must keep every value."""

import math
from array import array
from bisect import bisect_right
from collections.abc import Callable
from functools import partial
from typing import Any, Self

from .base import Number, Tally
from .tallies import has_nan

_PLACES = 350  # more decimals than any number prints with
_ONE = 10**_PLACES

# Sorting takes several times the room of the array, so a large one is sorted a run at a time.
_SHORTEST_RUN = 1 << 16
_MOST_RUNS = 32


class Percentile(Tally):
    """Finds the value below which a given percentage of the values lie. It keeps them all."""

    def __init__(self, number: Callable[[int | str], Number], percentage: Number = 50) -> None:
        super().__init__(number)
        self.percentage = percentage
        self.values: Any = []

    def fresh(self) -> Self:
        return type(self)(self.number, self.percentage)

    def add(self, values: list[Number]) -> None:
        self.values.extend(sorted(values))  # the last sort, on one core, then has only to merge

    def merge(self, later: Self) -> None:
        self.values += later.values

    def result(self) -> Number:
        """Interpolate between the two nearest values, as the decimals that they print as."""
        if not self.values or has_nan(self.values) or not 0 <= self.percentage <= 100:
            return self.number("nan")
        nth, whole = self._sort(), 100 * _ONE
        rank, part = divmod(_scale(self.percentage) * (len(self.values) - 1), whole)
        low = nth(rank)
        if not part:
            return low
        high = nth(rank + 1)
        if math.inf in (abs(low), abs(high)):
            return low + high
        return self._between(low, high, part, whole)

    def _sort(self) -> Callable[[int], Number]:
        """Return what gives the value at an index in sorted order."""
        return sorted(self.values).__getitem__

    def _between(self, low: Number, high: Number, part: int, whole: int) -> Number:
        """Return the value that lies `part / whole` of the way from `low` to `high`."""
        share = self.number(part) / whole
        return low * (1 - share) + high * share


class PackedPercentile(Percentile):
    """A Percentile of doubles, which it packs into an array to use less memory."""

    def __init__(self, number: type[float], percentage: float = 50) -> None:
        super().__init__(number, percentage)
        self.values = array("d")

    def _sort(self) -> Callable[[int], float]:
        return partial(_nth, _sort_in_runs(self.values))

    def _between(self, low: float, high: float, part: int, whole: int) -> float:
        scaled = _scale(low) * (whole - part) + _scale(high) * part
        return float(scaled / (whole * _ONE))


def _scale(value: Number) -> int:
    """Return the decimal that a number prints as, times `_ONE`."""
    mantissa, _, exponent = str(value).lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    power: int = 10 ** (_PLACES + int(exponent or 0) - len(fraction))
    return int(whole + fraction) * power


def _sort_in_runs(values: "array[float]") -> "list[memoryview[float]]":
    """Sort stretches of an array in place, and return them."""
    length, whole = max(_SHORTEST_RUN, len(values) // _MOST_RUNS), memoryview(values).cast("B")
    runs = [whole.cast("d")[start : start + length] for start in range(0, len(values), length)]
    for run in runs:
        run[:] = array("d", sorted(run))
    return runs


def _nth(runs: "list[memoryview[float]]", rank: int) -> float:
    """Return the value that would stand at `rank` if the runs were merged."""
    if len(runs) == 1:
        return runs[0][rank]

    def count_up_to(value: float) -> int:
        return sum(bisect_right(run, value) for run in runs)

    places = ((run, bisect_right(run, rank, key=count_up_to)) for run in runs)
    return min(run[place] for run, place in places if place < len(run))
