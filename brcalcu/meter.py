"""Holds each evaluation to `max_steps`, in time and in memory.

Each operation is charged for before it is done. It takes one step, and also work: what its numbers
cost, by numbers/costs.py. Nodes that take no step, as in `x = y`, take a little work
too. Steps and work have the same limit, and the work of ordinary text stays far below it.
"""

from collections.abc import Sequence

from .calls import Builtin, error_at
from .nodes import Call, Site
from .numbers.arithmetic import Arithmetic
from .numbers.costs import OPERATOR_COSTS, Costs
from .numbers.values import Fault, Number

_SPARE_WORK = 50  # so that a tight limit still allows a function of some dozens of digits
_NODE = 1 / 50  # the work of walking one


class Meter:
    """Counts what is left of the steps and the work, and raises Error when either runs out."""

    def __init__(self, max_steps: int, arithmetic: Arithmetic, digits: int | None) -> None:
        self.longest_text = 100_000 + 5 * max_steps
        self._most_frames = 10_000 + 10 * max_steps
        self._max_steps = max_steps
        self._cost = arithmetic.in_context(Costs(digits).of)
        self.site: Site
        """Where the latest step was taken."""
        self.reset()

    def reset(self) -> None:
        self._steps_left = self._max_steps
        self._work_left: float = self._max_steps + _SPARE_WORK

    def step(self, site: Site, count: int = 1, work: float = 0) -> None:
        """Charge for steps and work at a place in the text."""
        self.site = site
        self._steps_left -= count
        self._work_left -= work
        if self._steps_left < 0 or self._work_left < 0:
            raise error_at(self.exhausted(), site)

    def visit(self, height: int, nodes: int = 1) -> None:
        """Charge for walking nodes, and refuse a stack that is too high for the limit."""
        self._work_left -= nodes * _NODE
        if self._work_left < 0 or height > self._most_frames:
            raise error_at(self.exhausted(), self.site)

    def operate(self, site: Site, symbol: str, *values: Number) -> None:
        """Charge for an operator, before it is applied."""
        self.step(site, 1, self._cost(OPERATOR_COSTS[symbol], values))

    def apply(self, call: Call, builtin: Builtin, values: Sequence[Number]) -> None:
        """Charge for a built-in function, beyond the step of its call."""
        further = max(len(values) - 2, 0) if builtin.pure else 0
        self.step(call.site, further, self._cost(builtin.cost, values))

    def exhausted(self) -> Fault:
        return Fault(f"more than the limit of {self._max_steps:,} steps")
