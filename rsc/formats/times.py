"""Dates and times in ISO 8601, as seconds since 1970: the formats `time` and `date`, and --times.

The forms are written out here, since those that Python reads differ between its versions.
"""

import re
from datetime import date, datetime, timedelta

from .base import NANO, Format, decimals, rounded, with_fraction

EPOCH = datetime(1970, 1, 1)
DAY = 86_400
ZONE = r"Z|UTC|[-+](?:[01]\d|2[0-3])(?::?\d\d)?"

_SECONDS = r"(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,30}))?)"
_CLOCK = rf"[T ](?P<hour>\d\d):(?P<minute>\d\d){_SECONDS}?(?: ?(?P<zone>{ZONE}))?"
_MOMENT = re.compile(rf"(?P<day>\d{{4}}-\d\d-\d\d)(?:{_CLOCK})?", re.ASCII | re.IGNORECASE)
_DURATION = re.compile(rf"(?P<sign>[-+]?)(?P<hour>\d{{1,9}}):(?P<minute>\d\d){_SECONDS}", re.ASCII)


class Time(Format):
    purpose = "a date or a time"
    has_point = False
    is_time = True
    limits = (-62_135_596_800, 253_402_300_799.9999)
    beyond_limits = "it is not in the years 1 to 9999; if it counts milliseconds, divide it by 1000"

    def read(self, text: str) -> str:
        return _as_numeral(_MOMENT.fullmatch(text))

    def write(self, numeral: str) -> str:
        moment, nanoseconds = self.split(numeral)
        return f"{moment.isoformat()}{decimals(nanoseconds)}Z"

    def split(self, numeral: str) -> tuple[datetime, int]:
        """Return the whole second in which a moment lies, and the nanoseconds after that."""
        seconds, rest = divmod(rounded(numeral, NANO), NANO)
        return EPOCH + timedelta(0, max(seconds, self.limits[0])), rest


class Date(Time):
    purpose = ""  # it reads what `time` does

    def write(self, numeral: str) -> str:
        return self.split(numeral)[0].date().isoformat()


def match_time(text: str) -> re.Match[str] | None:
    """Match a form that --times reads, even if no calendar or clock has that value."""
    return _MOMENT.fullmatch(text) or _DURATION.fullmatch(text)


def as_seconds(text: str) -> str:
    """Return the seconds since 1970, or those of H:MM:SS, as a numeral, or raise ValueError."""
    return _as_numeral(match_time(text))


def day_start(day: date) -> int:
    return DAY * (day.toordinal() - EPOCH.toordinal())


def to_utc(zone: str) -> int:
    """Return the seconds to add to a time in a zone such as `+01:00`, or raise ValueError."""
    if not zone.startswith(("+", "-")):
        return 0
    hours, minutes = int(zone[1:3]), int(zone[3:].lstrip(":") or 0)
    if minutes > 59:
        raise ValueError(zone)
    return (3600 * hours + 60 * minutes) * (1 if zone[0] == "-" else -1)


def _as_numeral(match: re.Match[str] | None) -> str:
    """Return the seconds of a match. A leap second, and 24:00, start the next minute or day."""
    if not match:
        raise ValueError("no time")
    hour, minute, second = (int(n or 0) for n in match.group("hour", "minute", "second"))
    is_moment, fraction = match.re is _MOMENT, match["fraction"] or ""
    is_too_late = is_moment and (hour, minute, second, int(fraction or 0)) > (24, 0, 0, 0)
    if minute > 59 or second > 59 + is_moment or is_too_late:
        raise ValueError("no such time")
    seconds = 3600 * hour + 60 * minute + second
    if not is_moment:
        return match["sign"] * bool(seconds or int(fraction or 0)) + with_fraction(
            seconds, fraction
        )
    seconds += day_start(date.fromisoformat(match["day"])) + to_utc(match["zone"] or "Z")
    return with_fraction(seconds, fraction)
