"""The tallies that suit any type of number.

To add a summary, write its class here, or once for each type of number. Put that in the TALLIES
of its file, under the name that its row in words.py gives.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from operator import ne
from typing import Self

from .base import Number, Tally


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


Table = dict[str, Callable[..., Tally]]
"""Classes of tally, by the names that words.py gives them."""

TALLIES: Table = {
    "count": Count,
    "first": First,
    "last": Last,
    "lowest": Lowest,
    "highest": Highest,
}


def without_gaps(values: Iterable[Number]) -> list[Number]:
    return [value for value in values if value is not None]


def has_nan(values: Iterable[Number]) -> bool:
    return any(map(ne, values, values))
