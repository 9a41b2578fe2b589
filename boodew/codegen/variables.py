"""Variables in compiled code.

Each has a mirror: a Python variable that repeats its cell, and a second for it as a number. Every
assignment goes to the cell too, so a mirror is simply read again once unseen code has run.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import NamedTuple

from ..scope import Scope
from .python_source import Operand, PythonSource

_DERIVED = ("number", "index", "item")
"""The facts about a value that end when its variable is set. `item` is followed by a position."""

_UNDECIDED = "False and is_replaced"


class Effect(NamedTuple):
    """The use of a variable; or, with no name, the running of unseen code."""

    name: str | None
    is_change: bool


UNSEEN = Effect(None, True)


class _Offer(NamedTuple):
    """An operation that could make `result` by changing `original` in place."""

    original: Operand
    result: Operand
    first_line: int
    end_line: int


class Variables(PythonSource, ABC):
    """The facts about a mirror are that it is `current`, `bound` and `declared`, and that its
    number is `cached`: right, or else None."""

    def __init__(self, scope: Scope) -> None:
        super().__init__()
        self.effects: list[Effect] = []
        self.hidden: dict[str, str] = {}
        """For each variable that is declared, the Python one that holds the value it hides."""
        self.cell_free: set[str] = set()
        """The variables that only their mirror holds, since no other code can look for them."""
        self.outer_names: set[str] = set()
        """The variables that are used where this code may not have declared them."""
        self.destination: Operand | None = None
        """Where the value of the statement being written is going, if that is settled."""
        self._scope = scope
        self._cells: dict[str, Operand] = {}
        self._mirrors: dict[str, Operand] = {}
        self._numbers: dict[Operand, Operand] = {}
        self._offer: _Offer | None = None

    @abstractmethod
    def _hiding(self, cell: Operand) -> str:
        """Return an expression that prepares a cell for its first binding in this run."""

    def cell(self, name: str) -> Operand:
        if name not in self._cells:
            self._cells[name] = self.constant(self._scope.keep(name))
        return self._cells[name]

    def mirror(self, name: str) -> Operand:
        if name not in self._mirrors:
            self._mirrors[name] = mirror = self.new_name("v")
            self._numbers[mirror] = self.new_name("n")
        return self._mirrors[name]

    def take_arguments(self, names: list[str]) -> None:
        """Note that these mirrors are filled on entry."""
        for name in names:
            for kind in ("current", "bound", "declared"):
                self._learn(kind, self.mirror(name))

    def argument(self, position: int) -> Operand:
        """Return what the function being written was given, whatever its variables hold by now."""
        if UNSEEN in self.effects or Effect(f"{position}", True) in self.effects:
            return self.assign(f"arguments[{position}]")
        return self.mirror(f"{position}")

    def copy_at(self, line: int, value: Operand) -> Operand:
        """Return an operand that keeps the value which another had before that line."""
        if value.isidentifier() and value not in self._numbers:
            return value
        self.insert(line, f"{(copy := self.new_name())} = {value}")
        return copy

    def read(self, name: str) -> Operand:
        mirror = self._load(name)
        if ("declared", mirror) not in self.facts:
            self.outer_names.add(name)
        if not self._learn("bound", mirror):  # no code can unbind what was bound before it ran
            self.emit(f"if {mirror} is None: raise scope.unknown({self.constant(name)})")
        return mirror

    def assign_to(self, name: str, value: Operand) -> Operand:
        is_taken = self._take_offer(name, value, "True")
        if ("bound", self.mirror(name)) not in self.facts:
            self.read(name)
        return self._store(name, value, is_taken)

    def declare(self, name: str, value: Operand) -> Operand:
        self._learn("bound", mirror := self.mirror(name))
        if self._learn("declared", mirror) or name in self.cell_free:
            return self.assign_to(name, value)
        hidden = self.hidden.setdefault(name, self.new_name("h"))
        is_taken = self._take_offer(name, value, f"{hidden} is not ...")
        self.emit(f"if {hidden} is ...: {hidden} = {self._hiding(self.cell(name))}")
        return self._store(name, value, is_taken)

    def _store(self, name: str, value: Operand, must_let_go: bool) -> Operand:
        mirror = self.mirror(name)
        derived = {kind: self.facts.get((kind, value)) for kind in _DERIVED}
        real, number = self.known_number(value), self._numbers[mirror]
        cell = "" if name in self.cell_free else f"{self.cell(name)}.value = "
        self.emit(f"{cell}{mirror} = {value}" + f"; {value} = None" * must_let_go)
        if real or ("cached", mirror) in self.facts:
            self.emit(f"{number} = {real}")
        self._forget([mirror], _DERIVED)
        derived["number"] = real and number
        self.facts |= {(kind, mirror): form for kind, form in derived.items() if form}
        self._learn("current", mirror)
        self.effects.append(Effect(name, True))
        return mirror

    def number(self, value: Operand) -> Operand:
        if value not in self._numbers or ("number", value) in self.facts:
            return super().number(value)
        number = self.facts["number", value] = self._numbers[value]
        condition = f"if {number} is None: " * (("cached", value) in self.facts)
        self.emit(f"{condition}{number} = {self.to_number(value)}")
        return number

    def is_last_use(self, value: Operand) -> str:
        """Return a condition under which nothing can tell if a value is changed in place.

        That is so if the result is to replace it in its variable, which shows only after `offer`,
        and Python counts no other reference to it than the mirror, the argument and any cell.
        """
        for name, mirror in self._mirrors.items():
            if mirror == value and name in self.cell_free:
                return f"{_UNDECIDED} and getrefcount({mirror}) == 2"
            if mirror == value:
                return f"{_UNDECIDED} and getrefcount({self.cell(name)}.value) == 3"
        return "False"

    def offer(self, original: Operand, result: Operand, first_line: int) -> None:
        """Note that the lines from `first_line` on have made `result`, and used `is_last_use`."""
        self._offer = _Offer(original, result, first_line, len(self.lines))

    def _take_offer(self, name: str, value: Operand, condition: str) -> bool:
        offer, self._offer = self._offer, None
        if offer is None or offer != (self.mirror(name), value, offer.first_line, len(self.lines)):
            return False
        self.lines[offer.first_line :] = [
            line._replace(text=line.text.replace(_UNDECIDED, condition))
            for line in self.lines[offer.first_line :]
        ]
        # It may still hold the value from the last pass of a loop.
        if self.destination and self.destination.isidentifier():
            self.insert(offer.first_line, f"{self.destination} = None")
        return True

    def lose_control(self) -> None:
        """Note that the next line runs code of the script's or the host's, unseen from here."""
        self.effects.append(UNSEEN)
        self.allow_for([UNSEEN])

    def allow_for(self, effects: list[Effect]) -> None:
        """Keep only the facts that hold at every point among these effects."""
        if UNSEEN in effects:
            self._forget(self._mirrors.values(), (*_DERIVED, "current", "cached"))
        else:
            changed = [self.mirror(name) for name, change in effects if change and name is not None]
            self._forget(changed, _DERIVED)

    def prepare_loop(self, effects: list[Effect]) -> None:
        """If a loop runs nothing unseen, fill its mirrors once, before it starts."""
        if UNSEEN not in effects:
            for name in dict.fromkeys(name for name, _ in effects if name is not None):
                mirror = self._load(name)
                if not self._learn("cached", mirror) and ("number", mirror) not in self.facts:
                    self.emit(f"{self._numbers[mirror]} = None")
        self.allow_for(effects)

    def _load(self, name: str) -> Operand:
        if not self._learn("current", mirror := self.mirror(name)):
            self.emit(f"{mirror} = {self.cell(name)}.value")
        self.effects.append(Effect(name, False))
        return mirror

    def _learn(self, kind: str, mirror: Operand) -> bool:
        """Record a fact, and return whether it was known already."""
        was_known = (kind, mirror) in self.facts
        self.facts[kind, mirror] = mirror
        return was_known

    def _forget(self, mirrors: Iterable[Operand], kinds: tuple[str, ...]) -> None:
        gone = set(mirrors)
        self.facts = {
            (kind, subject): name
            for (kind, subject), name in self.facts.items()
            if subject not in gone or not kind.startswith(kinds)
        }
