"""Replaces the RPN expressions in NewGRF sources by their values.

`preprocessor.py` is the Python API, and `rewriter.py` takes it through a file line by line. For
each line, `line_kinds.py` tells its kind and `masker.py` hides its strings, comments and macros.
Then `commands.py`, `sprites.py` or `escapes.py` finds the expressions, and `evaluator.py` computes
them. `fast_path.py` does all this at once for tidy lines.
"""

from .errors import Error
from .evaluator import evaluate
from .preprocessor import Preprocessor

__all__ = ["Error", "Preprocessor", "evaluate"]
__version__ = "0.6.0"
