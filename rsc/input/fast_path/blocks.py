"""Many lines as rows, a column at a time: the fast path.

It reports nothing. A row with a bad cell is handed to the careful path, in its turn. Whatever else
that path would report makes it decline all of the lines, before anything has run. To be sure of
that it puts each doubtful line through the careful path's own checks, with a reporter that raises.
"""

from bisect import bisect
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from itertools import accumulate, compress, filterfalse, pairwise, product, zip_longest
from operator import and_

from ...arithmetic.base import Number
from ...errors import Error, Source
from ...fields import Range
from ..cells import Dialect
from ..columns import Column, column_at
from ..context import Context
from ..ranges import Ranges
from ..records import Record
from ..reporter import Reporter
from ..widths import Widths
from .batch import Batch
from .numbers import NumberReader
from .splitter import OpenQuote, Splitter
from .tables import Table

_MOST_CELLS = 1_000_000  # in a range of all rows, beyond those that the text could hold


class BlockReader:
    """Reads the blocks of one file, once its first row is past.

    The context's reporter must raise. So must the two checks, where the careful path would warn of
    a comment, or of a record of several lines. The columns `watched` are split off too.
    """

    def __init__(
        self,
        context: Context,
        check_comment: Callable[[Source], None],
        check_quotes: Callable[[Source, Dialect, Reporter], None],
        watched: list[int],
    ) -> None:
        self._dialect = dialect = context.options.dialect
        self._layout = layout = context.layout
        self._reporter = context.reporter
        self._check_comment = check_comment
        self._check_quotes = check_quotes
        width = layout.widths.width if layout.widths else 0
        self._splitter = Splitter(dialect, layout.cells + watched, width, self._is_data)
        self._numbers = NumberReader(dialect, context.reporter)
        self._spans_lines = False

    def read(self, block: Source) -> tuple[Batch | None, str]:
        """Return a batch, if there is data, and the lines that are left.

        Those are a record at the end that is still open or, if it declines, all of them.
        """
        try:
            table, left = self._table(block.text)
            if table is None:
                return None, left
            batch = Batch(block, table, self._dialect)
            self._choose(batch)
            table = batch.table
            _require_matches(table, self._layout.text_parts)
            batch.texts = [self._shown(batch, column) for column in self._layout.texts]
            for column, test in self._layout.tests[len(batch.verdicts) :]:
                batch.verdicts.append(test.mask(table.texts(column)))
            for column in self._layout.numbers:
                if column.pattern:  # for the watchers
                    table.matches(column, column.pattern)
                values, batch.units[column.key] = self._numbers.read(table, column, table.bad.add)
                batch.numbers.append(values)
            if self._layout.ranges:
                self._read_ranges(batch, self._layout.ranges)
        except (Error, ValueError):
            return None, block.text
        if table.bad and self._spans_lines:  # then a record's text does not tell its line
            return None, block.text
        for values, row in product(batch.numbers, table.bad):
            values[row] = None
        return batch, left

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
                    self._check_quotes(Source("", records[-1]), dialect, self._reporter)
                    unclosed.clear()
            elif '"' in line and line.count('"') & 1 and dialect.open_quote(line) is not None:
                (records if dialect.classify(line) == "comment" else unclosed).append(line)
            else:
                records.append(line)
        return records, unclosed

    def _is_data(self, record: str) -> bool:
        if (kind := self._dialect.classify(record)) == "comment":
            self._check_comment(Source("", record))
        return kind == "data"

    def _check_widths(self, table: Table, rule: Widths, chosen: list[bool] | None) -> None:
        """Mark as bad the rows whose width draws an error or, if they are chosen, a warning."""
        widths = table.widths()
        if suspect := {width for width in set(widths) if rule.is_suspect(width, self._reporter)}:
            for row, (text, width) in enumerate(zip(table.records(), widths, strict=True)):
                matters = width in suspect and (not chosen or chosen[row] or rule.may_refuse(width))
                if matters and not rule.has_only_empty_extras(text, width):
                    record = Record(Source("", text), self._dialect)
                    try:
                        rule.validate(record)
                        rule.warn(record, self._reporter)
                    except Error:
                        table.bad.add(row)

    def _choose(self, batch: Batch) -> None:
        """Leave out the rows that fail --where or a guard. They need no other cells."""
        layout, table, pads = self._layout, batch.whole, self._dialect.pads
        guards = layout.guards
        tests = layout.tests[: guards.tests[-1]] if guards else []
        table.require([n for column, _ in layout.conditions + tests for n in column.indexes], pads)
        masks = [condition.mask(table.texts(column)) for column, condition in layout.conditions]
        batch.wanted = chosen = _all_of(masks)
        if guards:
            _require_matches(table, [column for column, _ in tests if column.pattern])
            verdicts = [list(test.mask(table.texts(column))) for column, test in tests]
            passed = list(map(guards.passed, *verdicts))
            wanted = [chosen] if chosen else []
            chosen = _all_of([map(len(guards.tests).__eq__, passed), *wanted])
            if any(guards.keeps_line):
                kept = map([*guards.keeps_line, False].__getitem__, passed)
                batch.unchanged = _all_of([kept, *wanted]) or []
        table.require(layout.cells, pads, among=chosen)
        if layout.widths:
            self._check_widths(table, layout.widths, chosen)
        if chosen:
            batch.chosen, batch.table = chosen, table.keep(chosen)
            batch.verdicts = [compress(column, chosen) for column in verdicts] if guards else []
        for row in table.bad if batch.unchanged else ():
            batch.unchanged[row] = False

    def _shown(self, batch: Batch, column: Column) -> list[str]:
        """Return what `Record.shown` gives for each good row."""
        table, dialect = batch.table, self._dialect
        texts = table.texts(column)
        if column.width and not column.pattern and dialect.escapes_formula(batch.source.text):
            for row, line in enumerate(table.records()):
                if texts[row] and '"\t' in line:
                    texts[row] = Record(Source("", line), dialect).shown(column)
        return texts

    def _read_ranges(self, batch: Batch, ranges: Ranges) -> None:
        """Add the ranges to the batch, and mark the rows whose width does not suit them as bad."""
        table, found = batch.table, {}
        widths = list(map(len, table.rows))
        if widths and not ranges.fixed.is_complete:
            raise ValueError("the first row fixes the columns")
        for width in set(widths):
            try:
                found[width] = ranges.locate(width)
            except ValueError:
                found[width] = defaultdict(lambda: range(0))
                table.bad.update(row for row, other in enumerate(widths) if other == width)
        for key in ranges.read:
            batch.ranges.append(self._read_range(batch, key, [found[w][key] for w in widths]))
        batch.spans = [[found[width][key] for width in widths] for key in ranges.changed]

    def _read_range(self, batch: Batch, key: Range, spans: list[range]) -> list[list[Number]]:
        """Read a range's cells in all rows as one long column, and cut that into rows again."""
        table, ends = batch.table, [0, *accumulate(map(len, spans))]
        if ends[-1] > _MOST_CELLS + len(batch.source.text):
            raise ValueError("mostly cells that are left off")
        column, bad = column_at(key, 0, self._dialect), table.bad
        values, _ = self._numbers.read(table, column, lambda n: bad.add(bisect(ends, n) - 1), spans)
        if (stripper := self._numbers.stripper) and not key.format:
            texts = table.cells(spans)
            columns = zip_longest(*(texts[a:b] for a, b in pairwise(ends)), fillvalue="")
            for place, cells in enumerate(columns):
                _, batch.units[key, place] = stripper.strip(list(cells))
        return [values[start:end] for start, end in pairwise(ends)]


def _all_of(masks: Sequence[Iterable[bool]]) -> list[bool] | None:
    """Return for each row whether all masks are true, or None if there are none."""
    return list(reduce(partial(map, and_), masks)) if masks else None


def _require_matches(table: Table, parts: list[Column]) -> None:
    """Mark as bad the rows with an empty part. Only the careful path can tell that from none."""
    for texts in filterfalse(all, map(table.texts, parts)):
        table.bad.update(row for row, text in enumerate(texts) if not text)
