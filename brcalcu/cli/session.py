"""Runs the command's lines, prints their results, and calls for warnings about them."""

import re
from functools import cached_property, partial
from typing import TYPE_CHECKING, TextIO

from ..evaluator import Evaluator
from ..nodes import Assign, Define, Node, Variable
from ..numbers.values import EXACT, Number
from ..state import State
from ..tokenizer import Code
from .arguments import Arguments
from .options import read_decimals, read_digits
from .streams import warn

if TYPE_CHECKING:
    from ..warnings import Linter

# Other lines are spared the linter, and the time that it takes to load.
SUSPECT = re.compile(
    r"\^|//|scale|base|digits|%(?! *[\w(])|0(?<![\w.]0)\d|\d\d[xX]|[<>].+[<>]|[=!]=.+="
    r"|\+\+|--|[(,]\s*\w+\s*="
)


class Session:
    """One run of the command, across all its files and expressions."""

    def __init__(self, arguments: Arguments, out: TextIO) -> None:
        digits, strict = read_digits(arguments), arguments["--strict"]
        self._decimals = read_decimals(arguments, digits)
        self.state = State(strict, lambda value: out.write(self._format(value) + "\n"), digits)
        self.state.on_row = lambda values: out.write("\t".join(map(self._format, values)) + "\n")
        self.state.on_unset = lambda variable: self.linter.check_unset(variable, self._steps)
        self.state.arithmetic.on_noise = lambda user: self.linter.note_noise(self._code, user)
        self.evaluator = Evaluator(self.state)
        self.last_value: Number | None = None
        self.has_quit = False
        """Whether the latest line has ended its file."""
        self._warn = partial(warn, out=out, action=arguments["-W"])
        self._quiet = arguments["-q"]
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
        if is_suspect := len(code.lines) > 1 or SUSPECT.search(code.lines[0]):
            self.linter.check_notation(code, steps)
        if is_suspect or dropped:
            self.linter.check_line(code, steps, dropped)
            self._has_settings = True
        if has_result and self._has_settings:
            self.check_settings()
        state.start_line()
        value = self.evaluator.run(code, steps)
        if kind is not Define:
            self.last_value, self._last_step = value, (code, steps[-1])
        if not has_result or state.has_row:
            return
        if self._quiet:
            state.variables["_"] = value
        else:
            try:
                state.print(value)
            except OverflowError as fault:
                raise state.locate(fault, code, steps[-1]) from None

    def check_settings(self) -> None:
        """Warn of any setting such as `scale` that has been assigned in vain."""
        if self._has_settings:
            self._has_settings = False
            self.linter.check_settings()

    def check_is_test(self) -> None:
        """Warn if `-q` hides a result that was probably meant to be printed, as by `bc -q`."""
        self.linter.check_is_test(*self._last_step, self.last_value)

    def _ends_with_quit(self, steps: list[Node]) -> bool:
        """Whether the last step is `quit` or `exit`, and no name of the user's."""
        if not (isinstance(last := steps[-1], Variable) and last.name in ("quit", "exit")):
            return False
        may_get_set = len(steps) > 1 and self.linter.is_assigned(last.name, steps)
        return not (may_get_set or self.state.is_defined(last.name))

    @cached_property
    def linter(self) -> "Linter":
        """What finds the warnings. It is loaded when it is first needed."""
        from ..warnings import Linter

        return Linter(self.state, self._warn)

    def _format(self, value: Number) -> str:
        """Return a number as it is printed, and warn if that shows digits that are not its own."""
        arithmetic, radix, decimals = self.state.arithmetic, self.state.radix, self._decimals
        if self.state.shows_ratios and type(value) in EXACT:
            top, bottom = (arithmetic.format(part, radix) for part in value.as_integer_ratio())
            return top if bottom == arithmetic.format(1, radix) else f"{top}/{bottom}"
        if radix != 10:
            arithmetic.check_noise("radix", value)
        if decimals is not None and (warning := arithmetic.precision_warning(value, decimals)):
            self.linter.warn("decimals", (self._code, 0), warning)
        return arithmetic.format(value, radix, decimals)
