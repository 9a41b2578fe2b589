"""All of the watchers, shown the input together. A new one is listed in `_KINDS`."""

from typing import TYPE_CHECKING

from ...evaluator import Row
from ..context import Context
from ..records import Record
from .base import Watcher
from .columns import AbsentField, MixedUnits
from .cut_numbers import CutNumbers
from .first_row import FirstRow
from .no_match import NeverHolds, NoMatch
from .repeated_header import RepeatedHeader
from .shifted_columns import EscapedQuotes, QuotedBlanks
from .total_row import TotalRow

if TYPE_CHECKING:
    from ..fast_path.batch import Batch


_KINDS = (
    AbsentField,
    MixedUnits,
    CutNumbers,
    FirstRow,
    NoMatch,
    NeverHolds,
    TotalRow,
    RepeatedHeader,
    QuotedBlanks,
    EscapedQuotes,
)


class Watchers:
    """One watcher of each kind."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.all: list[Watcher] = [kind() for kind in _KINDS]

    def columns(self) -> list[int]:
        """Return the columns that a batch must have for the watchers' sake."""
        active = (watcher for watcher in self.all if watcher.is_active(self._context))
        return [index for watcher in active for index in watcher.columns(self._context)]

    def see_record(self, record: Record, row: Row | None) -> None:
        for watcher in self.all:
            if watcher.is_active(self._context):
                watcher.see_record(self._context, record, row)

    def preview(self, batch: "Batch") -> list[Watcher]:
        """Return new watchers that have seen the batch, to be merged if it is accepted."""
        later = Watchers(self._context).all
        for ours, theirs in zip(self.all, later, strict=True):
            if ours.is_active(self._context):
                theirs.see_batch(self._context, batch)
        return later

    def can_merge(self, later: list[Watcher]) -> bool:
        return all(ours.can_merge(theirs) for ours, theirs in zip(self.all, later, strict=True))

    def merge(self, later: list[Watcher], shift: int) -> None:
        for ours, theirs in zip(self.all, later, strict=True):
            ours.merge(theirs, shift)
