"""The interpreter as a host program sees it."""

import math
from collections.abc import Callable, Iterable
from typing import Any, TextIO

from .builtins import Builtin
from .errors import Error, Source, normalize
from .evaluator import Machine
from .lines import Lines
from .signals import Fault
from .state import State
from .tokenizer import is_one_word
from .values import List, Value, number

MAX_REENTRIES = 100


class Interpreter:
    """Runs scripts, which can reach only the streams, builtins and variables given here."""

    def __init__(
        self,
        *,
        stdin: Iterable[str] = (),
        stdout: TextIO | None = None,
        stderr: TextIO | None = None,
        classic: bool = False,
    ) -> None:
        """`stdin` gives lines to `read`; `stderr` takes warnings. Output to None is dropped."""
        lines = (line.removesuffix("\n").removesuffix("\r") for line in stdin)

        def write(text: str) -> None:
            if stdout is not None:
                stdout.write(text)

        def warn(warning: Error) -> None:
            if stderr is not None:
                stderr.write(warning.report() + "\n")

        self._machine = Machine(Lines(lambda prompt: next(lines, None)), write, warn, classic)
        self._running = 0

    def run(self, text: str, name: str = "<script>") -> Any:
        """Return the value of the last statement, or raise Error, or Exit. Variables last."""
        source = Source(name, normalize(text))
        if self._running == MAX_REENTRIES:  # each one takes C stack, which cannot be guarded
            raise source.error(0, f"builtins call `run` deeper than the limit of {MAX_REENTRIES}")
        self._running += 1
        try:
            return _to_host(self._machine.run(source))
        finally:
            self._running -= 1

    def get_variable(self, name: str) -> Any:
        """Return a variable, or raise KeyError. One that has a range is a float."""
        scope = self._machine.scope
        value = scope.visible[name]
        return number(value) if name in scope.ranges else _to_host(value)

    def set_variable(self, name: str, value: object) -> None:
        """Bind a variable as `var` does, or raise ValueError if it is out of range."""
        try:
            self._machine.scope.bind(name, _from_host(value))
        except Fault as fault:
            raise ValueError(fault.message) from None

    def add_variable(
        self, name: str, value: float, minimum: float = -math.inf, maximum: float = math.inf
    ) -> None:
        """Make a numeric variable that no script can set outside its range."""
        if not minimum <= value <= maximum or name.isdigit():
            raise ValueError(f"{name!r} must be no argument's name, and start within its range")
        self._machine.scope.ranges[name] = (float(minimum), float(maximum))
        self._machine.compiled.clear()
        self.set_variable(name, value)

    def add_builtin(self, usage: str, function: Callable[..., object]) -> None:
        """Add or replace the builtin that `usage` describes, such as "move X Y [SPEED]".

        A ValueError from `function` becomes an Error at the statement that called it.
        """
        if not usage.split() or not is_one_word(usage.split()[0]):
            raise ValueError("a usage starts with the name of the builtin, which is one word")

        def adapter(state: State, arguments: list[Value]) -> Value:
            try:
                return _from_host(function(*[_to_host(argument) for argument in arguments]))
            except ValueError as error:
                raise Fault(str(error)) from error

        builtin = Builtin(usage, adapter)
        self._machine.builtins[builtin.name] = builtin
        self._machine.compiled.clear()


def _from_host(value: object) -> Value:
    if value is None or isinstance(value, bool):
        return bool(value)
    if isinstance(value, int | float):
        return float(value)
    if type(value) in (list, tuple) and isinstance(value, Iterable):
        return List([_from_host(item) for item in value])
    return value


def _to_host(value: Value) -> object:
    """Convert without recursion, and a list that occurs twice only once."""
    converted: dict[int, list[object]] = {}
    waiting: list[List] = []

    def convert(item: Value) -> object:
        if not isinstance(item, List):
            return str(item) if isinstance(item, str) else item
        if id(item) not in converted:
            converted[id(item)] = []
            waiting.append(item)
        return converted[id(item)]

    result = convert(value)
    while waiting:
        pending = waiting.pop()
        converted[id(pending)].extend(map(convert, pending.copy()))
    return result
