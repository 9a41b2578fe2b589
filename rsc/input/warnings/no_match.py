"""Warns of a test that no row passes, which is more often a slip than a finding."""

from collections.abc import Callable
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


class NeverHolds(Watcher):
    """A `{TEST}` that holds on no row, under a summary or `only`, where that is hard to see.

    A mere count of 0 is often the answer, so there it takes some sign of a slip. Each test is known
    by the offset of its word.
    """

    def __init__(self) -> None:
        self._has_rows = False
        self._held: set[int] = set()
        self._held_in_other_case: set[int] = set()

    def is_active(self, context: Context) -> bool:
        is_open = len(self._held) < len(context.layout.tests)
        return is_open and bool(context.summaries or context.layout.routine.only)

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        if row is not None:
            self._see(context, lambda index: [record.text(index)])

    def see_batch(self, context: Context, batch: "Batch") -> None:
        texts, bad = batch.table.texts, batch.table.bad
        self._see(context, lambda n: [c for row, c in enumerate(texts(n)) if row not in bad])

    def merge(self, later: Self, shift: int) -> None:
        self._has_rows |= later._has_rows
        self._held |= later._held
        self._held_in_other_case |= later._held_in_other_case

    def end_input(self, context: Context) -> None:
        if not (self._has_rows and self.is_active(context)):
            return
        from ..remedies import advise_on_condition

        first, routine = context.first_row, context.layout.routine
        for token, (index, condition) in context.layout.tests.items():
            cell = first.text(index) if first and first.has(index) else ""
            is_slip, advice = advise_on_condition(condition, cell, context.options.dialect)
            if token.offset in self._held_in_other_case:
                is_slip, advice = True, "some row has that text in another case"
            matters = is_slip or routine.only or any(s.takes for s in context.summaries)
            if matters and token.offset not in self._held:
                sample = f"the first has {quote(cell)} in {_place(index)}; " * bool(cell)
                doubt = routine.blame(token, f"holds on no row; {sample}{advice}")
                context.reporter.warn("never holds", doubt)

    def _see(self, context: Context, column: Callable[[int], list[str]]) -> None:
        for token, (index, condition) in context.layout.tests.items():
            cells = column(index)
            self._has_rows |= bool(cells)
            if any(condition.mask(cells)):
                self._held.add(token.offset)
            elif condition.has_text_in_any_case(cells):
                self._held_in_other_case.add(token.offset)


def _place(index: int) -> str:
    return describe(index) if isinstance(index, Part) else f"field {index}"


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
    message = f"no row passes --where; the first has {held} in {_place(index)}; {advice}"
    return record.error(index, message) if record.has(index) else record.error_at_end(message)
