"""A C-like calculator with exact fractions, functions and lazy arguments.

`Calculator` and `Error` are the public API. Read the rest in this order:

tokenizer.py   lines to tokens
parser.py      tokens to a tree, of the classes in nodes.py
numbers/       what numbers are, and the operators on them
state.py       variables and functions; functions.py has the built-in ones
evaluator.py   runs a tree; calls.py has what it shares with compiled code
calculator.py  the face for Python programs, with its limit of steps in meter.py
cli/           the command, which also uses warnings.py and notation.py
compiler/      turns functions and busy loops into Python, only for speed
"""

from .calculator import Calculator
from .errors import Error

__all__ = ["Calculator", "Error"]
__version__ = "0.6.0"
