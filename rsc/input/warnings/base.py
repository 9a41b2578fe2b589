"""The base classes for warnings that follow all of the input."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Self

from ...evaluator import Row
from ..context import Context
from ..records import Record

if TYPE_CHECKING:
    from ..fast_path.batch import Batch


class Watcher(ABC):
    """Follows all of the input, and warns of one kind of doubt.

    The careful path shows it each record. The fast path and -j show their rows to a new watcher of
    the same class, which is then merged into this one. It is pickled, so it keeps only plain data.
    """

    @abstractmethod
    def is_active(self, context: Context) -> bool:
        """Tell whether it needs to see rows now."""

    def columns(self, context: Context) -> list[int]:
        """Return any columns that it reads from a batch, beside those that the program uses."""
        return []

    def start_file(self, context: Context, first: Record) -> None:  # noqa: B027
        """See the first record of a file, which may be its header."""

    @abstractmethod
    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        """See a record of data. It has no row if it is bad, or if --where leaves it out."""

    @abstractmethod
    def see_batch(self, context: Context, batch: "Batch") -> None:
        """Take note of many records at once, without a warning."""

    def can_merge(self, later: Self) -> bool:
        """If not, the rows that `later` saw are read again, until `see_record` has had them."""
        return True

    @abstractmethod
    def merge(self, later: Self, shift: int) -> None:
        """Take in what another saw of the next rows. Its line numbers are too low by `shift`."""

    def end_file(self, context: Context) -> None:  # noqa: B027
        """Called after a file that was a table with at least one row."""

    def end_input(self, context: Context) -> None:  # noqa: B027
        """Called after the last file."""


class RecordWatcher(Watcher):
    """Judges each record by itself, and has a batch read again slowly if it may hold a bad one."""

    _may_warn = False

    @abstractmethod
    def may_warn(self, context: Context, batch: "Batch") -> bool:
        """Tell quickly whether `see_record` might warn of any record in the batch."""

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._may_warn = self.may_warn(context, batch)

    def can_merge(self, later: Self) -> bool:
        return not later._may_warn

    def merge(self, later: Self, shift: int) -> None:
        """It keeps nothing from one record to the next."""
