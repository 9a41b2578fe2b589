"""The rows that the fast path has made of a block."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count, islice, repeat
from operator import or_

from ...arithmetic.base import Number
from ...errors import Source
from ...evaluator import Row
from ..cells import Dialect
from ..records import Record
from .tables import Table


class Batch:
    """Holds the rows by column. The block has at least one record."""

    def __init__(self, source: Source, whole: Table, dialect: Dialect) -> None:
        self.source = source
        self._dialect = dialect
        self.whole = whole
        """All of the block's records."""
        self.wanted: list[bool] | None = None
        """Whether each of those passes --where, if that is given."""
        self.chosen: list[bool] | None = None
        """Whether each passes the guards too, or is bad, if any may be left out."""
        self.unchanged: list[bool] = []
        """Whether each is to be printed as it came, if `only` is a guard."""
        self.table = whole
        """The chosen records. The columns below have an item for each."""
        self.numbers: list[list[Number | None]] = []
        """For each of the layout's columns of numbers, its values. A bad row has only gaps."""
        self.ranges: list[list[list[Number | None]]] = []
        """For each range that is read, its values in each row."""
        self.texts: list[list[str]] = []
        self.spans: list[list[range]] = []
        """For each range that is changed, its columns in each row."""
        self.verdicts: list[Iterable[bool]] = []
        self.units: dict[object, list[str]] = {}
        """The signs that --formatted took off, by the names that `Layout.number_cells` gives."""

    def items(self) -> Iterator[Iterable[Row] | Record]:
        """Yield runs of rows, and the bad records between them."""
        table = self.table
        columns = [*self.numbers, *self.ranges, *self.texts, *self.spans, *self.verdicts]
        rows: Iterator[Row]
        rows = zip(*columns, strict=True) if columns else repeat((), len(table.records()))
        places: Sequence[int] = range(len(self.source.text))
        if self.chosen and self.unchanged:
            is_row = list(compress(self.chosen, map(or_, self.chosen, self.unchanged)))
            sources = compress(self.whole.records(), self.unchanged), rows
            rows = map(next, map(sources.__getitem__, is_row))
            places = list(compress(count(), is_row)) if table.bad else []
        if table.bad:
            records, lines = table.records(), self.source.text.split("\n")
            done = at = 0
            for row in sorted(table.bad):
                yield islice(rows, places[row] - done)
                next(rows)
                # Lines with the same text are all bad or all good, so the text finds the line.
                done, at = places[row] + 1, lines.index(records[row], at) + 1
                number = self.source.first_line + at - 1
                yield Record(Source(self.source.name, records[row], number), self._dialect)
        yield rows
