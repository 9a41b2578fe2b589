"""A script's variables in compiled code.

Each has a local: a Python variable that repeats its cell, and a second for it as a number. Every
assignment goes to the cell too, so a local is simply loaded again once opaque code has run.
"""

from . import conversions
from .facts import OPAQUE, Action, Effect, Known, Operand
from .frame import Frame
from .ownership import Ownership
from .python_source import PythonSource

_ENDED_BY_WRITE = (Known.NUMBER, Known.INDEX, Known.ITEM)
_ENDED_BY_OPAQUE = (*_ENDED_BY_WRITE, Known.LOADED, Known.NUMBER_CACHE)


class Variables:
    def __init__(self, source: PythonSource, frame: Frame, ownership: Ownership) -> None:
        self.effects: list[Effect] = []
        """Those of the lines written so far, in order."""
        self.outer_names: set[str] = set()
        """The variables that are used where this code may not have declared them."""
        self._source, self._facts = source, source.facts
        self._frame, self._ownership = frame, ownership
        self._locals: dict[str, Operand] = {}
        self._numbers: dict[Operand, Operand] = {}
        for position in range(frame.argument_count or 0):
            for kind in (Known.LOADED, Known.BOUND, Known.DECLARED):
                self._facts.add(kind, self.local(f"{position}"))

    def local(self, name: str) -> Operand:
        if name not in self._locals:
            self._locals[name] = local = self._source.new_name("v")
            self._numbers[local] = self._source.new_name("n")
        return self._locals[name]

    def read(self, name: str) -> Operand:
        """Write `$ NAME`."""
        local = self._load(name)
        if not self._facts.get(Known.DECLARED, local):
            self.outer_names.add(name)
        if not self._learn(Known.BOUND, local):  # no code can unbind what was bound before it ran
            error = f"scope.unknown({self._source.constant(name)})"
            self._source.emit(f"if {local} is None: raise {error}")
        return local

    def write(self, name: str, value: Operand) -> Operand:
        """Write `set NAME VALUE`."""
        if not self._facts.get(Known.BOUND, self.local(name)):
            self.read(name)
        return self._store(name, value)

    def declare(self, name: str, value: Operand) -> Operand:
        """Write `var NAME VALUE`."""
        self._learn(Known.BOUND, local := self.local(name))
        if not self._learn(Known.DECLARED, local) and name not in self._frame.without_cell:
            self._frame.shadow(name)
        return self._store(name, value)

    def arguments(self, count: int) -> list[Operand] | None:
        """Return the call's arguments, or None unless this is a function of `count` arguments."""
        if count != self._frame.argument_count:
            return None
        return [self._source.assign(f"arguments[{position}]") for position in range(count)]

    def snapshot(self, value: Operand, line: int | None = None) -> Operand:
        """Return an operand that keeps its value from that line on, even if variables change."""
        self._ownership.share(value, line=line)
        if value.isidentifier() and value not in self._numbers:
            return value
        self._source.emit(f"{(copy := self._source.new_name())} = {value}", line)
        return copy

    def note_update(self, name: str) -> None:
        """Note that the next lines derive a variable's next value from its present one."""
        self.effects.append(Effect(Action.UPDATE, name))
        saved, local = self._frame.shadowed.get(name), self.local(name)
        if saved and not self._facts.get(Known.DECLARED, local):
            with self._source.suite(f"if {saved} is ..."):  # `var` is about to save the value
                self._ownership.share(local)

    def note_opaque(self) -> None:
        """Note that the next line runs code of the script's or the host's that is not seen here."""
        self.effects.append(OPAQUE)
        self._ownership.share_all()
        self.invalidate([OPAQUE])

    def invalidate(self, effects: list[Effect]) -> None:
        """Forget what is known of the variables that these effects may change."""
        if OPAQUE in effects:
            self._facts.forget(_ENDED_BY_OPAQUE, self._numbers)
        else:
            written = {self.local(name) for action, name in effects if action is Action.WRITE}
            self._facts.forget(_ENDED_BY_WRITE, written)

    def prepare_loop(self, effects: list[Effect]) -> None:
        """Load the variables of a loop once, before it starts, if it runs no opaque code."""
        if OPAQUE not in effects:
            used = [name for action, name in effects if action is not Action.JUMP]
            for local in map(self._load, dict.fromkeys(used)):
                if not self._facts.get(Known.NUMBER_CACHE, local):
                    cache = self._numbers[local]
                    self._source.emit(f"{cache} = {self._facts.get(Known.NUMBER, local)}")
                    self._facts.add(Known.NUMBER_CACHE, local, cache)
        self.invalidate(effects)

    def _load(self, name: str) -> Operand:
        if not self._learn(Known.LOADED, local := self.local(name)):
            self._source.emit(f"{local} = {self._frame.cell(name)}.value")
        self.effects.append(Effect(Action.READ, name))
        return local

    def _store(self, name: str, value: Operand) -> Operand:
        local, facts = self.local(name), self._facts
        real, index = conversions.known_number(self._source, value), facts.get(Known.INDEX, value)
        cell = "" if name in self._frame.without_cell else f"{self._frame.cell(name)}.value = "
        self._source.emit(f"{cell}{local} = {value}")
        if real or facts.get(Known.NUMBER_CACHE, local):
            self._source.emit(f"{self._numbers[local]} = {real}")
        facts.forget(_ENDED_BY_WRITE, [local])
        facts.add(Known.LOADED, local)
        if real:
            facts.add(Known.NUMBER, local, self._numbers[local])
        if index:
            facts.add(Known.INDEX, local, index)
        self.effects.append(Effect(Action.WRITE, name))
        return local

    def _learn(self, kind: Known, local: Operand) -> bool:
        """Record a fact, and return whether it was known already."""
        was_known = self._facts.get(kind, local) is not None
        self._facts.add(kind, local)
        return was_known
