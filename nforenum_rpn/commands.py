"""The @@ commands in comments: LET and REALSPRITES."""

import re

import numlit

from .errors import Error, Source, quote
from .evaluator import Evaluator
from .literals import read_integer
from .state import State
from .tokenizer import NAME

# All that nforenum takes for a command. As there, `=` is as good as a blank between words.
_COMMAND = re.compile(
    r"""
    [/\#;]++ \s*+ (?P<marks> [/\#;\s]*+ ) @@ [\s=]*+ (?P<ats> [@\s=]*+ )
    (?P<name> LET | REALSPRITES ) \b [\s=]*+
    """,
    re.VERBOSE | re.IGNORECASE,
)
_TARGET = re.compile(rf"({NAME})[\s=]*+")
_WORD = re.compile(r"[\s=]*+((?:[^\s=#;/]++|/(?![/*]))+)")

_SETTINGS = {
    "RPNON": {"evaluating": True},
    "RPNOFF": {"evaluating": False, "commenting": False},
    "COMMENTON": {"commenting": True},
    "COMMENTOFF": {"commenting": False},
}


def run_command(line: Source, comment: int, state: State) -> str:
    """Carry out any command in the comment that starts at `comment`.

    Return the line as --strip would leave it. The caller decides whether to use that.
    """
    command = _COMMAND.match(line.text, comment)
    if command is None:
        return line.text
    looks_disabled = command["marks"] or command["ats"]
    if line.text[:comment].strip():
        if not looks_disabled:
            message = "ignored, as in nforenum: a command needs a line of its own"
            state.warn(line, command.start("name"), message)
    elif looks_disabled:
        message = (
            "ignored, though nforenum obeys it; start a command with `// @@`,"
            " or remove its `@@` to disable it"
        )
        state.warn(line, command.start("name"), message)
        return line.text.replace("@", "", command[0].count("@"))
    elif command["name"].upper() == "LET":
        return _let(line, command.end(), state)
    else:
        _realsprites(line, command.end(), state)
    return line.text


def warn_if_command(line: Source, comment: int, state: State) -> None:
    """Warn of a command in a `/* */` comment, where cpp puts one that was inside a macro call."""
    if command := re.compile(r"/\*\s*+@@").match(line.text, comment):
        message = "ignored: a command needs a line of its own, outside any macro call"
        state.warn(line, command.end(), message)


def format_let(name: str, value: int) -> str:
    """Write a @@LET in the one form that nforenum never misreads: decimal, with no parentheses."""
    return f"// @@LET {name} = {value}"


def _let(line: Source, start: int, state: State) -> str:
    target = _TARGET.match(line.text, start)
    if target is None:
        raise line.error(start, "@@LET needs a variable name, as in `@@LET x = (1 2 +)`")
    name, evaluator = target[1], state.evaluator
    if name.startswith("__"):
        state.warn(line, start, "nforenum reserves names that start with `__`")
    try:
        value, end = _value(line, target.end(), evaluator)
        if extra := _words(line, end):
            raise line.error(extra[0].start(1), f"{quote(extra[0][1])} follows the value")
    except Error:
        evaluator.undefine(name)  # later lines must not go on with an older value
        raise
    evaluator.define(name, value)
    return format_let(name, value)


def _value(line: Source, start: int, evaluator: Evaluator) -> tuple[int, int]:
    """Return the value of a @@LET, and where it ends."""
    try:
        if line.text.startswith("(", start):
            return evaluator.parenthesized(line, start)
        return _integer(line, start)
    except Error as error:
        word = re.match(NAME, line.text[error.column - 1 :])
        if word and word[0] not in evaluator.variables:
            error.message += " (cpp skips comments, so @@LET knows no name from #define)"
        raise


def _integer(line: Source, start: int) -> tuple[int, int]:
    words = _words(line, start)
    if not words:
        raise line.error(start, "@@LET needs a value: a number, or an expression in parentheses")
    word = words[0]
    try:
        return read_integer(word[1]), word.end()
    except numlit.LiteralError as why:
        from .hints import name_odd_character

        message = f"bad value {quote(word[1])}: {why}{name_odd_character(word[1])}"
        raise line.error(word.start(1), message) from None


def _realsprites(line: Source, start: int, state: State) -> None:
    expected = f"@@REALSPRITES takes one of {', '.join(_SETTINGS)}"
    words = _words(line, start)
    if not words:
        raise line.error(start, expected)
    for word in words:
        if word[1].upper() not in _SETTINGS:
            raise line.error(word.start(1), f"{expected}, not {quote(word[1])}")
        state.modes.update(_SETTINGS[word[1].upper()])


def _words(line: Source, start: int) -> list[re.Match[str]]:
    """Return the words that come before any further comment, leaving out NOPRESERVE."""
    words = []
    while word := _WORD.match(line.text, start):
        if word[1].upper() != "NOPRESERVE":
            words.append(word)
        start = word.end()
    return words
