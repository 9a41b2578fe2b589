"""Makes the rows that a program runs on out of the records of a file."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from ..conditions import Condition
from ..errors import Error, Source, quote
from ..evaluator import Row
from ..fields import LINE, MAX_FIELD, Field, Key, Range
from ..routine import Load, PrintText, Put, Routine, Test
from .cell_values import read_cell
from .cells import Dialect
from .columns import Column, column_at, resolve
from .records import Record
from .reporter import Reporter
from .widths import Widths

if TYPE_CHECKING:
    from .guards import Guards
    from .ranges import Ranges


class Layout:
    """Turns records into a routine's rows. `named` gives the column of each name that means one."""

    def __init__(
        self,
        routine: Routine,
        conditions: Sequence[Condition],
        dialect: Dialect,
        named: dict[str, int] | None = None,
        header: Record | None = None,
        ranges: "Ranges | None" = None,
        guards: "Guards | None" = None,
    ) -> None:
        self.named = named = named or {}
        self.routine = routine
        self.ranges = ranges
        self.guards = guards
        read = ranges.read if ranges else []
        # With its first field among them, a range too is seen by the checks on single numbers.
        starts = {
            Field(key.first, format=key.format): key
            for key in read
            if isinstance(key.first, str) or key.first >= 0
        }
        singles = [key for key in routine.single_inputs if key.name is None or key.name in named]
        keys = dict.fromkeys([*routine.fields, *singles, *starts])
        self.inputs: list[Key] = [*keys, *read]
        used = [*keys, *routine.cells, *(condition.key for condition in conditions)]
        self.columns = {field: self._resolve(field, dialect) for field in used}
        """The column of every field in use."""
        words = starts | {field: field for field in singles}
        self.numbers = [self.columns[field]._replace(key=words[field]) for field in keys]
        """Those that a row holds as single numbers."""
        self.has_number_parts = any(column.pattern for column in self.numbers)
        self.has_formats = any(column.format for column in self.numbers)
        self._check_wide_formats(dialect)
        self.texts = [self.columns[field] for field in routine.texts]
        self.conditions = [(self.columns[condition.key], condition) for condition in conditions]
        self.tests = [(self.columns[test.key], test) for test in routine.tests.values()]
        """The column and the condition of each `{TEST}`."""
        self.changes = {key: self._cells_to_change(key) for key in used if key in routine.changed}
        """The cells that each `!` of a single field replaces."""
        self.text_parts = [c for c in [*(c for c, _ in self.tests), *self.texts] if c.pattern]
        self.cells = [index for column in self.columns.values() for index in column.indexes]
        """The index of every cell in use."""
        self.furthest = max([0, *self.cells])
        appends = any(isinstance(s, PrintText) and s.key == LINE for s in routine.prints[:-1])
        surplus = self._surplus()
        self.widths = Widths(header, bool(named), appends, self.cells, surplus) if header else None
        self.header_as_row = header.source.text if header and self.fits(header) else None
        """The header's text, if it would pass for a good row, should it come again."""
        if routine.changed:
            self._require_one_spelling(len(header.cells) if header else 2 * MAX_FIELD)

    def chooses(self, record: Record) -> bool:
        """Tell whether a record passes --where. One test that fails excuses an absent field."""
        ordered = sorted(self.conditions, key=lambda pair: not record.has(pair[0].start))
        return all(condition.holds(record.text(column)) for column, condition in ordered)

    def row(self, record: Record, reporter: Reporter, first: Record | None = None) -> Row | None:
        """Return the row, or None if the record is left out, or raise Error.

        The advice in an error draws on the file's `first` row.
        """
        if self.widths:
            self.widths.validate(record)
        if self.conditions and not self.chooses(record):
            return None
        if self.guards and (failed := self._failed_guard(record, self.guards)) is not None:
            return record.source.text if self.guards.keeps_line[failed] else None
        if self.widths:
            self.widths.warn(record, reporter)
        numbers = [record.number(column, reporter, first) for column in self.numbers]
        for index in self.cells:
            record.cell(index)
        others: list[object] = [*map(record.shown, self.texts)]
        if self.ranges:
            found = self.ranges.locate_in(record)
            for key in self.ranges.read:
                columns = (column_at(key, n, record.dialect) for n in found[key])
                numbers.append([record.number(column, reporter, first) for column in columns])
            self.ranges.fix(found)
            others += map(found.get, self.ranges.changed)
        return [*numbers, *others, *self._verdicts(record)]

    def number_cells(self, record: Record) -> Iterator[tuple[object, Column]]:
        """Yield a name and a column for each cell that a good row reads without a format."""
        yield from ((column.key, column) for column in self.numbers if not column.format)
        if self.ranges:
            found = self.ranges.locate_in(record)
            for key in (key for key in self.ranges.read if not key.format):
                yield from (((key, at), Column(key, n)) for at, n in enumerate(found[key]))

    def fits(self, record: Record) -> bool:
        """Tell whether a record would give a row, without the cost of saying why not."""
        if not all(map(record.has, self.cells)) or None in map(record.part, self.text_parts):
            return False
        try:
            numbers = [read_cell(record.text(c), record.dialect, c.format) for c in self.numbers]
        except ValueError:
            return False
        overflows = self.widths and self.widths.overflows(record)
        return None not in numbers and not overflows and self.chooses(record)

    def blame_pattern(self, field: Field, message: str) -> Error:
        """Return an error that points at the pattern of a part."""
        token, text = self.routine.cells.get(field), field.title or ""
        if token and "~" in token.text:  # a key of -g has no word of its own
            return self.routine.source.error(token.offset, message)
        return Source("<field>", text).error(len(text) - len(field.pattern or ""), message)

    def _verdicts(self, record: Record) -> Iterator[bool]:
        return (test.holds(record.required(column)) for column, test in self.tests)

    def _failed_guard(self, record: Record, guards: "Guards") -> int | None:
        """Return the index of the guard that a record fails, if it has the fields to fail one."""
        known: list[bool] = []
        with suppress(Error):  # it comes again if the line turns out to need that field
            known += self._verdicts(record)
        passed = guards.passed(*(known + [False] * len(self.tests))[: guards.tests[-1]])
        return passed if passed < len(guards.tests) and guards.tests[passed] <= len(known) else None

    def _check_wide_formats(self, dialect: Dialect) -> None:
        """Refuse a format of several fields where there cannot be so many."""
        for key, token in self.routine.inputs.items():
            column = self.columns.get(key) if isinstance(key, Field) else column_at(key, 0, dialect)
            if column and column.width > 1:
                takes = f"has a format that takes {column.width} fields"
                if isinstance(key, Range):
                    raise self.routine.blame(token, f"{takes}, so a range of them needs -F")
                if -column.width < column.start < 0:
                    raise self.routine.blame(token, f"{takes}; the last are from ${-column.width}")

    def _cells_to_change(self, field: Field) -> range:
        """If a format has read several fields as this one, the new value replaces them all."""
        ours = self.columns[field]
        alike = [column for column in self.numbers if column.start == ours.start]
        return max([ours, *alike], key=lambda column: column.width).indexes

    def _surplus(self) -> int:
        """Return how many fields the formats take beyond their first, left of a name in use."""
        last = max(self.named.values(), default=0)
        return sum(c.width - 1 for c in self.numbers if c.width > 1 and 0 <= c.start < last)

    def _resolve(self, field: Field, dialect: Dialect) -> Column:
        try:
            return resolve(field, self.named, dialect)
        except ValueError as why:
            raise self.blame_pattern(field, str(why)) from None

    def _require_one_spelling(self, width: int) -> None:
        """Refuse `!price` followed by `$2` for the same column, which would be the old value."""
        routine = self.routine
        changed: dict[Key, range] = {}
        for step, token in zip(routine.steps, routine.tokens, strict=True):
            if not isinstance(step, Load | Put | PrintText | Test):
                continue
            if isinstance(step.key, Range):
                ours = step.key.columns(self.named, width)
            elif column := self.columns.get(step.key) or self.columns.get(step.key.plain):
                start = column.start + width * (column.start < 0)
                ours = range(start, start + len(self.changes.get(step.key, column.indexes)))
            else:
                continue
            for key, theirs in changed.items():
                overlaps = max(ours.start, theirs.start) < min(ours.stop, theirs.stop)
                if overlaps and key != step.key.plain:
                    change = quote(routine.changed[key].text)
                    complaint = f"is the field that {change} has changed; name both alike"
                    if Range in (type(key), type(step.key)):
                        complaint = f"overlaps what {change} has changed; read it before that"
                    raise routine.blame(token, complaint)
            if isinstance(step, Put):
                changed[step.key] = ours
