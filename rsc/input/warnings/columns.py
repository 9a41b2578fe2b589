"""Warns of a column that does not hold what the program takes it to."""

from typing import TYPE_CHECKING, Self

from ...errors import quote
from ...evaluator import Row
from ..cell_values import is_gap, unit_of
from ..context import Context
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch


def check_groups(context: Context) -> None:
    """Warn of a part whose pattern has a second group, since only the first is taken."""
    for field, column in context.layout.columns.items():
        if field.pattern and column.pattern and column.pattern.groups > 1:
            from ...patterns import has_second_group

            if has_second_group(field.pattern):
                message = (
                    "only the first group of a pattern is taken; put one group around all that you"
                    " want, and write any other as `(?:...)`"
                )
                context.reporter.warn("groups", context.layout.blame_pattern(field, message))


class AbsentField(Watcher):
    """Under --missing, a field that no line of a file has, and that is therefore always a gap."""

    _first: Record
    _is_found = False

    def is_active(self, context: Context) -> bool:
        return context.options.dialect.pads and not self._is_found

    def start_file(self, context: Context, first: Record) -> None:
        self._first, self._is_found = first, first.has(context.layout.furthest)

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        self._is_found = record.has(context.layout.furthest)

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._is_found = max(batch.table.widths()) > context.layout.furthest

    def merge(self, later: Self, shift: int) -> None:
        self._is_found |= later._is_found

    def end_file(self, context: Context) -> None:
        if self.is_active(context):
            from ..remedies import advise

            message = f"no line has a field ${context.layout.furthest}, so it is always a gap"
            advice = advise(self._first.source.text, self._first.dialect, may_be_header=False)
            advice = advice or "; fields count from 0"
            context.reporter.warn("absent", self._first.error_at_end(message + advice))


class MixedUnits(Watcher):
    """A column in which --formatted takes different signs off the numbers, such as $ and %."""

    def __init__(self) -> None:
        self._units: dict[object, list[str]] = {}

    def is_active(self, context: Context) -> bool:
        return context.options.dialect.formatted and "units" not in context.reporter.warned

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        for key, column in context.layout.number_cells(record) if row else ():
            cell, seen = record.text(column), self._units.setdefault(key, [])
            if is_gap(cell, record.dialect) or (unit := unit_of(cell, record.dialect)) in seen:
                continue
            # Accounts often show the currency on their first line alone.
            if clashes := [other for other in seen if (unit and other) or "%" in (unit, other)]:
                ours, theirs = (quote(sign) if sign else "no sign" for sign in (unit, clashes[0]))
                message = f"this number has {ours}, and an earlier one in its column {theirs}"
                why = "--formatted drops the signs and converts nothing; choose rows with --where"
                context.reporter.warn("units", record.error(column.start, f"{message}; {why}"))
            seen.append(unit)

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._units = batch.units

    def can_merge(self, later: Self) -> bool:
        return all({*units} <= {*self._units.get(key, ())} for key, units in later._units.items())

    def merge(self, later: Self, shift: int) -> None:
        """It has seen no unit that is new here."""


def check_names(context: Context, header: Record, later: Record) -> None:
    """Warn of a field given by number, which has another name in a later file than in the first."""
    for field in (key.number for key in context.layout.columns if key.number is not None):
        if header.has(field) and later.has(field) and later.cells[field] != header.cells[field]:
            ours, theirs = quote(later.cells[field]), quote(header.cells[field])
            message = f"field {field} is {ours} here, but {theirs} in the first file"
            advice = "if the columns have moved, give them by name"
            context.reporter.warn("names", later.error(field, f"{message}; {advice}"))
