"""Programs that are valid, but probably not what was meant.

The parser finds the places. A warning is given only when the run comes to one, since a scan may
have taken text for commands.
"""

from .instructions import Instruction
from .state import Workspace

NO_REMAINDER = "TECO has no remainder; for that of m by n, write `m-(m/n*n)`"
DROPPED = "this drops the value before it; put an operator or a comma between them"
PERCENT = f"`%` adds 1 to a register, and the value before it is dropped. {NO_REMAINDER}"
SUCCESS_AS_COUNT = (
    "this takes the -1 or 0 that the search before it yields as its argument;"
    " put `W` between them to drop that"
)
C_NUMBER = "`0x` is the command that copies text to a register"


def give(state: Workspace, step: Instruction) -> None:
    """Give the warning that is the instruction's operand."""
    state.warn(step, str(step.operand))
