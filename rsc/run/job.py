"""One run of the command: --begin, the main program and --end, sharing their variables."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from ..arithmetic.base import Variables
from ..errors import Error, Source
from ..evaluator import Printed, compile_routine
from ..fields import Field, FixedRanges
from ..input.reporter import Reporter
from ..output.formatter import Formatter
from ..routine import Routine, When
from ..words import Summary
from .plan import Plan

if TYPE_CHECKING:
    from ..input.records import Record
    from ..output.heading import Heading
    from ..summaries.groups import Groups
    from ..summaries.stages import Stages
    from .feeder import Emit, Feeder

Files = Iterable[Iterable[Source]]
_Show = Callable[[Printed], object]

_MOST_GROUPS_IN_PIECE = 50_000  # to hand over more would take longer than to read their lines
_ONLY_GAPS = (
    "got no number, since every line has a gap in a field that it needs; to read gaps as 0, as"
    " columns of debits and credits need, use --missing 0"
)


class PieceJob:
    """Runs a piece of a file in another process, and holds the results for `Job.join`.

    It starts from the line number, variables and groups given here. The number may be too low,
    since the pieces before this one have not all been read.
    """

    def __init__(self, line: int, variables: Variables, groups: "Groups | None") -> None:
        self.first_line = line
        self.lines = 0
        self.output: list[str] = []
        self.variables = variables
        self.groups = groups
        self.noise: str | None = None

    def run(self, feeder: "Feeder", show: _Show, blocks: Iterable[Source]) -> None:
        """Raise an exception if the piece must be read in its turn instead."""
        emit = self.groups.add if self.groups else _emitter(show)
        own = feeder.for_piece(self.variables, emit)
        own.feed_piece(self._count(blocks))
        if not own.is_divisible():
            raise ValueError("the piece ends inside a record")
        self.watchers = own.watchers.all
        if self.groups:
            self.groups.flush()

    def _count(self, blocks: Iterable[Source]) -> Iterator[Source]:
        """Pass the blocks on, and count their lines, while the groups are few enough."""
        block = Source("", "", self.first_line)
        for block in blocks:
            if self.groups and self.groups.count() > _MOST_GROUPS_IN_PIECE:
                raise ValueError("too many groups")
            yield block
        self.lines = block.first_line + block.text.count("\n") - self.first_line


class Job:
    """Runs a plan over files, and gives the output to `write`.

    `reject` is given each bad line, and stops the run if it raises. `warn` is given each warning.
    """

    def __init__(
        self,
        plan: Plan,
        defined: Variables,
        separator: str,
        decimals: int | None,
        write: Callable[[str], object],
        reject: Callable[[Error], None],
        warn: Callable[[Error], None],
    ) -> None:
        self._plan = plan
        self._arithmetic = plan.options.dialect.arithmetic
        self._variables = self._arithmetic.constants() | defined
        self._style = separator, decimals, plan.options.dialect
        self._write = write
        self._reporter = Reporter(reject, warn)
        self._fixed = FixedRanges(plan.fixed_ranges)
        self._feeder: Feeder
        self._groups: Groups | None = None
        self._heading: Heading | None = None
        if plan.headed:
            from ..output import heading

            formatter = self._formatter(plan.headed)
            self._heading = heading.Heading(plan.headed, formatter, self._fixed, write)
            self._write = self._heading.write

    def run(self, files: Files) -> None:
        with self._arithmetic.in_force():
            self._run_programs(files)

    def _run_programs(self, files: Files) -> None:
        plan = self._plan
        self._warn_of_slips()
        try:
            self._run_once(plan.begin)
            if plan.stages:
                self._summarise(plan.stages, files)
            elif plan.reads_input:
                self._feed(files, _emitter(self._printer(plan.main, self._write, self._reporter)))
            else:
                self._run_once(plan.main)
            self._show_heading()
        finally:
            if self._heading:
                self._heading.release()
        self._run_once(plan.end)

    def is_divisible(self) -> bool:
        """Between two blocks of a file, tell whether later lines may be run as a piece."""
        return self._feeder.is_divisible()

    def run_piece(self, blocks: Iterable[Source], first_line: int) -> PieceJob:
        """Run later lines in a job of their own, and leave this one as it is."""
        main = self._plan.main
        # Without those that the program sets, it will show which of them the piece has set.
        variables = {name: v for name, v in self._variables.items() if name not in main.stores}
        piece = PieceJob(first_line, variables, self._groups and self._groups.fresh())
        show = self._printer(main, piece.output.append, self._reporter.strict())
        piece.run(self._feeder, show, blocks)
        piece.noise = self._arithmetic.noise
        return piece

    def can_join(self, piece: PieceJob) -> bool:
        """Tell whether a piece's results hold, now that the lines before it have been read."""
        return self.is_divisible() and self._feeder.watchers.can_merge(piece.watchers)

    def join(self, piece: PieceJob, first_line: int) -> None:
        """Go on as if the piece had been run here. `first_line` is where it truly starts."""
        for text in piece.output:
            self._write(text)
        self._variables |= piece.variables
        self._arithmetic.noise = self._arithmetic.noise or piece.noise
        if self._groups and piece.groups:
            self._groups.merge(piece.groups)
        self._feeder.watchers.merge(piece.watchers, first_line - piece.first_line)

    def _warn_of_slips(self) -> None:
        """Give the warnings that need no input. Most runs need not load them."""
        plan, dialect = self._plan, self._plan.options.dialect
        for routine in (plan.begin, plan.main, plan.end):
            if routine.left_over and plan.prints:  # or else there has been a hint
                from ..warnings import about_left_over

                self._reporter.warn("left over", about_left_over(routine))
        # Whoever gives --gap knows it from --missing.
        if dialect.missing and not isinstance(dialect.missing, str) and not dialect.gaps:
            from ..warnings import about_missing

            if doubt := about_missing(float(dialect.missing)):
                self._reporter.warn("missing", doubt)
        # A variable that --end reads is meant for all groups, as a grand total is.
        carried = plan.preset.intersection(plan.main.stores, plan.main.names) - {*plan.end.names}
        if carried and plan.options.keys:
            from ..warnings import about_carried

            self._reporter.warn("carried", about_carried(plan.main, carried))

    def _summarise(self, stages: "Stages", files: Files) -> None:
        from ..summaries.groups import Groups

        options = self._plan.options
        kinds = stages.new_tallies(self._arithmetic, self._variables, self._fixed)
        self._groups = groups = Groups(kinds, len(options.keys), options.dialect.missing == "keep")
        has_rows = self._feed(files, groups.add)
        if has_rows and options.dialect.missing in ("keep", "skip"):
            self._warn_of_gaps(groups)
        self._show_heading()
        run = compile_routine(stages.each_group, self._arithmetic, stages.results)
        show = self._printer(stages.each_group, self._write, self._reporter)
        for rows in groups.results():
            show(run(rows, self._variables))

    def _warn_of_gaps(self, groups: "Groups") -> None:
        """Warn of a summary that got nothing but gaps, unless another warning has said why."""
        main, skips = self._plan.main, self._plan.options.dialect.missing == "skip"
        all_skipped = skips and not groups.has_lines() and not main.first(When)
        steps = zip(main.steps, main.tokens, strict=True)
        summaries = [(step, token) for step, token in steps if isinstance(step, Summary)]
        for place, (summary, token) in enumerate(summaries):
            is_starved = groups.has_only_gaps(place) if groups.has_lines() else all_skipped
            is_explained = self._reporter.warned & {"absent", "no match"}
            if is_starved and not (summary.counts or is_explained):
                self._reporter.warn("gaps", main.blame(token, _ONLY_GAPS))

    def _feed(self, files: Files, emit: "Emit") -> bool:
        """Run the main program over the files, and return whether the last one had a row."""
        from .feeder import Feeder, first_context

        context = first_context(self._plan, self._variables, self._fixed, self._reporter)
        self._feeder = Feeder(self._plan, context, self._fixed, emit)
        for blocks in files:
            self._feeder.feed(blocks, self._start_heading)
        self._feeder.finish(bool(self._groups and self._groups.has_lines()))
        return context.first_row is not None

    def _start_heading(self, first: "Record") -> None:
        """Give the output's header the names in the first record of a file."""
        if self._heading:
            self._heading.take_names(first, self._plan.options.has_names)
            if self._plan.main.prints and not self._plan.stages:
                self._heading.show_soon()

    def _show_heading(self) -> None:
        if self._heading:
            self._heading.show()

    def _run_once(self, routine: Routine) -> None:
        for name in routine.names:
            if name not in self._variables:
                raise routine.error(
                    Field(name), "was never set, since no line of data got to its `:`"
                )
        if routine.steps:
            printed = compile_routine(routine, self._arithmetic, [])([()], self._variables)
            self._printer(routine, self._write, self._reporter)(printed)

    def _printer(
        self, routine: Routine, write: Callable[[str], object], reporter: Reporter
    ) -> _Show:
        """Return what formats and writes the values that a routine prints."""
        formatter, dialect = self._formatter(routine), self._plan.options.dialect
        if routine.formats or (routine.changed and dialect.missing == "keep"):
            from ..output.warnings import OutputWatcher

            return OutputWatcher(routine, formatter, dialect, reporter, write).print
        return lambda values: write(formatter.format(values))

    def _formatter(self, routine: Routine) -> Formatter:
        return Formatter(routine.prints, *self._style)


def _emitter(show: _Show) -> "Emit":
    return lambda run, rows, variables: show(run(rows, variables))
