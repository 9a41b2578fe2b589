"""A summary of a range, which gives a result for each of its columns."""

from functools import cached_property
from typing import Self

from ..arithmetic.base import Number, Tally
from ..arithmetic.tallies import without_gaps
from ..fields import FixedRanges, Range


class PerColumn(Tally):
    """Takes a list of values from each line, and has a tally like `kind` for each place in it."""

    def __init__(self, kind: Tally, key: Range, fixed: FixedRanges) -> None:
        self._kind = kind
        self._key = key
        self._fixed = fixed

    def fresh(self) -> Self:
        return type(self)(self._kind, self._key, self._fixed)

    def add(self, values: list[list[Number]]) -> None:
        for tally, column in zip(self._tallies, self._columns(values), strict=True):
            tally.add(column)

    def merge(self, later: Self) -> None:
        for tally, theirs in zip(self._tallies, later._tallies, strict=True):
            tally.merge(theirs)

    def result(self) -> list[Number]:
        return [tally.result() for tally in self._tallies]

    def result_for(self, values: list[list[Number]]) -> list[Number]:
        return list(map(self._kind.result_for, self._columns(values)))

    def width(self) -> int:
        return len(self._fixed[self._key])

    @cached_property
    def _tallies(self) -> list[Tally]:
        """They are made late, since only the input shows how many there are."""
        return [self._kind.fresh() for _ in range(self.width())]

    def _columns(self, rows: list[list[Number]]) -> list[list[Number]]:
        columns = zip(*rows, strict=True) if rows else [()] * self.width()
        return list(map(without_gaps, columns))
