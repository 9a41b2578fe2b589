"""Many lines as rows, a column at a time: the fast way to read input.

It reports nothing. A row with a bad cell is handed to the careful way, in its turn. Whatever else
that way would report makes it decline all of the lines, before anything has run. To be sure of that
it puts each doubtful line through the careful way's own checks, with a reporter that raises.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice, repeat
from operator import and_, not_, truth
from typing import Any

from ...compiler import Row
from ...errors import Error, Source
from ..cell_values import EXACT_BELOW, is_inexact, read_cell
from ..cells import BLANKS, Dialect
from ..comments import Comments
from ..layout import Layout
from ..quotes import check_quotes
from ..records import INEXACT, Record
from ..reporter import Reporter
from ..total_row import TotalRow
from ..units import MIXED_UNITS
from ..widths import Widths
from .formatted import Undresser
from .splitter import OpenQuote, Splitter
from .tables import Table, mend


class BlockReader:
    """Reads the lines of one file, once its first row is past.

    `units` has those that the careful way has seen in each column of numbers.
    """

    def __init__(
        self,
        dialect: Dialect,
        layout: Layout,
        comments: Comments,
        units: list[list[str]],
        reporter: Reporter,
    ) -> None:
        self._dialect = dialect
        self._layout = layout
        self._comments = comments
        self._units = units
        self._reporter = reporter.strict()
        width = layout.widths.width if layout.widths else 0
        self._splitter = Splitter(dialect, layout.cells, width, self._is_data)
        self._undresser = Undresser(dialect) if dialect.formatted else None
        self._spans_lines = False

    def read(
        self, block: Source, totals: TotalRow | None
    ) -> tuple[Iterable[Iterable[Row] | Source], str]:
        """Return runs of rows with the bad lines between them, and the lines that it leaves.

        Those are a record at the end that is still open or, if it declines, all of them.
        """
        try:
            table, left = self._table(block.text)
            if table is None:
                return (), left
            if self._layout.widths:
                self._check_widths(table, self._layout.widths)
            self._choose(table)
            numbers = list(map(self._numbers, repeat(table), self._layout.numbers, self._units))
        except (Error, ValueError):
            return (), block.text
        if table.bad and self._spans_lines:  # then a record's text does not tell its line
            return (), block.text
        bad = sorted(table.bad)
        if totals:
            for column in numbers:
                for row in bad:
                    column[row] = None
            totals.add(numbers)
        texts = [table.records() if i is None else table.texts(i) for i in self._layout.texts]
        rows = (
            zip(*numbers, *texts, strict=True)
            if numbers or texts
            else repeat((), len(table.records()))
        )
        return _interleave(rows, bad, table, block) if bad else [rows], left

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
            for row, (record, width) in enumerate(zip(table.records(), widths, strict=True)):
                if width in doubtful and not rule.excuses(record, width):
                    try:
                        rule.check(Record(Source("", record), self._dialect), self._reporter)
                    except Error:
                        table.bad.add(row)

    def _choose(self, table: Table) -> None:
        """Apply --where. A bad row stays, for the careful way to judge."""
        mask: Iterator[bool] | None = None
        for index, condition in self._layout.conditions:
            holds = map(
                not_ if condition.is_negated else truth, map(condition.test, table.texts(index))
            )
            mask = holds if mask is None else map(and_, mask, holds)
        if mask is not None:
            table.keep(list(mask))

    def _numbers(self, table: Table, index: int, units: list[str]) -> list[float | None]:
        dialect = self._dialect
        cells = cache(lambda: table.texts(index))  # plain numbers never need these

        def read(row: int) -> float | None:
            try:
                return read_cell(cells()[row], dialect)
            except ValueError:
                table.bad.add(row)
                return None

        numerals: Iterable[str | bytes]
        if self._undresser:
            numerals, found = self._undresser.undress(cells())
            if MIXED_UNITS not in self._reporter.warned and found.difference(units):
                raise ValueError("a new unit")
        else:
            numerals = table.numerals(index, dialect.decimal_comma)
        values: list[float | None] = mend(map(float, numerals), ValueError, read)
        if INEXACT not in self._reporter.warned and not _are_small(values):
            for cell, value in zip(cells(), values, strict=True):
                if value and is_inexact(cell, value, dialect):
                    raise ValueError("not exact")
        return values


def _interleave(
    rows: Iterator[Row], bad: list[int], table: Table, block: Source
) -> Iterator[Iterable[Row] | Source]:
    """Lines with the same text are all bad or all good, so a bad one can be found by its text."""
    records, lines = table.records(), block.text.split("\n")
    done = at = 0
    for row in bad:
        yield islice(rows, row - done)
        next(rows)
        done, at = row + 1, lines.index(records[row], at) + 1
        yield Source(block.name, records[row], block.first_line + at - 1)
    yield rows


def _are_small(values: list[Any]) -> bool:
    try:
        return math.hypot(*values) < EXACT_BELOW  # the quickest bound on the size of them all
    except TypeError:
        return _are_small(list(filter(None, values)))
