"""`match`, which leaves the work to Python's `re`."""

import re
import warnings

from ..errors import quote
from ..state import State
from ..unwinding import Fault
from ..values.containers import list_of
from ..values.conversions import Value
from .registry import ARITHMETIC, Trait, builtin, formula

_MAY_WARN = re.compile(r"\[\[|--|&&|~~|\|\|")


@builtin("match TEXT PATTERN", formula(), ARITHMETIC | Trait.TAKES_PATTERN)
def search(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    found = _compile(str(state.text(arguments[1]))).search(text)
    return list_of([found[0], *found.groups("")]) if found else False


def _compile(pattern: str) -> re.Pattern[str]:
    try:
        if not _MAY_WARN.search(pattern):
            return re.compile(pattern)
        # Python would print a warning of its own, and take [[:digit:]] for something else.
        with warnings.catch_warnings(action="error", category=FutureWarning):
            return re.compile(pattern)
    except FutureWarning:
        reason = r"for [:digit:] and the like write \d, \s or \w, and in a set escape [ - & ~ |"
    except RecursionError:
        reason = "it is nested too deeply"
    except (re.error, OverflowError, ValueError) as error:
        reason = str(error)[:200]
    raise Fault(f"{quote(pattern)} is not a pattern: {reason}")
