"""What each summary keeps of the values that go by, in memory that does not grow with them.

Totals are whole numbers of the smallest double, so nothing is rounded before the result is. The
result is thus the same in whatever batches the values come.
"""

import math
from abc import ABC, abstractmethod
from itertools import repeat
from operator import mul
from typing import Self

_SHIFT = 1074  # the smallest double is 2 ** -1074
_PRECISION = 53
_FEW = 4  # values that are not worth condensing


class Tally(ABC):
    """The running state of one summary, for one group. Its values come in batches."""

    def __init_subclass__(cls) -> None:
        if "add" in vars(cls) and "merge" not in vars(cls):
            raise TypeError(f"{cls.__name__} has its own `add`, so -j needs its own `merge`")

    @abstractmethod
    def add(self, values: list[float]) -> None:
        """Take the next values, of which there may be none."""

    @abstractmethod
    def merge(self, later: Self) -> None:
        """Take the values that another tally has had, which come after this one's."""

    @abstractmethod
    def result(self) -> float: ...

    def fresh(self) -> Self:
        """Return an empty tally of the same kind."""
        return type(self)()

    def result_for(self, values: list[float]) -> float:
        """Return the summary of just these values. A subclass may know a quicker way."""
        tally = self.fresh()
        tally.add(values)
        return tally.result()


class Count(Tally):
    count = 0

    def add(self, values: list[float]) -> None:
        self.count += len(values)

    def merge(self, later: Self) -> None:
        self.count += later.count

    def result(self) -> float:
        return float(self.count)


class _Total(Tally):
    count = total = 0
    not_finite = 0.0

    def _add_up(self, values: list[float], lowest: float = 0.0) -> None:
        self.count += len(values)
        for value in _condense(values, lowest) if len(values) > _FEW else values:
            if math.isfinite(value):
                self.total += _units(value)
            else:
                self.not_finite += value

    def merge(self, later: Self) -> None:
        self.count += later.count
        self.total += later.total
        self.not_finite += later.not_finite


class Sum(_Total):
    losses = 0
    """The total of the negative values."""

    def add(self, values: list[float]) -> None:
        self._add_up(values, lowest := min(values, default=0.0))
        if lowest < 0.0 and not self.not_finite:
            self.losses += sum(map(_units, _condense([v for v in values if v < 0.0])))

    def merge(self, later: Self) -> None:
        super().merge(later)
        self.losses += later.losses

    def result(self) -> float:
        total, size = self._total_and_size()
        return self.not_finite or _divide(_on_paper(total, size), 1, total)

    def result_for(self, values: list[float]) -> float:
        try:  # the same result several times sooner, for where most groups are small
            total = math.fsum(values)
            if round(total * 100.0) / 100.0 == total:  # whole cents need no mending
                return total
            size = math.fsum(map(abs, values))
        except (OverflowError, ValueError):
            return super().result_for(values)
        return _divide(_on_paper(total, size), 1, total)

    def _total_and_size(self) -> tuple[float, float]:
        return _to_float(self.total, 1), _to_float(self.total - 2 * self.losses, 1)


class Mean(Sum):
    result_for = Tally.result_for

    def result(self) -> float:
        exact = _to_float(self.total, self.count)
        return self.not_finite or _divide(_on_paper(*self._total_and_size()), self.count, exact)


class Deviation(_Total):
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


class _Choice(Tally):
    """A summary whose result is one of its values."""

    kept: tuple[float, ...] = ()

    @abstractmethod
    def choose(self, values: list[float]) -> float: ...

    def add(self, values: list[float]) -> None:
        if values:
            self.kept = (self.choose([*self.kept, *values]),)

    def merge(self, later: Self) -> None:
        self.add([*later.kept])

    def result(self) -> float:
        return self.kept[0] if self.kept else math.nan


class First(_Choice):
    def choose(self, values: list[float]) -> float:
        return values[0]


class Last(_Choice):
    def choose(self, values: list[float]) -> float:
        return values[-1]


class Lowest(_Choice):
    def choose(self, values: list[float]) -> float:
        return math.nan if any(map(math.isnan, values)) else min(values)


class Highest(_Choice):
    def choose(self, values: list[float]) -> float:
        return math.nan if any(map(math.isnan, values)) else max(values)


def _on_paper(total: float, size: float) -> tuple[int, int] | None:
    """Return the decimal that a total stands for, as a ratio, if there is one.

    `size` is the total of the values without their signs. A decimal is a little off once it is a
    double, and a product of two a little more, so the total is off by up to size / 2**51. A decimal
    as near as that, which ends within the first 15 digits of `size`, is what was meant.
    """
    if not 1e-280 < size < 1e13:  # above this, 15 digits do not reach the cents
        return None
    scale: int = 10 ** (14 - math.floor(math.log10(size)))
    whole = round(total * scale)
    error = abs(whole / scale - total)
    # A total of a few digits is no noise, even where huge values have cancelled.
    if error and (error > size * 2.0**-51 or float(f"{total:.6g}") == total):
        return None
    return whole, scale


def _divide(ratio: tuple[int, int] | None, divisor: int, otherwise: float) -> float:
    return ratio[0] / (ratio[1] * divisor) if ratio else otherwise


def _condense(values: list[float], lowest: float = 0.0) -> list[float]:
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
    numerator, denominator = value.as_integer_ratio()
    return numerator << (_SHIFT + 1 - denominator.bit_length())


def _to_float(units: int, divisor: int) -> float:
    try:
        return units / (divisor << _SHIFT) if divisor else math.nan
    except OverflowError:
        return math.inf if units > 0 else -math.inf
