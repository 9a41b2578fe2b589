"""The builtins. To add one, write a decorated function here and an entry in man/boodew.1."""

from . import arithmetic, control, lists, streams, variables
from .registry import BUILTINS, Builtin

__all__ = ["BUILTINS", "Builtin", "arithmetic", "control", "lists", "streams", "variables"]
