"""All of the input as one set of values, in memory that does not grow with it."""

from collections.abc import Iterator

from ..compiler import Row
from ..errors import Error
from ..parser import Routine
from .records import Record

MAX_REPORTED_LINES = 1000


class ValueSet:
    """Counts the values that go by, and keeps those that the routine names."""

    def __init__(self, routine: Routine) -> None:
        self._routine = routine
        self._wanted = sorted(routine.fields, reverse=True)
        self._found: dict[int, tuple[Record, int]] = {}
        self._count = 0
        self._first: list[Record] = []
        self._last: Record | None = None

    def add(self, record: Record) -> None:
        end = self._count + len(record.cells)
        while self._wanted and self._wanted[-1] < end:
            field = self._wanted.pop()
            self._found[field] = (record, field - self._count)
        if self._count < MAX_REPORTED_LINES:
            self._first.append(record)
        self._count, self._last = end, record

    def row(self) -> Row:
        """Return the routine's fields, or raise Error."""
        values = {field: record.number(index) for field, (record, index) in self._found.items()}
        if self._wanted:
            field, count = self._wanted[0], self._count
            why = f"the input has {count} value{'s' * (count != 1)}, and fields count from 0"
            if self._last is None:
                raise self._routine.error(field, f"has no value: {why}")
            raise self._last.error_at_end(f"no field ${field}: {why}")
        return [values[field] for field in self._routine.fields]

    def as_short_lines(self) -> Iterator[Error]:
        """Yield the errors of lines of one value that turned out to be rows of a wider table."""
        for record in self._first:
            yield record.too_short(max(self._routine.fields))
        if self._last and (more := self._count - len(self._first)):
            yield self._last.error_at_end(f"{more:,} more lines, up to this one, are as short")
