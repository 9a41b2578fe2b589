"""Warns of a test that no row passes, which is more often a slip than a finding."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import compress, repeat
from typing import TYPE_CHECKING, Self

from ...errors import Error, quote
from ...evaluator import Row
from ..columns import Column
from ..context import Context
from ..layout import Layout
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch


class NoMatch(Watcher):
    """A --where that no row passes, under a summary that then looks like a true result."""

    _has_match = False
    _doubt: Error | None = None

    def is_active(self, context: Context) -> bool:
        is_unmatched = bool(context.options.conditions) and not self._has_match
        return is_unmatched and not all(summary.counts for summary in context.summaries)

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        try:
            self._has_match = context.layout.chooses(record)
            if not (self._has_match or self._doubt):
                self._doubt = _explain_failure(record, context.layout)
        except Error:  # the row lacks the field, and that error says more than the warning would
            self._has_match = True

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._has_match = any(_wanted_rows(batch))

    def merge(self, later: Self, shift: int) -> None:
        self._has_match |= later._has_match

    def end_input(self, context: Context) -> None:
        if self._doubt and not self._has_match:
            context.reporter.warn("no match", self._doubt)


class NeverHolds(Watcher):
    """A `{TEST}` that holds on no row, under a summary or `only`, where that is hard to see.

    That is often the answer, as for errors in a healthy log. So it takes some sign of a slip, or a
    result that rests on no row at all. Each test is known by its place among the tests.
    """

    def __init__(self) -> None:
        self._has_rows = False
        self._held: set[int] = set()
        self._near_misses: dict[int, str] = {}

    def is_active(self, context: Context) -> bool:
        is_open = len(self._held) < len(context.layout.tests)
        return is_open and bool(context.summaries or context.layout.routine.only)

    def columns(self, context: Context) -> list[int]:
        return [c.start - 1 for c, test in context.layout.tests if (test.key.number or 0) > 0]

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        with suppress(Error):  # --where lacks its field
            if context.layout.chooses(record):
                self._see(context, lambda column: [_text(record, column)])

    def see_batch(self, context: Context, batch: "Batch") -> None:
        whole = batch.whole
        self._see(context, lambda column: [*compress(whole.texts(column), _wanted_rows(batch))])

    def merge(self, later: Self, shift: int) -> None:
        self._has_rows |= later._has_rows
        self._held |= later._held
        self._near_misses = later._near_misses | self._near_misses

    def end_input(self, context: Context) -> None:
        if not (self._has_rows and self.is_active(context)):
            return
        from ..remedies import advise_on_condition

        first, routine = context.first_row, context.layout.routine
        needs_rows = not all(summary.counts for summary in context.summaries)
        is_empty = not self._held if routine.only else needs_rows and not context.has_summed
        for place, token in enumerate(routine.tests):
            column, condition = context.layout.tests[place]
            cell = _text(first, column) if first else ""
            is_slip, advice = advise_on_condition(condition, cell, context.options.dialect)
            if place in self._near_misses:
                is_slip, advice = True, self._near_misses[place]
            if (is_slip or is_empty) and place not in self._held:
                sample = f"the first has {quote(cell)} in {_place(column)}; " * bool(cell)
                doubt = routine.blame(token, f"holds on no row; {sample}{advice}")
                context.reporter.warn("never holds", doubt)

    def _see(self, context: Context, texts: Callable[[Column], list[str]]) -> None:
        for place, (column, condition) in enumerate(context.layout.tests):
            cells = [] if place in self._held else texts(column)
            self._has_rows |= bool(cells)
            if any(condition.mask(cells)):
                self._held.add(place)
            elif cells and place not in self._near_misses:
                left = column._replace(start=column.start - 1)
                before = texts(left) if (condition.key.number or 0) > 0 else []
                if miss := condition.near_miss(cells, before):
                    self._near_misses[place] = miss


def _wanted_rows(batch: "Batch") -> Iterable[bool]:
    """Return whether each record passes --where, and is not left to the careful path."""
    wanted, bad = batch.wanted or repeat(True), batch.whole.bad
    return (is_so and row not in bad for row, is_so in enumerate(wanted)) if bad else wanted


def _text(record: Record, column: Column) -> str:
    return record.text(column) if record.has(column.start) else ""


def _place(column: Column) -> str:
    return column.describe("$" if column.pattern else "")


def _explain_failure(record: Record, layout: Layout) -> Error:
    """Return the warning about the test that this row fails, or the most suspect of several."""
    from ..remedies import advise_on_condition

    failures = [
        (*advise_on_condition(condition, record.text(column), record.dialect), column)
        for column, condition in layout.conditions
        if record.has(column.start) or record.dialect.pads
        if not condition.holds(record.text(column))
    ]
    _, advice, column = max(failures, key=lambda failure: failure[0])
    held = quote(record.text(column)) if record.text(column) else "nothing"
    message = f"no row passes --where; the first has {held} in {_place(column)}; {advice}"
    return record.error(column.start, message)
