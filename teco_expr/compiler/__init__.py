"""Compiles a busy loop to a Python function, with its conditionals, inner loops and macros.

`flow.py` follows the loop's branches, `paths.py` writes the code along each, and `function.py` runs
the result. What the code cannot do, it hands back to the evaluator in the middle of a pass.
`replacing.py` takes its place for a loop that does little but `FS`.
"""

from collections.abc import Callable

from ..instructions import Instruction
from ..state import State

HOT = 100  # passes, by which interpreting has cost about as much as compiling will
DEEPEST = 40  # levels of macros and parentheses, or of indentation, in one function

_Function = Callable[[State], tuple[Instruction, bool]]
"""A compiled loop. It returns the last instruction that it ran, and whether to compile again."""


class LoopProfile:
    """Decides when one loop is compiled, and compiled again."""

    def __init__(self) -> None:
        self._wait = self._interval = HOT
        self._function: _Function | None = None
        self._shared = {"..L", "..S"}
        """The registers that cannot be numbers in local variables. Compiled code adds to them."""

    def begin_pass(self, state: State, loop: Instruction) -> Instruction | None:
        """Count a pass. Once the loop is busy, run it compiled and return the last step it ran."""
        if self._function is None:
            self._wait -= 1
            if self._wait > 0:
                return None
            self._function = self._compile(state, loop)
        last, is_outdated = self._function(state)
        if is_outdated:  # waiting longer each time bounds the share of time spent on compiling
            self._function = None
            self._wait = self._interval = 2 * self._interval
        return last

    def _compile(self, state: State, loop: Instruction) -> _Function:
        from .replacing import recognize

        if replacing := recognize(loop):
            return replacing.run
        from .flow import compile_loop

        return compile_loop(state, loop, self._shared, DEEPEST).run
