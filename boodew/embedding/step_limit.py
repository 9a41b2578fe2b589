"""An interpreter that counts its steps, for a host that runs scripts which may never end."""

import math
from functools import partial

from ..builtins import Builtin, Trait
from ..errors import Source
from ..evaluator import Machine
from ..nodes import Bracket, Site, Text
from ..state import CHARACTERS_PER_WORD, State
from ..unwinding import Limit
from ..values.containers import Container
from ..values.conversions import Value
from ..values.formatter import start_of_text
from ..values.strings import Rope

_CHARACTERS_PER_STEP = 1000
_WORDS_PER_STEP = 20
_FREE_TEXT, _TEXT_PER_STEP = 100_000, 5  # characters that a script may have


class MeteredMachine(Machine):
    """An evaluator that counts steps. It compiles nothing, since only the walk can count them."""

    _max_steps = _characters = 0

    def start_counting(self, max_steps: int) -> None:
        """Give the next run its steps. The first time, also replace the builtins that search."""
        if self._hot != math.inf:
            for builtin in self.builtins.all().values():
                if Trait.TAKES_PATTERN in builtin.traits:
                    self.add_builtin(Builtin(builtin.usage, partial(_refuse, builtin.name)))
        self._max_steps = self.steps_left = max_steps
        self._characters, self._hot = 0, math.inf

    def run(self, source: Source, is_dropped: bool = False) -> Value:
        if self.running:  # a host's builtin runs it, perhaps again and again
            self.spend(len(source.text) // CHARACTERS_PER_WORD)
        elif len(source.text) > _FREE_TEXT + _TEXT_PER_STEP * self._max_steps:
            limit = f"the limit of {self._max_steps:,} steps"
            raise Limit(f"the script is so long that it takes more than {limit}")
        return super().run(source, is_dropped)

    def spend(self, items: int = 0, characters: int = 0) -> None:
        steps, self._characters = divmod(self._characters + characters, _CHARACTERS_PER_STEP)
        self.steps_left -= items + steps
        if self.steps_left < 0:
            raise Limit(f"more than the limit of {self._max_steps:,} steps")

    def call(self, head: Value, arguments: list[Value], site: Site | None = None) -> Value:
        try:
            self.spend(1 + len(arguments) // _WORDS_PER_STEP, _unparsed_length(head))
        except Limit as limit:
            raise limit.blame(site) from None
        return super().call(head, arguments, site)

    def execute(self, body: Value) -> Value:
        self.spend(1, _unparsed_length(body))
        return super().execute(body)

    def fill(self, bracket: Bracket, parts: list[Value]) -> str:
        self.spend(characters=len(parts) * _CHARACTERS_PER_STEP // _WORDS_PER_STEP)
        return super().fill(bracket, parts)

    def text(self, value: Value) -> str:
        if isinstance(value, Container):  # cut short only where the steps run out
            text = start_of_text(value, self.classic, (self.steps_left + 1) * CHARACTERS_PER_WORD)
        else:
            text = super().text(value)
        is_string = isinstance(value, (str, Rope))
        self.spend(0 if is_string else len(text) // CHARACTERS_PER_WORD, len(text))
        return text

    def items(self, value: Value) -> list[Value]:
        items = super().items(value)
        self.spend(len(items))
        self.spend(characters=sum(len(item) for item in items if isinstance(item, (str, Rope))))
        return items


def _unparsed_length(code: Value) -> int:
    """Return the length of a string that must be scanned before it can be run, or else 0."""
    is_known = type(code) is Text and code.code and not code.code.is_one_word
    return len(code) if isinstance(code, (str, Rope)) and not is_known else 0


def _refuse(name: str, state: State, arguments: list[Value]) -> Value:
    raise Limit(f"`{name}` may take any time, so a script with a limit on its steps cannot use it")
