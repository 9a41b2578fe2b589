"""Replaces the RPN expressions in NewGRF sources by their values."""

from .errors import Error
from .evaluator import evaluate
from .preprocessor import Preprocessor

__all__ = ["Error", "Preprocessor", "evaluate"]
__version__ = "0.3.0"
