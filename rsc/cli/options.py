"""The values of the command's options, checked."""

from ..arithmetic.base import Arithmetic, Number, Variables
from ..arithmetic.doubles import Doubles
from ..conditions import Condition, parse_condition
from ..errors import quote
from ..fields import LINE, Field, parse_field
from ..input.cells import Dialect, Missing
from ..input.options import InputOptions
from ..literals import read_literal, time_as_numeral
from ..parser import MAX_DECIMALS, NEEDS_TIMES
from .arguments import Arguments, UsageError, split_definition, whole_number
from .cores import usable_cores

MAX_SKIP = 999_999_999
MAX_PROCESSES = 256

_MOST_BY_DEFAULT = 16  # beyond these, the one process that gathers the results cannot keep up


def read_separator(arguments: Arguments) -> str | None:
    if arguments["-F"] is None:
        return None
    separator: str = arguments["-F"].replace("\\t", "\t")
    if not separator or any(char in separator for char in '"\r\n'):
        raise UsageError("-F takes a separator that is not empty and has no quote or line end")
    return separator


def read_decimals(arguments: Arguments) -> int | None:
    return None if arguments["-p"] is None else whole_number("-p", arguments["-p"], MAX_DECIMALS)


def read_processes(arguments: Arguments) -> int:
    if arguments["-j"] is not None and (
        count := whole_number("-j", arguments["-j"], MAX_PROCESSES)
    ):
        return count
    return min(usable_cores(), _MOST_BY_DEFAULT)


def read_arithmetic(arguments: Arguments, is_for_terminal: bool) -> Arithmetic:
    if not arguments["--precise"]:
        return Doubles(looks_for_noise=is_for_terminal)
    from ..arithmetic.decimals import Decimals

    return Decimals()


def read_input_options(arguments: Arguments, arithmetic: Arithmetic) -> InputOptions:
    separator = read_separator(arguments)
    dialect = Dialect(
        None if separator == " " else separator,
        arguments["--decimal-comma"],
        formatted=arguments["--formatted"],
        times=arguments["--times"],
        missing=_read_missing(arguments["--missing"], arithmetic, arguments["--times"]),
        gaps=arguments["--gap"],
        quotes=not arguments["--no-quotes"],
        comments=not arguments["--no-comments"],
        arithmetic=arithmetic,
    )
    keys = [*dict.fromkeys(_read_group_key(key, arguments["--header"]) for key in arguments["-g"])]
    skip = (
        0 if arguments["--skip"] is None else whole_number("--skip", arguments["--skip"], MAX_SKIP)
    )
    conditions = [_read_condition(text, arguments["--header"]) for text in arguments["--where"]]
    if arguments["-a"] and any(c.key != LINE and c.key.number is None for c in conditions):
        raise UsageError("--where: with -a there are no names, so give the field's number")
    given = {name for name, value in arguments.items() if name[0] == "-" and (value or value == "")}
    header, as_one_set = arguments["--header"], arguments["-a"]
    return InputOptions(dialect, skip, header, as_one_set, keys, conditions, given)


def read_definitions(arguments: Arguments) -> dict[str, str]:
    """Return the text of each value. Only the program tells whether that may be a date."""
    texts = dict(map(split_definition, arguments["-D"]))
    for name in texts:
        if not name.isidentifier():
            raise UsageError(f"-D: {quote(name)} is not a variable name")
    return texts


def read_values(texts: dict[str, str], arithmetic: Arithmetic, has_times: bool) -> Variables:
    return {
        name: _read_number(text, arithmetic, has_times, f"-D: {quote(text)} is not a number")
        for name, text in texts.items()
    }


def _read_missing(text: str | None, arithmetic: Arithmetic, times: bool) -> Missing:
    if text is None:
        return None
    if text in ("keep", "skip"):
        return text
    complaint = f"--missing takes `keep`, `skip` or a number, not {quote(text)}"
    return _read_number(text, arithmetic, times, complaint)


def _read_number(text: str, arithmetic: Arithmetic, times: bool, complaint: str) -> Number:
    try:
        return read_literal((times and time_as_numeral(text)) or text, arithmetic)
    except ValueError as error:
        from ..guesses import guess_time

        advice = NEEDS_TIMES if time_as_numeral(text) else guess_time(text)
        why = advice if type(error) is ValueError else f": {error}"
        raise UsageError(complaint + why) from None


def _read_condition(text: str, has_header: bool) -> Condition:
    try:
        condition = parse_condition(text, "--where")
    except ValueError as why:
        raise UsageError(str(why)) from None
    _require_header("--where", condition.key, has_header)
    return condition


def _read_group_key(text: str, has_header: bool) -> Field:
    try:
        key = parse_field(text)
    except ValueError as why:
        raise UsageError(f"-g: {why}") from None
    if "," in text and isinstance(key.place, str) and not has_header:
        raise UsageError("-g takes one field; repeat it to group by several, as in -g 0 -g 1")
    _require_header("-g", key, has_header)
    return key


def _require_header(option: str, key: Field, has_header: bool) -> None:
    if isinstance(key.place, str) and not has_header:
        name = quote(key.title or key.place)
        raise UsageError(f"{option}: {name} is no field number, and a name takes --header")
