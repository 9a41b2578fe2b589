"""Noticing that a file ends with a row of totals, which a summary would count a second time."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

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
        self.sums: dict[int, float] = {}
        self.last: Source | None = None

    def add(self, columns: Iterable[Sequence[Any]]) -> None:
        for place, values in enumerate(columns):
            self.sums[place] = self.sums.get(place, 0.0) + sum(filter(None, values))

    def meet(self, block: Source) -> None:
        """Remember a block's last line of data, if it has one."""
        text, end = block.text, len(block.text) - 1
        while end > 0:
            start = text.rfind("\n", 0, end) + 1
            line, end = text[start:end], start - 1
            is_data = line.strip(BLANKS) and not self._dialect.is_comment(line)
            if is_data and not self._dialect.is_empty_row(line):
                self.last = Source(block.name, line, block.first_line + text.count("\n", 0, start))
                return

    def labelled(self) -> tuple[Record, int] | None:
        """Return the last record and the place of its label, if that is the label of a total."""
        if self.last is None or not any(label in self.last.text.lower() for label in _LABELS):
            return None
        record = Record(self.last, self._dialect)
        texts = (n for n, c in enumerate(record.cells) if c and not is_number(c, self._dialect))
        index = next(texts, 0)
        label = record.cells[index].lower().rstrip(":")
        is_cut = label == "grand" and "grand total" in self.last.text.lower()  # by its blank
        return (record, index) if label in _LABELS or is_cut else None

    def warning(self, record: Record, index: int, row: Row) -> Error | None:
        """Return the warning, if one of the row's values is the total of those before it."""
        pairs = zip(row, self.sums.values(), strict=False)
        if not any(isinstance(v, float) and v and math.isclose(2 * v, total) for v, total in pairs):
            return None
        message = "this row is the total of those before it, and is counted with them"
        remedy = f"--where '{index}!={record.cells[index]}'"
        return record.error(index, f"{message}; leave it out with {remedy}")
