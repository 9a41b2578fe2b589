"""How a builtin is declared."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..errors import quote
from ..state import State
from ..unwinding import Fault
from ..values.conversions import Value

if TYPE_CHECKING:
    from ..codegen.control_flow import Inline, Writer

# One list rather than *arguments: a starred call would use up the C stack in deep recursion.
Function = Callable[[State, list[Value]], Value]


class Builtin:
    """`usage` is as in the manual, `slice SEQUENCE FROM [TO]`, and gives the argument counts.

    `inline` writes the same work for the compiler. Without it, the builtin is taken to be one
    that may do anything.
    """

    __slots__ = ("fewest", "function", "inline", "most", "name", "usage")

    def __init__(self, usage: str, function: Function, inline: "Inline | None" = None) -> None:
        self.name, *parameters = usage.split()
        self.usage = usage
        self.function = function
        self.inline = inline
        self.fewest = sum(not parameter.startswith("[") for parameter in parameters)
        self.most = sys.maxsize if "..." in "".join(parameters) else len(parameters)

    def wrong_count(self, count: int) -> Fault:
        amount = "few" if count < self.fewest else "many"
        return Fault(f"too {amount} arguments ({count}) for {quote(self.usage)}")


DECLARED: dict[str, Builtin] = {}
"""The builtins of the modules imported so far."""


def builtin(usage: str, inline: "Inline | None" = None) -> Callable[[Function], Function]:
    def register(function: Function) -> Function:
        entry = Builtin(usage, function, inline)
        DECLARED[entry.name] = entry
        return function

    return register


def formula(*templates: str, kind: type = object, **names: object) -> "Inline":
    """The in-line form of a builtin that runs no code and touches no variable or stream.

    Each template is a Python expression, for as many arguments as it names; with any other number
    the function is called. In a template, `{0}` is the first argument, and `{0:number}`,
    `{0:index}`, `{0:text}` and `{0:truth}` are its conversions. `{call}` calls the function, and
    `{name}` is one of `names`. `kind` is what is sure to result: float, bool, str, or int for a
    float that is `State.whole`.
    """

    def write(code: "Writer", arguments: list[str]) -> str:
        call = code.plain_call(arguments)
        if kind is int and code.classic:
            return code.assign(call)
        template = next((text for text in templates if _names_all(text, len(arguments))), "{call}")
        constants = {name: code.constant(value) for name, value in names.items()}
        expression = code.fill_in(template, arguments, call=call, **constants)
        return code.assign(expression, float if kind is int else kind)

    return write


def chain(operator: str, conversion: str, kind: type) -> "Inline":
    """The formula that puts an operator between any number of arguments."""

    def write(code: "Writer", arguments: list[str]) -> str:
        if not arguments:
            return code.assign(code.plain_call(arguments), kind)
        operands = [getattr(code, conversion)(argument) for argument in arguments]
        expression = f" {operator} ".join(operands)
        return code.condition(expression) if kind is bool else code.assign(expression, kind)

    return write


def _names_all(template: str, count: int) -> bool:
    """Whether the last argument that a template names is the last of `count`."""
    last, next_one = ([f"{{{n}}}" in template, f"{{{n}:" in template] for n in (count - 1, count))
    return any(last) and not any(next_one)
