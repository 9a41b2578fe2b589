"""Parses the command line with docopt, and rewords its errors to say what was wrong.

An expression such as `-4+1` would look like an option to docopt. So it is masked with a leading
NUL while docopt runs, and unmasked afterwards.
"""

import re
from typing import Any

from docopt import DocoptExit, docopt

from ..errors import quote
from .tool import FOREIGN_OPTIONS, OPTIONS_FIRST, USAGE

Arguments = dict[str, Any]

_MASK = "\0"  # no real argument holds one, and docopt takes what starts with it as positional


class UsageError(Exception):
    """The command line is wrong."""


def parse_arguments(argv: list[str]) -> Arguments:
    """Match `argv` against the usage text.

    The text must have a single pattern: with several, docopt duplicates repeated options.
    """
    end = _end_of_options(argv)
    masked = [_MASK + word if _is_expression(word) else word for word in argv[:end]]
    parsed = _match(masked)  # by themselves, so that no option takes its value from after `--`
    if rest := argv[end + 1 :]:
        parsed = _match(masked + [_MASK + word for word in rest])
    arguments: Arguments = {name: _unmask(value) for name, value in parsed.items()}
    if arguments.get("-W") not in (None, "error", "ignore"):
        raise UsageError(f"-W takes `error` or `ignore`, not {quote(arguments['-W'])}")
    return arguments


def whole_number(option: str, text: str, limit: int) -> int:
    """Return the value of an option that takes a count."""
    if text.isascii() and text.isdigit() and float(text) <= limit:
        return int(float(text))
    raise UsageError(f"{option} takes a whole number from 0 to {limit}, not {quote(text)}")


def split_definition(text: str) -> tuple[str, str]:
    """Split the argument of -D, NAME=VALUE, into its name and its value."""
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise UsageError(f"-D takes NAME=VALUE, not {quote(text)}")
    return name, value


def advise_on_usage(error: UsageError, argv: list[str]) -> str:
    """Return the advice to use `--`, if an expression such as `-sqrt(2)` was read as options."""
    blamed = re.match(r"(unknown option `)?-(.)(?(1)`|[ :])", str(error))
    if blamed is None:
        return ""
    is_unknown, letter = blamed.groups()
    return _advise(
        [word for word in _clusters(argv) if letter in word[1:] and (is_unknown or word[2:])]
    )


def advise_on_missing_file(name: str, argv: list[str]) -> str:
    """Return the advice to use `--`, if an expression such as `-floor(2)` was read as -f FILE."""
    return _advise([word for word in _clusters(argv) if word[2:].endswith(name)])


def _advise(suspects: list[str]) -> str:
    remedy = "put `--` before it, and any options before that"
    return f"; if {quote(suspects[0])} is no option, {remedy}" if suspects else ""


def _clusters(argv: list[str]) -> list[str]:
    """Return the words that were read as short options."""
    words = argv[: _end_of_options(argv)]
    return [word for word in words if re.match("-[^-]", word) and not _is_expression(word)]


def _end_of_options(argv: list[str]) -> int:
    """Return the index of the `--` that ends the options, or else the number of arguments.

    With OPTIONS_FIRST a `--` may be an argument of the script, so it is left to docopt.
    """
    return argv.index("--") if "--" in argv and not OPTIONS_FIRST else len(argv)


def _match(words: list[str]) -> Arguments:
    try:
        return docopt(USAGE, words, default_help=False, options_first=OPTIONS_FIRST)
    except DocoptExit as refusal:
        raise UsageError(_explain(str(refusal).partition("\n")[0])) from None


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
    if option in FOREIGN_OPTIONS:
        return FOREIGN_OPTIONS[option]
    if option == "--" or not option.startswith("--"):  # docopt finds `--` inside `-k-1`
        return f"unknown option {quote(option)}"
    if len(longer := sorted({name for name in known if name.startswith(option)})) > 1:
        return f"{quote(option)} is short for more than one option: {', '.join(longer)}"
    return f"unknown option {quote(option)}{suggest(option, known) or _advise([option])}"
