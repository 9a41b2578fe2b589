"""Tracks what the generated code has already checked or converted, so that it is done once."""

from collections.abc import Collection
from enum import IntEnum, auto
from typing import NamedTuple

Operand = str
"""The Python name that holds a value, or what `PythonSource.condition` returns."""


class Known(IntEnum):
    """The kinds of fact. The first three are about any operand, the rest about a variable."""

    NUMBER = auto()
    """It has been converted to a float."""
    INDEX = auto()
    """It has been converted to an int, from 0 up."""
    ITEM = auto()
    """Its item at some position has been looked up."""
    LOADED = auto()
    """Its local holds the same value as its cell."""
    NUMBER_CACHE = auto()
    """A second local holds either its value as a float, or None."""
    BOUND = auto()
    """It exists."""
    DECLARED = auto()
    """It belongs to the current call."""


class Fact(NamedTuple):
    kind: Known
    subject: Operand
    index_of_item: Operand


class Facts:
    """The checks and conversions made on every path to the next line, with their results."""

    def __init__(self) -> None:
        self._known: dict[Fact, Operand] = {}

    def get(self, kind: Known, subject: Operand, index: Operand = "") -> Operand | None:
        return self._known.get(Fact(kind, subject, index))

    def add(self, kind: Known, subject: Operand, result: Operand = "", index: Operand = "") -> None:
        self._known[Fact(kind, subject, index)] = result or subject

    def forget(self, kinds: Collection[Known], subjects: Collection[Operand]) -> None:
        for fact in [f for f in self._known if f.kind in kinds and f.subject in subjects]:
            del self._known[fact]

    def save(self) -> dict[Fact, Operand]:
        return dict(self._known)

    def restore(self, saved: dict[Fact, Operand]) -> None:
        self._known = saved

    def merge(self, saved: dict[Fact, Operand]) -> None:
        """Keep only what also held when `saved` was made, for a line that both paths lead to."""
        self._known = {fact: name for fact, name in saved.items() if self._known.get(fact) == name}


class Action(IntEnum):
    READ = auto()
    WRITE = auto()
    UPDATE = auto()
    """Derives a variable's next value from its present one, perhaps in place."""
    JUMP = auto()
    """May end a pass of a loop early."""
    OPAQUE = auto()
    """Runs code that the compiler cannot see, which may do any of the above to any variable."""


class Effect(NamedTuple):
    """Something that compiled code does, and the name of the variable that it does it to."""

    action: Action
    name: str = ""


JUMP, OPAQUE = Effect(Action.JUMP), Effect(Action.OPAQUE)
