"""The builtins. To add one, write a decorated function here and an entry in man/boodew.1."""

from .registry import Builtin
from .table import BUILTINS, Table

__all__ = ["BUILTINS", "Builtin", "Table"]
