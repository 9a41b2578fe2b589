"""Noticing that a file ends with a row of totals, which a summary would count a second time."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Self

from ..compiler import Row
from ..errors import Error, Source
from .cell_values import is_number
from .cells import BLANKS, Dialect
from .records import Record

_LABELS = ("total", "grand total", "sum")


class TotalRow:
    """Follows one file: the rough total of each column that is read, and the last line of data."""

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._sums: dict[int, float] = {}
        self._last: tuple[Source, int, str] | None = None
        """A block, the offset of a line in it, and that line."""

    def add(self, columns: Iterable[Sequence[Any]]) -> None:
        for place, values in enumerate(columns):
            try:
                total = sum(values)
            except TypeError:  # there are gaps
                total = sum(filter(None, values))
            self._sums[place] = self._sums.get(place, 0.0) + total

    def meet(self, block: Source) -> None:
        """Remember a block's last line of data, if it has one."""
        end = len(block.text) - 1
        while end > 0:
            start = block.text.rfind("\n", 0, end) + 1
            line = block.text[start:end]
            is_data = line.strip(BLANKS) and not self._dialect.is_comment(line)
            if is_data and not self._dialect.is_empty_row(line):
                self._last = block, start, line
                return
            end = start - 1

    def merge(self, later: Self, lines_further: int) -> None:
        """Follow lines that another has followed, which lie further on than it knew."""
        self.add([total] for total in later._sums.values())
        if later._last:
            self._last = later._last
            self._last[0].first_line += lines_further

    def labelled(self) -> tuple[Record, int] | None:
        """Return the last record and the place of its label, if that is the label of a total."""
        block, start, line = self._last or (Source("", ""), 0, "")
        if not any(label in line.lower() for label in _LABELS):
            return None
        number = block.first_line + block.text.count("\n", 0, start)
        record = Record(Source(block.name, line, number), self._dialect)
        texts = (n for n, c in enumerate(record.cells) if c and not is_number(c, self._dialect))
        index = next(texts, 0)
        label = record.cells[index].lower().rstrip(":")
        is_cut = label == "grand" and "grand total" in line.lower()  # by its blank
        return (record, index) if label in _LABELS or is_cut else None

    def warning(self, record: Record, index: int, row: Row) -> Error | None:
        """Return the warning, if one of the row's values is the total of those before it."""
        pairs = zip(row, self._sums.values(), strict=False)
        if not any(isinstance(v, float) and v and math.isclose(2 * v, total) for v, total in pairs):
            return None
        message = "this row is the total of those before it, and is counted with them"
        remedy = f"--where '{index}!={record.cells[index]}'"
        return record.error(index, f"{message}; leave it out with {remedy}")
