"""The table of commands, complete once the package is imported."""

from collections.abc import Callable

from ..instructions import Action


class Command:
    """`yields` is None where only a run can tell. A `term` leaves `:` and `@` for later."""

    def __init__(
        self, action: Action, name: str, text: bool, yields: bool | None, term: bool
    ) -> None:
        self.action = action
        self.takes_register = name.endswith("q")
        self.takes_text = text
        self.yields = yields
        self.is_term = term


COMMANDS: dict[str, Command] = {}


def command(
    name: str, *, text: bool = False, yields: bool | None = False, term: bool = False
) -> Callable[[Action], Action]:
    """Register a command. In `name`, a final q stands for a register."""

    def register(action: Action) -> Action:
        COMMANDS[name.removesuffix("q")] = Command(
            action, name, text, True if term else yields, term
        )
        return action

    return register
