"""Collects the lines, constants and temporaries of the Python function being generated.

None of the script's text is in the source: it arrives as the globals k1, k2, ...
"""

from collections.abc import Iterator
from contextlib import contextmanager
from math import floor
from typing import Any, NamedTuple

from ..nodes import Site
from ..unwinding import Break, Continue, Fault, Return, Signal
from ..values.containers import Dict, List, list_of
from ..values.conversions import FALSE, TRUE, as_number, index, is_true, number
from ..values.strings import Numeral, Rope
from .facts import Facts, Operand

_GLOBALS: list[Any] = [Dict, List, Numeral, Rope, Break, Continue, Fault, Return, Signal]
_GLOBALS += [as_number, floor, index, is_true, list_of, number]


class Line(NamedTuple):
    text: str
    site: Site | None


class PythonSource:
    def __init__(self) -> None:
        self.globals: dict[str, Any] = {value.__name__: value for value in _GLOBALS}
        self.globals |= {"TRUE": TRUE, "FALSE": FALSE}
        self.lines: list[Line] = []
        self.indent = 0
        self.site: Site | None = None
        """What is to blame if the next line fails."""
        self.facts = Facts()
        self._types: dict[Operand, type] = {}
        self._names = 0

    def emit(self, line: str, position: int | None = None) -> None:
        """Add a line, at the end unless a position is given."""
        position = len(self.lines) if position is None else position
        self.lines.insert(position, Line(" " * self.indent + line, self.site))

    def new_name(self, initial: str = "t") -> Operand:
        self._names += 1
        return f"{initial}{self._names}"

    def constant(self, value: object) -> Operand:
        """Return the name of a global that holds a value."""
        name = self.new_name("k")
        self.globals[name] = value
        return name

    def assign(self, expression: str, kind: type = object) -> Operand:
        """Evaluate an expression into a new temporary. `kind` is the type that it is sure to be."""
        name = self.new_name()
        self.emit(f"{name} = {expression}")
        self._types[name] = kind
        return name

    def condition(self, expression: str) -> Operand:
        """Return a test as an operand, with no temporary, since Python branches faster on that.

        The expression must yield a bool, and must not be able to fail.
        """
        self._types[f"({expression})"] = bool
        return f"({expression})"

    @contextmanager
    def suite(self, opening: str) -> Iterator[None]:
        """Indent lines under `opening`, such as "if t1". What is learnt in them ends with them."""
        before = self.facts.save()
        self.emit(f"{opening}:")
        self.indent += 1
        start = len(self.lines)
        yield
        if len(self.lines) == start:
            self.emit("pass")
        self.indent -= 1
        self.facts.merge(before)

    def type_of(self, value: Operand) -> type:
        """Return float, bool or str if an operand is sure to be that, and otherwise object."""
        return self._types.get(value, object)

    def literal(self, value: Operand) -> str | None:
        """Return the string that an operand holds, if that is known before the code runs."""
        constant = self.globals.get(value)
        return constant if isinstance(constant, str) else None
