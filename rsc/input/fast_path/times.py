"""A column of dates or times, read all at once with Python's own parser."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import repeat
from operator import sub

from ...arithmetic.base import Arithmetic, Number
from ...formats.times import EPOCH, match_time

# The shapes, with 0 for each digit, that every Python reads as rsc does.
_CLOCK = r"[T ]00:00(:00([.,]0{1,6})?)?"
_IN_UTC = re.compile(f"0000-00-00({_CLOCK})?")
_WITH_ZONE = re.compile(f"0000-00-00{_CLOCK}(Z|[-+]00(:?00)?)")
_NO_OFFSET = re.compile(r"[-+]\d\d:?[6-9]")  # Python reads +01:99

_ZEROS = str.maketrans("123456789", "0" * 9)
_SAMPLE = 20  # cells by which to tell a column of times


def has_times(cells: list[str]) -> bool:
    return any(map(match_time, cells[:_SAMPLE]))


def read_times(cells: list[str], arithmetic: Arithmetic) -> Iterator[Number] | None:
    """Return the values, of which any may raise ValueError, or None if the form is not common."""
    first = next(filter(match_time, cells[:_SAMPLE]), "").translate(_ZEROS)
    form = _IN_UTC if _IN_UTC.fullmatch(first) else _WITH_ZONE
    if not form.fullmatch(first):
        return None
    joined = "\0".join(cells)
    shapes = joined.translate(_ZEROS).split("\0")
    if len(shapes) != len(cells) or (form is _WITH_ZONE and _NO_OFFSET.search(joined)):
        return None
    if odd := {shape for shape in set(shapes) if not form.fullmatch(shape)}:
        cells = ["?" if s in odd else cell for s, cell in zip(shapes, cells, strict=True)]
    moments = map(datetime.fromisoformat, cells)
    if form is _WITH_ZONE:
        return arithmetic.from_seconds(map(datetime.timestamp, moments))
    since = map(sub, moments, repeat(EPOCH))  # `timestamp` would take them for local times
    return arithmetic.from_seconds(map(timedelta.total_seconds, since))
