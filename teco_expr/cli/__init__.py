"""The process around the language: arguments, streams and the exit status."""

from .process import main

__all__ = ["main"]
