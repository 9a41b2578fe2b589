"""An interpreter that counts its steps, for a host that runs scripts which may never end."""

import math

from ..evaluator import CHARACTERS_PER_WORD, Machine
from ..nodes import Site
from ..unwinding import Limit
from ..values.conversions import Value
from ..values.strings import Rope

_CHARACTERS_PER_STEP = 1000
_WORDS_PER_STEP = 100


class MeteredMachine(Machine):
    """It compiles nothing, since only the walk counts steps."""

    max_steps = steps = 0

    def start_counting(self, max_steps: int) -> None:
        self.max_steps, self.steps, self._hot = max_steps, 0, math.inf

    def spend(self, items: int = 0, characters: int = 0) -> None:
        self.steps += items + characters // _CHARACTERS_PER_STEP
        if self.steps > self.max_steps:
            raise Limit(f"more than the limit of {self.max_steps:,} steps")

    def call(self, head: Value, arguments: list[Value], site: Site | None = None) -> Value:
        try:
            self.spend(1 + len(arguments) // _WORDS_PER_STEP)
        except Limit as limit:
            raise limit.blame(site) from None
        return super().call(head, arguments, site)

    def execute(self, body: Value) -> Value:
        self.spend(1)
        return super().execute(body)

    def text(self, value: Value) -> str:
        text = super().text(value)
        is_string = isinstance(value, (str, Rope))
        self.spend(0 if is_string else len(text) // CHARACTERS_PER_WORD, len(text))
        return text

    def items(self, value: Value) -> list[Value]:
        items = super().items(value)
        self.spend(len(items))
        self.spend(characters=sum(len(item) for item in items if isinstance(item, (str, Rope))))
        return items
