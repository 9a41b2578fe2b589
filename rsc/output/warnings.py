"""Warns of a value that is printed, but probably not as the user meant. It changes no output."""

import math
from collections.abc import Callable, Iterator
from itertools import count, repeat

from ..arithmetic.base import Number
from ..errors import quote
from ..evaluator import Printed
from ..fields import Range
from ..input.cell_values import is_gap
from ..input.cells import Dialect
from ..input.reporter import Reporter
from ..routine import Print, PrintText, Put, Routine
from .formatter import Formatter

_EMPTIED = "emptied cell"
_MISPRINTED = "misprinted"
_WHY = ", since a value that it is computed from is one; to count a gap as 0, use --missing 0"


class OutputWatcher:
    """Writes what a routine prints, with each warning just before the line that it is about."""

    def __init__(
        self,
        routine: Routine,
        formatter: Formatter,
        dialect: Dialect,
        reporter: Reporter,
        write: Callable[[str], object],
    ) -> None:
        self._routine = routine
        self._formatter = formatter
        self._dialect = dialect
        self._reporter = reporter
        self._write = write
        self._steps: dict[int, tuple[Print | Put, int]] = {}
        """For each slot that holds a number: its step and, for a change, the record's slot."""
        slots = count()
        for step, slot in zip(routine.prints, slots, strict=False):
            if isinstance(step, PrintText):
                for change in step.changes:
                    next(slots)  # its columns
                    self._steps[next(slots)] = change, slot
            else:
                self._steps[slot] = step, slot

    def print(self, values: Printed) -> None:
        routine, formatter = self._routine, self._formatter
        while doubt := min(self._doubts(values), default=None):
            run, slot, kind, complaint = doubt
            self._write(formatter.format(values[: run * formatter.width]))
            values = values[run * formatter.width :]
            token = routine.tokens[routine.steps.index(self._steps[slot][0])]
            self._reporter.warn(kind, routine.blame(token, complaint))
        self._write(formatter.format(values))

    def _doubts(self, values: Printed) -> Iterator[tuple[int, int, str, str]]:
        """Yield the run, slot, kind and complaint of each doubt that has not been warned of."""
        width, warned = self._formatter.width, self._reporter.warned
        for slot, (step, record) in self._steps.items():
            if isinstance(step.style, str) and _MISPRINTED not in warned:
                from ..formats.table import find_format

                doubt = find_format(step.style).doubt
                for run, _, value in _numbers(values[slot::width], step):
                    if value is not None and math.isfinite(value) and (why := doubt(float(value))):
                        numeral = self._dialect.arithmetic.numerals([value])[0]
                        yield run, slot, _MISPRINTED, f"prints {quote(numeral)} {why}"
                        break
            if isinstance(step, Put) and self._dialect.missing == "keep" and _EMPTIED not in warned:
                for run, place, value in _numbers(values[slot::width], step):
                    if value is not None:
                        continue
                    line, cells = values[run * width + record], values[run * width + slot - 1]
                    if cells and (old := self._value_in(line, cells[place])):
                        yield run, slot, _EMPTIED, f"puts a gap in place of {quote(old)}{_WHY}"
                        break

    def _value_in(self, line: str, index: int) -> str:
        """Return a cell of a line, or nothing if that is a gap."""
        cell = "".join(self._dialect.split(line)[index:][:1])
        return "" if is_gap(cell, self._dialect) else cell


def _numbers(column: Printed, step: Print | Put) -> Iterator[tuple[int, int, Number]]:
    """Yield each value that a step has printed, after its run, and its place in a range."""
    if not (isinstance(step.key, Range) if isinstance(step, Put) else step.range):
        return zip(count(), repeat(0), column)
    return ((run, at, v) for run, row in enumerate(column) for at, v in enumerate(row or ()))
