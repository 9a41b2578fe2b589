"""Programs that are valid, but probably not what was meant.

The parser finds the places. A warning is given only when the run comes to one, since a scan may
have taken text for commands.
"""

from .instructions import Instruction
from .state import Workspace

NO_REMAINDER = "TECO has no remainder; for that of m by n, write `m-(m/n*n)`"


def dropped_value(state: Workspace, step: Instruction) -> None:
    """Warn that a term replaces the value before it, as in `2(3+4)`. The operand is its name."""
    if step.operand == "%":
        message = f"`%` adds 1 to a register, and the value before it is dropped. {NO_REMAINDER}"
    else:
        message = "this drops the value before it; put an operator or a comma between them"
    state.warn(step, message)


def success_as_count(state: Workspace, step: Instruction) -> None:
    """Warn that a search's result is about to be used as a count, as in `@:S/x/ L`."""
    cause = "this takes the -1 or 0 that the search before it yields as its argument"
    state.warn(step, f"{cause}; put `W` between them to drop that")
