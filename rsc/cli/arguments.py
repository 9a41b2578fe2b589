"""docopt, with expressions that start with a minus and errors that say what was wrong."""

import re
from typing import Any

from docopt import DocoptExit, docopt

from ..errors import quote
from .tool import OPTIONS_FIRST, USAGE

Arguments = dict[str, Any]

_MASK = "\0"  # no real argument holds one, and docopt takes what starts with it as positional


class UsageError(Exception):
    """The command line is wrong."""


def parse_arguments(argv: list[str]) -> Arguments:
    """Match `argv` against the usage text.

    The text must have a single pattern: with several, docopt duplicates repeated options.
    """
    end = argv.index("--") if "--" in argv and not OPTIONS_FIRST else len(argv)
    masked = [_MASK + word if _is_expression(word) else word for word in argv[:end]]
    masked += [_MASK + word for word in argv[end + 1 :]]
    try:
        parsed = docopt(USAGE, masked, default_help=False, options_first=OPTIONS_FIRST)
    except DocoptExit as refusal:
        raise UsageError(_explain(str(refusal).partition("\n")[0])) from None
    return {name: _unmask(value) for name, value in parsed.items()}


def whole_number(option: str, text: str, limit: int) -> int:
    """Return the value of an option that takes a count."""
    if text.isascii() and text.isdigit() and float(text) <= limit:
        return int(float(text))
    raise UsageError(f"{option} takes a whole number from 0 to {limit}, not {quote(text)}")


def split_definition(text: str) -> tuple[str, str]:
    """Return the two halves of the argument of -D."""
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise UsageError(f"-D takes NAME=VALUE, not {quote(text)}")
    return name, value


def _is_expression(word: str) -> bool:
    return len(word) > 1 and word[0] == "-" and word[1] in "0123456789.("


def _unmask(value: object) -> object:
    if isinstance(value, list):
        return [_unmask(item) for item in value]
    return value.removeprefix(_MASK) if isinstance(value, str) else value


def _explain(refusal: str) -> str:
    """Reword docopt's refusal, which shows a leftover option only as a Python repr."""
    from ..hints import suggest

    if "unmatched" not in refusal:
        return refusal.replace("requires argument", "needs a value")
    leftover = re.search(r"""Option\((?:None, )?(['"])(.+?)\1""", refusal)
    option = leftover[2] if leftover else "?"
    known = re.findall(r"(?<!\S)--?[A-Za-z][\w-]*", USAGE.partition("Examples:")[0])
    if option in known:
        return f"{option} is given more than once"
    hint = suggest(option, known) if option.startswith("--") else ""
    return f"unknown option {quote(option)}{hint}"
