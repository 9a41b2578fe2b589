"""The variables and functions of one calculator."""

from collections.abc import Callable

from .errors import quote
from .functions import CONSTANTS, FUNCTIONS, Builtin
from .nodes import Call, Define, Variable
from .values import Fault, Number


class State:
    def __init__(self, strict: bool, on_print: Callable[[Number], object]) -> None:
        self.strict = strict
        self.variables: dict[str, Number] = {**CONSTANTS, "radix": 10}
        self.functions: dict[str, Builtin | Define] = {
            **FUNCTIONS,
            "print": Builtin(self.print, 1, pure=False),
            "rad": Builtin(self._rad, 2, pure=False),
        }
        self.has_host = False
        """Whether any function calls the host."""
        self._on_print = on_print

    @property
    def radix(self) -> int:
        return int(self.variables["radix"])

    def read(self, variable: Variable) -> Number:
        name = variable.name
        if name in self.variables:
            return self.variables[name]
        if name.lower() in ("inf", "infinity", "nan"):  # another tool's output, and surely not 0
            raise Fault(f"{quote(name)} has not been set, and only finite numbers exist here")
        if self.strict:
            from .hints import suggest

            raise Fault(f"{quote(name)} has not been set{suggest(name, self.variables)}")
        return 0

    def write(self, name: str, value: Number) -> None:
        if name == "radix" and value not in range(2, 37):
            raise Fault("the radix must be a whole number from 2 to 36")
        self.variables[name] = value

    def resolve(self, call: Call) -> Builtin | Define:
        """Return the function that a call means just now."""
        if call.name not in self.functions:
            from .hints import suggest

            raise Fault(f"unknown function {quote(call.name)}{suggest(call.name, self.functions)}")
        function = self.functions[call.name]
        if function.arity not in (None, len(call.arguments)):
            takes = f"{function.arity} argument{'s' * (function.arity != 1)}"
            raise Fault(f"{quote(call.name)} takes {takes}, not {len(call.arguments)}")
        return function

    def print(self, value: Number) -> Number:
        self._on_print(value)
        self.variables["_"] = value
        return value

    def _rad(self, radix: Number, value: Number) -> Number:
        self.write("radix", radix)
        return value
