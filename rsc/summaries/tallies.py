"""What each summary keeps of the values that go by, in memory that does not grow with them.

Totals are whole numbers of the smallest double, so nothing is rounded before the result is. The
result is thus the same in whatever batches the values come.
"""

import math
from itertools import repeat
from operator import mul

_SHIFT = 1074  # the smallest double is 2 ** -1074
_PRECISION = 53
_FEW = 4  # values that are not worth condensing


class Count:
    __slots__ = ("count",)

    def __init__(self) -> None:
        self.count = 0

    def add(self, values: list[float]) -> None:
        """Take one or more values."""
        self.count += len(values)

    def result(self) -> float:
        return float(self.count)


class Sum(Count):
    __slots__ = ("not_finite", "total")

    def __init__(self) -> None:
        self.count = self.total = 0
        self.not_finite = 0.0

    def add(self, values: list[float]) -> None:
        self.count += len(values)
        for value in _condense(values) if len(values) > _FEW else values:
            if math.isfinite(value):
                self.total += _units(value)
            else:
                self.not_finite += value

    def result(self) -> float:
        return self.not_finite or _to_float(self.total, 1)


class Mean(Sum):
    __slots__ = ()

    def result(self) -> float:
        return self.not_finite or _to_float(self.total, self.count)


class Deviation(Sum):
    __slots__ = ("squares",)

    def __init__(self) -> None:
        super().__init__()
        self.squares = 0

    def add(self, values: list[float]) -> None:
        super().add(values)
        if not self.not_finite:
            self.squares += _sum_of_squares(values)

    def result(self) -> float:
        if self.not_finite or self.count < 2:
            return math.nan
        pairs = self.count * (self.count - 1)
        spread = self.count * self.squares - self.total**2
        return _to_float(math.isqrt(spread * pairs), pairs)


class Lowest(Count):
    __slots__ = ("best",)

    def __init__(self) -> None:
        super().__init__()
        self.best = math.nan

    def add(self, values: list[float]) -> None:
        rivals = [self.best, *values] if self.count else values
        self.best = math.nan if any(map(math.isnan, rivals)) else self.choose(rivals)
        super().add(values)

    def result(self) -> float:
        return self.best

    def choose(self, rivals: list[float]) -> float:
        return min(rivals)


class Highest(Lowest):
    __slots__ = ()

    def choose(self, rivals: list[float]) -> float:
        return max(rivals)


def _condense(values: list[float]) -> list[float]:
    """Return a few numbers with exactly the same sum, if fsum can find them."""
    parts: list[float] = []
    rest = values.copy()
    try:
        while part := math.fsum(rest):
            parts.append(part)
            if not math.isfinite(part):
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
