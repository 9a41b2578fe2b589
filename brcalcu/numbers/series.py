"""The functions of `math`, for decimals, to the precision of the current context.

An argument is exact and may have any number of digits. A result has a small relative error, also
near the function's zeros; the caller adds guard digits to absorb it. A ValueError means that the
argument is outside the domain. Decimal's own exp and ln take minutes at the limit of digits.
"""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal, getcontext, localcontext
from itertools import count

from .values import MAX_DIGITS, Fault

_FAR = Decimal(10**7)  # e to this power is out of range, and its inverse lost beside 1
_LONGEST_SQUARING = 10**100  # past this exponent, logarithms are quicker
_ONE, _HALF = Decimal(1), Decimal("0.5")


def pi() -> Decimal:
    """Return pi, by the Chudnovskys' series, which gains 14 digits with each term."""
    term, total = _ONE, Decimal(13591409)
    for k in range(1, getcontext().prec // 14 + 2):
        term = term * ((5 - 6 * k) * (2 * k - 1) * (6 * k - 1)) / (k**3 * 10939058860032000)
        total += term * (13591409 + 545140134 * k)
    return 426880 * sqrt(Decimal(10005)) / total


def e() -> Decimal:
    return _sum(_ONE, _ONE, count(1))


def sqrt(x: Decimal) -> Decimal:
    _require(x >= 0)
    if not x:
        return x
    return _newton(lambda: (+x).sqrt(), lambda y: (y + x / y) / 2)


def cbrt(x: Decimal) -> Decimal:
    if not x:
        return x
    size = abs(x)
    root = _newton(lambda: (+size) ** (_ONE / 3), lambda y: (2 * y + size / (y * y)) / 3)
    return root.copy_sign(x)


def hypot(*sides: Decimal) -> Decimal:
    return sqrt(sum((side * side for side in sides), Decimal(0)))


def exp(x: Decimal) -> Decimal:
    grown = _expm1(abs(x)) + 1
    return 1 / grown if x < 0 else grown


def log(x: Decimal, base: Decimal | None = None) -> Decimal:
    if base is not None:
        return log(x) / log(base)
    _require(x > 0)
    return -_log1p((1 - x) / x) if x < 1 else _log1p(x - 1)


def log2(x: Decimal) -> Decimal:
    return log(x, Decimal(2))


def log10(x: Decimal) -> Decimal:
    return log(x, Decimal(10))


def pow(base: Decimal, exponent: Decimal) -> Decimal:
    """Return a power of a base that is above zero."""
    if exponent == exponent.to_integral_value() and abs(exponent) < _LONGEST_SQUARING:
        return base**exponent
    return sqrt(base) if exponent == _HALF else exp(exponent * log(base))


def sinh(x: Decimal) -> Decimal:
    gain = _expm1(abs(x))
    return ((gain + gain / (gain + 1)) / 2).copy_sign(x)


def cosh(x: Decimal) -> Decimal:
    grown = exp(x)
    return (grown + 1 / grown) / 2


def tanh(x: Decimal) -> Decimal:
    gain = _expm1(2 * abs(x))
    return (gain / (gain + 2)).copy_sign(x)


def asinh(x: Decimal) -> Decimal:
    return _log1p(abs(x) + x * x / (1 + hypot(_ONE, x))).copy_sign(x)


def acosh(x: Decimal) -> Decimal:
    _require(x >= 1)
    return _log1p(x - 1 + sqrt((x - 1) * (x + 1)))


def atanh(x: Decimal) -> Decimal:
    size = x.copy_abs()
    _require(size < 1)
    return (_log1p(2 * size / (1 - size)) / 2).copy_sign(x)


def sin(x: Decimal) -> Decimal:
    return _small_sin(_reduce(x, Decimal(0)))


def cos(x: Decimal) -> Decimal:
    return _small_sin(_reduce(x, _HALF))


def tan(x: Decimal) -> Decimal:
    return sin(x) / cos(x)


def asin(x: Decimal) -> Decimal:
    return atan2(x, sqrt((1 - x) * (1 + x)))


def acos(x: Decimal) -> Decimal:
    return atan2(sqrt((1 - x) * (1 + x)), x)


def atan(x: Decimal) -> Decimal:
    return atan2(x, _ONE)


def atan2(y: Decimal, x: Decimal) -> Decimal:
    if abs(y) > abs(x):
        return (pi() / 2).copy_sign(y) - _small_atan(x / y)
    if not x:
        return x
    angle = _small_atan(y / x)
    return angle if x > 0 else angle + (-pi() if y < 0 else pi())


def _require(is_in_domain: bool) -> None:
    if not is_in_domain:
        raise ValueError


def _sum(term: Decimal, factor: Decimal, divisors: Iterable[int]) -> Decimal:
    """Add up a series in which each term is the last times `factor`, over the next divisor."""
    digits, total = getcontext().prec, term
    with localcontext(prec=digits) as short:
        for divisor in divisors:
            # A term needs only the digits that reach the total.
            needed = digits - total.adjusted() + term.adjusted()
            if needed <= 0 or not term:
                break
            short.prec = min(needed + 2, digits)
            term = term * +factor / divisor
            short.prec = digits
            total += term
    return total


def _reductions(x: Decimal, ratio: int) -> int:
    """Return how often to divide an argument by `ratio` before its series is summed.

    Each division shortens the series, but takes a step to undo.
    """
    if not x:
        return 0
    return max(0, int((math.sqrt(getcontext().prec) / 4 + x.adjusted() + 1) / math.log10(ratio)))


def _expm1(x: Decimal) -> Decimal:
    """Return exp(x) - 1, for an x that is not negative."""
    x = min(x, _FAR)
    halvings = _reductions(x, 2)
    x /= 2**halvings
    gain = _sum(x, x, count(2))
    for _ in range(halvings):
        gain *= gain + 2
    return gain


def _small_sin(x: Decimal) -> Decimal:
    """Return the sine of an angle within pi/2 of zero."""
    thirds = _reductions(x, 3)
    x /= 3**thirds
    sine = _sum(x, -x * x, (n * (n + 1) for n in count(2, 2)))
    for _ in range(thirds):
        sine *= 3 - 4 * sine * sine
    return sine


def _reduce(x: Decimal, phase: Decimal) -> Decimal:
    """Return the angle within pi/2 of zero that has the same sine as x + phase * pi."""
    if not phase and abs(x) <= 1:
        return +x
    size = max(x.adjusted(), 0) if x else 0  # a zero may have any exponent
    if size >= MAX_DIGITS:
        raise Fault(f"the angle has more than the limit of {MAX_DIGITS:,} digits before its point")
    digits, lost = getcontext().prec, 5
    while True:  # the nearer x is to a zero of the function, the more digits cancel
        with localcontext(prec=digits + size + lost):
            half_turn = pi()
            turns = (x / half_turn + phase).to_integral_value()
            angle = x - (turns - phase) * half_turn
            if angle and -angle.adjusted() <= lost:
                return -angle if turns % 2 else angle
        lost = max(2 * lost, digits)


def _newton(guess: Callable[[], Decimal], improve: Callable[[Decimal], Decimal]) -> Decimal:
    """Apply Newton's method. Each step doubles the digits, so only the last needs them all."""
    digits = getcontext().prec
    with localcontext(prec=digits // 2 + 10):
        rough = _newton(guess, improve) if digits > 30 else guess()
    return improve(rough)


def _log1p(x: Decimal) -> Decimal:
    """Return log(1 + x), for an x that is not negative."""

    def guess() -> Decimal:
        return Decimal(math.log1p(x)) if x < 1 else (1 + x).ln()

    def improve(y: Decimal) -> Decimal:
        gain = _expm1(y)
        return y + (x - gain) / (gain + 1)

    return _newton(guess, improve)


def _small_atan(x: Decimal) -> Decimal:
    """Return the arc tangent of a number from -1 to 1."""

    def improve(y: Decimal) -> Decimal:
        sine = _small_sin(y)
        cosine = sqrt(1 - sine * sine)
        return y + (x * cosine - sine) * cosine

    return _newton(lambda: Decimal(math.atan(x)), improve)
