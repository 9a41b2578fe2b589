"""What builtins and compiled code work on."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from .formatter import to_text
from .lines import Lines
from .nodes import Block, Bracket, Node, Site
from .scope import Scope
from .values import Value


class State(ABC):
    """The variables and streams of one interpreter. The evaluator adds the ways to run code."""

    def __init__(self, lines: Lines, write: Callable[[str], object], classic: bool) -> None:
        self.lines = lines
        self.write = write
        self.classic = classic
        self.scope = Scope()

    def text(self, value: Value) -> str:
        return value if isinstance(value, str) else to_text(value, self.classic)

    def whole(self, count: int) -> Value:
        """Return a value that prints without decimals, also in classic mode."""
        return str(count) if self.classic else float(count)

    @abstractmethod
    def execute(self, body: Value) -> Value:
        """Run a body in the current frame. Whatever is no string is its own result."""

    @abstractmethod
    def call(self, head: Value, arguments: list[Value], site: Site | None = None) -> Value:
        """Carry out a statement whose words have been evaluated."""

    @abstractmethod
    def parse(self, code: str) -> Block:
        """Return a string as a tree, or raise Fault."""

    @abstractmethod
    def evaluate(self, node: Node) -> Value:
        """Walk a tree."""

    @abstractmethod
    def fill(self, bracket: Bracket, parts: list[Value]) -> str:
        """Return the string of a bracket, given the value of each part."""
