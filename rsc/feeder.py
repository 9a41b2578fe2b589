"""Runs the main routine over the input: once for each line, or once for all of it."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from .compiler import Printed, Row, compile_routine
from .errors import Error, Source
from .input.cell_values import is_number
from .input.comments import Comments
from .input.layout import Layout, find_columns, require_names
from .input.records import Record
from .input.reporter import Reporter
from .input.router import Router
from .input.scanner import Scanner
from .input.valueset import ValueSet
from .plan import Plan
from .routine import PrintText, Routine, When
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
        self._options = plan.options
        self._routine = routine
        self._variables = variables
        self._reporter = reporter
        self._emit = emit
        self._meet = meet
        self._set: ValueSet | None = None
        self._may_become_set = not plan.options.as_one_set and _may_want_set(plan.main)
        self._bind(Layout(routine))
        if plan.options.as_one_set:
            self._set = ValueSet(routine)
            self._layout = Layout(Routine(routine.source))  # no field has a place in a line
        self._start_file()

    def feed(self, blocks: Iterable[Source]) -> None:
        """Run over one file."""
        router = Router(self._feed_line, self._feed_fast, self._is_amid_rows)
        for block in blocks:
            router.feed(block)
        self._scanner.finish()
        self._comments.finish(self._layout)
        self._start_file()

    def finish(self) -> None:
        """Run on the set of values, if the input was one."""
        if self._set is not None:
            self._run(self._set.row(self._reporter))
            if self._may_become_set and self._plan.has_end:
                field = max(self._routine.fields)
                self._reporter.warn("set", self._routine.error(field, _TAKEN_AS_SET))

    def _start_file(self) -> None:
        self._comments = Comments(self._options.dialect, self._reporter)
        self._scanner = Scanner(self._options, self._reporter, self._comments.check)
        self._reader: BlockReader | None = None
        self._is_first = True

    def _bind(self, layout: Layout) -> None:
        self._layout = layout
        self._runner = compile_routine(self._routine, layout.keys)

    def _is_amid_rows(self) -> bool:
        is_table = self._set is None and not self._may_become_set
        return is_table and self._comments.has_sample and self._scanner.between_records

    def _feed_line(self, line: Source) -> None:
        for record in self._scanner.scan(line):
            self._take(record)

    def _feed_fast(self, text: str) -> str:
        """Return the lines that are left."""
        if self._reader is None:
            from .input.fast_path import blocks

            dialect = self._options.dialect
            self._reader = blocks.BlockReader(dialect, self._layout, self._comments, self._reporter)
        rows, left = self._reader.read(text)
        self._emit(self._runner(rows, self._variables))
        return left

    def _take(self, record: Record) -> None:
        if self._is_first:
            self._is_first = False
            if self._options.header:
                self._take_header(record)
                return
            self._meet(record)
        if not self._comments.has_sample:
            self._comments.meet_row(record, self._layout)
        if self._may_become_set:
            self._reconsider_set(record)
        if self._set is not None:
            self._set.add(record)
            return
        try:
            row = self._layout.row(record, self._reporter)
        except Error as error:
            self._reporter.reject(error)
        else:
            self._run(row)

    def _take_header(self, header: Record) -> None:
        if self._options.has_names:
            comments = self._comments.waiting
            if comments or self._scanner.passed_empty_row:
                require_names(header, after_comment=bool(comments))
            named = find_columns(self._routine, header, self._plan.preset, comments)
            self._plan.divide(named)  # only here does it show whether `$E` is a line's value
            self._bind(Layout(self._routine, named, header))
            if named or len(header.cells) > 1:
                self._give_up_set()
        self._comments.meet_header(header, self._layout)
        self._meet(header)

    def _reconsider_set(self, record: Record) -> None:
        """Take the input as one set while it starts with a number and has one value a line."""
        if len(record.cells) > 1:
            self._give_up_set()
        elif self._set is None:
            if is_number(record.cells[0], record.dialect):
                self._set = ValueSet(self._routine)
            else:
                self._give_up_set()

    def _give_up_set(self) -> None:
        held, self._set, self._may_become_set = self._set, None, False
        for error in held.as_short_lines() if held else ():
            self._reporter.reject(error)

    def _run(self, row: Row | None) -> None:
        if row is not None:
            self._emit(self._runner([row], self._variables))


def _may_want_set(routine: Routine) -> bool:
    fields = routine.fields
    return any(fields) and min(fields) >= 0 and not routine.first(When, PrintText, Summary)
