"""Finds the columns of a program's ranges, which depend on how wide a row is."""

from ..errors import quote
from ..fields import FixedRanges, Place, Range
from ..routine import Routine
from .records import Record

_LEFT_OFF = "; cells left off are gaps only under both -F and --missing"
_BACKWARDS = "has no fields here; a range goes from left to right"


class Ranges:
    """The ranges of a routine in one file. `named` gives the column of each name.

    If `pads`, cells that are left off the end of a row are gaps, so a range may reach past it.
    """

    def __init__(
        self, routine: Routine, fixed: FixedRanges, named: dict[str, int], pads: bool
    ) -> None:
        self.read = [key for key in routine.inputs if isinstance(key, Range)]
        self.changed = [key for key in routine.changed if isinstance(key, Range)]
        self.fixed = fixed
        self._routine = routine
        self._named = named
        self._pads = pads
        self._header_width = 0

    def locate(self, width: int) -> dict[Range, range]:
        """Return the columns of each range in a row this wide, or raise ValueError."""
        found = {key: self._find(key, width) for key in self._routine.ranges}
        lengths = {key: len(columns) for key, columns in found.items()}
        for (one, other), token in self._routine.paired.items():
            if lengths[one] != lengths[other]:
                why = f"equally long; here they have {lengths[one]} and {lengths[other]} fields"
                raise ValueError(f"{quote(token.text)} needs ranges that are {why}")
        for key, columns in self.fixed.items():
            if lengths[key] != len(columns):
                first = "header" if self._header_width else "first row"
                counts = f"{len(columns)} fields in the {first}, but {lengths[key]} here"
                advice = "its columns must line up" + _LEFT_OFF * (lengths[key] < len(columns))
                raise ValueError(f"{self._quote(key)} has {counts}; {advice}")
        return found

    def locate_in(self, record: Record) -> dict[Range, range]:
        """Return the columns of each range in a record, or raise Error."""
        try:
            return self.locate(len(record.cells))
        except ValueError as why:
            raise record.error_at_end(str(why)) from None

    def take_header(self, header: Record) -> None:
        """Check the ranges against a header, and take the fixed ones' columns from it."""
        self._header_width = len(header.cells)
        if self.fixed.wanted or not all(key.length() for key in self._routine.ranges):
            found = self.locate_in(header)
            for key in self.fixed.wanted:
                names: list[Place] = [*map(header.shown_cell, found[key])]
                if self.fixed.setdefault(key, names) != names:
                    message = f"{self._quote(key)} has other columns here than in the first file"
                    raise header.error(0, message)

    def fix(self, found: dict[Range, range]) -> None:
        """Take the fixed ranges' columns from a good row, unless a header or row has given them."""
        if not self.fixed.is_complete:
            self.fixed |= {k: [*found[k]] for k in self.fixed.wanted}

    def _find(self, key: Range, width: int) -> range:
        """Return one range's columns. A padded row is as wide as the header, or the first row."""
        full = (self._pads and self._header_width) or width
        columns = key.columns(self._named, full)
        start, stop = columns.start, columns.stop
        if self._pads and key.last == -1 and not self._header_width:
            stop = max(stop, start + len(self.fixed.get(key, [start])))
        if not 0 <= start < stop or (stop > width and not self._pads):
            why = f"does not fit in a line of {width} field{'s' * (width > 1)}"
            raise ValueError(f"{self._quote(key)} {why if key.length() else _BACKWARDS}")
        return range(start, stop)

    def _quote(self, key: Range) -> str:
        return quote(self._routine.ranges[key].text)
