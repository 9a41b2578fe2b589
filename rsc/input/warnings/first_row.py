"""Warns of a date, a time or a size that the first row shows to be misread."""

import re
from typing import TYPE_CHECKING, Self

from ...errors import escape, quote
from ...evaluator import Row
from ...fields import Field, Range, spell
from ..cell_values import is_gap, is_number
from ..cells import Dialect
from ..columns import MOST_FIELDS, Column
from ..context import Context
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch

# How a value ends, and then the field that looks like the rest of it.
_CUT_OFF = [
    r"[^:]*[-/. ][^:]* \d\d?:\d\d[\d:.,]*",
    r".*\d:\d\d([.,]\d+)? ([AaPp][Mm])",
    r".*(?<![-+]\d)\d:\d\d([.,]\d+)?( [AaPp][Mm])? [-+](0\d|1[0-4]):?(00|30|45)\]?",
]
_LONGEST = 50  # characters of that field
_UNIT = r"[-+\d.,]+ [kKMGTP]i?B?"
_COMPACT_DATE = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?"


class FirstRow(Watcher):
    """Judges the first row that reaches the program. The others are taken to be like it."""

    _is_done = _is_skipped = False

    def is_active(self, context: Context) -> bool:
        has_formats = context.options.dialect.times or context.layout.has_formats
        return has_formats and not self._is_done

    def start_file(self, context: Context, first: Record) -> None:
        self._is_done = False

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        self._is_done = row is not None
        for column in context.layout.numbers if row else ():
            if not column.format and context.options.dialect.times:
                _check_compact_date(context, record, column)
            if not (column.pattern or record.dialect.separator or isinstance(column.key, Range)):
                _check_next_field(context, record, column)

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._is_skipped = len(batch.table.records()) > len(batch.table.bad)

    def can_merge(self, later: Self) -> bool:
        return not later._is_skipped

    def merge(self, later: Self, shift: int) -> None:
        self._is_done |= later._is_done


def _check_compact_date(context: Context, record: Record, column: Column) -> None:
    if re.fullmatch(_COMPACT_DATE, text := record.text(column)):
        word = spell(column.key, "%Y%m%d%H%M%S"[: len(text) - 2])
        message = f"--times reads {quote(text)} as seconds; if it is a date, write `{escape(word)}`"
        context.reporter.warn("compact date", record.error(column.start, message))


def _check_next_field(context: Context, record: Record, column: Column) -> None:
    """Warn if the field after a column is not in use, and looks like the rest of its value."""
    cells, layout = record.cells, context.layout
    used = {index % len(cells) for index in layout.cells}
    start = column.start % len(cells)
    after = start + column.width
    has_own_name = layout.widths and layout.widths.width == len(cells)
    if after in used or after == len(cells) or has_own_name:
        return
    if is_gap(text := record.text(column), record.dialect):
        return
    if column.format and column.format.reads_numbers:
        forms = [_UNIT]
    else:
        forms = [] if is_number(text, Dialect()) and not column.format else _CUT_OFF
    if not any(re.fullmatch(form, f"{text} {cells[after][:_LONGEST]}") for form in forms):
        return
    complaint = f"{quote(cells[after])} is not read, but looks like the rest of {quote(text)}"
    context.reporter.warn("cut off", record.error(after, complaint + _advise(record, column, used)))


def _advise(record: Record, column: Column, used: set[int]) -> str:
    """Return the word that reads a column together with the fields that belong to it."""
    from ..readings import advise_on_reading, as_part

    if column.format and column.format.reads_numbers:
        return f"; write `{spell(as_part(column.start, 2), column.key.format)}`"
    cells, dialect = record.cells, record.dialect
    start = column.start % len(cells)
    if start - 1 in used:  # a date and a time that are added
        date = Column(Field(column.start - 1), column.start - 1)
        if is_number(cells[start - 1], dialect) and not is_number(cells[start - 1], Dialect()):
            advice = advise_on_reading(date, cells[start - 1 :][:MOST_FIELDS], dialect)
            return advice and f"{advice} in place of both fields and their sum"
    return advise_on_reading(column, cells[start:][:MOST_FIELDS], dialect)
