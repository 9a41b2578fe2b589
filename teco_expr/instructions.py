"""A scanned program: a chain of instructions, with links across loops and conditionals."""

from collections.abc import Callable
from typing import Any

from .values import Value

Action = Callable[[Any, "Instruction"], "Instruction | None"]
"""Carries out an instruction on the state. To jump, it returns the instruction to go on after."""


class Instruction:
    """One step of a program: an action, its operands, and its place in the text."""

    __slots__ = (
        "action",
        "end",
        "modifiers",
        "next",
        "operand",
        "profile",
        "register",
        "start",
        "target",
        "texts",
    )

    def __init__(self, action: Action, start: int, operand: Value = "") -> None:
        self.action = action
        self.start = self.end = start
        """The span of its text. This is empty for a step that the parser added."""
        self.operand = operand
        """A literal's number, or an operator's symbol."""
        self.texts: tuple[str, ...] = ()
        self.register = self.modifiers = ""
        self.next = self
        """The step that follows; or this one, while the text after it has not been scanned."""
        self.target: Instruction
        """For `<` and a conditional, the end; for `>` and `;`, the `<`."""
        self.profile: Action | None = None
        """For `<`, a function that counts passes, and runs the loop compiled after many."""
