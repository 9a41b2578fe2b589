"""Dates, times and durations as seconds, for --times.

The forms are written out here, since those that Python reads differ between its versions.
"""

import re
from datetime import date

_SECONDS = r"(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,30}))?)"
_ZONE = r"(?: ?(?:Z|UTC|(?P<sign>[-+])(?P<hours>[01]\d|2[0-3])(?::?(?P<minutes>\d\d))?))"
_CLOCK = rf"[T ](?P<hour>\d\d):(?P<minute>\d\d){_SECONDS}?{_ZONE}?"
_MOMENT = re.compile(rf"(?P<day>\d{{4}}-\d\d-\d\d)(?:{_CLOCK})?", re.ASCII | re.IGNORECASE)
_DURATION = re.compile(rf"(?P<sign>[-+]?)(?P<hour>\d{{1,9}}):(?P<minute>\d\d){_SECONDS}", re.ASCII)
_EPOCH = date(1970, 1, 1)
_DAY = 86_400

_LOCAL_DATE = r"\d\d?([-/.])\d\d?\1(\d\d){1,2}( [\d:]+( ?[AP]M)?)?"
_YEAR_FIRST = r"\d{4}([-/.]\d\d?){2}([T ]\d[\w :.+-]*)?|\d{4}-\d\d"
_ADVICE = {
    _LOCAL_DATE: "the day or the month may come first, so --times reads only YYYY-MM-DD",
    r"\d+:\d\d": "it may be hours and minutes, or minutes and seconds, so --times needs H:MM:SS",
    _YEAR_FIRST: "--times reads only the likes of 2024-03-01 and 2024-03-01T12:30:00+01:00",
}


def match_time(text: str) -> re.Match[str] | None:
    """Match the form of a date or a time, even if no calendar or clock has that value."""
    return _MOMENT.fullmatch(text) or _DURATION.fullmatch(text)


def as_seconds(text: str) -> str:
    """Return the seconds since 1970, or those of H:MM:SS, as an exact numeral, or raise ValueError.

    A leap second, and 24:00, are the start of the next minute or day.
    """
    if not (match := match_time(text)):
        raise ValueError(text)
    hour, minute, second = (int(n or 0) for n in match.group("hour", "minute", "second"))
    seconds, sign = 3600 * hour + 60 * minute + second, -1 if match["sign"] == "-" else 1
    is_moment, fraction = match.re is _MOMENT, match["fraction"] or ""
    if minute > 59 or second > 59 + is_moment or (is_moment and seconds > _DAY):
        raise ValueError(text)
    if is_moment:
        offset = sign * (3600 * int(match["hours"] or 0) + 60 * int(match["minutes"] or 0))
        seconds += _DAY * (date.fromisoformat(match["day"]) - _EPOCH).days - offset
        sign = 1
    return f"{sign * (seconds * 10 ** len(fraction) + int(fraction or 0))}e-{len(fraction)}"


def advise_on_time(text: str, reads_times: bool) -> str:
    """Return an ending for the message about a text that is no number, if it looks like a time."""
    if match_time(text):
        unread = "to read dates and times as seconds, use --times"
        return f"; {'there is no such date or time' if reads_times else unread}"
    return next((f"; {tip}" for form, tip in _ADVICE.items() if re.fullmatch(form, text)), "")
