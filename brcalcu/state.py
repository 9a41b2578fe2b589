"""The variables and functions of one calculator."""

from collections.abc import Callable, Iterable
from functools import cached_property, partial

from .calls import Builtin, error_at
from .errors import Error, quote
from .nodes import Call, Chain, Define, Node, Variable
from .numbers.arithmetic import Arithmetic
from .numbers.values import EXACT, Fault, Number, plain
from .tokenizer import Code

_IN_BC = {"s": "sin", "c": "cos", "a": "atan", "l": "ln", "e": "exp"}
_IN_PYTHON = {"trunc": "int(x)", "radians": "x * pi/180", "degrees": "x * 180/pi"}
_KEYWORDS = {
    "if": "; there is no `if`, so write `test ? this : that`",
    "for": "; there is no `for`, so write `i = 1; while (i <= 3) (row(i, i*i); i++)`",
    "define": "; there is no `define`, so write `f(x) = x * 2`",
}


class Unsupported(ValueError):
    """This Python lacks a module that `digits` needs."""


class State:
    """What a program reads and changes as it runs, whether it is walked or compiled."""

    def __init__(
        self, strict: bool, on_print: Callable[[Number], object], digits: int | None = None
    ) -> None:
        self.strict = strict
        self.arithmetic = _arithmetic(digits)
        self.variables: dict[str, Number] = {**self.arithmetic.constants(), "radix": 10}
        self.start_line()
        self.has_host = False
        """Whether any function calls the host."""
        self.on_unset: Callable[[Variable], None] = lambda variable: None
        """Told when a variable is read as 0 for want of a value."""
        self.on_row: Callable[[tuple[Number, ...]], object] = lambda values: None
        """Told the numbers of each row that is printed."""
        self._on_print = on_print

    def start_line(self) -> None:
        """Forget what the line before has said about printing."""
        self._line_radix: int | None = None  # from `hex`, `bin` or `oct`
        self.shows_ratios = False
        """Whether the line has called `fraction`."""
        self.has_row = False
        """Whether the line has printed a row."""

    @cached_property
    def functions(self) -> dict[str, Builtin | Define]:
        from .functions import pure_functions  # plain arithmetic never needs them
        from .numbers.costs import Costs

        return {
            **pure_functions(self.arithmetic),
            "print": Builtin(self.print, 1, 1, Costs.output, pure=False),
            "row": Builtin(self._row, 1, None, Costs.output, pure=False),
            "rad": Builtin(self._rad, 2, 2, Costs.addition, pure=False),
            "hex": Builtin(partial(self._show_in, 16), 1, 1, Costs.copy),
            "oct": Builtin(partial(self._show_in, 8), 1, 1, Costs.copy),
            "bin": Builtin(partial(self._show_in, 2), 1, 1, Costs.copy),
            "fraction": Builtin(self._show_ratio, 1, 1, Costs.copy),
        }

    @property
    def radix(self) -> int:
        return self._line_radix or int(plain(self.variables["radix"]))

    def is_defined(self, name: str) -> bool:
        return name in self.variables or name in self.functions

    def read(self, variable: Variable) -> Number:
        """Return a variable. One that is unset is 0, unless that is an error."""
        name = variable.name
        if name in self.variables:
            return self.variables[name]
        if name.lower() in ("inf", "infinity", "nan"):  # another tool's output, and surely not 0
            raise Fault(f"{quote(name)} has not been set, and only finite numbers exist here")
        if self.strict:
            raise Fault(f"{quote(name)} has not been set{self.variable_hint(name)}")
        self.on_unset(variable)
        return 0

    def write(self, name: str, value: Number) -> None:
        if name == "radix" and value not in range(2, 37):
            raise Fault("the radix must be a whole number from 2 to 36")
        self.variables[name] = value

    def resolve(self, call: Call) -> Builtin | Define:
        """Return a call's function, or raise Fault for a wrong name or number of arguments."""
        if call.name not in self.functions:
            raise Fault(f"unknown function {quote(call.name)}{self._alternative(call.name)}")
        function, count = self.functions[call.name], len(call.arguments)
        if count < function.fewest or (function.most is not None and count > function.most):
            raise Fault(f"{quote(call.name)} takes {_arity(function)}, not {count}")
        while isinstance(function, Define) and function.fuller and function.fewest < count:
            function = function.fuller
        return function

    def locate(self, fault: Exception, code: Code, step: Node) -> Error:
        """Return the error for a step's value that is too large to print, at its last operator."""
        if isinstance(step, Call) and isinstance(function := self.functions[step.name], Define):
            step = function.body
        return error_at(fault, step.links[-1][2] if isinstance(step, Chain) else (code, 0))

    def variable_hint(self, name: str, others: Iterable[str] = ()) -> str:
        """Return a hint at the variable that an unset one may be meant for, or an empty one."""
        from .hints import suggest

        last = "; the last result is `_`" if name.lower() in ("ans", "last") else ""
        return suggest(name, [*self.variables, *others]) or last

    def keyword_hint(self, tokens: list[str]) -> str:
        """Return a hint for an error in a line that uses a keyword of bc's, or an empty one."""
        words = [token for token in tokens if token in _KEYWORDS and not self.is_defined(token)]
        return _KEYWORDS[words[0]] if words else ""

    def print(self, value: Number) -> Number:
        self._on_print(value)
        self.variables["_"] = value
        return value

    def _row(self, *values: Number) -> Number:
        self.on_row(values)
        self.has_row, self.variables["_"] = True, values[-1]
        return values[-1]

    def _rad(self, radix: Number, value: Number) -> Number:
        self.write("radix", radix)
        return value

    def _show_in(self, radix: int, value: Number) -> Number:
        self._line_radix = radix
        return value

    def _show_ratio(self, value: Number) -> Number:
        if type(value) not in EXACT:
            raise Fault("`fraction` needs an exact number, and this one is inexact")
        self.shows_ratios = True
        return value

    def _alternative(self, name: str) -> str:
        """Return a hint for the error about an unknown function."""
        from .hints import suggest

        if name in _IN_BC:
            return f"; what bc calls `{name}` is `{_IN_BC[name]}` here"
        if name in _IN_PYTHON:
            return f"; define it as `{name}(x) = {_IN_PYTHON[name]}`"
        return _KEYWORDS.get(name) or suggest(name, self.functions)


def _arithmetic(digits: int | None) -> Arithmetic:
    if digits is None:
        return Arithmetic()
    try:
        import _decimal  # noqa: F401  (its stand-in in Python hangs on our contexts)
    except ImportError:
        raise Unsupported("digits needs the C module `_decimal`, which this Python lacks") from None
    from .numbers.decimals import Decimals

    return Decimals(digits)


def _arity(function: Builtin | Define) -> str:
    """Say how many arguments a function takes."""
    fewest, most = function.fewest, function.most
    joint = "to" if most and most > fewest + 1 else "or"
    count = fewest if most == fewest else f"{fewest} {joint} {most or 'more'}"
    return f"{count} argument{'s' * (most != 1)}"
