"""When `set l (append ($ l) x)` may change the list in place, and so need not make a new version.

That is right only if nothing but the variable holds the value. So a variable that is updated like
this has an owner: a local that holds the last copy which this very run made for the variable. The
value is changed in place only while it is that copy. The owner is cleared

- when the value is a word of a statement, unless the builtin declares that it only inspects it,
- when it is an earlier word of a statement whose later words change variables,
- when it is a loop's result so far, and the next pass may update it and then end early, and
- before opaque code runs.

There is no other way to get hold of a value. Python's reference counts play no part.

A long container is not copied at the first update, since that may be the only one. Its versions
are linked until their credit runs out (see values/containers.py), and the owner is `...` meanwhile.
"""

from collections.abc import Callable

from .facts import Operand
from .python_source import PythonSource

_EXTRA_CREDIT = 15  # used up by each update in an unbroken series, where a copy soon pays


class Ownership:
    """Writes the lines that track which values nothing but their variable refers to."""

    def __init__(self, source: PythonSource) -> None:
        self._source = source
        self._owners: dict[Operand, Operand] = {}
        self._results: set[Operand] = set()

    def track(self, local: Operand) -> None:
        """Start tracking whether a variable's value is shared. Call this before its first use."""
        self._owners[local] = self._source.assign("None")

    def new_result(self) -> Operand:
        """Return a name for the value of a body, which may be that of any variable."""
        self._results.add(name := self._source.new_name())
        return name

    def share(self, *values: Operand, line: int | None = None) -> None:
        """Forbid changing these values in place from that line on, since they may be kept."""
        for local, owner in self._owners.items():
            if local in values:
                self._source.emit(f"{owner} = None", line)
            for result in filter(self._results.__contains__, values):
                self._source.emit(f"if {owner} is {result}: {owner} = None", line)

    def share_all(self) -> None:
        self.share(*self._owners)

    def update(
        self, local: Operand, change: Callable[[str], None], derive: Callable[[], Operand | None]
    ) -> Operand | None:
        """Write an update of a variable: by `change` in place if that is safe, else by `derive`.

        `change` may decline, by leaving its result None.
        """
        if (owner := self._owners.get(local)) is None:
            return derive()
        result = self._source.assign("None")
        with self._source.suite(f"if {local} is {owner}"):
            change(result)
        with self._source.suite(f"if {result} is None"):
            self._source.emit(f"{result} = {derive()}")
            # An old version that has handed over its items reads them through the new one.
            is_container = f"(type({local}) is List or type({local}) is Dict)"
            with self._source.suite(f"if {is_container} and {local}.items is None"):
                is_series = f"{owner} is ... and type({result}) is type({local})"
                # A copy is of no use to a queue, whose front is never taken off in place.
                is_worth_a_copy = f"{is_series} and (type({result}) is Dict or not {result}.start)"
                self._source.emit(f"if {is_worth_a_copy}: {result}.credit -= {_EXTRA_CREDIT}")
                self._source.emit(f"{owner} = ...")
            self._source.emit(f"elif {result} is not {local}: {owner} = {result}")
        return result
