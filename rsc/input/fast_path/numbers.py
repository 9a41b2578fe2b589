"""The cells of a column as numbers, in the quickest way that their form allows."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial

from ...arithmetic.base import Number
from ..cell_values import allows_numerals, is_inexact, is_number, read_cell
from ..cells import Dialect
from ..columns import Column
from ..records import INEXACT
from ..reporter import Reporter
from .formatted import FormatStripper
from .tables import Table, as_numerals, collect

_REMEMBERED = 100_000  # cells of one format, since sizes, days and durations repeat


class NumberReader:
    """Reads the columns of one file. It leaves each bad cell to the careful path."""

    def __init__(self, dialect: Dialect, reporter: Reporter) -> None:
        self._dialect = dialect
        self._reporter = reporter
        self._allows_numerals = allows_numerals(dialect)
        self._cell_readers: dict[object, Callable[[str], Number]] = {}
        self.stripper = FormatStripper(dialect) if dialect.formatted else None

    def read(
        self,
        table: Table,
        column: Column,
        mark_bad: Callable[[int], None],
        spans: list[range] | None = None,
    ) -> tuple[list[Number | None], list[str]]:
        """Return the values and the units in a column. `mark_bad` is told of each bad cell.

        For a range, `spans` are its cells in each row. Raise ValueError if a cell draws a warning.
        """
        dialect, index = self._dialect, column.start if spans is None else spans
        cells = cache(lambda: table.texts(column) if spans is None else table.cells(spans))

        def read(row: int) -> Number | None:
            try:
                return read_cell(cells()[row], dialect, column.format)
            except ValueError:
                mark_bad(row)
                return None

        numerals: list[str] | list[bytes]
        units: list[str] = []
        if column.format:
            numerals = []
        elif self.stripper:
            numerals, units = self.stripper.strip(cells())
        elif column.pattern:
            numerals = as_numerals(cells(), dialect.decimal_comma)
        else:
            numerals = table.numerals(index, dialect.decimal_comma)
        if column.format or not self._allows_numerals or (dialect.times and _has_times(cells())):
            quick = self._read_texts(cells(), column)
        else:
            quick = dialect.arithmetic.read_all(numerals)
        values = collect(quick, (ValueError, ArithmeticError), read)
        if gaps := [gap for gap in dialect.gaps.values() if gap is not None]:
            values = [read(row) if v in gaps or v != v else v for row, v in enumerate(values)]
        if INEXACT not in self._reporter.warned and dialect.arithmetic.may_be_inexact(values):
            for cell, value in zip(cells(), values, strict=True):
                if value and is_inexact(cell, value, dialect):
                    raise ValueError("not exact")
        return values, units

    def _read_texts(self, cells: list[str], column: Column) -> Iterator[Number]:
        """Read a column that is more than numerals. Any item may raise ValueError."""
        dialect, format = self._dialect, column.format
        gaps = (gap for gap, value in dialect.gaps.items() if value is None)
        if not any(is_number(gap, dialect, format) for gap in gaps):  # which only its text shows
            from .times import read_times

            is_iso = column.key.format in ("time", "date") if format else dialect.times
            if is_iso and (times := read_times(cells, dialect.arithmetic)):
                return times
            if format and (numerals := format.read_all(cells)):
                return map(dialect.arithmetic.convert, numerals)
        if format not in self._cell_readers:
            reader = partial(read_cell, dialect=dialect, format=format)
            self._cell_readers[format] = lru_cache(_REMEMBERED)(reader)
        return map(self._cell_readers[format], cells)


def _has_times(cells: list[str]) -> bool:
    from .times import has_times  # few runs need it, and it is slow to load

    return has_times(cells)
