"""Runs the main routine over the input: once for each line, or once for all of it."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from .compiler import Printed, Row, compile_routine
from .errors import Error, Source, quote
from .input.cell_values import is_number
from .input.comments import Comments
from .input.layout import Layout, find_columns, require_names
from .input.records import Record
from .input.reporter import Reporter
from .input.router import Router
from .input.scanner import Scanner
from .input.total_row import TotalRow
from .input.units import MIXED_UNITS, check_unit
from .input.valueset import ValueSet
from .plan import Plan
from .routine import Key, PrintText, Routine, When
from .words import Summary

if TYPE_CHECKING:
    from .input.fast_path.blocks import BlockReader

_TAKEN_AS_SET = (
    "is past the end of every line, so the input was taken as one set of values, and the program"
    " ran once; fields count from 0, so write `$0` for each line, or give -a"
)


class Feeder:
    """Passes what the routine prints to `emit`, in order with what it tells the reporter.

    The routine is the plan's main one, or its stage for each line. `meet` is given the first
    record of each file.
    """

    def __init__(
        self,
        plan: Plan,
        routine: Routine,
        variables: dict[str, float],
        reporter: Reporter,
        emit: Callable[[Printed], object],
        meet: Callable[[Record], None],
    ) -> None:
        self._plan = plan
        self._options = options = plan.options
        self._routine = routine
        self._variables = variables
        self._reporter = reporter
        self._emit = emit
        self._meet = meet
        self._router = Router(self._feed_line, self._feed_fast, self._is_amid_rows)
        self.totals: TotalRow | None = None
        self._first_header: Record | None = None
        self._units: dict[Key, list[str]] = {}
        self._set: ValueSet | None = None
        self._may_become_set = not options.as_one_set and _may_want_set(plan)
        self._bind(Layout(routine, options.conditions))
        if options.as_one_set:  # no field of the program's has a place in a line
            self._set = ValueSet(routine)
            self._layout = Layout(Routine(routine.source), options.conditions)
        self._start_file()

    def feed(self, blocks: Iterable[Source]) -> None:
        """Run over one file."""
        for block in blocks:
            self._feed_block(block)
        self._scanner.finish()
        self._comments.finish(self._layout)
        self._check_for_absent_field()
        self._check_for_total_row()
        self._start_file()

    def is_divisible(self) -> bool:
        """Tell whether the lines to come would give the same if some were left out."""
        carried = self._routine.stores.intersection(self._routine.names).difference(
            self._layout.named
        )
        return self._is_amid_rows() and not carried

    def feed_apart(self, blocks: Iterable[Source]) -> int:
        """Run over lines from further on, with totals of their own, and return the next number.

        Raise an exception if they leave anything else behind that later lines depend on.
        """
        units, block = sum(map(len, self._column_units)), Source("", "")
        self.totals = self.totals and TotalRow(self._options.dialect)
        for block in blocks:
            self._feed_block(block)
        if not self._is_amid_rows() or sum(map(len, self._column_units)) != units:
            raise ValueError("these lines must be read in their turn")
        return block.first_line + block.text.count("\n")

    def finish(self) -> None:
        """Run on the set of values, if the input was one."""
        if self._set is not None:
            self._run([self._set.row(self._reporter)])
            if self._may_become_set and (self._plan.has_end or self._options.header):
                field = max(self._routine.fields)
                self._reporter.warn("set", self._routine.error(field, _TAKEN_AS_SET))

    def _start_file(self) -> None:
        dialect = self._options.dialect
        self._comments = Comments(dialect, self._reporter)
        self._scanner = Scanner(self._options, self._reporter, self._comments.check)
        self.totals = TotalRow(dialect) if self._plan.stages else None
        self._reader: BlockReader | None = None
        self._is_first = True
        self._too_short: Record | None = None
        """Under --missing, the first record, while none has had the furthest field in use."""

    def _bind(self, layout: Layout) -> None:
        self._layout = layout
        self._column_units = [self._units.setdefault(key, []) for key in layout.keys]
        missing = self._options.dialect.missing
        self._runner = compile_routine(self._routine, layout.keys, missing, layout.named)

    def _is_amid_rows(self) -> bool:
        is_table = self._set is None and not (self._may_become_set or self._too_short)
        return is_table and self._comments.has_sample and self._scanner.between_records

    def _feed_block(self, block: Source) -> None:
        self._router.feed(block)
        if self.totals:
            self.totals.meet(block)

    def _feed_line(self, line: Source) -> None:
        for record in self._scanner.scan(line):
            self._take(record)

    def _feed_fast(self, block: Source) -> str:
        """Return the lines that are left."""
        if self._reader is None:
            from .input.fast_path import blocks

            self._reader = blocks.BlockReader(
                self._options.dialect,
                self._layout,
                self._comments,
                self._column_units,
                self._reporter,
            )
        pieces, left = self._reader.read(block, self.totals)
        for piece in pieces:
            if isinstance(piece, Source):
                self._take_row(Record(piece, self._options.dialect))
            else:
                self._run(piece)
        return left

    def _take(self, record: Record) -> None:
        if self._is_first:
            self._is_first = False
            if self._options.header:
                self._take_header(record)
                self._note_width(record)
                return
            self._meet(record)
            self._note_width(record)
        elif self._too_short:
            self._note_width(record)
        if not self._comments.has_sample:
            self._comments.meet_row(record, self._layout)
        if self._may_become_set:
            self._reconsider_set(record)
        self._take_row(record)

    def _note_width(self, record: Record) -> None:
        is_short = record.dialect.pads and not record.has(max([0, *self._layout.cells]))
        self._too_short = (self._too_short or record) if is_short else None

    def _take_row(self, record: Record) -> None:
        try:
            if self._set is not None:
                if self._layout.chooses(record):
                    self._set.add(record)
                return
            row = self._layout.row(record, self._reporter)
        except Error as error:
            self._reporter.reject(error)
            return
        if row is None:
            return
        if record.dialect.formatted and MIXED_UNITS not in self._reporter.warned:
            for index, seen in zip(self._layout.numbers, self._column_units, strict=True):
                check_unit(record, index, seen, self._reporter)
        if self.totals:
            self.totals.add([value] for value in row[: len(self._layout.numbers)])
        self._run([row])

    def _take_header(self, header: Record) -> None:
        if self._options.has_names:
            comments, conditions = self._comments.waiting, self._options.conditions
            if comments or self._scanner.passed_empty_row:
                require_names(header, after_comment=bool(comments))
            named = find_columns(self._routine, conditions, header, self._plan.preset, comments)
            self._plan.divide(named)  # only here does it show whether `$E` is a line's value
            self._bind(Layout(self._routine, conditions, named, header))
            if named or len(header.cells) > 1:
                self._give_up_set()
        self._comments.meet_header(header, self._layout)
        self._meet(header)
        if self._options.has_names:
            self._first_header = self._first_header or header
            self._compare_names(self._first_header, header)

    def _compare_names(self, first: Record, header: Record) -> None:
        keys = [*self._routine.fields, *self._routine.cells]
        for key in [*keys, *(condition.key for condition in self._options.conditions)]:
            if isinstance(key, int) and first.has(key) and header.has(key):
                ours, theirs = header.cells[key], first.cells[key]
                if ours != theirs:
                    message = f"field {key} is {quote(ours)} here, but {quote(theirs)} in the first"
                    advice = "file; if the columns have moved, give them by name"
                    self._reporter.warn("names", header.error(key, f"{message} {advice}"))

    def _check_for_absent_field(self) -> None:
        if self._too_short and self._set is None and self._comments.has_sample:
            message = f"no line has a field ${max(self._layout.cells)}, so it is always a gap"
            advice = "fields count from 0, and -F must give the file's separator"
            self._reporter.warn("absent", self._too_short.error_at_end(f"{message}; {advice}"))

    def _check_for_total_row(self) -> None:
        if self.totals and (found := self.totals.labelled()):
            warning = None
            with suppress(Error):  # a bad line has been left out
                row = self._layout.row(found[0], self._reporter.strict())
                if row and self._runner([row], self._variables.copy()):
                    warning = self.totals.warning(*found, row)
            if warning:
                self._reporter.warn("total", warning)

    def _reconsider_set(self, record: Record) -> None:
        """Take the input as one set while it starts with a number and has one value a line."""
        if record.has(1):
            self._give_up_set()
        elif self._set is None:
            if is_number(record.cells[0], record.dialect):
                self._set = ValueSet(self._routine)
            else:
                self._give_up_set()

    def _give_up_set(self) -> None:
        held, self._set, self._may_become_set = self._set, None, False
        if held:
            for record in held.first:
                self._take_row(record)
            if error := held.about_the_rest():
                self._reporter.reject(error)

    def _run(self, rows: Iterable[Row]) -> None:
        self._emit(self._runner(rows, self._variables))


def _may_want_set(plan: Plan) -> bool:
    fields = plan.main.fields
    is_for_lines = plan.options.conditions or plan.main.first(When, PrintText, Summary)
    return any(fields) and min(fields) >= 0 and not is_for_lines
