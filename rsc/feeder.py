"""Runs the main routine over the input: once for each line, or once for all of it."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress

from .arithmetic.base import Variables
from .compiler import Row, Runner, compile_routine
from .errors import Error, Source
from .fields import FixedRanges
from .input.comments import Comments
from .input.file_reader import FileReader, Item
from .input.layout import Layout, find_columns, require_names
from .input.records import Record
from .input.reporter import Reporter
from .input.valueset import Shape, ValueSet
from .input.watchers import Watchers
from .plan import Plan
from .routine import Routine

Emit = Callable[[Runner, Iterable[Row], Variables], object]
"""Runs a routine on rows, with these variables, and prints or sums up the results."""

_TAKEN_AS_SET = (
    "is past the end of every line, so the input was taken as one set of values, and the program"
    " ran once; fields count from 0, so write `$0` for each line, or give -a"
)


class Feeder:
    """Turns records into rows, and gives them to `emit` with the compiled routine.

    The routine is the plan's main one or, if that has summaries, its stage for each line. A Feeder
    is also the `Context` of its reader and its watchers.
    """

    def __init__(
        self, plan: Plan, variables: Variables, fixed: FixedRanges, reporter: Reporter, emit: Emit
    ) -> None:
        self._plan = plan
        self.options = plan.options
        self._routine = plan.stages.each_line if plan.stages else plan.main
        self.summaries = plan.stages.summaries if plan.stages else []
        self._variables = variables
        self.reporter = reporter
        self._fixed = fixed
        self._emit = emit
        self.watchers = Watchers(self)
        self.shape = Shape.at_start(plan.main, plan.options)
        self._set = ValueSet(self._routine)
        self._bind(self._lay_out({}, None))
        if self.shape is Shape.SET:  # no field of the program's has a place in a line
            self.layout = Layout(Routine(self._routine.source), self.options.conditions)

    def feed(self, blocks: Iterable[Source], on_first: Callable[[Record], None]) -> None:
        """Run over one file. `on_first` is given its first record, before any row has run."""
        comments = Comments(self.options.dialect, self.reporter)
        self._reader = FileReader(self, self.watchers, comments)
        items = self._reader.read(blocks)
        if isinstance(first := next(items, None), Record):
            if self.options.header:
                self._take_header(first)
            on_first(first)
            for watcher in self.watchers.all:
                watcher.start_file(self, first)
            self._take([] if self.options.header else [first])
        self._take(items)
        self._reader.scanner.finish()
        comments.check_waiting(self.layout)
        for watcher in self.watchers.all if self._reader.is_between_rows else ():
            watcher.end_file(self)

    def finish(self) -> None:
        """Give the last warnings, and run on the set of values, if the input was one."""
        for watcher in self.watchers.all:
            watcher.end_input(self)
        if self.shape in (Shape.SET, Shape.COLUMN):
            self._run([self._set.row(self.reporter)])
        if self.shape is Shape.COLUMN and (self._plan.has_end or self.options.header):
            self.reporter.warn("set", self._routine.error(max(self._routine.fields), _TAKEN_AS_SET))

    def is_divisible(self) -> bool:
        """Tell whether any later lines of this file can be run without those before them."""
        carried = self._routine.stores.intersection(self._routine.names)
        is_ready = self._reader.is_between_rows and self._fixed.is_complete
        return is_ready and carried <= self.layout.named.keys()

    def feed_piece(self, blocks: Iterable[Source], variables: Variables, emit: Emit) -> "Feeder":
        """Run later lines of this file in a new Feeder, which raises what it would report."""
        piece = Feeder(self._plan, variables, self._fixed, self.reporter.strict(), emit)
        piece.shape = self.shape
        piece._bind(self.layout)
        piece._reader = FileReader(piece, piece.watchers, self._reader.comments.strict())
        piece._take(piece._reader.read(blocks))
        return piece

    def counted_row(self, record: Record) -> Row:
        """Return the record's row, or nothing if no summary gets it. This changes nothing."""
        with suppress(Error):  # a bad line has been left out
            row = self.layout.row(record, self.reporter.strict())
            if row and self._runner([row], self._variables.copy(), defaultdict(list)):
                return row
        return ()

    def _lay_out(self, named: dict[str, int], header: Record | None) -> Layout:
        ranges = None
        if self._routine.ranges:
            from .input.ranges import Ranges

            ranges = Ranges(self._plan.main, self._fixed, named, self.options.dialect.pads)
            if header:
                ranges.take_header(header)
        return Layout(self._routine, self.options.conditions, named, header, ranges)

    def _bind(self, layout: Layout) -> None:
        """Compile the routine for the rows that this layout makes."""
        self.layout, dialect = layout, self.options.dialect
        self._runner = compile_routine(
            self._routine, dialect.arithmetic, layout.inputs, dialect.missing, layout.named
        )

    def _take_header(self, header: Record) -> None:
        if self.options.has_names:
            comments, conditions = self._reader.comments.waiting, self.options.conditions
            if comments or self._reader.scanner.passed_empty_row:
                require_names(header, after_comment=bool(comments))
            named = find_columns(self._routine, conditions, header, self._plan.preset, comments)
            self._plan.split_stages(named)  # only here does it show whether `$E` is a line's value
            self._bind(self._lay_out(named, header))
            if named or len(header.cells) > 1:
                self._change_shape(Shape.TABLE)
        self._reader.comments.check_header(header, self.layout)

    def _take(self, items: Iterable[Item]) -> None:
        for item in items:
            if isinstance(item, Record):
                self._reader.comments.offer_sample(item, self.layout)
                self._change_shape(self.shape.after(item))
                self._take_record(item)
            else:
                self._run(item)

    def _take_record(self, record: Record) -> None:
        row = None
        try:
            if self.shape is Shape.TABLE:
                row = self.layout.row(record, self.reporter)
            elif self.layout.chooses(record):
                self._set.add(record)
        except Error as error:
            self.reporter.reject(error)
        self.watchers.see_record(record, row)
        if row is not None:
            self._run([row])

    def _change_shape(self, shape: Shape) -> None:
        """If a single column turns out to be the top of a table, its lines are rows after all."""
        before, self.shape = self.shape, shape
        if before is Shape.COLUMN and shape is Shape.TABLE:
            for record in self._set.first:
                self._take_record(record)
            if error := self._set.about_the_rest():
                self.reporter.reject(error)

    def _run(self, rows: Iterable[Row]) -> None:
        self._emit(self._runner, rows, self._variables)
