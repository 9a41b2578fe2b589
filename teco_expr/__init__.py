"""TECO's left-to-right, two-valued expressions, with registers and an edit buffer.

`tokenizer.py` and `parser.py` turn a program into a chain of `instructions.py`, and `readings.py`
settles the places where its text can be read in two ways. `evaluator.py` steps through the chain.
Each step is a function in `control.py` or `commands/`, which works on `state.py`: the values in
`accumulator.py`, the registers, and `buffer.py`. `compiler/` speeds up busy loops, and
`interpreter.py` is the Python API.
"""

from .errors import Error
from .interpreter import Interpreter

__all__ = ["Error", "Interpreter"]
__version__ = "0.6.0"
