"""The input as one set of values: when it is taken so, and how the set is kept."""

from collections import deque
from enum import Enum

from ..errors import Error
from ..evaluator import Row
from ..fields import Field
from ..routine import Routine, When
from .cell_values import is_number
from .columns import Column, column_at
from .options import InputOptions
from .records import Record
from .reporter import Reporter

MAX_REPORTED_LINES = 1000


class Shape(Enum):
    """What the input is taken for. UNKNOWN may become COLUMN, and either may become TABLE."""

    TABLE = "rows, for each of which the program runs"
    SET = "one set of values, because of -a"
    COLUMN = "one set of values, as long as every line has just one"
    UNKNOWN = "a table or a column, as the first row will show"

    @staticmethod
    def at_start(main: Routine, options: InputOptions) -> "Shape":
        """Only a program that reads beyond `$0`, and has no word for lines, may want a column."""
        if options.as_one_set:
            return Shape.SET
        is_for_lines = options.conditions or main.first(When) or main.line_word
        fields = main.fields.values()
        may_want_column = max(fields, default=0) > 0 and min(fields) >= 0 and not is_for_lines
        return Shape.UNKNOWN if may_want_column else Shape.TABLE

    def after(self, record: Record) -> "Shape":
        """Return the shape once this row has come. A column must start with a number."""
        if self in (Shape.TABLE, Shape.SET):
            return self
        starts_well = self is Shape.COLUMN or is_number(record.cell(0), record.dialect)
        return Shape.COLUMN if starts_well and not record.has(1) else Shape.TABLE


class ValueSet:
    """Counts the values that go by, and keeps only those that the routine names."""

    def __init__(self, routine: Routine) -> None:
        self._routine = routine
        self._numbers = {key: key.number for key in routine.cells if key.number is not None}
        fields = {*self._numbers.values()}
        self._wanted = sorted((field for field in fields if field >= 0), reverse=True)
        self._from_end = [field for field in fields if field < 0]
        self._tail: deque[tuple[Record, int]] = deque(maxlen=-min(self._from_end, default=0))
        self._found: dict[int, tuple[Record, int]] = {}
        self._count = 0
        self.first: list[Record] = []
        """The first records, in case they turn out to be rows of a table."""
        self._last: Record | None = None

    def add(self, record: Record) -> None:
        end = self._count + len(record.cells)
        while self._wanted and self._wanted[-1] < end:
            field = self._wanted.pop()
            self._found[field] = (record, field - self._count)
        if self._from_end:
            self._tail.extend((record, index) for index in range(len(record.cells)))
        if self._count < MAX_REPORTED_LINES:
            self.first.append(record)
        self._count, self._last = end, record

    def row(self, reporter: Reporter) -> Row:
        """Return the routine's fields, or raise Error."""
        routine = self._routine
        numbers = [r.number(column, reporter) for r, column in map(self._place, routine.fields)]
        texts = [record.shown(column) for record, column in map(self._place, routine.texts)]
        verdicts = [t.holds(Record.text(*self._place(t.key))) for t in routine.tests.values()]
        return [*numbers, *texts, *verdicts]

    def about_the_rest(self) -> Error | None:
        """Where the input is a wider table after all, return the error for lines not in `first`."""
        if self._last and (more := self._count - len(self.first)):
            return self._last.error_at_end(f"{more:,} more lines, up to this one, are as short")
        return None

    def _place(self, key: Field) -> tuple[Record, Column]:
        count, field = self._count, self._numbers[key]
        if -count <= field < count:
            record, index = self._found[field] if field >= 0 else self._tail[field]
            return record, column_at(key, index, record.dialect)
        why = f"the input has {count} value{'s' * (count != 1)}, and fields count from 0"
        if self._last is None:
            token = self._routine.inputs.get(key) or self._routine.cells[key]
            raise self._routine.blame(token, f"has no value: {why}")
        raise self._last.error_at_end(f"no field ${field}: {why}")
