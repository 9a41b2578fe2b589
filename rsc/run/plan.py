"""--begin, the main program and --end, checked against each other and against the options."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from ..errors import Error, Source
from ..fields import Field, Range
from ..input.options import InputOptions
from ..parser import parse, refuse_dates
from ..routine import Print, PrintText, Routine
from ..tokenizer import Token
from ..words import CONSTANTS, Summary

if TYPE_CHECKING:
    from ..summaries.stages import Stages


class Plan:
    """The three parsed programs, and what follows from them and the options.

    Making one raises every error that can be known without the input. -D sets `defined`.
    """

    def __init__(
        self,
        begin: Source | None,
        main: Source,
        end: Source | None,
        defined: Collection[str],
        options: InputOptions,
    ) -> None:
        routines = [parse(source or Source("", "")) for source in (begin, main, end)]
        self.begin, self.main, self.end = routines
        self.has_times = options.dialect.times or any(map(_has_time_format, routines))
        """Whether a date may stand for a number, in the programs and in -D."""
        for routine in () if self.has_times else routines:
            refuse_dates(routine)
        self.has_end = end is not None
        self.options = options
        self.preset = {*defined, *self.begin.stores}
        """The variables that are set before the main program runs."""
        names = self.main.names if options.has_names else []
        self._possible_columns = [name for name in names if name not in self.preset]
        self._refuse_fields("--begin", self.begin)
        self._refuse_fields("--end", self.end)
        self._check_variables({*CONSTANTS, *defined})
        self._check_fields()
        self.stages = self.split_stages({*self._possible_columns} - {*CONSTANTS})
        self.each_line = self.stages.each_line if self.stages else self.main
        """The routine that runs on each line: the main program, or its part before summaries."""
        self.printer = self.stages.each_group if self.stages else self.main
        """The routine that does the main program's printing."""
        self.headed = self._find_headed()
        """The routine whose columns the output's header names, if it has one."""

    @property
    def reads_input(self) -> bool:
        return self.has_end or bool(self.options.conditions) or self._asks_for_input() is not None

    @property
    def prints(self) -> bool:
        return any(routine.prints for routine in (self.begin, self.main, self.end))

    @property
    def fixed_ranges(self) -> list[Range]:
        """The ranges that must have the same columns in every row."""
        kinds = (Summary, Print) if self.headed is self.printer else (Summary,)
        steps = (step for step in self.main.steps if isinstance(step, kinds))
        return [*dict.fromkeys(step.range for step in steps if step.range)]

    def refuse_input(self, why: str) -> Error:
        """Return an error that points at what asks for input."""
        if token := self._asks_for_input():
            return self.main.blame(token, f"needs input, but {why}")
        if self.has_end:
            return self.end.source.error(0, f"--end needs input, but {why}")
        return self.main.source.error(0, f"--where needs input, but {why}")

    def split_stages(self, columns: Collection[str]) -> "Stages | None":
        """Split a program with summaries, given which names mean columns, or raise Error."""
        summary = self.main.first(Summary)
        if summary is None:
            return None
        if self.options.as_one_set:
            raise self.main.blame(summary, "goes over the lines, but with -a there is one run")
        from ..summaries.stages import Stages

        return Stages(self.main, self.options.keys, columns)

    def _asks_for_input(self) -> Token | None:
        """Return a word of the main program that needs input, if there is one."""
        keys = [*self.main.fields, *map(Field, self._possible_columns)]
        return self.main.inputs[keys[0]] if keys else self.main.line_word

    def _refuse_fields(self, option: str, routine: Routine) -> None:
        for field in routine.fields:
            complaint = f"is a field, but {option} has no line; keep a value in a variable"
            raise routine.error(field, complaint)
        if token := routine.line_word:
            raise routine.blame(token, f"belongs in the main program, since {option} has no line")

    def _check_variables(self, known: set[str]) -> None:
        self.begin.require_variables(known)
        self.main.require_variables({*known, *self.preset, *self._possible_columns})
        self.end.require_variables(known | self.preset | self.main.stores)

    def _check_fields(self) -> None:
        main, options = self.main, self.options
        for key, token in (main.ranges | main.cells).items():
            if options.as_one_set and (isinstance(key, Range) or key.number is None):
                raise main.blame(token, "has no meaning with -a, which numbers all values")
            if isinstance(key, Field) and not options.header:
                if key.pattern is not None and key in main.changed:
                    raise main.blame(main.changed[key], "needs a whole cell, not a part of one")
                if isinstance(key.place, str):
                    raise main.blame(token, "names a column, and that takes --header")

    def _find_headed(self) -> Routine | None:
        has_own_names = any(isinstance(s, PrintText) or s.range for s in self.printer.prints)
        keeps_names = self.options.has_names and has_own_names
        headed = self.printer if keeps_names or self.printer.column_name else None
        for routine in (self.begin, self.end):
            if token := routine.column_name:
                if headed:
                    complaint = "names a column, but another program already gives the header"
                    raise routine.blame(token, complaint)
                headed = routine
        return headed


def _has_time_format(routine: Routine) -> bool:
    if not (formats := routine.formats):
        return False
    from ..formats.table import find_format

    return any(find_format(name).is_time for name in formats)
