"""Warns of a row of totals, as spreadsheets and banks end their exports with.

Among a file's last rows, one is taken for a total if its label ends in that word and no ordinary
row follows, or if it holds the sum of the rows before it and that is unlikely to be chance, as it
would be in 1, 2, 3, 6.
"""

import math
from collections import deque
from collections.abc import Sequence
from itertools import groupby, islice
from typing import TYPE_CHECKING, Any, Self

from ...arithmetic.base import Number
from ...errors import Source
from ...evaluator import Row
from ..cell_values import is_number
from ..cells import Dialect
from ..context import Context
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch

_LAST_ROWS = 5  # which leaves room for notes below the total
_FEWEST_TERMS = 3
_FEWEST_DIGITS = 3
_TOTAL = (" total", " totals", " subtotal")
_SUM = {"total", "totale", "totalt", "totaal", "sum", "suma", "summa", "summe", "somme", "gesamt"}


class TotalRow(Watcher):
    """A file that ends with a row of totals, which a summary would count a second time."""

    def __init__(self) -> None:
        self._sums: dict[int, Number] = {}
        """The rough total of each column of numbers, by its place in a row."""
        self._terms: dict[int, int] = {}
        """How many values in each are not 0. Beyond a few, this is too low."""
        self._latest: deque[Source] = deque(maxlen=2 * _LAST_ROWS)
        """The latest records and blocks. A bad record comes twice: alone, and in its block."""

    def is_active(self, context: Context) -> bool:
        return bool(context.summaries)

    def start_file(self, context: Context, first: Record) -> None:
        self._sums, self._terms = {}, {}
        self._latest.clear()

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        self._latest.append(record.source)
        for place, value in enumerate(row[: len(context.layout.numbers)] if row else ()):
            self._add(place, value or 0, bool(value))

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._latest.append(batch.source)
        for place, values in enumerate(batch.numbers):
            terms = [*islice(filter(None, values), _LAST_ROWS + _FEWEST_TERMS)]
            self._add(place, _sum(values), len(terms))

    def merge(self, later: Self, shift: int) -> None:
        self._latest += (Source(s.name, s.text, s.first_line + shift) for s in later._latest)
        for place, total in later._sums.items():
            self._add(place, total, later._terms[place])

    def end_file(self, context: Context) -> None:
        last = {r: context.counted_row(r) for r in self._last_records(context.options.dialect)}
        rows = {record: row for record, row in last.items() if row is not None}
        plain = [record for record in rows if not _is_called_total(record)]
        for record, row in rows.items():
            others = [other for other in plain if other is not record]
            # If all are called so, they were chosen on purpose, as by `--where sex=Total`.
            is_total = bool(others) and record not in plain and not _is_followed(record, [*last])
            for place, value in enumerate(row[: len(self._sums)]):
                self._add(place, -(value or 0), -bool(value))
                column = [rows[other][place] for other in others]
                is_total |= self._is_sum(place, float(value or 0), column, record, others)
            if is_total:
                _warn(context, record, _distinct_cell(record, others))

    def _add(self, place: int, total: Number, terms: int) -> None:
        self._sums[place] = self._sums.get(place, 0) + total
        self._terms[place] = self._terms.get(place, 0) + terms

    def _last_records(self, dialect: Dialect) -> list[Record]:
        """Return the file's last few lines of data, from the last upward."""
        records: dict[int, Record] = {}
        for source in reversed(self._latest):
            for number, text in reversed([*enumerate(source.text.split("\n"), source.first_line)]):
                if dialect.classify(text) == "data":
                    records[number] = Record(Source(source.name, text, number), dialect)
                if len(records) == _LAST_ROWS:
                    return [*records.values()]
        return [*records.values()]

    def _is_sum(
        self, place: int, value: float, column: list[Number], record: Record, others: list[Record]
    ) -> bool:
        """Tell whether a value is the sum of those above it. `column` has its neighbours."""
        if not (value and math.isfinite(value)):
            return False
        mantissa, exponent = f"{abs(value):.9e}".split("e")
        digits = len(mantissa.replace(".", "").rstrip("0"))
        unit = min(10.0 ** (int(exponent) + 1 - digits), 1)
        # The errors of rounded terms add up as the square root of their number.
        drift = min(unit * math.sqrt(record.source.first_line), abs(value) / 1000)
        if not abs(value - float(self._sums[place])) < max(unit / 2, drift) * 1.001:
            return False
        if _SUM.intersection(_labels(record)):
            return True
        is_unlabelled = not record.cells[_distinct_cell(record, others)]
        # Refunds cancel out and leave a price, and in 1, 2, 4, ... each value is nearly the sum.
        is_pattern = any(abs(float(other or 0) / value) in (0.5, 1, 2) for other in column)
        is_unlikely = is_unlabelled or (digits >= _FEWEST_DIGITS and not is_pattern)
        return is_unlikely and self._terms[place] >= _FEWEST_TERMS


def _sum(values: Sequence[Any]) -> Number:
    try:
        return sum(values)
    except TypeError:  # there are gaps
        return sum(filter(None, values))


def _labels(record: Record) -> list[str]:
    """Return the record's texts, in small letters. Without -F, words in a row are one text."""
    runs = groupby(filter(None, record.cells), lambda cell: is_number(cell, record.dialect))
    texts = [[cell.lower().rstrip(":") for cell in run] for is_num, run in runs if not is_num]
    if record.dialect.separator:
        return [text for run in texts for text in run]
    return [" ".join(run) for run in texts]


def _is_called_total(record: Record) -> bool:
    labels = _labels(record) if "total" in record.source.text.lower() else []
    return bool(labels) and f" {labels[0]}".endswith(_TOTAL)


def _is_followed(record: Record, last: list[Record]) -> bool:
    """Tell whether an ordinary row comes after this one. `last` runs from the end upward."""
    later = (other for other in last[: last.index(record)] if not _is_called_total(other))
    return any(_shape(other) == _shape(record) for other in later)


def _shape(record: Record) -> list[bool]:
    """Return which cells are numbers. Without -F, words in a row are one cell."""
    kinds = [is_number(cell, record.dialect) for cell in record.cells]
    return kinds if record.dialect.separator else [kind for kind, _ in groupby(kinds)]


def _distinct_cell(record: Record, others: list[Record]) -> int:
    """Return the index of a cell that tells this record from the others, a text if possible."""
    cells = record.cells
    own = [n for n in range(len(cells)) if all(o.cells[n : n + 1] != [cells[n]] for o in others)]
    return min(own, key=lambda n: not cells[n] or is_number(cells[n], record.dialect), default=0)


def _warn(context: Context, record: Record, index: int) -> None:
    from ..remedies import leave_out

    # Under -g the label may make a group of its own.
    columns = [context.layout.columns[field] for field in context.options.keys]
    keys = (key for key in columns if not key.width or key.start % len(record.cells) == index)
    if not any(record.text(key) in record.cells[index] for key in keys):
        message = "it seems that this row is the total of those before it, and is counted with them"
        remedy = leave_out(index, record.cells[index])
        context.reporter.warn("total", record.error(index, f"{message}; {remedy}"))
