"""A small language in which code is strings, for scripts and for embedding.

Read it in this order:

tokenizer.py, nodes.py, parser.py  text to a tree
values/, scope.py                  what a script computes with, and its variables
unwinding.py, call_depth.py        errors and jumps; the limits on recursion
input.py, state.py, builtins/      what a builtin works on, and the builtins
evaluator.py                       running a tree
warnings.py, quoting.py            finding likely mistakes in it
compiler.py, codegen/              the same work as Python code, only for speed
embedding/, cli/                   the Python API, and the command
"""

from typing import TYPE_CHECKING

from .errors import Error
from .unwinding import Exit

if TYPE_CHECKING:
    from .embedding import Dictionary, Interpreter, to_bool, to_number
else:

    def __getattr__(name: str) -> object:
        """Import the host's API on first use. The command needs none of it, and starts sooner."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import embedding

        return getattr(embedding, name)


__all__ = ["Dictionary", "Error", "Exit", "Interpreter", "to_bool", "to_number"]
__version__ = "0.6.0"
