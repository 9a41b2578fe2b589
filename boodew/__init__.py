"""A small language in which code is strings, for scripts and for embedding."""

from .errors import Error
from .interpreter import Interpreter
from .signals import Exit

__all__ = ["Error", "Exit", "Interpreter"]
__version__ = "0.1.0"
