"""Many lines as rows, a column at a time: the fast way to read input.

It reports nothing. Whatever the careful way would report makes it decline all of the lines, before
anything has run. To be sure of that it puts each doubtful line through the careful way's own
checks, with a reporter that raises.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import repeat
from typing import Any

from ...compiler import Row
from ...errors import Error, Source
from ..cell_values import EXACT_BELOW, is_inexact, is_number, read_cell
from ..cells import BLANKS, Dialect
from ..comments import Comments
from ..layout import Layout
from ..quotes import check_quotes
from ..records import INEXACT, Record
from ..reporter import Reporter
from ..widths import Widths
from .splitter import OpenQuote, Splitter, mend
from .tables import Table


class BlockReader:
    """Reads the lines of one file, once its first row is past."""

    def __init__(
        self, dialect: Dialect, layout: Layout, comments: Comments, reporter: Reporter
    ) -> None:
        self._dialect = dialect
        self._layout = layout
        self._comments = comments
        self._reporter = reporter.strict()
        width = layout.widths.width if layout.widths else 0
        self._splitter = Splitter(dialect, layout.cells, width, self._is_data)
        self._spans_lines = False

    def read(self, text: str) -> tuple[Iterable[Row], str]:
        """Return the rows of whole lines, and the lines at the end that it leaves.

        Those are a record that is still open or, if it declines, all of them.
        """
        try:
            table, left = self._table(text)
            if table is None:
                return (), left
            if self._layout.widths:
                self._check_widths(table, self._layout.widths)
            return self._rows(table), left
        except (Error, ValueError, IndexError):
            return (), text

    def _table(self, text: str) -> tuple[Table | None, str]:
        if self._splitter.is_plain(text):
            return self._splitter.split_plain(text), ""
        if table := self._splitter.split_even(text):
            return table, ""
        lines = text.split("\n")[:-1]
        if not self._spans_lines:  # few files have such cells, and looking for them takes time
            try:
                return self._splitter.split_records(lines), ""
            except (OpenQuote, Error):  # a line inside a cell may be what looked wrong
                self._spans_lines = True
        records, unclosed = self._join_quoted(lines)
        return self._splitter.split_records(records), "".join(line + "\n" for line in unclosed)

    def _join_quoted(self, lines: list[str]) -> tuple[list[str], list[str]]:
        """Return the records, and the lines of one that is still open at the end.

        A cell left open by an even number of quotes is rare, and the splitter refuses it.
        """
        dialect = self._dialect
        records: list[str] = []
        unclosed: list[str] = []
        for line in lines:
            if unclosed:
                unclosed.append(line)
                if '"' in line and dialect.open_quote('"' + line) is None:
                    records.append("\n".join(unclosed))
                    check_quotes(Source("", records[-1]), dialect, self._reporter)
                    unclosed.clear()
            elif '"' in line and line.count('"') & 1 and dialect.open_quote(line) is not None:
                (records if dialect.is_comment(line) else unclosed).append(line)
            else:
                records.append(line)
        return records, unclosed

    def _is_data(self, record: str) -> bool:
        if self._dialect.is_comment(record):
            self._comments.check(Source("", record), self._reporter)
            return False
        return bool(record.strip(BLANKS)) and not self._dialect.is_empty_row(record)

    def _check_widths(self, table: Table, rule: Widths) -> None:
        widths = table.widths()
        if doubtful := {width for width in set(widths) if rule.doubts(width, self._reporter)}:
            for record, width in zip(table.records(), widths, strict=True):
                if width in doubtful and not rule.excuses(record, width):
                    rule.check(Record(Source("", record), self._dialect), self._reporter)

    def _rows(self, table: Table) -> Iterable[Row]:
        layout = self._layout
        numbers = [self._numbers(table, index) for index in layout.numbers]
        texts = [table.records() if i is None else _stripped(table.column(i)) for i in layout.texts]
        if not numbers and not texts:
            return repeat((), len(table.records()))
        rows = zip(*numbers, *texts, strict=True)
        return (row for row in rows if None not in row) if self._dialect.missing == "skip" else rows

    def _numbers(self, table: Table, index: int) -> list[float | None]:
        dialect = self._dialect
        cells = cache(lambda: _stripped(table.column(index)))  # plain numbers never need these
        if dialect.formatted and not is_number(cells()[0], Dialect(None, dialect.decimal_comma)):
            values = list(map(read_cell, cells(), repeat(dialect)))  # failing first costs as much
        else:
            plain: Iterator[float | None] = map(float, table.numerals(index, dialect.decimal_comma))
            values = mend(plain, ValueError, lambda row: read_cell(cells()[row], dialect))
        if INEXACT not in self._reporter.warned and not _are_small(values):
            for cell, value in zip(cells(), values, strict=True):
                if value and is_inexact(cell, value, dialect):
                    raise ValueError("not exact")
        return values


def _are_small(values: list[Any]) -> bool:
    try:
        return math.hypot(*values) < EXACT_BELOW  # the quickest bound on the size of them all
    except TypeError:
        return _are_small([value for value in values if value is not None])


def _stripped(cells: list[str]) -> list[str]:
    joined = "".join(cells)
    if any(blank in joined for blank in BLANKS):
        return list(map(str.strip, cells, repeat(BLANKS)))
    return cells
