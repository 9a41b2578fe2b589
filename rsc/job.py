"""One run of the command: --begin, the main routine and --end, sharing their variables."""

from collections.abc import Callable, Iterable

from .compiler import compile_routine
from .errors import Error, Source
from .formatter import Formatter
from .input.feeder import Feeder, InputOptions
from .parser import Key, Routine, parse
from .words import CONSTANTS


class Job:
    """Making one reports every error that can be known without the input."""

    def __init__(
        self,
        begin: Source | None,
        main: Source,
        end: Source | None,
        defined: dict[str, float],
        options: InputOptions,
    ) -> None:
        nothing = Source("", "")
        self._begin, self._main, self._end = (parse(s or nothing) for s in (begin, main, end))
        self._options = options
        self._variables = CONSTANTS | defined
        self._preset = {*defined, *self._begin.stores}
        self._check()
        self._fields: list[Key] = [*self._main.fields, *self._possible_columns()]
        self.reads_input = bool(self._fields) or end is not None
        self.prints = any(routine.prints for routine in (self._begin, self._main, self._end))

    def refuse_input(self, why: str) -> Error:
        """Return an error that points at what asks for input."""
        if self._fields:
            return self._main.error(self._fields[0], f"needs input, but {why}")
        return self._end.source.error(0, f"--end needs input, but {why}")

    def run(
        self,
        files: Iterable[Iterable[Source]],
        write: Callable[[str], object],
        reject: Callable[[Error], None],
        separator: str,
        decimals: int | None,
    ) -> None:
        """Run to the end. `reject` is given each bad line, and stops the run if it raises."""

        def emitter(routine: Routine) -> Callable[[list[float]], object]:
            formatter = Formatter(routine.prints, separator, decimals)
            return lambda values: write(formatter.format(values))

        self._run_once(self._begin, emitter(self._begin))
        if self.reads_input:
            emit = emitter(self._main)
            feeder = Feeder(self._main, self._options, self._variables, self._preset, emit, reject)
            for blocks in files:
                feeder.feed(blocks)
            feeder.finish()
        else:
            self._run_once(self._main, emitter(self._main))
        self._run_once(self._end, emitter(self._end))

    def _check(self) -> None:
        for option, routine in ("--begin", self._begin), ("--end", self._end):
            if routine.fields:
                complaint = f"is a field, but {option} has no line; keep a value in a variable"
                raise routine.error(routine.fields[0], complaint)
        known = {*self._variables, *self._preset}
        self._begin.require_variables(self._variables)
        self._main.require_variables({*known, *self._possible_columns()})
        self._end.require_variables(known | self._main.stores)

    def _possible_columns(self) -> list[str]:
        if not self._options.header or self._options.as_one_set:
            return []
        return [name for name in self._main.names if name not in self._preset]

    def _run_once(self, routine: Routine, emit: Callable[[list[float]], object]) -> None:
        for name in routine.names:
            if name not in self._variables:
                raise routine.error(name, "was never set, since the input has no line of data")
        if routine.steps:
            emit(compile_routine(routine, [])([()], self._variables))
