"""Regular expressions as users write them: Python's, with the POSIX classes that it lacks."""

import re
import warnings
from collections.abc import Callable
from itertools import accumulate
from unicodedata import category

from .errors import quote

_POSIX_CLASSES: dict[str, Callable[[str], bool]] = {
    "alnum": lambda char: char.isalnum() or _is_mark(char),
    "alpha": lambda char: char.isalpha() or _is_mark(char),
    "blank": lambda char: char in " \t",
    "cntrl": lambda char: char < " " or "\x7f" <= char <= "\x9f",
    "digit": lambda char: char in "0123456789",
    "graph": lambda char: char.isprintable() and char != " ",
    "lower": str.islower,
    "print": lambda char: char.isprintable() or category(char) == "Zs",  # spaces of any kind
    "punct": lambda char: (
        char.isprintable() and not (char == " " or char.isalnum() or _is_mark(char))
    ),
    "space": str.isspace,
    "upper": str.isupper,
    "xdigit": lambda char: char in "0123456789abcdefABCDEF",
}
_CHARACTERS = 0x40000  # later planes of Unicode have only tags and private characters
_ESCAPE_OR_SET = r"(?s)\\.|\[(?>\^?\]?(?:\[:\w+:\]|\\.|[^]\\])*)\]"
_PORTABLE = {r"\z": r"\Z", r"\B": r"(?!\b)"}  # Python 3.14 added the one, and changed the other
_ESCAPE_OR_CLASS = r"(?s)\\.|(-?)\[:(\w+):\]"


def compile_pattern(pattern: str) -> re.Pattern[str]:
    """Compile a pattern, or raise ValueError with a message for the user."""
    try:
        with warnings.catch_warnings(action="error"):  # as for `[[a]`, whose meaning may change
            return re.compile(re.sub(_ESCAPE_OR_SET, _expand_set, pattern))
    except (re.error, ValueError, Warning, OverflowError, RecursionError) as why:
        raise ValueError(f"bad pattern {quote(pattern)}: {why}") from None


def has_second_group(pattern: str) -> bool:
    """Tell whether a group that captures opens after the first has closed."""
    marks = re.findall(r"\(\?(?!P<)|[()]", re.sub(_ESCAPE_OR_SET, "", pattern))
    after = marks[marks.index("(") :] if "(" in marks else []
    depths = accumulate(-1 if mark == ")" else 1 for mark in after)
    end = next((at for at, depth in enumerate(depths) if not depth), len(after))
    return "(" in after[end:]


def _expand_set(match: re.Match[str]) -> str:
    """Write out the POSIX classes, which Python lacks: `[^[:digit:]x]` becomes `[^0-9x]`."""
    if match[0] in _PORTABLE:
        return _PORTABLE[match[0]]
    if match[0] in (f"[:{name}:]" for name in _POSIX_CLASSES):
        raise ValueError(f"a class goes inside a set, as in `[{match[0]}]`")
    return match[0][0] + re.sub(_ESCAPE_OR_CLASS, _expand_class, match[0][1:])


def _expand_class(match: re.Match[str]) -> str:
    hyphen, name = match.groups()
    if name is None:
        return match[0]
    if name not in _POSIX_CLASSES:
        raise ValueError(f"there is no class {quote(name)}")
    is_member = bytes(map(_POSIX_CLASSES[name], map(chr, range(_CHARACTERS))))
    runs = re.finditer(b"\x01+", is_member)
    return re.escape(hyphen) + "".join(rf"\U{r.start():08x}-\U{r.end() - 1:08x}" for r in runs)


def _is_mark(char: str) -> bool:
    """Tell whether a character combines with a letter, as an accent or a vowel of Hindi does."""
    return category(char) in ("Mn", "Mc") and not "\ufe00" <= char <= "\ufe0f"  # emoji have these
