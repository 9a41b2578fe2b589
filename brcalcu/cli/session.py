"""Runs the command's lines, prints their results, and calls for warnings about them."""

import re
from functools import cached_property
from typing import TYPE_CHECKING, TextIO

from ..evaluator import Evaluator
from ..nodes import Assign, Define, Node, Variable
from ..numbers.values import Number
from ..state import State
from ..tokenizer import Code
from .streams import report

if TYPE_CHECKING:
    from ..warnings import Linter

# Other lines are spared the linter, and the time that it takes to load.
_SUSPECT = re.compile(r"\^|//|scale|base|%(?! *[\w(])|0(?<![\w.]0)\d|\d\d[xX]|[<>].+[<>]|[=!]=.+=")


class Session:
    """One run of the command, across all its files and expressions."""

    def __init__(
        self, out: TextIO, strict: bool, digits: int | None, decimals: int | None, quiet: bool
    ) -> None:
        self.state = State(strict, self._print, digits)
        self.state.on_unset = lambda variable: self._linter.check_unset(variable, self._steps)
        self.state.arithmetic.on_noise = lambda user: self._linter.note_noise(self._code, user)
        self.evaluator = Evaluator(self.state)
        self.last_value: Number | None = None
        self.has_quit = False
        """Whether the latest line has ended its file."""
        self._out = out
        self._decimals = decimals
        self._quiet = quiet
        self._code: Code
        self._steps: list[Node] = []
        self._last_step: tuple[Code, Node]  # which gave `last_value`
        self._has_settings = False

    def run_line(self, code: Code, may_quit: bool) -> None:
        """Run a line, and print its result if it has one."""
        self._code, state = code, self.state
        self.has_quit = False
        self._steps = steps = self.evaluator.parse(code)
        dropped = self.evaluator.dropped
        if steps and may_quit and self._ends_with_quit(steps):
            self.has_quit = True
            del steps[-1], dropped[-1:]  # so `6*7; quit` prints 42
        if not steps:
            return
        kind = type(steps[-1])
        has_result = kind not in (Assign, Define)
        if is_suspect := len(code.lines) > 1 or _SUSPECT.search(code.lines[0]):
            self._linter.check_notation(code, steps)
        if is_suspect or dropped:
            self._linter.check_line(code, steps, dropped)
            self._has_settings = True
        if has_result and self._has_settings:
            self.check_settings()
        state.line_radix = None
        value = self.evaluator.run(code, steps)
        if kind is not Define:
            self.last_value, self._last_step = value, (code, steps[-1])
        if has_result and self._quiet:
            state.variables["_"] = value
        elif has_result:
            try:
                state.print(value)
            except OverflowError as fault:
                raise state.locate(fault, code, steps[-1]) from None

    def start_entry(self) -> None:
        """Let each kind of warning be given again, as it may be for each entry at the prompt."""
        self._linter.given.clear()

    def check_settings(self) -> None:
        """Warn of any `scale`, `ibase` or `obase` that has been assigned in vain."""
        if self._has_settings:
            self._has_settings = False
            self._linter.check_settings()

    def check_is_test(self) -> None:
        """Warn if `-q` hides a result that was probably meant to be printed, as by `bc -q`."""
        self._linter.check_is_test(*self._last_step, self.last_value)

    def _ends_with_quit(self, steps: list[Node]) -> bool:
        """Whether the last step is `quit` or `exit`, and no name of the user's."""
        if not (isinstance(last := steps[-1], Variable) and last.name in ("quit", "exit")):
            return False
        may_get_set = len(steps) > 1 and self._linter.is_assigned(last.name, steps)
        return not (may_get_set or self.state.is_defined(last.name))

    @cached_property
    def _linter(self) -> "Linter":
        from ..warnings import Linter

        return Linter(self.state, lambda warning: report(warning, self._out))

    def _print(self, value: Number) -> None:
        """Print a number, and warn if that shows digits that it does not have."""
        arithmetic, radix, decimals = self.state.arithmetic, self.state.radix, self._decimals
        if radix != 10:
            arithmetic.check_noise("radix", value)
        if decimals is not None and (warning := arithmetic.precision_warning(value, decimals)):
            self._linter.warn("decimals", (self._code, 0), warning)
        self._out.write(arithmetic.format(value, radix, decimals) + "\n")
