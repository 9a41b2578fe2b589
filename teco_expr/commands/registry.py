"""The table of commands, complete once the package is imported."""

from collections.abc import Callable

from ..instructions import Action


class Command:
    """What the parser must know of a command.

    `yields` is None where only a run can tell. A `term` takes no arguments, and leaves `:` and
    `@` for later. A command that yields leaves m in place, unless it takes a `pair`.
    """

    def __init__(
        self, action: Action, name: str, text: bool, yields: bool | None, term: bool, pair: bool
    ) -> None:
        self.action = action
        self.takes_register = name.endswith("q")
        self.takes_text = text
        self.takes_pair = pair
        self.yields = True if term else yields
        self.is_term = term


COMMANDS: dict[str, Command] = {}


def command(
    name: str,
    *,
    text: bool = False,
    yields: bool | None = False,
    term: bool = False,
    pair: bool = False,
) -> Callable[[Action], Action]:
    """Register a command. In `name`, a final q stands for a register."""

    def register(action: Action) -> Action:
        COMMANDS[name.removesuffix("q")] = Command(action, name, text, yields, term, pair)
        return action

    return register
