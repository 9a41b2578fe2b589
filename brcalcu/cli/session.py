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
    def __init__(self, out: TextIO, strict: bool, digits: int | None, decimals: int | None) -> None:
        self.state = State(strict, self._print, digits)
        self.state.on_unset = self._note_unset
        self.machine = Machine(self.state)
        self._out = out
        self._decimals = decimals
        self._code: Code
        self._steps: list[Node] = []
        self._has_settings = False

    def answer(self, code: Code) -> None:
        self._code = code
        self._steps = steps = self.machine.parse(code)
        has_result = steps and type(steps[-1]) not in (Assign, Define)
        if not _SUSPECTS.isdisjoint(code.tokens):
            self._advisor.check_line(code, steps)
            self._has_settings = True
        if has_result and self._has_settings:
            self.check_settings()
        value = self.machine.run(code, steps)
        if has_result:
            self.state.print(value)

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
        state, decimals = self.state, self._decimals
        if decimals is not None and not isinstance(value, int):
            self._check_decimals(value, decimals)
        self._out.write(state.arithmetic.format(value, state.radix, decimals) + "\n")

    def _check_decimals(self, value: Number, decimals: int) -> None:
        if shortfall := self.state.arithmetic.shortfall(value, decimals):
            self._advisor.warn("decimals", (self._code, 0), shortfall)
