"""One run of the command: --begin, the main program and --end, sharing their variables."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from .compiler import Printed, compile_routine
from .errors import Error, Source
from .input.reporter import Reporter
from .output.formatter import Formatter
from .plan import Plan
from .routine import Routine
from .words import CONSTANTS

if TYPE_CHECKING:
    from .feeder import Feeder
    from .input.records import Record
    from .input.total_row import TotalRow
    from .output.heading import Heading
    from .summaries.groups import Groups
    from .summaries.stages import Stages

Files = Iterable[Iterable[Source]]

_MOST_GROUPS_APART = 50_000  # to hand over more would take longer than to read their lines


class Part:
    """All that came of some lines which were run apart from the rest."""

    first_line: int
    """The number that the first of them was given, which need not be the true one."""
    lines: int
    output: list[str]
    variables: dict[str, float]
    groups: "Groups | None"
    totals: "TotalRow | None"


class Job:
    """`reject` is given each bad line, and stops the run if it raises."""

    def __init__(
        self,
        plan: Plan,
        defined: dict[str, float],
        separator: str,
        decimals: int | None,
        write: Callable[[str], object],
        reject: Callable[[Error], None],
        warn: Callable[[Error], None],
    ) -> None:
        self._plan = plan
        self._variables = CONSTANTS | defined
        self._separator = separator
        self._decimals = decimals
        self._write = write
        self._reporter = Reporter(reject, warn)
        self._feeder: Feeder
        self._groups: Groups | None = None
        self._heading: Heading | None = None
        if plan.headed:
            from .output import heading

            self._heading = heading.Heading(plan.headed, self._formatter(plan.headed), write)
            self._write = self._heading.write

    def run(self, files: Files) -> None:
        plan = self._plan
        for routine in (plan.begin, plan.main, plan.end):
            if routine.left_over and plan.prints:  # or else there has been a hint
                from .warnings import about_left_over

                self._reporter.warn("left over", about_left_over(routine))
        try:
            self._run_once(plan.begin)
            if plan.stages:
                self._summarise(plan.stages, files)
            elif plan.reads_input:
                self._feed(plan.main, files, self._emitter(plan.main))
            else:
                self._run_once(plan.main)
            self._show_heading()
        finally:
            if self._heading:
                self._heading.release()
        self._run_once(plan.end)

    def is_divisible(self) -> bool:
        """Between two blocks of a file, tell whether later lines may be run apart."""
        return self._feeder.is_divisible()

    def run_apart(self, blocks: Iterable[Source], first_line: int) -> Part:
        """Run later lines, or raise an exception at any doubt. The job is of no use afterwards."""
        part = Part()
        part.first_line, part.output, part.variables = first_line, [], self._variables
        part.groups = self._groups = self._groups and self._groups.fresh()
        self._write = part.output.append
        self._reporter.become_strict()
        for name in self._plan.main.stores:  # to tell which of them these lines set
            self._variables.pop(name, None)
        part.lines = self._feeder.feed_apart(map(self._check_size, blocks)) - first_line
        part.totals = self._feeder.totals
        if part.groups:
            part.groups.condense()
        return part

    def join(self, part: Part, first_line: int) -> None:
        """Go on as if the lines of a part had been run here, with these true numbers."""
        for text in part.output:
            self._write(text)
        self._variables |= part.variables
        if self._groups and part.groups:
            self._groups.merge(part.groups)
        if self._feeder.totals and part.totals:
            self._feeder.totals.merge(part.totals, first_line - part.first_line)

    def _check_size(self, block: Source) -> Source:
        if self._groups and self._groups.count() > _MOST_GROUPS_APART:
            raise ValueError("too many groups")
        return block

    def _summarise(self, stages: "Stages", files: Files) -> None:
        from .summaries.groups import Groups

        options, kinds = self._plan.options, stages.new_tallies(self._variables)
        self._groups = groups = Groups(kinds, len(options.keys), options.dialect.missing == "keep")
        self._feed(stages.each_line, files, lambda printed: (self._groups or groups).add(printed))
        self._show_heading()
        run = compile_routine(stages.each_group, range(len(stages.summaries)))
        emit = self._emitter(stages.each_group)
        for rows in groups.results():
            emit(run(rows, self._variables))

    def _feed(self, routine: Routine, files: Files, emit: Callable[[Printed], object]) -> None:
        from .feeder import Feeder

        self._feeder = feeder = Feeder(
            self._plan, routine, self._variables, self._reporter, emit, self._meet
        )
        for blocks in files:
            feeder.feed(blocks)
        feeder.finish()

    def _meet(self, first: "Record") -> None:
        """Take note of the first record of a file."""
        if self._heading:
            self._heading.meet(first, self._plan.options.has_names)
            if self._plan.main.prints and not self._plan.stages:
                self._heading.show()

    def _show_heading(self) -> None:
        if self._heading:
            self._heading.show()

    def _run_once(self, routine: Routine) -> None:
        for name in routine.names:
            if name not in self._variables:
                raise routine.error(name, "was never set, since no line of data got to its `:`")
        if routine.steps:
            self._emitter(routine)(compile_routine(routine, [])([()], self._variables))

    def _emitter(self, routine: Routine) -> Callable[[Printed], object]:
        formatter = self._formatter(routine)
        return lambda values: self._write(formatter.format(values))

    def _formatter(self, routine: Routine) -> Formatter:
        return Formatter(
            routine.prints, self._separator, self._decimals, self._plan.options.dialect
        )
