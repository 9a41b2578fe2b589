"""Warns of a row of totals, as spreadsheets and banks end their exports with."""

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Self

from ...arithmetic.base import Number
from ...errors import Source
from ...evaluator import Row
from ..cell_values import is_number
from ..context import Context
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.blocks import Batch


_TOTAL_LABELS = ("total", "grand total", "sum")


class TotalRow(Watcher):
    """A file that ends with a row of totals, which a summary would count a second time."""

    def __init__(self) -> None:
        self._sums: dict[int, Number] = {}
        """The rough total of each column of numbers, by its place in a row."""
        self._latest = Source("", "")
        """Lines that hold the last record so far."""

    def is_active(self, context: Context) -> bool:
        return bool(context.summaries)

    def start_file(self, context: Context, first: Record) -> None:
        self._sums = {}

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        numbers = row[: len(context.layout.numbers)] if row else ()
        self._add(([value] for value in numbers), record.source)

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._add(batch.numbers, batch.source)

    def merge(self, later: Self, shift: int) -> None:
        later._latest.first_line += shift
        self._add(([total] for total in later._sums.values()), later._latest)

    def end_file(self, context: Context) -> None:
        dialect, source = context.options.dialect, self._latest
        lines = reversed([*enumerate(source.text.split("\n"), source.first_line)])
        number, line = next((p for p in lines if dialect.classify(p[1]) == "data"), (0, ""))
        record = Record(Source(source.name, line, number), dialect)
        if (index := _find_total_label(record)) is None:
            return
        if {index, index - len(record.cells)} & {*context.layout.columns(context.options.keys)}:
            return  # under -g the label makes a group of its own
        pairs = zip(context.counted_row(record), self._sums.values(), strict=False)
        if any(value and math.isclose(2 * value, total) for value, total in pairs):
            message = "this row is the total of those before it, and is counted with them"
            remedy = f"leave it out with --where '{index}!={record.cells[index]}'"
            context.reporter.warn("total", record.error(index, f"{message}; {remedy}"))

    def _add(self, columns: Iterable[Sequence[Any]], source: Source) -> None:
        if source.text:
            self._latest = source
        for place, values in enumerate(columns):
            try:
                total = sum(values)
            except TypeError:  # there are gaps
                total = sum(filter(None, values))
            self._sums[place] = self._sums.get(place, 0) + total


def _find_total_label(record: Record) -> int | None:
    """Return the place of the record's first text, if that is a word such as `Total`."""
    line = record.source.text.lower()
    if not any(label in line for label in _TOTAL_LABELS):
        return None
    texts = (n for n, c in enumerate(record.cells) if c and not is_number(c, record.dialect))
    index = next(texts, 0)
    label = record.cells[index].lower().rstrip(":")
    is_cut = label == "grand" and "grand total" in line  # by its blank
    return index if label in _TOTAL_LABELS or is_cut else None
