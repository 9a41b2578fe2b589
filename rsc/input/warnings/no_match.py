"""Warns of a test that no row passes, which is more often a slip than a finding."""

from typing import TYPE_CHECKING, Self

from ...errors import Error, quote
from ...evaluator import Row
from ..context import Context
from ..layout import Layout
from ..parts import Part, describe
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.blocks import Batch


class NoMatch(Watcher):
    """A --where that no row passes, under a summary that then looks like a true result."""

    _has_match = False
    _doubt: Error | None = None

    def is_active(self, context: Context) -> bool:
        is_unmatched = bool(context.options.conditions) and not self._has_match
        return is_unmatched and any(summary.takes for summary in context.summaries)

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        try:
            self._has_match = context.layout.chooses(record)
            if not (self._has_match or self._doubt):
                self._doubt = _explain_failure(record, context.layout)
        except Error:  # the row lacks the field, and that error says more than the warning would
            self._has_match = True

    def see_batch(self, context: Context, batch: "Batch") -> None:
        index, _ = context.layout.conditions[0]
        self._has_match = len(batch.table.texts(index)) > len(batch.table.bad)

    def merge(self, later: Self, shift: int) -> None:
        self._has_match |= later._has_match

    def end_input(self, context: Context) -> None:
        if self._doubt and not self._has_match:
            context.reporter.warn("no match", self._doubt)


def _explain_failure(record: Record, layout: Layout) -> Error:
    """Return the warning about the test that this row fails, or the most suspect of several."""
    from ..remedies import advise_on_condition

    failures = [
        (*advise_on_condition(condition, record.text(index), record.dialect), index)
        for index, condition in layout.conditions
        if (record.has(index) or record.dialect.pads) and not condition.holds(record.text(index))
    ]
    _, advice, index = max(failures, key=lambda failure: failure[0])
    held = quote(record.text(index)) if record.text(index) else "nothing"
    place = describe(index) if isinstance(index, Part) else f"field {index}"
    message = f"no row passes --where; the first has {held} in {place}; {advice}"
    return record.error(index, message) if record.has(index) else record.error_at_end(message)
