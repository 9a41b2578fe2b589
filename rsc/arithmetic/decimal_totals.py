"""`sum`, `mean`, `stddev` and `percentile` of decimals.

Totals are kept with all of their digits, so the result is the same in whatever batches they come.
"""

from collections.abc import Callable
from decimal import Context, Decimal, localcontext
from functools import reduce
from operator import mul
from typing import Self

from .base import Tally
from .percentiles import Percentile
from .tallies import Table

_EXACT = Context(prec=2100, traps=[])  # enough for the squares of the largest and the smallest
_SHORT = Context(prec=76, traps=[])  # a Decimal with more digits takes over twice the memory


class Sum(Tally):
    count = 0
    total = Decimal(0)

    def add(self, values: list[Decimal]) -> None:
        self.count += len(values)
        with localcontext(_EXACT):
            self.total = sum(values, self.total)

    def merge(self, later: Self) -> None:
        self.count += later.count
        self.total = _EXACT.add(self.total, later.total)

    def result(self) -> Decimal:
        return +self.total  # which rounds it

    def result_for(self, values: list[Decimal]) -> Decimal:
        return +reduce(_EXACT.add, values, Sum.total)


class Mean(Sum):
    def result(self) -> Decimal:
        return self.total / self.count

    def result_for(self, values: list[Decimal]) -> Decimal:
        return reduce(_EXACT.add, values, Sum.total) / len(values)


class Deviation(Sum):
    squares = Decimal(0)
    result_for = Tally.result_for

    def add(self, values: list[Decimal]) -> None:
        super().add(values)
        with localcontext(_EXACT):
            self.squares = sum(map(mul, values, values), self.squares)

    def merge(self, later: Self) -> None:
        super().merge(later)
        self.squares = _EXACT.add(self.squares, later.squares)

    def result(self) -> Decimal:
        with localcontext(_EXACT) as context:
            spread = self.count * self.squares - self.total * self.total
            context.prec = 80  # so that the root has only the one rounding that matters
            variance = spread / (self.count * (self.count - 1))
            context.prec = 45  # as for `sqrt`
            return variance.sqrt()


class ShortPercentile(Percentile):
    """Keeps 76 digits of each value. The one or two that it picks get the rest back if they can."""

    def add(self, values: list[Decimal]) -> None:
        short = [*map(_SHORT.create_decimal, values)]
        # A rounded Decimal keeps its digits in a block of their own, but a copy holds them itself.
        super().add([*map(Decimal.copy_sign, short, short)])

    def merge(self, later: Self) -> None:
        super().merge(later)  # its values are short already

    def _sort(self) -> Callable[[int], Decimal]:
        nth = super()._sort()
        return lambda rank: _lengthen(nth(rank))


def _lengthen(value: Decimal) -> Decimal:
    """Divide again, if 76 digits are those of a quotient of short numbers, as with `100 3 /`."""
    if len(str(value)) < _SHORT.prec:
        return value
    from fractions import Fraction

    scale = Fraction(10) ** value.adjusted()
    top, bottom = ((Fraction(value) / scale).limit_denominator(10**36) * scale).as_integer_ratio()
    return Decimal(top) / bottom if _SHORT.divide(top, bottom) == value else value


TALLIES: Table = {"sum": Sum, "mean": Mean, "stddev": Deviation, "percentile": ShortPercentile}
