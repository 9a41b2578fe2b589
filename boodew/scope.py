"""Dynamic scope, with a look-up that costs the same at any call depth.

Each name has one cell, which holds its innermost binding. A call's frame records the values that
it hides, and puts them back when the call ends. A compiled function keeps most of that record in
Python variables, so a frame is made only when something is bound through `Scope`.
"""

from collections.abc import Iterable, Iterator
from itertools import islice

from .errors import quote
from .unwinding import Fault
from .values.conversions import Value, as_number, describe
from .values.formatter import shortest
from .values.meter import charge

_MOST_SUGGESTED = 1000  # names compared with a misspelt one
_COMPARING = 20  # the cost of each pair of their characters, against copying one


class Cell:
    """The place of a name's innermost binding. Its value is None while there is none."""

    __slots__ = ("bounds", "is_kept", "name", "value")
    bounds: tuple[float, float]
    restored: Value | None
    """Another name for `value`, by which it is stored without a check of its range."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.value: Value | None = None
        self.is_kept = False
        """Whether it must outlast its bindings, since compiled code or a range depends on it."""


Cell.restored = vars(Cell)["value"]


class _BoundedCell(Cell):
    """A cell that refuses values outside a range.

    A cell gets a range by changing to this class, so that code already running obeys it.
    """

    __slots__ = ()

    def __setattr__(self, attribute: str, value: Value) -> None:
        if attribute == "value":
            (low, high), given = self.bounds, as_number(value)
            if given is None or not low <= given <= high:
                bounds = f"a number from {shortest(low)} to {shortest(high)}"
                raise Fault(f"{quote(self.name)} must be {bounds}, not {describe(value)}")
        super().__setattr__(attribute, value)


Frame = dict[Cell, Value | None]


class Scope:
    """All the variables of one interpreter."""

    __slots__ = ("_cells", "_frames", "arguments", "depth", "top")

    def __init__(self) -> None:
        self.depth = 0
        """How many calls are in progress."""
        self.arguments: list[Value] = []
        """Those of the innermost call, or else of the script."""
        self.top = 0
        """The depth of the innermost call that has a frame."""
        self._frames: list[tuple[int, Frame]] = []
        self._cells: dict[str, Cell] = {}

    def names(self) -> Iterator[str]:
        """Yield the names of the visible variables."""
        return (name for name, cell in self._cells.items() if cell.value is not None)

    def is_bound(self, name: str) -> bool:
        return name in self._cells and self._cells[name].value is not None

    def find(self, name: str) -> Cell:
        """Return the cell of a variable that must exist."""
        cell = self._cells.get(name)
        if cell is None or cell.value is None:
            raise self.unknown(name)
        return cell

    def keep(self, name: str) -> Cell:
        """Return a name's cell, and see that it stays that name's for good."""
        cell = self._cells.setdefault(name, Cell(name))
        cell.is_kept = True
        return cell

    def bind(self, name: str, value: Value) -> None:
        """Give the current call a variable."""
        cell = self._cells.get(name) or self._cells.setdefault(name, Cell(name))
        self.hide(cell)
        cell.value = value

    def bind_arguments(self, arguments: list[Value]) -> None:
        self.arguments = arguments
        for position, argument in enumerate(arguments):
            self.bind(f"{position}", argument)

    def hide(self, cell: Cell) -> None:
        """Save a cell's value, so that it comes back when the current call ends."""
        if self.depth:
            if self.top != self.depth:
                self._frames += [(self.depth, {})]
                self.top = self.depth
            self._frames[-1][1].setdefault(cell, cell.value)

    def hand_over(self, cell: Cell) -> Value | None:
        """Take a cell's saved value out of the frame, for a compiled function to restore itself."""
        return self._frames[-1][1].pop(cell, cell.value)

    def leave(self, depth: int) -> None:
        """End the call at that depth: restore the values that its variables hid."""
        while self.top >= depth:
            for cell, hidden in self._frames[-1][1].items():
                cell.restored = hidden  # type: ignore[misc]
                if hidden is None and not cell.is_kept:
                    self._cells.pop(cell.name, None)
            del self._frames[-1]
            self.top = self._frames[-1][0] if self._frames else 0

    def set_range(self, name: str, low: float, high: float) -> None:
        cell = self.keep(name)
        cell.bounds, cell.__class__ = (low, high), _BoundedCell

    def has_range(self, name: str) -> bool:
        return isinstance(self._cells.get(name), _BoundedCell)

    def unknown(self, name: str) -> Fault:
        """Return the error for a variable that does not exist."""
        if name.isdigit():
            hint = "; arguments count from 0, and this one was not given"
        else:
            hint = suggest_name(name, self.names()) or "; make it with `var`"
        return Fault(f"unknown variable {quote(name)}{hint}")


def suggest_name(word: str, known: Iterable[str]) -> str:
    """Return "did you mean" for a misspelt name, or nothing."""
    from .hints import suggest

    names = list(islice(known, _MOST_SUGGESTED))
    charge(_COMPARING * (len(word) + 1) * sum(map(len, names)))
    return suggest(word, names)
