"""A small language in which code is strings, for scripts and for embedding.

Read it in this order:

tokenizer.py, nodes.py, parser.py  text to a tree
values/, scope.py                  what a script computes with, and its variables
unwinding.py, call_depth.py        errors and jumps; the limits on recursion
input.py, state.py, builtins/      what a builtin works on, and the builtins
evaluator.py, warnings.py          running a tree, and finding likely mistakes in it
compiler.py, codegen/              the same work as Python code, only for speed
embedding/, cli/                   the Python API, and the command
"""

from typing import TYPE_CHECKING

from .errors import Error
from .unwinding import Exit

if TYPE_CHECKING:
    from .embedding.interpreter import Interpreter
else:

    def __getattr__(name: str) -> object:
        """Import Interpreter on first use. The command needs none, and starts sooner without."""
        if name != "Interpreter":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from .embedding.interpreter import Interpreter

        return Interpreter


__all__ = ["Error", "Exit", "Interpreter"]
__version__ = "0.4.0"
