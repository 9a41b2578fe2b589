"""Noticing a column in which --formatted takes different signs off the numbers."""

from ..errors import quote
from .cell_values import is_missing, unit_of
from .records import Record
from .reporter import Reporter

MIXED_UNITS = "mixed units"


def check_unit(record: Record, index: int, seen: list[str], reporter: Reporter) -> None:
    """Add the unit of a cell to those that its column has had, and warn if they clash."""
    cell = record.text(index)
    if is_missing(cell) or (unit := unit_of(cell, record.dialect)) in seen:
        return
    for other in seen:
        # Accounts often show the currency on their first line alone.
        if (unit and other) or "%" in (unit, other):
            message = (
                f"this number has {_name(unit)}, and an earlier one in its column {_name(other)}"
            )
            advice = "--formatted drops the signs and converts nothing; choose rows with --where"
            reporter.warn(MIXED_UNITS, record.error(index, f"{message}; {advice}"))
    seen.append(unit)


def _name(unit: str) -> str:
    return quote(unit) if unit else "no sign"
