"""The text of a Python function in the making, and what is known of the values in it.

None of the script's text is in the source: it arrives as the globals k0, k1, ...
"""

from collections.abc import Iterator
from contextlib import contextmanager
from math import floor
from sys import getrefcount
from typing import Any, NamedTuple

from ..nodes import Site
from ..unwinding import Break, Continue, Fault, Return, Signal
from ..values.containers import Dict, List, list_of
from ..values.conversions import FALSE, TRUE, as_number, index, is_true, number
from ..values.strings import Numeral, Rope

Operand = str
"""The Python name that holds a value, or what `PythonSource.condition` returns."""

Fact = tuple[str, str]
"""A kind of knowledge, and the operand or variable that it is about."""

_GLOBALS: list[Any] = [Dict, List, Numeral, Rope, Break, Continue, Fault, Return, Signal]
_GLOBALS += [floor, getrefcount, index, is_true, list_of, number]

_TRUTH = "{0} is True or {0} is TRUE or {0} is not False and {0} is not FALSE and is_true({0})"


class Line(NamedTuple):
    text: str
    site: Site | None


class PythonSource:
    def __init__(self) -> None:
        self.globals: dict[str, Any] = {value.__name__: value for value in _GLOBALS}
        self.globals |= {"TRUE": TRUE, "FALSE": FALSE}
        self.lines: list[Line] = []
        self.site: Site | None = None
        """What is to blame if the next line fails."""
        self.kinds: dict[Operand, type] = {}
        """The operands that are sure to be a float, a bool or a str."""
        self.facts: dict[Fact, Operand] = {}
        """What has been worked out on every path to the next line."""
        self._indent = 0
        self._names = 0

    def emit(self, line: str) -> None:
        self.insert(len(self.lines), line)

    def insert(self, position: int, line: str) -> None:
        self.lines.insert(position, Line(" " * self._indent + line, self.site))

    def new_name(self, initial: str = "t") -> Operand:
        self._names += 1
        return f"{initial}{self._names}"

    def constant(self, value: object) -> Operand:
        name = self.new_name("k")
        self.globals[name] = value
        return name

    def assign(self, expression: str, kind: type = object) -> Operand:
        name = self.new_name()
        self.emit(f"{name} = {expression}")
        self.kinds[name] = kind
        return name

    def condition(self, expression: str) -> Operand:
        """Return a bool that cannot fail, left as an expression: Python jumps on that quicker."""
        self.kinds[f"({expression})"] = bool
        return f"({expression})"

    @contextmanager
    def suite(self, opening: str) -> Iterator[None]:
        """Indent lines that may not run, so that only the facts which they leave alone last."""
        before = dict(self.facts)
        self.emit(f"{opening}:")
        self._indent += 1
        start = len(self.lines)
        yield
        if len(self.lines) == start:
            self.emit("pass")
        self._indent -= 1
        self.facts = {fact: name for fact, name in before.items() if self.facts.get(fact) == name}

    def written(self, value: Operand) -> str | None:
        """Return the string that an operand holds, if that is known before the code runs."""
        constant = self.globals.get(value)
        return constant if isinstance(constant, str) else None

    def known_number(self, value: Operand) -> Operand | None:
        if self.kinds.get(value) is float:
            return value
        written = as_number(self.written(value))
        return self.facts.get(("number", value)) if written is None else self.constant(written)

    def number(self, value: Operand) -> Operand:
        return self.known_number(value) or self._convert("number", value, self.to_number(value))

    @staticmethod
    def to_number(value: Operand) -> str:
        written = f"{value}.number if type({value}) is Numeral"
        return f"{value} if type({value}) is float else {written} else number({value})"

    def index(self, value: Operand) -> Operand:
        written = as_number(self.written(value))
        if written is not None and written >= 0 and written.is_integer():
            return self.constant(int(written))
        if ("index", value) in self.facts:
            return self.facts["index", value]
        real = self.number(value)
        quick = f"floor({real}) if {real} >= 0.0 and {real}.is_integer()"
        return self._convert("index", value, f"{quick} else index({value})")

    def text(self, value: Operand) -> Operand:
        if self.kinds.get(value) is str:
            return value
        if (written := self.written(value)) is not None:
            return self.constant(str(written))
        return self.assign(f"{value} if type({value}) is str else text({value})")

    def truth(self, value: Operand) -> Operand:
        if self.kinds.get(value) is bool:
            return value
        if (written := self.written(value)) is not None:
            return self.constant(is_true(written))
        if real := self.known_number(value):
            return self.condition(f"{real} != 0.0")
        return self.condition(_TRUTH.format(value))

    def _convert(self, kind: str, value: Operand, expression: str) -> Operand:
        if not value.isidentifier():  # a condition may mean something else the next time
            return self.assign(expression)
        if (kind, value) not in self.facts:
            self.facts[kind, value] = self.assign(expression)
        return self.facts[kind, value]

    def fill_in(self, template: str, arguments: list[Operand], **names: str) -> str:
        """Format a template, in which `{0:number}` is the first argument as a number, and so on."""
        return template.format(*[_Field(self, argument) for argument in arguments], **names)


class _Field:
    def __init__(self, source: PythonSource, value: Operand) -> None:
        self._source, self._value = source, value

    def __format__(self, conversion: str) -> str:
        return getattr(self._source, conversion)(self._value) if conversion else self._value
