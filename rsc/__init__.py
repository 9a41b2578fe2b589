"""A stack calculator over rows of numbers."""

from .errors import Error
from .evaluator import Program

__all__ = ["Error", "Program"]
__version__ = "0.3.0"
