"""Warns of quotes that rsc does not read as the file means them, so that later fields shift."""

import re
from typing import TYPE_CHECKING

from ...evaluator import Row
from ...fields import BLANKS
from ..cells import Dialect
from ..context import Context
from ..records import Record
from .base import RecordWatcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch

_KIND = "shifted by quotes"
_ESCAPED = '\\"'


class QuotedBlanks(RecordWatcher):
    """Without -F, a quoted text such as "New York" is several fields.

    That does no harm if every row has as many, as with the requests in a web log. So if the first
    row has such a text, the others must have its quote in the same field. If it has none, no row
    may have one. Only the fields before the furthest one in use matter.
    """

    def is_active(self, context: Context) -> bool:
        may_shift = context.layout.furthest > 0 and _KIND not in context.reporter.warned
        return may_shift and context.options.dialect.warns_of_quotes

    def columns(self, context: Context) -> list[int]:
        """Return the last field in which the first row opens or closes such a text, if any."""
        first, furthest = context.first_row, context.layout.furthest
        if not (first and _has_quoted_blank(first.source.text, furthest)):
            return []
        return [n for n, cell in enumerate(first.cells[:furthest]) if cell.count('"') == 1][-1:]

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        furthest = context.layout.furthest
        if quoted := self.columns(context):
            is_shifted = record.has(quoted[0]) and record.cell(quoted[0]).count('"') != 1
        else:
            is_shifted = _has_quoted_blank(record.source.text, furthest)
        if is_shifted:
            message = (
                f"blanks separate fields even inside quotes, so field {furthest} may be another"
                " column here than in the first row; count from the end, as in `$-1`, or pick the"
                " value out with `${~PATTERN}`; if all is well, give --no-quotes"
            )
            offset = max(record.source.text.find('"'), 0)
            context.reporter.warn(_KIND, record.source.error(offset, message))

    def may_warn(self, context: Context, batch: "Batch") -> bool:
        if quoted := self.columns(context):
            return not batch.table.has_lone_quotes(quoted[0])
        return _has_quoted_blank(batch.source.text, context.layout.furthest)


class EscapedQuotes(RecordWatcher):
    r"""With -F, `\"` ends a quoted cell, though some programs write it for a quote inside one."""

    def is_active(self, context: Context) -> bool:
        # Under a header, a row with too many cells is an error.
        may_shift = context.layout.furthest > 0 and not context.options.header
        return may_shift and context.options.dialect.quotes and _KIND not in context.reporter.warned

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        if _escape_splits_a_cell(record.source.text, record.dialect):
            message = r"`\"` ends the quoted cell, so the columns after it have shifted"
            remedy = r"""a quote in a cell is written twice, as sed 's/\\"/""/g' makes it"""
            offset = record.source.text.index(_ESCAPED)
            context.reporter.warn(_KIND, record.source.error(offset, f"{message}; {remedy}"))

    def may_warn(self, context: Context, batch: "Batch") -> bool:
        return _escape_splits_a_cell(batch.source.text, context.options.dialect)


def _has_quoted_blank(lines: str, field: int) -> bool:
    """Tell whether, on some line, a quoted text with a blank in it starts before this field."""
    before = rf"[{BLANKS}]*+(?:[^{BLANKS}\n]++[{BLANKS}]++){{0,{field - 1}}}?"
    quoted = rf'"[^"{BLANKS}\n]*+[{BLANKS}][^"\n]*+"'
    return '"' in lines and bool(re.search(rf"\n{before}{quoted}", "\n" + lines))


def _escape_splits_a_cell(lines: str, dialect: Dialect) -> bool:
    r"""Tell whether some line would be well formed, with fewer cells, if `\"` were an escape."""
    for line in lines.split("\n") if "\\" in lines else ():
        if _ESCAPED in line.replace(_ESCAPED + '"', ""):  # a doubled quote is proper CSV
            meant = dialect.split(line.replace(_ESCAPED, ""))
            if '"' not in "".join(meant) and len(meant) < len(dialect.split(line)):
                return True
    return False
