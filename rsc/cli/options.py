"""The values of the command's options, checked."""

from ..errors import quote
from ..formatter import MAX_DECIMALS
from ..input.cells import Dialect
from ..input.feeder import InputOptions
from ..literals import read_literal
from .arguments import Arguments, UsageError, split_definition, whole_number

MAX_SKIP = 999_999_999


def read_separator(arguments: Arguments) -> str | None:
    if arguments["-F"] is None:
        return None
    separator: str = arguments["-F"].replace("\\t", "\t")
    if not separator or any(char in separator for char in '"\r\n'):
        raise UsageError("-F takes a separator that is not empty and has no quote or line end")
    return separator


def read_decimals(arguments: Arguments) -> int | None:
    return None if arguments["-p"] is None else whole_number("-p", arguments["-p"], MAX_DECIMALS)


def read_input_options(arguments: Arguments) -> InputOptions:
    separator = read_separator(arguments)
    dialect = Dialect(None if separator == " " else separator, arguments["--decimal-comma"])
    skip = (
        0 if arguments["--skip"] is None else whole_number("--skip", arguments["--skip"], MAX_SKIP)
    )
    return InputOptions(dialect, skip, arguments["--header"], arguments["-a"])


def read_definitions(arguments: Arguments) -> dict[str, float]:
    defined = {}
    for name, value in map(split_definition, arguments["-D"]):
        if not name.isidentifier():
            raise UsageError(f"-D: {quote(name)} is not a variable name")
        try:
            defined[name] = read_literal(value)
        except ValueError as error:
            why = "" if type(error) is ValueError else f": {error}"
            raise UsageError(f"-D: {quote(value)} is not a number{why}") from None
    return defined
