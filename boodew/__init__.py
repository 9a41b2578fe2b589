"""A small language in which code is strings, for scripts and for embedding."""

from typing import TYPE_CHECKING

from .errors import Error
from .unwinding import Exit

if TYPE_CHECKING:
    from .embedding.interpreter import Interpreter
else:

    def __getattr__(name: str) -> object:
        """The command has no use for the interpreter's host side, and starts sooner without."""
        if name != "Interpreter":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from .embedding.interpreter import Interpreter

        return Interpreter


__all__ = ["Error", "Exit", "Interpreter"]
__version__ = "0.3.0"
