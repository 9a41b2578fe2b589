"""Running a script in each of the ways that the interpreter has."""

import io

import pytest

from boodew import Error, Interpreter, evaluator
from boodew.builtins import comparing, printf, text
from boodew.values import containers, conversions, strings

# After how many runs code is compiled, and whether it allows for a host that changes builtins.
MODES = {
    "walked": (10**9, False),
    "mixed": (2, False),
    "compiled": (0, False),
    "hosted": (0, True),
}
each_mode = pytest.mark.parametrize("mode", MODES)


def outcome(script, mode, **options):
    """Return the output, and the Error if there was one."""
    out = io.StringIO()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(evaluator, "HOT", MODES[mode][0])
        interpreter = Interpreter(stdout=out, **options)
    interpreter._machine.has_host = MODES[mode][1]
    try:
        interpreter.run(script)
    except Error as error:
        return out.getvalue(), error
    return out.getvalue(), None


def treat_small_values_as_large(patch):
    """Have short lists, dictionaries and strings share their contents, as long ones do."""
    patch.setattr(containers, "SMALL", 1)
    patch.setattr(containers, "_ITEMS_PER_CREDIT", 1)
    patch.setattr(containers, "_COPIES_PER_CHANGE", 1)
    for module in (strings, text, printf):
        patch.setattr(module, "LONG", 6)
    for module in (strings, conversions, comparing):
        patch.setattr(module, "PREFIX_LENGTH", 5)
