"""Programs that are valid, but probably not what was meant. Doubtful data is in input/warnings/."""

from .errors import Error
from .routine import Routine

_TESTS = frozenset(["=", "!=", "<", ">", "<=", ">=", "and", "or", "not"])


def about_left_over(routine: Routine) -> Error:
    """Return the warning for a routine that ends with values on its stack."""
    tests = [t for t in routine.left_over if t.text in _TESTS or t.text.startswith("{")]
    token = tests[0] if tests else routine.left_over[-1]
    if tests:
        remedy = "to keep only the lines that pass this test, put `when` after it"
    else:
        remedy = "print it with `.` or `,`, or discard it with `drop`"
    return routine.blame(token, f"leaves a value that nothing uses; {remedy}")
