"""`sum`, `mean` and `stddev` of doubles, in memory that does not grow with the values.

Totals are integers, in units of the smallest double, so nothing is rounded before the result is.
The result is thus the same in whatever batches the values come.
"""

import math
from contextlib import suppress
from itertools import repeat
from operator import mul
from typing import Self

from .base import Tally
from .tallies import Table

_SHIFT = 1074  # the smallest double is 2 ** -1074
_PRECISION = 53
_FEW = 4  # values that are quicker to add one by one


class _Total(Tally):
    """The count of the values, the total of the finite ones, and that of the others."""

    count = total = 0
    not_finite = 0.0

    def _add_up(self, values: list[float], lowest: float = 0.0) -> None:
        self.count += len(values)
        for value in _partial_sums(values, lowest) if len(values) > _FEW else values:
            if math.isfinite(value):
                self.total += _units(value)
            else:
                self.not_finite += value

    def merge(self, later: Self) -> None:
        self.count += later.count
        self.total += later.total
        self.not_finite += later.not_finite


class Sum(_Total):
    """The exact total, or the short decimal that it differs from only by rounding errors."""

    losses = 0
    """The total of the negative values."""

    def add(self, values: list[float]) -> None:
        self._add_up(values, lowest := min(values, default=0.0))
        if lowest < 0.0 and not self.not_finite:
            self.losses += sum(map(_units, _partial_sums([v for v in values if v < 0.0])))

    def merge(self, later: Self) -> None:
        super().merge(later)
        self.losses += later.losses

    def result(self) -> float:
        total, size = self._total_and_size()
        return self.not_finite or _divide(_intended_decimal(total, size), 1, total)

    def result_for(self, values: list[float]) -> float:
        try:  # the same result several times sooner, for where most groups are small
            total = math.fsum(values)
            if round(total * 100.0) / 100.0 == total:  # whole cents are the decimal already
                return total
            size = math.fsum(map(abs, values))
        except (OverflowError, ValueError):
            return float(super().result_for(values))
        return _divide(_intended_decimal(total, size), 1, total)

    def _total_and_size(self) -> tuple[float, float]:
        return _to_float(self.total, 1), _to_float(self.total - 2 * self.losses, 1)


class Mean(Sum):
    lowest, highest = math.inf, -math.inf

    def add(self, values: list[float]) -> None:
        super().add(values)
        self.lowest, self.highest = min([self.lowest, *values]), max([self.highest, *values])

    def merge(self, later: Self) -> None:
        super().merge(later)
        self.lowest, self.highest = min(self.lowest, later.lowest), max(self.highest, later.highest)

    def result(self) -> float:
        """Divide the intended decimal, unless the mean then shows that to be a coincidence."""
        exact = _to_float(self.total, self.count)
        mean = _divide(_intended_decimal(*self._total_and_size()), self.count, exact)
        return self.not_finite or (
            mean if _is_plausible(mean, self.lowest, self.highest) else exact
        )

    def result_for(self, values: list[float]) -> float:
        with suppress(OverflowError, ValueError):  # the same result sooner, if they are amounts
            ratio = _intended_decimal(math.fsum(values), math.fsum(map(abs, values)))
            mean = _divide(ratio, len(values), math.nan)
            if _is_plausible(mean, min(values), max(values)):
                return mean
        return float(Tally.result_for(self, values))


def _is_plausible(mean: float, lowest: float, highest: float) -> bool:
    """Tell whether a mean lies among its values, or is too short a decimal to be chance.

    The mean of 1.1 times 3 is 3.3, though that product is held as a little more.
    """
    return lowest <= mean <= highest or float(f"{mean:.10g}") == mean


class Deviation(_Total):
    """The standard deviation of a sample, from the exact sums of the values and their squares."""

    squares = 0

    def add(self, values: list[float]) -> None:
        self._add_up(values)
        if not self.not_finite:
            self.squares += _sum_of_squares(values)

    def merge(self, later: Self) -> None:
        super().merge(later)
        self.squares += later.squares

    def result(self) -> float:
        if self.not_finite or self.count < 2:
            return math.nan
        pairs = self.count * (self.count - 1)
        spread = self.count * self.squares - self.total**2
        return _to_float(math.isqrt(spread * pairs), pairs)


def _intended_decimal(total: float, size: float) -> tuple[int, int] | None:
    """Return the decimal that a total stands for, as a ratio, if there is one.

    `size` is the total of the values without their signs. A decimal is a little off once it is a
    double, and a product of two a little more, so the total is off by up to size / 2**51. A decimal
    as near as that is what was meant, if it ends within the first 12 digits of `size`, or within
    15 and has four decimals at most. With all 15, two in five of any totals would be that near one.
    """
    if not 1e-280 < size < 1e13:  # above this, 15 digits do not reach the cents
        return None
    digits = math.floor(math.log10(size)) + 1
    scale: int = 10 ** max(12 - digits, min(15 - digits, 4))
    whole = round(total * scale)
    error = abs(whole / scale - total)
    # A total of a few digits is no noise, even where huge values have cancelled.
    if error and (error > size * 2.0**-51 or float(f"{total:.6g}") == total):
        return None
    return whole, scale


def _divide(ratio: tuple[int, int] | None, divisor: int, otherwise: float) -> float:
    """Return a ratio over a divisor, with one rounding, or `otherwise` if there is no ratio."""
    return ratio[0] / (ratio[1] * divisor) if ratio else otherwise


def _partial_sums(values: list[float], lowest: float = 0.0) -> list[float]:
    """Return a few numbers with exactly the same sum, if fsum can find them.

    Each is the rounded sum of what the earlier ones leave over. One that is nearer to zero than
    the `lowest` value needed no rounding, since no value has a finer last digit than that one.
    """
    parts: list[float] = []
    rest = values.copy()
    try:
        while part := math.fsum(rest):
            parts.append(part)
            if abs(part) < lowest or not math.isfinite(part):
                break
            rest.append(-part)
    except (OverflowError, ValueError):
        return values
    return parts


def _sum_of_squares(values: list[float]) -> int:
    """Return the exact sum of the squares, in units of the square of the smallest double."""
    # The largest unit that keeps them all whole makes for short integers.
    smallest = min(filter(None, map(abs, values)), default=1.0)
    shift = min(_PRECISION - math.frexp(smallest)[1], _SHIFT)
    try:
        wholes = list(map(int, map(math.ldexp, values, repeat(shift))))
    except OverflowError:
        wholes, shift = list(map(_units, values)), _SHIFT
    squares: int = sum(map(mul, wholes, wholes))
    return squares << 2 * (_SHIFT - shift)


def _units(value: float) -> int:
    """Return a value as a multiple of the smallest double."""
    numerator, denominator = value.as_integer_ratio()
    return numerator << (_SHIFT + 1 - denominator.bit_length())


def _to_float(units: int, divisor: int) -> float:
    """Return so many of the smallest double over a divisor, with one rounding."""
    try:
        return units / (divisor << _SHIFT) if divisor else math.nan
    except OverflowError:
        return math.inf if units > 0 else -math.inf


TALLIES: Table = {"sum": Sum, "mean": Mean, "stddev": Deviation}
