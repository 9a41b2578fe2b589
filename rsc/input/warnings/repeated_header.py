"""Warns of a header that comes again, as it does in the output of `cat *.csv`."""

from typing import TYPE_CHECKING

from ...evaluator import Row
from ..context import Context
from ..records import Record
from .base import RecordWatcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch

_KIND = "repeated header"


class RepeatedHeader(RecordWatcher):
    """A line that is the header again, where that is no error, as it is none for `count`."""

    def is_active(self, context: Context) -> bool:
        return bool(context.layout.header_as_row) and _KIND not in context.reporter.warned

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        is_header = record.source.text.removeprefix("\ufeff") == context.layout.header_as_row
        if is_header and context.counted_row(record) is not None:
            from ..remedies import leave_out

            # The first cell may start with a byte-order mark.
            index = next((n for n, cell in enumerate(record.cells) if n and cell), 0)
            message = "this line is the header again, and is read as a row"
            remedy = f"give the files to rsc one by one, or {leave_out(index, record.cells[index])}"
            context.reporter.warn(_KIND, record.error(0, f"{message}; {remedy}"))

    def may_warn(self, context: Context, batch: "Batch") -> bool:
        header, text = context.layout.header_as_row, batch.source.text
        return f"\n{header}\n" in "\n" + text.replace("\ufeff", "")
