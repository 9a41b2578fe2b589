"""The tallies of a program's summaries, for each distinct key."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import compress, islice
from operator import itemgetter
from typing import Self

from ..arithmetic.base import Number, Tally, Variables
from ..arithmetic.tallies import without_gaps
from ..evaluator import Row, Runner

# Values are buffered, so that a tally is given many at a time even if there are many groups.
_PENDING_EACH = 200
_PENDING_LEAST, _PENDING_MOST = 5000, 200_000
_SMALL = 16  # lines whose values take no more room than tallies would
_BATCH = 4096  # groups whose results are held at once

_Group = str | tuple[str, ...]  # a lone key is quicker without its tuple


class Groups:
    """Collects the values of `Stages.each_line` by key, and gives the rows for `each_group`.

    `kinds` has an empty tally for each summary, and `keys` is the number of -g fields. A group gets
    tallies of its own only once it has grown; a small one just keeps its values.
    """

    def __init__(self, kinds: list[Tally], keys: int, has_gaps: bool) -> None:
        self._kinds = kinds
        self._keys = keys
        self._has_gaps = has_gaps
        self._pending: defaultdict[_Group, list[Number]] = defaultdict(list)
        """For every group, in order, the values that no tally has yet, a line after another."""
        self._tallies: dict[_Group, list[Tally]] = {}
        self._held = 0
        self._only_gaps = set(range(len(kinds)) if has_gaps else ())
        """The places of the summaries that have given no tally a number."""
        if not keys:  # then there is a result even with no lines
            self._pending[()] = []

    def fresh(self) -> Self:
        """Return empty groups for the same summaries."""
        return type(self)(self._kinds, self._keys, self._has_gaps)

    def count(self) -> int:
        return len(self._pending)

    def has_lines(self) -> bool:
        return bool(self._tallies) or any(self._pending.values())

    def has_only_gaps(self, place: int) -> bool:
        """Tell whether a summary has got no number in any group."""
        step = len(self._kinds)
        pending = (value for values in self._pending.values() for value in values[place::step])
        return place in self._only_gaps and all(value is None for value in pending)

    def add(self, run: Runner, rows: Iterable[Row], variables: Variables) -> None:
        """Run the stage for each line. With keys, it puts its values in their groups itself."""
        printed = run(rows, variables, self._pending)
        if not self._keys:
            self._pending[()] += printed
        self._count_pending(len(printed) * (len(self._kinds) if self._keys else 1))

    def flush(self) -> None:
        """Give the values of all but the small groups to their tallies."""
        small, self._held = _SMALL * len(self._kinds), 0
        for group in [group for group, values in self._pending.items() if len(values) > small]:
            self._flush_group(group)

    def merge(self, later: Self) -> None:
        """Take in the groups of later lines, as if their values had been added here."""
        self._only_gaps &= later._only_gaps
        for group, values in later._pending.items():
            ours = self._pending[group]
            if group in later._tallies:
                for tally, theirs in zip(
                    self._flush_group(group), later._tallies[group], strict=True
                ):
                    tally.merge(theirs)
            ours += values
        self._count_pending(sum(map(len, later._pending.values())))

    def results(self) -> Iterator[Iterable[Row]]:
        """Yield batches of rows, in the order in which the groups first appeared."""
        for group in self._tallies:
            self._flush_group(group)
        names, lists = iter(self._pending), iter(self._pending.values())
        while groups := list(islice(names, _BATCH)):
            pending = list(islice(lists, _BATCH))
            columns = [
                list(map(kind.result_for, self._values_of(pending, index)))
                for index, kind in enumerate(self._kinds)
            ]
            for row in compress(range(_BATCH), map(self._tallies.get, groups)):
                for column, tally in zip(columns, self._tallies[groups[row]], strict=True):
                    column[row] = tally.result()
            keys = [groups] if self._keys == 1 else zip(*groups, strict=True)
            yield zip(*columns, *keys, strict=True)

    def _count_pending(self, count: int) -> None:
        """Flush when enough values have come to pay for going through all of the groups."""
        self._held += count
        groups, width = len(self._pending), max(kind.width() for kind in self._kinds)
        most = (_PENDING_MOST + 4 * groups) / width
        if self._held >= min(_PENDING_LEAST + _PENDING_EACH * groups, most):
            self.flush()

    def _flush_group(self, group: _Group) -> list[Tally]:
        if group not in self._tallies:
            self._tallies[group] = [kind.fresh() for kind in self._kinds]
        for index, tally in enumerate(self._tallies[group]):
            tally.add(*self._values_of([self._pending[group]], index))
        self._pending[group].clear()
        return self._tallies[group]

    def _values_of(self, pending: list[list[Number]], index: int) -> Iterable[list[Number]]:
        """Return the values that belong to one summary, for each of some groups."""
        values = map(itemgetter(slice(index, None, len(self._kinds))), pending)
        if not self._has_gaps:
            return values
        if any(numbers := list(map(without_gaps, values))):
            self._only_gaps.discard(index)
        return numbers
