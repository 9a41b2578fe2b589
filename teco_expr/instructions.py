"""A scanned program: a chain of instructions, with links across loops and conditionals."""

from collections.abc import Callable
from typing import Any

from .values import Value

Action = Callable[[Any, "Instruction"], "Instruction | None"]
"""Is given the state. To jump, it returns the instruction after which the run goes on."""


class Instruction:
    __slots__ = (
        "action",
        "end",
        "modifiers",
        "next",
        "operand",
        "register",
        "start",
        "target",
        "texts",
        "watch",
    )

    def __init__(self, action: Action, start: int, operand: Value = "") -> None:
        self.action = action
        self.start = self.end = start
        """Its part of the text, which is empty for one that only joins others."""
        self.operand = operand
        """A literal's number, or an operator's symbol."""
        self.texts: tuple[str, ...] = ()
        self.register = self.modifiers = ""
        self.next = self
        """Itself, as long as the text after it has not been scanned."""
        self.target: Instruction
        """For `<` and a conditional, the end; for `>` and `;`, the `<`."""
        self.watch: Action | None = None
        """For `<`, what is asked before each pass whether compiled code can run it."""
