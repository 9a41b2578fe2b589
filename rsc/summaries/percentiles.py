"""`median` and `percentile`: the one tally that must keep every value."""

import math
from array import array
from bisect import bisect_right
from fractions import Fraction
from typing import Self

from .tallies import Tally

# Sorting takes several times the room of the array, so a large one is sorted a run at a time.
_SHORTEST_RUN = 1 << 16
_MOST_RUNS = 32


class Percentile(Tally):
    def __init__(self, percentage: float) -> None:
        self.percentage = percentage
        self.values = array("d")

    def fresh(self) -> Self:
        return type(self)(self.percentage)

    def add(self, values: list[float]) -> None:
        self.values.fromlist(sorted(values))  # the last sort, on one core, then has only to merge

    def merge(self, later: Self) -> None:
        self.values += later.values

    def result(self) -> float:
        """Interpolate between the two nearest values, as the decimals that they print as."""
        if not self.values or any(map(math.isnan, self.values)):
            return math.nan
        rank, part = divmod(_decimal(self.percentage) * (len(self.values) - 1) / 100, 1)
        runs = _sort_in_runs(self.values)
        low = _nth(runs, rank)
        if not part:
            return low
        high = _nth(runs, rank + 1)
        if math.isinf(low) or math.isinf(high):
            return low + high
        return float(_decimal(low) * (1 - part) + _decimal(high) * part)


def _decimal(value: float) -> Fraction:
    return Fraction(repr(value))


def _sort_in_runs(values: "array[float]") -> "list[memoryview[float]]":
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
