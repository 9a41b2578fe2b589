"""The table of builtins, complete once the package is imported."""

import sys
from collections.abc import Callable

from ..errors import quote
from ..signals import Fault
from ..state import State
from ..values import Value

# One list rather than *arguments: a starred call would use up the C stack in deep recursion.
Function = Callable[[State, list[Value]], Value]


class Builtin:
    """`usage` is as in the manual, `slice SEQUENCE FROM [TO]`, and gives the argument counts."""

    __slots__ = ("fewest", "function", "most", "name", "usage")

    def __init__(self, usage: str, function: Function) -> None:
        self.name, *parameters = usage.split()
        self.usage = usage
        self.function = function
        self.fewest = sum(not parameter.startswith("[") for parameter in parameters)
        self.most = sys.maxsize if "..." in "".join(parameters) else len(parameters)

    def wrong_count(self, count: int) -> Fault:
        amount = "few" if count < self.fewest else "many"
        return Fault(f"too {amount} arguments ({count}) for {quote(self.usage)}")


BUILTINS: dict[str, Builtin] = {}


def builtin(usage: str) -> Callable[[Function], Function]:
    def register(function: Function) -> Function:
        entry = Builtin(usage, function)
        BUILTINS[entry.name] = entry
        return function

    return register
