"""Programs that are valid, but probably not what was meant. Doubtful data is in input/warnings/."""

import re
from collections.abc import Collection

from .errors import Error, Source, quote
from .fields import Field
from .routine import Routine

_TESTS = frozenset(["=", "!=", "<", ">", "<=", ">=", "and", "or", "not"])


def about_missing(number: float) -> Error | None:
    """Return the warning for `--missing -999`, which is how data marks a gap, not fills one."""
    if not re.fullmatch(r"-9+(\.9+)?", text := str(number).removesuffix(".0")):
        return None
    message = f"--missing reads each gap as {text}; if {text} marks a gap, use --gap {text}"
    return Source("<missing>", text).error(0, f"{message} --missing keep")


def about_carried(routine: Routine, carried: Collection[str]) -> Error:
    """Return the warning for variables that go from one line to the next under -g."""
    name = next(name for name in routine.names if name in carried)
    remedy = f"write {quote(f'${name}[FIELD]')} and {quote(f':{name}[FIELD]')}"
    return routine.error(Field(name), f"is shared by all groups of -g; for one in each, {remedy}")


def about_left_over(routine: Routine) -> Error:
    """Return the warning for a routine that ends with values on its stack."""
    tests = [t for t in routine.left_over if t.text in _TESTS or t.text.startswith("{")]
    token = tests[0] if tests else routine.left_over[-1]
    if tests:
        remedy = "to keep only the lines that pass this test, put `when` after it"
    else:
        remedy = "print it with `.` or `,`, or discard it with `drop`"
    return routine.blame(token, f"leaves a value that nothing uses; {remedy}")
