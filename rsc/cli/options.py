"""The values of the command's options, checked."""

from ..errors import quote
from ..input.cells import Dialect, Missing
from ..input.options import InputOptions
from ..literals import read_literal
from ..output.number_format import MAX_DECIMALS
from ..parser import parse_key
from ..routine import Key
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
    dialect = Dialect(
        None if separator == " " else separator,
        arguments["--decimal-comma"],
        formatted=arguments["--formatted"],
        missing=_read_missing(arguments["--missing"]),
        quotes=not arguments["--no-quotes"],
        comments=not arguments["--no-comments"],
    )
    keys = [*dict.fromkeys(_read_key(text, arguments["--header"]) for text in arguments["-g"])]
    skip = (
        0 if arguments["--skip"] is None else whole_number("--skip", arguments["--skip"], MAX_SKIP)
    )
    return InputOptions(dialect, skip, arguments["--header"], arguments["-a"], keys)


def read_definitions(arguments: Arguments) -> dict[str, float]:
    defined = {}
    for name, value in map(split_definition, arguments["-D"]):
        if not name.isidentifier():
            raise UsageError(f"-D: {quote(name)} is not a variable name")
        defined[name] = _read_number(value, f"-D: {quote(value)} is not a number")
    return defined


def _read_missing(text: str | None) -> Missing:
    if text is None:
        return None
    if text == "skip":
        return "skip"
    return _read_number(text, f"--missing takes `skip` or a number, not {quote(text)}")


def _read_number(text: str, complaint: str) -> float:
    try:
        return read_literal(text)
    except ValueError as error:
        raise UsageError(complaint + ("" if type(error) is ValueError else f": {error}")) from None


def _read_key(text: str, has_header: bool) -> Key:
    """Any text that is no field number is a name, with or without braces."""
    try:
        key = parse_key(text)
    except ValueError as why:
        raise UsageError(f"-g: {why}") from None
    if not (isinstance(key, int) or has_header):
        raise UsageError(f"-g: {quote(text)} is no field number, and a name takes --header")
    return text if key is None else key
