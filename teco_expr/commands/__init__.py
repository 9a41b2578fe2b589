"""The commands. To add one, write a decorated function here and an entry in man/teco-expr.1.

Read `registry.py` first, for the decorators. Each other file has the commands of one kind.
"""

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
