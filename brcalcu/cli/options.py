"""The values of the command's options, checked."""

import numlit

from ..errors import quote
from ..formatter import MAX_DECIMALS
from ..literals import read_literal
from ..state import State
from ..tokenizer import is_name
from ..values import Fault
from .arguments import Arguments, UsageError, split_definition, whole_number


def read_decimals(arguments: Arguments) -> int | None:
    return None if arguments["-p"] is None else whole_number("-p", arguments["-p"], MAX_DECIMALS)


def apply_definitions(arguments: Arguments, state: State) -> None:
    for name, text in map(split_definition, arguments["-D"]):
        if not is_name(name):
            raise UsageError(f"-D: {quote(name)} is not a variable name")
        try:
            value = read_literal(text[1:] if text.startswith(("-", "+")) else text)
            state.write(name, -value if text.startswith("-") else value)
        except (Fault, numlit.LiteralError) as why:
            raise UsageError(f"-D: bad value {quote(text)}: {why}") from None
