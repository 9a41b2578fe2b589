"""What builtins and compiled code work on."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from itertools import chain
from math import trunc
from typing import TYPE_CHECKING

from .call_depth import Depth
from .errors import Source
from .input import Lines
from .nodes import Bracket, Code, Compiled, Node, Site
from .scope import Scope
from .unwinding import Fault
from .values.containers import SMALL, Dict, List
from .values.conversions import Value, describe
from .values.formatter import to_text

if TYPE_CHECKING:
    from .codegen.writer import Recipe

CHARACTERS_PER_WORD = 10  # for counting the steps of reading or writing code

Write = Callable[[str], object]


class State(ABC):
    """The variables and streams of one interpreter. The evaluator adds the ways to run code."""

    def __init__(self, lines: Lines, write: Write, write_error: Write, classic: bool) -> None:
        self.lines = lines
        self.write = write
        self.write_error = write_error
        """Writes a line, given without its end."""
        self.classic = classic
        self.steps_left = sys.maxsize
        self.scope = Scope()
        self.depth = Depth(self.scope)
        self.site = Site(Source("", ""), 0)
        """Where the builtin that has just been called was named."""
        self.has_host = False
        """Whether builtins may be added in the middle of a run."""
        self.builtins_version = 0
        """Counts the builtins added, so that compiled code can tell when it is out of date."""

    def text(self, value: Value) -> str:
        """Return the text of a value, as `echo` prints it."""
        if type(value) is float and -1e15 < value < 1e15 and not self.classic:
            if value.is_integer():  # the usual number, which needs no search for its digits
                return f"{trunc(value)}"
        elif isinstance(value, str):
            return value
        return to_text(value, self.classic)

    def whole(self, count: int) -> Value:
        """Return a count or position as a value, which has no decimals even in classic mode."""
        return str(count) if self.classic else float(count)

    def items(self, value: Value) -> list[Value]:
        """Return a copy of the items of what must be a list."""
        return (value if type(value) is List else as_list(value)).copy()

    def walk(self, value: Value) -> Iterator[Value]:
        """Iterate over what must be a list, without copying more of it than is read."""
        items = value if type(value) is List else as_list(value)
        if items.length <= SMALL:
            return iter(items.copy())
        return chain.from_iterable(items.chunks())

    def spend(self, items: int = 0, characters: int = 0) -> None:  # noqa: B027
        """Account for work that grows with the data. Only a host's `max_steps` takes notice.

        `text` and `items` do so by themselves, and values through their meter.
        """

    @abstractmethod
    def execute(self, body: Value) -> Value:
        """Run a body in the current frame. Whatever is no string is its own result."""

    @abstractmethod
    def call(self, head: Value, arguments: list[Value], site: Site | None = None) -> Value:
        """Carry out a statement whose words have been evaluated."""

    @abstractmethod
    def compiled_call(self, head: Value, count: int) -> Compiled | None:
        """Return a quicker way to make that call with so many arguments, if there is one yet."""

    @abstractmethod
    def compiled_loop(self, body: Value, key: Hashable, recipe: "Recipe") -> Compiled | None:
        """Count a pass of a loop. After many, return a compiled function that runs the others."""

    @abstractmethod
    def parse(self, text: str) -> Code:
        """Return a string as a tree, or raise a Failure."""

    @abstractmethod
    def evaluate(self, node: Node) -> Value:
        """Walk a tree."""

    @abstractmethod
    def fill(self, bracket: Bracket, parts: list[Value]) -> str:
        """Return the string of a bracket, given the value of each part."""


class Caller:
    """Calls one function many times, as `map` does. `run` becomes its compiled form in time."""

    __slots__ = ("_site", "_state", "head", "run")

    def __init__(self, state: State, head: Value, site: Site | None = None) -> None:
        self._state, self._site = state, site
        self.retarget(head)

    def retarget(self, head: Value) -> None:
        """Make later calls go to another function."""
        self.head = head
        self.run: Compiled = self._call

    def _call(self, arguments: list[Value]) -> Value:
        if compiled := self._state.compiled_call(self.head, len(arguments)):
            self.run = compiled
        return self._state.call(self.head, arguments, self._site)


def as_list(value: Value) -> List:
    """Return a value that must be a list, or raise a Fault."""
    if not isinstance(value, List):
        remedy = "use its `keys`" if isinstance(value, Dict) else "make one with `list` or `split`"
        raise Fault(f"{describe(value)} is not a list; {remedy}")
    return value
