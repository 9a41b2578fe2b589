"""The process around the language: arguments, streams and the exit status."""

import sys

from .tool import NAME

if sys.implementation.name != "cpython":  # before any import that could fail for that reason
    sys.exit(f"{NAME}: this needs CPython, the usual Python, not {sys.implementation.name}")

from .process import main

__all__ = ["main"]
