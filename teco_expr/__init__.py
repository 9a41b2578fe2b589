"""TECO's left-to-right, two-valued expressions, with registers and an edit buffer."""

from .errors import Error
from .interpreter import Interpreter

__all__ = ["Error", "Interpreter"]
__version__ = "0.3.0"
