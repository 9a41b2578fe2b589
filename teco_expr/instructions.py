"""A scanned program: a flat list of instructions, with jumps for loops and conditionals."""

from collections.abc import Callable

from .errors import Source
from .state import State
from .values import Value

Action = Callable[[State, "Instruction"], int | None]
"""Returns the index to jump to, or None to go on."""


class Instruction:
    __slots__ = ("action", "end", "operand", "register", "start", "target")

    def __init__(self, action: Action, start: int, operand: Value = "") -> None:
        self.action = action
        self.start = self.end = start
        self.operand = operand
        """A literal's number, an operator's symbol, or a text argument."""
        self.register = ""
        self.target = 0


class Program:
    def __init__(self, source: Source, instructions: list[Instruction]) -> None:
        self.source = source
        self.instructions = instructions
