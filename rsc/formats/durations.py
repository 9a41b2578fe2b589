"""Lengths of time, as Go, systemd, ps, Python, PostgreSQL and ISO 8601 write them."""

import re
from operator import gt

from .base import NANO, Format, decimals, rounded

_MINUTE, _HOUR, _DAY, _WEEK = (seconds * NANO for seconds in (60, 3600, 86_400, 604_800))
_NAMES = {
    "w week weeks": _WEEK,
    "d day days": _DAY,
    "h hour hours": _HOUR,
    "m min minute minutes": _MINUTE,
    "s sec second seconds": NANO,
    "ms": 10**6,
    "us \xb5s \u03bcs": 1000,
    "ns": 1,
}
_UNITS = {name: unit for names, unit in _NAMES.items() for name in names.split()}
_N = r"(\d++(?:\.\d++)?|\.\d++)"
_CLOCK = r"(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)"
_IN_CLOCK = [_HOUR, _MINUTE, NANO]
_TERM = re.compile(rf"(?<![\d.]){_N} ?([^\d .]+) ?", re.ASCII)  # `1h 30m` has two

# Each pattern has a group for each unit beside it, after one for the sign.
_FORMS = [
    (re.compile(f"([-+]?){pattern}", re.ASCII), units)
    for pattern, units in [
        (rf"(?:(\d+)-)?{_CLOCK}", [_DAY, *_IN_CLOCK]),
        (
            rf"P(?=.)(?:{_N}W)?(?:{_N}D)?(?:T(?=.)(?:{_N}H)?(?:{_N}M)?(?:{_N}S)?)?",
            [_WEEK, _DAY, *_IN_CLOCK],
        ),
        (r"(0+(?:\.0*)?)", [NANO]),
    ]
]
# Here the days and the clock each have their own sign, so `-1 day, 23:00:00` is minus an hour.
_DAYS_AND_CLOCK = re.compile(rf"([-+]?\d+) days?,? +([-+]?){_CLOCK}", re.ASCII)


class Duration(Format):
    purpose = "a duration"
    is_time = True

    def read(self, text: str) -> str:
        sign, *pieces = _TERM.split(text)
        if pieces and sign in ("", "+", "-") and not any(pieces[2::3]):
            units = [_UNITS.get(name, 0) for name in pieces[1::3]]
            if all(map(gt, units, [*units[1:], 0])):  # all are known, and the largest come first
                return _total(0, sign, pieces[::3], units)
        for form, units in _FORMS:
            if match := form.fullmatch(text):
                sign, *amounts = match.groups()
                return _total(0, sign, amounts, units)
        if match := _DAYS_AND_CLOCK.fullmatch(text):
            days, sign, *amounts = match.groups()
            return _total(int(days) * _DAY, sign, amounts, _IN_CLOCK)
        raise ValueError(text)

    def write(self, numeral: str) -> str:
        total = rounded(numeral, NANO)
        seconds, rest = divmod(abs(total), NANO)
        clock = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        return "-" * (total < 0) + clock + decimals(rest)


def _total(start: int, sign: str, amounts: list[str], units: list[int]) -> str:
    """Return the seconds in `start`, plus or minus so many of each unit, all in nanoseconds."""
    total, places = start, 0
    for amount, unit in zip(amounts, units, strict=True):
        if amount:
            whole, _, fraction = amount.partition(".")
            total = total * 10 ** len(fraction) + int(sign + whole + fraction) * unit * 10**places
            places += len(fraction)
    return f"{total}e-{places + 9}"
