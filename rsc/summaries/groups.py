"""The tallies of a program's summaries, for each distinct key."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from ..compiler import Printed, Row
from ..words import Summary
from . import tallies

# Values are gathered, so that each of many groups is given several at a time.
_PENDING_EACH = 200
_PENDING_LEAST, _PENDING_MOST = 5000, 200_000
_BATCH = 4096  # groups whose results are held at once

_Group = str | tuple[str, ...]  # a lone key is quicker without its tuple


class Groups:
    """Takes what `Stages.each_line` prints, and gives the rows for `Stages.each_group`."""

    def __init__(self, summaries: list[Summary], keys: int) -> None:
        self._kinds: list[type[tallies.Count]] = [getattr(tallies, s.tally) for s in summaries]
        self._keys = keys
        self._tallies: dict[_Group, list[tallies.Count]] = {}
        self._pending: defaultdict[_Group, list[float]] = defaultdict(list)
        self._held = 0
        if not keys:  # then there is a result even with no lines
            self._tallies[()] = self._new_tallies()

    def add(self, printed: Printed) -> None:
        pending, count = self._pending, len(self._kinds)
        if self._keys:
            width = count + self._keys
            columns = [printed[index::width] for index in range(width)]
            groups = columns[-1] if self._keys == 1 else zip(*columns[count:], strict=True)
            for group, values in zip(groups, zip(*columns[:count], strict=True), strict=True):
                pending[group].extend(values)
        elif printed:
            pending[()].extend(printed)
        self._held += len(printed)
        if self._held >= min(_PENDING_LEAST + _PENDING_EACH * len(self._tallies), _PENDING_MOST):
            self._settle()

    def results(self) -> Iterator[list[Row]]:
        """Yield batches of rows, in the order in which the groups first appeared."""
        self._settle()
        rows: Iterator[Row] = (
            [*[tally.result() for tally in kept], *((group,) if isinstance(group, str) else group)]
            for group, kept in self._tallies.items()
        )
        while batch := list(islice(rows, _BATCH)):
            yield batch

    def _settle(self) -> None:
        for group, values in self._pending.items():
            kept = self._tallies.get(group)
            if kept is None:
                kept = self._tallies[group] = self._new_tallies()
            for index, tally in enumerate(kept):
                tally.add(values[index :: len(kept)])
        self._pending.clear()
        self._held = 0

    def _new_tallies(self) -> list[tallies.Count]:
        return [kind() for kind in self._kinds]
