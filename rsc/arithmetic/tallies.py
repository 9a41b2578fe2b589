"""The tallies that suit any type of number.

To add a summary, write its class here, or once for each type of number, and name it in words.py.
"""

from abc import abstractmethod
from collections.abc import Iterable
from operator import ne
from typing import Self, TypeVar

from .base import Number, Tally

_T = TypeVar("_T")


class Count(Tally):
    count = 0

    def add(self, values: list[Number]) -> None:
        self.count += len(values)

    def merge(self, later: Self) -> None:
        self.count += later.count

    def result(self) -> Number:
        return self.number(self.count)


class _Choice(Tally):
    """A summary whose result is one of its values."""

    kept: tuple[Number, ...] = ()

    @abstractmethod
    def choose(self, values: list[Number]) -> Number: ...

    def add(self, values: list[Number]) -> None:
        if values:
            self.kept = (self.choose([*self.kept, *values]),)

    def merge(self, later: Self) -> None:
        self.add([*later.kept])

    def result(self) -> Number:
        return self.kept[0] if self.kept else self.number("nan")


class First(_Choice):
    def choose(self, values: list[Number]) -> Number:
        return values[0]


class Last(_Choice):
    def choose(self, values: list[Number]) -> Number:
        return values[-1]


class Lowest(_Choice):
    def choose(self, values: list[Number]) -> Number:
        return self.number("nan") if has_nan(values) else min(values)


class Highest(_Choice):
    def choose(self, values: list[Number]) -> Number:
        return self.number("nan") if has_nan(values) else max(values)


class PerColumn(Tally):
    """A summary of a range: it takes lists of one length, and has a tally for each place."""

    def __init__(self, kind: Tally, has_gaps: bool) -> None:
        self._kind = kind
        self._has_gaps = has_gaps
        self._tallies: list[Tally] = []

    def fresh(self) -> Self:
        return type(self)(self._kind, self._has_gaps)

    def add(self, values: list[list[Number]]) -> None:
        for tally, column in self._pair(self._columns(values)):
            tally.add(column)

    def merge(self, later: Self) -> None:
        for tally, theirs in self._pair(later._tallies):
            tally.merge(theirs)

    def result(self) -> list[Number]:
        return [tally.result() for tally in self._tallies]

    def result_for(self, values: list[list[Number]]) -> list[Number]:
        return list(map(self._kind.result_for, self._columns(values)))

    def _columns(self, rows: list[list[Number]]) -> list[list[Number]]:
        return list(map(without_gaps if self._has_gaps else list, zip(*rows, strict=True)))

    def _pair(self, columns: list[_T]) -> Iterable[tuple[Tally, _T]]:
        """Give each of the columns, if there are any, its tally. The first call makes these."""
        self._tallies = self._tallies or [self._kind.fresh() for _ in columns]
        return zip(self._tallies, columns, strict=bool(columns))


def without_gaps(values: Iterable[Number]) -> list[Number]:
    return [value for value in values if value is not None]


def has_nan(values: Iterable[Number]) -> bool:
    return any(map(ne, values, values))
