"""The table of commands, complete once the package is imported."""

from collections.abc import Callable

from ..accumulator import Accumulator
from ..instructions import Action, Instruction
from ..state import Arguments, Function, Workspace

Takes = Callable[[Accumulator], Arguments]
"""Takes a command's arguments from the values."""

pair: Takes = Accumulator.take
pair_for_term: Takes = Accumulator.take_for_term


def one_for_term(values: Accumulator) -> Arguments:
    return (values.take_post_for_term(),)


def count(default: int) -> Takes:
    return lambda values: (values.take_count(default),)


def dropped(values: Accumulator) -> Arguments:
    values.take()
    return ()


def nothing(values: Accumulator) -> Arguments:
    return ()


class Command:
    """An entry in the table of commands: its action, and what the parser must know to read it.

    A term, such as `Qq`, only gives a value. Any `:` or `@` before it waits for the next command.
    """

    def __init__(self, action: Action, name: str, term: bool) -> None:
        self.action = action
        self.takes_register = name.endswith("q")
        self.is_term = self.yields = term
        self.takes_pair = False
        self.texts = 0


COMMANDS: dict[str, Command] = {}
STREAMING: set[Function] = set()
"""The functions that read or write, and so may run the host's code."""


def primitive(name: str, *, term: bool = False) -> Callable[[Action], Action]:
    """Register a command that works directly on a Workspace, and so is compiled in line.

    In `name`, a final q stands for a register.
    """

    def register(action: Action) -> Action:
        COMMANDS[name.removesuffix("q")] = Command(action, name, term)
        return action

    return register


def command(
    name: str, takes: Takes, *, texts: int = 0, term: bool = False, streams: bool = False
) -> Callable[[Function], Function]:
    """Register a command. Its function gets the state, the arguments, any register, any texts.

    The command yields what the function returns, unless that is declared to be None. Compiled
    loops keep registers in local variables, so the function may use only the one that it is given,
    ..L and ..S. For the same reason, one that reads or writes must be marked `streams`.
    """

    def register(function: Function) -> Function:
        @primitive(name, term=term)
        def action(state: Workspace, step: Instruction) -> None:
            arguments = takes(state.values)
            if step.register:
                arguments += (step.register,)
            result = state.call(function, arguments + step.texts)
            if result is not None:
                state.values.add_term(result)

        entry = COMMANDS[name.removesuffix("q")]
        entry.texts, entry.takes_pair = texts, takes is pair_for_term
        entry.yields = function.__annotations__["return"] is not None
        if streams:
            STREAMING.add(function)
        return function

    return register
