"""The process around the language: arguments, streams and the exit status.

Read `tool.py` for the usage text, then `command.py` for what the command does. `process.py` has
`main`, which calls it and turns errors into messages. The other files serve these three.
"""

import sys

from .tool import NAME

if sys.implementation.name != "cpython":  # before any import that could fail for that reason
    sys.exit(f"{NAME}: this needs CPython, the usual Python, not {sys.implementation.name}")

from .process import main

__all__ = ["main"]
