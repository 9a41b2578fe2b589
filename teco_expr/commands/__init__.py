"""The commands. To add one, write a decorated function here and an entry in man/teco-expr.1."""

from . import editing, printing, registers, searching, strings
from .registry import COMMANDS, STREAMING, Command

__all__ = [
    "COMMANDS",
    "STREAMING",
    "Command",
    "editing",
    "printing",
    "registers",
    "searching",
    "strings",
]
