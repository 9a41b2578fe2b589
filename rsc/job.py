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
    from .input.records import Record
    from .output.heading import Heading
    from .summaries.stages import Stages

Files = Iterable[Iterable[Source]]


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

    def _summarise(self, stages: "Stages", files: Files) -> None:
        from .summaries.groups import Groups

        options, kinds = self._plan.options, stages.new_tallies(self._variables)
        groups = Groups(kinds, len(options.keys), options.dialect.missing == "keep")
        self._feed(stages.each_line, files, groups.add)
        self._show_heading()
        run = compile_routine(stages.each_group, range(len(stages.summaries)))
        emit = self._emitter(stages.each_group)
        for rows in groups.results():
            emit(run(rows, self._variables))

    def _feed(self, routine: Routine, files: Files, emit: Callable[[Printed], object]) -> None:
        from .feeder import Feeder

        feeder = Feeder(self._plan, routine, self._variables, self._reporter, emit, self._meet)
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
