"""Answers lines, and warns about them."""

from functools import cached_property
from typing import TYPE_CHECKING, TextIO

from ..evaluator import Machine
from ..nodes import Assign, Define, Node, Variable
from ..numbers.values import Number
from ..state import State
from ..tokenizer import Code
from .streams import report

if TYPE_CHECKING:
    from ..warnings import Advisor

_SUSPECTS = frozenset(["^", "scale", "obase", "ibase"])  # other lines are spared the advisor


class Session:
    def __init__(
        self, out: TextIO, strict: bool, digits: int | None, decimals: int | None, quiet: bool
    ) -> None:
        self.state = State(strict, self._print, digits)
        self.state.on_unset = self._note_unset
        self.state.arithmetic.on_noise = lambda user: self._advisor.note_noise(self._code, user)
        self.machine = Machine(self.state)
        self.last_value: Number | None = None
        self._out = out
        self._decimals = decimals
        self._quiet = quiet
        self._code: Code
        self._steps: list[Node] = []
        self._has_settings = False

    def answer(self, code: Code) -> None:
        self._code, state = code, self.state
        self._steps = steps = self.machine.parse(code)
        if not steps:
            return
        kind, dropped = type(steps[-1]), self.machine.dropped
        has_result = kind not in (Assign, Define)
        if dropped or not _SUSPECTS.isdisjoint(code.tokens) or "//" in "".join(code.lines):
            self._advisor.check_line(code, steps, dropped)
            self._has_settings = True
        if has_result and self._has_settings:
            self.check_settings()
        state.line_radix = None
        if self._decimals is not None:
            state.arithmetic.start_line()
        value = self.machine.run(code, steps)
        if kind is not Define:
            self.last_value = value
        if has_result and self._quiet:
            state.variables["_"] = value
        elif has_result:
            state.print(value)

    def check_settings(self) -> None:
        if self._has_settings:
            self._has_settings = False
            self._advisor.check_settings()

    @cached_property
    def _advisor(self) -> "Advisor":
        from ..warnings import Advisor

        return Advisor(self.state, lambda warning: report(warning, self._out))

    def _note_unset(self, variable: Variable) -> None:
        self._advisor.check_unset(variable, self._steps)

    def _print(self, value: Number) -> None:
        arithmetic, radix = self.state.arithmetic, self.state.radix
        if not isinstance(value, int):
            self._check_real(value, radix)
        self._out.write(arithmetic.format(value, radix, self._decimals) + "\n")

    def _check_real(self, value: Number, radix: int) -> None:
        arithmetic, variables = self.state.arithmetic, self.state.variables
        if radix != 10:
            arithmetic.watch(value, "radix")
        if self._decimals is not None:
            sources = (variables[token] for token in self._code.tokens if token in variables)
            if shortfall := arithmetic.shortfall(value, self._decimals, sources):
                self._advisor.warn("decimals", (self._code, 0), shortfall)
