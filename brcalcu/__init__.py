"""A C-like calculator with exact integers, functions and lazy arguments."""

from .calculator import Calculator
from .errors import Error

__all__ = ["Calculator", "Error"]
__version__ = "0.3.0"
