"""Regular expressions. Python's `re` does the work, once POSIX classes have been written out."""

import re
import warnings
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache, lru_cache
from itertools import islice
from unicodedata import category

from ..errors import quote
from ..state import Caller, State
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, List, check_count, list_of
from ..values.conversions import Value
from ..values.strings import check_length, join
from .registry import ARITHMETIC, MODIFIER, THIRD, Roles, Trait, builtin, formula

_ON_TEXT = Trait.TAKES_TEXT | Trait.TAKES_PATTERN
_SEARCH = ARITHMETIC | Trait.YIELDS_PIECES | Trait.YIELDS_MATCH | _ON_TEXT
_SUBSTITUTION = MODIFIER | Trait.YIELDS_DATA | _ON_TEXT
_WITH_GROUPS = Roles(replacements=THIRD)

_CLASSES: dict[str, Callable[[str], bool]] = {
    "alnum": lambda char: char.isalnum() or _is_mark(char),
    "alpha": lambda char: char.isalpha() or _is_mark(char),
    "blank": " \t".__contains__,
    "cntrl": lambda char: char <= "\x1f" or "\x7f" <= char <= "\x9f",
    "digit": "0123456789".__contains__,
    "graph": lambda char: char != " " and char.isprintable(),
    "lower": str.islower,
    "print": lambda char: char.isprintable() or category(char) == "Zs",
    "punct": lambda char: _CLASSES["graph"](char) and not _CLASSES["alnum"](char),
    "space": str.isspace,
    "upper": str.isupper,
    "xdigit": "0123456789ABCDEFabcdef".__contains__,
}
_CODES = range(0x40000)  # beyond these, Unicode has only tags, selectors and private characters
_SET_ITEM = r"(?s:\\.|(-?)\[:(\w+):\])"
_SET_OR_ESCAPE = rf"\[(?>\^?\]?(?:{_SET_ITEM}|[^]])*)\]|\\."
_PORTABLE = {r"\z": r"\Z", r"\B": r"(?!\b)"}  # Python 3.14 added the one, and changed the other
_MAY_WARN = r"\[\[|--|&&|~~|\|\||\(\?[(P]"
_ESCAPES = {"t": "\t", "n": "\n", "\\": "\\"}
_MANY_MATCHES = 100_000


@builtin("match TEXT PATTERN", formula(), _SEARCH)
def search(state: State, arguments: list[Value]) -> Value:
    found = _compile(state.text(arguments[1])).search(state.text(arguments[0]))
    return _groups(found) if found else False


@builtin("match-all TEXT PATTERN", formula(), _SEARCH | Trait.YIELDS_LIST)
def search_all(state: State, arguments: list[Value]) -> Value:
    pattern, text = _compile(state.text(arguments[1])), state.text(arguments[0])
    matches = map(_groups, pattern.finditer(text))
    first = list(islice(matches, _MANY_MATCHES))
    # Counting is far cheaper than making lists. Each place can have an empty match and another.
    if len(first) == _MANY_MATCHES and 2 * len(text) >= MAX_LIST_LENGTH:
        check_count(pattern.subn("", text, MAX_LIST_LENGTH + 1)[1])
    return list_of([*first, *matches])


@builtin("substitute TEXT PATTERN NEW", formula(kind=str), _SUBSTITUTION, _WITH_GROUPS)
def substitute(state: State, arguments: list[Value]) -> Value:
    text, pattern = state.text(arguments[0]), _compile(state.text(arguments[1]))
    parts: list[str | int] = [*re.split(r"\\([0-9tn\\])", state.text(arguments[2]))]
    parts[1::2] = [_ESCAPES.get(str(escape)) or int(escape) for escape in parts[1::2]]
    if missing := [part for part in parts if isinstance(part, int) and part > pattern.groups]:
        raise Fault(f"the pattern has no group for `\\{missing[0]}`; a group stands in parentheses")
    length = 0

    def replacement(found: re.Match[str]) -> str:
        nonlocal length
        new = join([part if isinstance(part, str) else found[part] or "" for part in parts])
        check_length(length := length + len(new))
        return new

    return join([pattern.sub(replacement, text)])


@builtin("substitute-with TEXT PATTERN FUNCTION", None, _SUBSTITUTION, Roles(callbacks=THIRD))
def substitute_with(state: State, arguments: list[Value]) -> Value:
    text, pattern = state.text(arguments[0]), _compile(state.text(arguments[1]))
    caller, pieces = Caller(state, arguments[2]), []
    end = length = 0
    for found in pattern.finditer(text):  # `sub` would call the function on the C stack
        pieces.append(text[end : found.start()] + state.text(caller.run([_groups(found)])))
        check_length(length := length + len(pieces[-1]))
        end = found.end()
    return join([*pieces, text[end:]])


def _groups(found: re.Match[str]) -> List:
    """Return a match as a script sees it: a list of the matched text, and then of each group's."""
    return list_of([found[0], *found.groups("")])


@lru_cache(maxsize=100)
def _compile(pattern: str) -> re.Pattern[str]:
    """Return a pattern compiled, or raise a Fault that says what is wrong with it."""
    try:
        translated = re.sub(_SET_OR_ESCAPE, _translate, pattern)
        # The filters belong to the whole process, so they are changed only where they must be.
        may_warn = re.search(_MAY_WARN, translated)
        with warnings.catch_warnings(action="error") if may_warn else nullcontext():
            return re.compile(translated)
    except FutureWarning:
        reason = r"in a set, write a `[` as `\x5b`, and put a `\` before a doubled - & ~ or |"
    except RecursionError:
        reason = "it is nested too deeply"
    except re.error as error:
        reason = str(error) if translated == pattern else error.msg
    except (OverflowError, ValueError, Warning) as error:
        reason = str(error)
    raise Fault(f"{quote(pattern)} is not a pattern: {reason[:200]}")


def _translate(found: re.Match[str]) -> str:
    """Return a set or an escape as Python needs it: `[^[:digit:]x]` becomes `[^0-9x]`."""
    text = found[0]
    if text[0] == "\\":
        return _PORTABLE.get(text, text)
    if text[1] == text[-2] == ":" and text[2:-2] in _CLASSES:
        raise ValueError(f"a class goes in a set, and that in brackets, as in `[[{text}]]`")
    return "[" + re.sub(_SET_ITEM, _translate_item, text[1:])


def _translate_item(item: re.Match[str]) -> str:
    hyphen, name = item.groups()
    return re.escape(hyphen) + _ranges(name) if name else item[0]


def _is_mark(char: str) -> bool:
    """Whether a character combines with a letter, as an accent or a vowel of Hindi does.

    A variation selector does not count, or an emoji would have a letter in it.
    """
    return category(char) in ("Mn", "Mc") and not "\ufe00" <= char <= "\ufe0f"


@cache
def _ranges(name: str) -> str:
    """Return the characters of a POSIX class, as ranges for a set."""
    if name not in _CLASSES:
        raise ValueError(f"{quote(name)} is none of the classes {' '.join(_CLASSES)}")
    runs = re.finditer(b"\1+", bytes(map(_CLASSES[name], map(chr, _CODES))))
    return "".join(f"\\U{run.start():08x}-\\U{run.end() - 1:08x}" for run in runs)
