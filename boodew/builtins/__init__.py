"""The builtins. To add one, write a decorated function here and an entry in man/boodew.1.

Read registry.py first, for how one is declared, and then table.py, for how it is found. Each of
the other files has the builtins of one topic; arithmetic.py is the simplest.
"""

from .registry import Builtin, Trait
from .table import BUILTINS, Table

__all__ = ["BUILTINS", "Builtin", "Table", "Trait"]
