"""Warnings that depend on more than one row, such as that about a row of totals.

To add one, write a subclass of Watcher and list it in `_KINDS`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Protocol, Self

from ..arithmetic.base import Number
from ..compiler import Row
from ..errors import Error, Source, quote
from ..words import Summary
from .cell_values import is_gap, is_number, unit_of
from .layout import Layout
from .options import InputOptions
from .records import Record
from .reporter import Reporter
from .valueset import Shape

if TYPE_CHECKING:
    from .fast_path.blocks import Batch

_TOTAL_LABELS = ("total", "grand total", "sum")


class Context(Protocol):
    """What the file's reader and the watchers may know of the run."""

    options: InputOptions
    reporter: Reporter
    layout: Layout
    summaries: list[Summary]
    shape: Shape

    def counted_row(self, record: Record) -> Sequence[Any]:
        """Return the record's row, or nothing if no summary gets it. This changes nothing."""


class Watcher(ABC):
    """Follows all of the input, and warns of one kind of doubt.

    The careful path shows it each record. The fast path and -j show their rows to a new watcher of
    the same class, which is then merged into this one. It is pickled, so it keeps only plain data.
    """

    @abstractmethod
    def is_active(self, context: Context) -> bool:
        """Tell whether it needs to see rows now."""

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
            message = f"no line has a field ${context.layout.furthest}, so it is always a gap"
            advice = "fields count from 0, and -F must give the file's separator"
            context.reporter.warn("absent", self._first.error_at_end(f"{message}; {advice}"))


class MixedUnits(Watcher):
    """A column in which --formatted takes different signs off the numbers, such as $ and %."""

    def __init__(self) -> None:
        self._units: dict[object, list[str]] = {}

    def is_active(self, context: Context) -> bool:
        return context.options.dialect.formatted and "units" not in context.reporter.warned

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        for key, index in context.layout.number_cells(record) if row else ():
            cell, seen = record.text(index), self._units.setdefault(key, [])
            if is_gap(cell) or (unit := unit_of(cell, record.dialect)) in seen:
                continue
            # Accounts often show the currency on their first line alone.
            if clashes := [other for other in seen if (unit and other) or "%" in (unit, other)]:
                ours, theirs = (quote(sign) if sign else "no sign" for sign in (unit, clashes[0]))
                message = f"this number has {ours}, and an earlier one in its column {theirs}"
                why = "--formatted drops the signs and converts nothing; choose rows with --where"
                context.reporter.warn("units", record.error(index, f"{message}; {why}"))
            seen.append(unit)

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._units = batch.units

    def can_merge(self, later: Self) -> bool:
        return all({*units} <= {*self._units.get(key, ())} for key, units in later._units.items())

    def merge(self, later: Self, shift: int) -> None:
        """It has seen no unit that is new here."""


class MovedNames(Watcher):
    """A field given by number, which has another name in a later file than in the first."""

    _header: Record | None = None

    def is_active(self, context: Context) -> bool:
        return False

    def start_file(self, context: Context, first: Record) -> None:
        self._header = header = self._header or first
        for field in context.layout.numbered if context.options.has_names else ():
            if header.has(field) and first.has(field) and first.cells[field] != header.cells[field]:
                ours, theirs = quote(first.cells[field]), quote(header.cells[field])
                message = f"field {field} is {ours} here, but {theirs} in the first file"
                advice = "if the columns have moved, give them by name"
                context.reporter.warn("names", first.error(field, f"{message}; {advice}"))

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        """Only headers matter."""

    def see_batch(self, context: Context, batch: "Batch") -> None:
        """Only headers matter."""

    def merge(self, later: Self, shift: int) -> None:
        """Only headers matter."""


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
    from .remedies import advise_on_condition

    failures = [
        (*advise_on_condition(condition, record.text(index), record.dialect), index)
        for index, condition in layout.conditions
        if (record.has(index) or record.dialect.pads) and not condition.holds(record.text(index))
    ]
    _, advice, index = max(failures, key=lambda failure: failure[0])
    held = quote(record.text(index)) if record.text(index) else "nothing"
    message = f"no row passes --where; the first has {held} in field {index}; {advice}"
    return record.error(index, message) if record.has(index) else record.error_at_end(message)


class TotalRow(Watcher):
    """A file that ends with a row of totals, which a summary would count a second time."""

    def __init__(self) -> None:
        self._sums: dict[int, Number] = {}
        """The rough total of each column of numbers, by its place in a row."""
        self._latest = Source("", "")
        """Lines that hold the last record so far."""

    def is_active(self, context: Context) -> bool:
        return bool(context.summaries)

    def start_file(self, context: Context, first: Record) -> None:
        self._sums = {}

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        numbers = row[: len(context.layout.numbers)] if row else ()
        self._add(([value] for value in numbers), record.source)

    def see_batch(self, context: Context, batch: "Batch") -> None:
        self._add(batch.numbers, batch.source)

    def merge(self, later: Self, shift: int) -> None:
        later._latest.first_line += shift
        self._add(([total] for total in later._sums.values()), later._latest)

    def end_file(self, context: Context) -> None:
        dialect, source = context.options.dialect, self._latest
        lines = reversed([*enumerate(source.text.split("\n"), source.first_line)])
        number, line = next((p for p in lines if dialect.classify(p[1]) == "data"), (0, ""))
        record = Record(Source(source.name, line, number), dialect)
        if (index := _find_total_label(record)) is None:
            return
        if {index, index - len(record.cells)} & {*context.layout.columns(context.options.keys)}:
            return  # under -g the label makes a group of its own
        pairs = zip(context.counted_row(record), self._sums.values(), strict=False)
        if any(value and math.isclose(2 * value, total) for value, total in pairs):
            message = "this row is the total of those before it, and is counted with them"
            remedy = f"leave it out with --where '{index}!={record.cells[index]}'"
            context.reporter.warn("total", record.error(index, f"{message}; {remedy}"))

    def _add(self, columns: Iterable[Sequence[Any]], source: Source) -> None:
        if source.text:
            self._latest = source
        for place, values in enumerate(columns):
            try:
                total = sum(values)
            except TypeError:  # there are gaps
                total = sum(filter(None, values))
            self._sums[place] = self._sums.get(place, 0) + total


def _find_total_label(record: Record) -> int | None:
    """Return the place of the record's first text, if that is a word such as `Total`."""
    line = record.source.text.lower()
    if not any(label in line for label in _TOTAL_LABELS):
        return None
    texts = (n for n, c in enumerate(record.cells) if c and not is_number(c, record.dialect))
    index = next(texts, 0)
    label = record.cells[index].lower().rstrip(":")
    is_cut = label == "grand" and "grand total" in line  # by its blank
    return index if label in _TOTAL_LABELS or is_cut else None


_KINDS = (AbsentField, MixedUnits, MovedNames, NoMatch, TotalRow)


class Watchers:
    """One watcher of each kind."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.all: list[Watcher] = [kind() for kind in _KINDS]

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
