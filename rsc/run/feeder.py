"""Runs the main routine over the input: once for each line, or once for all of it."""

from collections.abc import Callable, Collection, Iterable, Sequence

from ..arithmetic.base import Variables
from ..conditions import Condition
from ..errors import Error, Source
from ..evaluator import Row, Runner, compile_routine
from ..fields import Field, FixedRanges
from ..input.context import Context
from ..input.file_reader import FileReader, Item
from ..input.header import find_names
from ..input.layout import Layout
from ..input.records import Record
from ..input.reporter import Reporter
from ..input.valueset import Shape, ValueSet
from ..input.warnings.columns import check_names
from ..input.warnings.watchers import Watchers
from ..routine import Routine
from .plan import Plan

Emit = Callable[[Runner, Iterable[Row], Variables], object]
"""Runs a routine on rows, with these variables, and prints or sums up the results."""

_TAKEN_AS_SET = (
    "is past the end of every line, so the input was taken as one set of values, and the program"
    " ran once; fields count from 0, so write `$0` for each line, or give -a"
)


class Feeder:
    """Turns records into rows, and gives them to `emit` with the plan's routine for each line."""

    def __init__(self, plan: Plan, context: Context, fixed: FixedRanges, emit: Emit) -> None:
        self._plan = plan
        self._routine = plan.each_line
        self._context = context
        self._fixed = fixed
        self._emit = emit
        self._first_header: Record | None = None
        self._set = ValueSet(self._routine)
        self.watchers = Watchers(context)
        self._reader = FileReader(context, self.watchers)

    def feed(self, blocks: Iterable[Source], on_first: Callable[[Record], None]) -> None:
        """Run over one file. `on_first` is given its first record, before any row has run."""
        self._context.first_row = None
        self._reader = FileReader(self._context, self.watchers)
        self._take(self._reader.read_file(blocks, self._name_columns, on_first))

    def for_piece(self, variables: Variables, emit: Emit) -> "Feeder":
        """Return a Feeder for later lines of this file, which raises what it would report."""
        return Feeder(self._plan, self._context.strict(variables), self._fixed, emit)

    def feed_piece(self, blocks: Iterable[Source]) -> None:
        """Run over lines from the middle of a file."""
        self._take(self._reader.read(blocks))

    def finish(self, has_summed: bool) -> None:
        """Give the last warnings, and run on the set of values, if the input was one."""
        context = self._context
        context.has_summed = has_summed
        for watcher in self.watchers.all:
            watcher.end_input(context)
        if context.shape in (Shape.SET, Shape.COLUMN):
            self._run([self._set.row(context.reporter)])
        if context.shape is Shape.COLUMN and (self._plan.has_end or context.options.header):
            doubt = self._routine.error(Field(max(self._routine.fields.values())), _TAKEN_AS_SET)
            context.reporter.warn("set", doubt)

    def is_divisible(self) -> bool:
        """Tell whether any later lines of this file can be run without those before them."""
        carried = self._routine.stores.intersection(self._routine.names)
        is_ready = self._reader.is_between_rows and self._fixed.is_complete
        carries = self._routine.keyed_stores or carried - self._context.layout.named.keys()
        return is_ready and not carries

    def _name_columns(self, header: Record, comments: Collection[Source]) -> None:
        plan, context = self._plan, self._context
        routine = self._routine.under(header.cells)
        conditions = [condition.under(header.cells) for condition in plan.options.conditions]
        named = find_names(routine, conditions, header, plan.preset, comments)
        plan.split_stages(named)  # only here does it show whether `$E` is a line's value
        context.layout, context.runner = _compile(
            plan, routine, conditions, self._fixed, context.variables, named, header
        )
        self._first_header = self._first_header or header
        check_names(context, self._first_header, header)
        if named or len(header.cells) > 1:
            self._change_shape(Shape.TABLE)

    def _take(self, items: Iterable[Item]) -> None:
        for item in items:
            if isinstance(item, Record):
                self._change_shape(self._context.shape.after(item))
                self._take_record(item)
            else:
                self._run(item)

    def _take_record(self, record: Record) -> None:
        context, row = self._context, None
        try:
            if context.shape is Shape.TABLE:
                row = context.layout.row(record, context.reporter, context.first_row)
            elif context.layout.chooses(record):
                self._set.add(record)
        except Error as error:
            context.reporter.reject(error)
        self.watchers.see_record(record, None if isinstance(row, str) else row)
        if row is not None:
            self._run([row])

    def _change_shape(self, shape: Shape) -> None:
        """If a single column turns out to be the top of a table, its lines are rows after all."""
        before, self._context.shape = self._context.shape, shape
        if before is Shape.COLUMN and shape is Shape.TABLE:
            for record in self._set.first:
                self._take_record(record)
            if error := self._set.about_the_rest():
                self._context.reporter.reject(error)

    def _run(self, rows: Iterable[Row]) -> None:
        self._emit(self._context.runner, rows, self._context.variables)


def first_context(
    plan: Plan, variables: Variables, fixed: FixedRanges, reporter: Reporter
) -> Context:
    """Return the state of a run before any input has come."""
    routine, conditions = plan.each_line, plan.options.conditions
    shape = Shape.at_start(plan.main, plan.options)
    if plan.options.has_names:  # the header will bring the true layout
        routine, conditions = Routine(routine.source), []
    layout, runner = _compile(plan, routine, conditions, fixed, variables, {}, None)
    if shape is Shape.SET:  # no field of the program's has a place in a line
        layout = Layout(Routine(routine.source), conditions, plan.options.dialect)
    summaries = plan.stages.summaries if plan.stages else []
    return Context(plan.options, summaries, variables, reporter, layout, runner, shape)


def _compile(
    plan: Plan,
    routine: Routine,
    conditions: Sequence[Condition],
    fixed: FixedRanges,
    variables: Variables,
    named: dict[str, int],
    header: Record | None,
) -> tuple[Layout, Runner]:
    """Return what makes rows of the records under this header, and the routine for those rows."""
    dialect, ranges, guards = plan.options.dialect, None, None
    if routine.ranges:
        from ..input.ranges import Ranges

        ranges = Ranges(plan.main, fixed, named, dialect.pads)
        if header:
            ranges.take_header(header)
    if routine.tests:
        from ..input.guards import find_guards

        guards = find_guards(routine, named, dialect.arithmetic, variables)
    layout = Layout(routine, conditions, dialect, named, header, ranges, guards)
    arithmetic, missing = dialect.arithmetic, dialect.missing
    return layout, compile_routine(routine, arithmetic, layout.inputs, missing, layout.changes)
