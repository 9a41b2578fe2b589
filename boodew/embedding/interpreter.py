"""The interpreter as a host program sees it."""

import io
import math
from collections.abc import Callable, Iterable
from typing import Any, TextIO

from ..builtins import Builtin
from ..call_depth import REENTRY
from ..errors import Error, Source, normalize
from ..evaluator import Machine
from ..input import Lines
from ..nodes import Site, Text
from ..state import State
from ..tokenizer import is_one_word
from ..unwinding import Failure, Fault
from ..values.conversions import Value, number
from ..values.meter import meter
from .host_values import from_host, to_host
from .step_limit import MeteredMachine

MAX_REENTRIES = 100

_METER = meter()  # made on import, before two threads could each make one


class Interpreter:
    """Runs scripts, which can reach only the streams, builtins and variables given here."""

    def __init__(
        self,
        *,
        stdin: Iterable[str] = (),
        stdout: TextIO | None = None,
        stderr: TextIO | None = None,
        classic: bool = False,
        strict: bool = False,
        max_steps: int | None = None,
    ) -> None:
        """`stdin` gives lines to `read`; `stderr` takes warnings and what `warn` writes.

        Output to None is dropped. `strict` makes warnings errors as --strict does, and `max_steps`
        bounds the work of each run.
        """
        if isinstance(stdin, str):
            stdin = io.StringIO(normalize(stdin))
        lines = (line.removesuffix("\n").removesuffix("\r") for line in stdin)

        def write(text: str) -> None:
            if stdout is not None:
                stdout.write(text)

        def write_error(line: str) -> None:
            if stderr is not None:
                stderr.write(line + "\n")

        def warn(warning: Error) -> None:
            write_error(warning.report())

        kind = Machine if max_steps is None else MeteredMachine
        reader = Lines(lambda prompt: next(lines, None))
        self._machine = kind(reader, write, write_error, warn, classic, strict)
        self._machine.has_host = True
        self._max_steps = max_steps or 0

    def run(self, text: str, name: str = "<script>") -> Any:
        """Return the value of the last statement, or raise Error, or Exit. Variables last."""
        source = Source(name, normalize(text))
        return self._enter(Site(source, 0), lambda: self._machine.run(source))

    def call(self, name: str, /, *arguments: object) -> Any:
        """Call the function in a variable, and return its value. The arguments are only data.

        It raises Error or Exit as `run` does, and KeyError if there is no such variable.
        """
        machine = self._machine
        if not machine.scope.is_bound(name):
            raise KeyError(name)
        function = machine.scope.find(name).value
        written_at = function.bracket.site if isinstance(function, Text) else None
        site = written_at or Site(Source("<call>", name), 0)
        return self._enter(
            site, lambda: machine.run_function(function, list(map(from_host, arguments)), site)
        )

    def _enter(self, site: Site, work: Callable[[], Value]) -> Any:
        """Do the work of `run` or `call` within the limits. Errors with no place get `site`."""
        machine = self._machine
        if len(machine.running) == MAX_REENTRIES:  # each one takes C stack, which cannot be guarded
            raise site.error(f"builtins call back deeper than the limit of {MAX_REENTRIES}")
        if not machine.running and isinstance(machine, MeteredMachine):
            machine.start_counting(self._max_steps)
        outer, outer_meter = machine.depth.levels, _METER.set(machine.spend)
        try:
            machine.depth.levels += REENTRY if machine.running else 0
            return to_host(work(), machine.spend)
        except Failure as failure:  # the script or its result was too large for the steps
            raise failure.as_error(site) from None
        finally:
            machine.depth.levels = outer
            _METER.reset(outer_meter)

    def get_variable(self, name: str) -> Any:
        """Return a variable, or raise KeyError. One that has a range is a float."""
        scope = self._machine.scope
        if not scope.is_bound(name):
            raise KeyError(name)
        value = scope.find(name).value
        return number(value) if scope.has_range(name) else to_host(value)

    def set_variable(self, name: str, value: object) -> None:
        """Bind a variable as `var` does, or raise ValueError if it is out of range."""
        try:
            self._machine.scope.bind(name, from_host(value))
        except Failure as failure:
            raise ValueError(failure.message) from None

    def add_variable(
        self, name: str, value: float, minimum: float = -math.inf, maximum: float = math.inf
    ) -> None:
        """Make a numeric variable that no script can set outside its range."""
        if not minimum <= value <= maximum or name.isdigit():
            raise ValueError(f"{name!r} must be no argument's name, and start within its range")
        self._machine.scope.set_range(name, float(minimum), float(maximum))
        self.set_variable(name, value)

    def add_builtin(self, usage: str, function: Callable[..., object]) -> None:
        """Add or replace the builtin that `usage` describes, such as "move X Y [SPEED]".

        A ValueError from `function` becomes an Error at the statement that called it.
        """
        if not usage.split() or not is_one_word(usage.split()[0]):
            raise ValueError("a usage starts with the name of the builtin, which is one word")

        def adapter(state: State, arguments: list[Value]) -> Value:
            try:
                return from_host(function(*[to_host(value, state.spend) for value in arguments]))
            except ValueError as error:
                raise Fault(str(error)) from error

        builtin = Builtin(usage, adapter)
        self._machine.builtins.reserve(builtin.name)
        self._machine.add_builtin(builtin)
