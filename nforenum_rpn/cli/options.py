"""Validates and converts the values of the command's options."""

import numlit

from ..errors import Error, quote
from ..evaluator import Evaluator, Report
from ..literals import read_integer
from ..tokenizer import is_name
from .arguments import Arguments, UsageError, split_definition


def check_mode(arguments: Arguments) -> None:
    given = [name for name in ("-e", "-i", "--check") if arguments[name]]
    if arguments["-o"] is not None:
        given.append("-o")
    if len(given) > 1:
        raise UsageError(f"{given[0]} and {given[1]} cannot be used together")
    if arguments["-i"] and (not arguments["FILE"] or "-" in arguments["FILE"]):
        raise UsageError("-i needs the names of files")
    if arguments["-o"] == "":
        raise UsageError("-o needs the name of a file")


def read_definitions(arguments: Arguments, warn: Report) -> dict[str, int]:
    defined: dict[str, int] = {}
    for name, value in map(split_definition, arguments["-D"]):
        if not is_name(name):
            raise UsageError(f"-D: {quote(name)} is not a variable name")
        try:
            if value.lstrip().startswith("("):
                defined[name] = Evaluator(defined, arguments["--floor"], warn).whole(value)
            else:
                defined[name] = read_integer(value.strip())
        except (Error, numlit.LiteralError) as error:
            why = error.message if isinstance(error, Error) else error
            raise UsageError(f"-D: bad value {quote(value)}: {why}") from None
    return defined
