"""A test of a field's text, as --where and `{TEST}` give it."""

import re
from collections.abc import Callable, Iterator
from operator import not_, truth

from .errors import quote
from .fields import BLANKS, Key, parse_loose_key
from .tokenizer import BRACED

_POSIX_CLASSES: dict[str, Callable[[str], bool]] = {
    "alnum": str.isalnum,
    "alpha": str.isalpha,
    "blank": lambda char: char in " \t",
    "cntrl": lambda char: char < " " or "\x7f" <= char <= "\x9f",
    "digit": lambda char: char in "0123456789",
    "graph": lambda char: char.isprintable() and char != " ",
    "lower": str.islower,
    "print": str.isprintable,
    "punct": lambda char: char.isprintable() and char != " " and not char.isalnum(),
    "space": str.isspace,
    "upper": str.isupper,
    "xdigit": lambda char: char in "0123456789abcdefABCDEF",
}
_CHARACTERS = 0x40000  # later planes of Unicode have only tags and private characters
_ESCAPE_OR_SET = r"(?s)\\.|\[(?>\^?\]?(?:\[:\w+:\]|\\.|[^]\\])*)\]"
_PORTABLE = {r"\z": r"\Z", r"\B": r"(?!\b)"}  # Python 3.14 added the one, and changed the other
_ESCAPE_OR_CLASS = r"(?s)\\.|(-?)\[:(\w+):\]"


class Condition:
    """`operator` is one of `=`, `!=`, `~` and `!~`. A bad pattern raises ValueError."""

    def __init__(self, key: Key, operator: str, text: str) -> None:
        self.key = key
        self.operator = operator
        self.text = text = as_unicode(text)
        self._test = _compile(text).search if "~" in operator else text.__eq__
        self._verdict = not_ if "!" in operator else truth

    def holds(self, cell: str) -> bool:
        return self._verdict(self._test(as_unicode(cell)))

    def mask(self, cells: list[str]) -> Iterator[bool]:
        """Return what `holds` gives for each of many cells."""
        if _is_utf8("".join(cells)):
            return map(self._verdict, map(self._test, cells))
        return map(self.holds, cells)


def parse_condition(text: str, subject: str) -> Condition:
    """Parse the likes of `item~^tea`, or raise ValueError with a message about the `subject`."""
    match = re.fullmatch(rf"(?P<field>{BRACED}|.+?) *(?P<how>!?[=~])(?P<rest>.*)", text, re.DOTALL)
    if not match or match["field"].endswith(("<", ">")):
        forms = "FIELD=TEXT, FIELD!=TEXT, FIELD~PATTERN or FIELD!~PATTERN"
        advice = "; to compare numbers, use `when` in the program" if {*"<>"} & {*text} else ""
        raise ValueError(f"{subject} takes {forms}, not {quote(text)}{advice}")
    field, how, rest = match.group("field", "how", "rest")
    if how == "=" and rest.startswith(("=", "~")):
        meant = quote(field + rest)
        raise ValueError(f"{subject}: write {meant}; to match {quote(rest)} itself, use `~`")
    try:
        return Condition(parse_loose_key(field), how, rest if "~" in how else rest.strip(BLANKS))
    except ValueError as why:
        raise ValueError(f"{subject}: {why}") from None


def as_unicode(text: str) -> str:
    """Read text that is not UTF-8 as Windows-1252, in which spreadsheets often save it."""
    if _is_utf8(text):
        return text
    return text.encode("utf-8", "surrogateescape").decode("cp1252", "surrogateescape")


def _is_utf8(text: str) -> bool:
    """A byte that is not UTF-8 is held as a lone surrogate."""
    return text.isascii() or not re.search("[\udc80-\udcff]", text)


def _compile(pattern: str) -> re.Pattern[str]:
    import warnings

    try:
        with warnings.catch_warnings(action="error"):  # as for `[[a]`, whose meaning may change
            return re.compile(re.sub(_ESCAPE_OR_SET, _expand_set, pattern))
    except (re.error, ValueError, Warning, OverflowError, RecursionError) as why:
        raise ValueError(f"bad pattern {quote(pattern)}: {why}") from None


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
