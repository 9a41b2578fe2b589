"""A column of dates or times, read all at once with Python's own parser."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import repeat
from operator import sub

from ...arithmetic.base import Arithmetic, Number
from ...times import as_seconds, match_time

# The shapes, with 0 for each digit, that every Python reads as rsc does.
_CLOCK = r"[T ]00:00(:00([.,]0{1,6})?)?"
_IN_UTC = re.compile(f"0000-00-00({_CLOCK})?")
_WITH_ZONE = re.compile(f"0000-00-00{_CLOCK}(Z|[-+]00(:?00)?)")

_ZEROS = str.maketrans("123456789", "0" * 9)
_EPOCH = datetime(1970, 1, 1)
_SAMPLE = 20  # cells by which to tell a column of times


class TimeReader:
    """Reads cells in the commonest forms as a column. It remembers others, as durations repeat."""

    def __init__(self, arithmetic: Arithmetic) -> None:
        self._arithmetic = arithmetic
        self._read = lru_cache(100_000)(lambda cell: arithmetic.read(as_seconds(cell)))

    def read_all(self, cells: list[str]) -> Iterator[Number] | None:
        """Return the values, of which any may raise ValueError, or None if these are no times."""
        if not (first := next(filter(match_time, cells[:_SAMPLE]), "").translate(_ZEROS)):
            return None
        shapes = "\0".join(cells).translate(_ZEROS).split("\0")
        form = _IN_UTC if _IN_UTC.fullmatch(first) else _WITH_ZONE
        if len(shapes) != len(cells) or not form.fullmatch(first):
            return map(self._read, cells)
        if odd := {shape for shape in set(shapes) if not form.fullmatch(shape)}:
            cells = ["?" if s in odd else cell for s, cell in zip(shapes, cells, strict=True)]
        moments = map(datetime.fromisoformat, cells)
        if form is _WITH_ZONE:
            return self._arithmetic.from_seconds(map(datetime.timestamp, moments))
        since = map(sub, moments, repeat(_EPOCH))  # `timestamp` would take them for local times
        return self._arithmetic.from_seconds(map(timedelta.total_seconds, since))
