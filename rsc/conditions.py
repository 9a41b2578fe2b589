"""A test of a field's text, as --where and `{TEST}` give it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from operator import not_, truth

from .errors import quote
from .fields import BLANKS, LINE, Field, parse_field
from .tokenizer import BRACED


class Condition:
    """Tests the text of a field, or of the whole line.

    `operator` is one of `=`, `!=`, `~` and `!~`. A bad pattern raises ValueError.
    """

    rival: "Condition | None" = None
    """What a test of the line such as `~a=b` means instead, if a column is named `~a`."""

    def __init__(self, key: Field, operator: str, text: str) -> None:
        self.key = key
        self.operator = operator
        self.text = text = as_unicode(text)
        self._test = _compile(text).search if "~" in operator else text.__eq__
        self._verdict = not_ if "!" in operator else truth

    def under(self, titles: list[str]) -> "Condition":
        """Return the test that is meant under a header with these names."""
        rival = self.rival
        return rival if rival and (rival.key.title or rival.key.name) in titles else self

    def holds(self, cell: str) -> bool:
        return self._verdict(self._test(as_unicode(cell)))

    def mask(self, cells: list[str]) -> Iterator[bool]:
        """Return what `holds` gives for each of many cells."""
        if is_utf8("".join(cells)):
            return map(self._verdict, map(self._test, cells))
        return map(self.holds, cells)

    def near_miss(self, cells: list[str], cells_before: list[str]) -> str:
        """Say how some cell nearly passes, if one does. `cells_before` are those to their left."""
        text, lines = self.text.lower(), "\n".join(["", *cells, ""])
        if self.operator not in ("=", "~") or not any(map(str.isalpha, text)):
            return ""
        if (text if self.operator == "~" else f"\n{text}\n") in lines.lower():
            return "some row has that text in another case"
        if self.operator == "=" and f"\n{self.text}" in lines:
            return "`=` asks for the whole cell, while `~` finds a part"
        if self.operator == "=" and self.text in cells_before:
            return "fields count from 0, and the one before has that text"
        return ""


def parse_condition(text: str, subject: str) -> Condition:
    """Parse the likes of `item~^tea`, or raise ValueError with a message about the `subject`."""
    if not (match := re.fullmatch(r"(!?~)(.*)", text, re.DOTALL)):
        return _parse_for_field(text, subject)
    try:
        condition = Condition(LINE, match[1], match[2])
    except ValueError as why:
        raise ValueError(f"{subject}: {why}") from None
    with suppress(ValueError):
        condition.rival = _parse_for_field(text, subject)
    return condition


def _parse_for_field(text: str, subject: str) -> Condition:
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
        return Condition(parse_field(field), how, rest if "~" in how else rest.strip(BLANKS))
    except ValueError as why:
        raise ValueError(f"{subject}: {why}") from None


def as_unicode(text: str) -> str:
    """Read text that is not UTF-8 as Windows-1252, in which spreadsheets often save it."""
    if is_utf8(text):
        return text
    return text.encode("utf-8", "surrogateescape").decode("cp1252", "surrogateescape")


def is_utf8(text: str) -> bool:
    """Tell whether the input was valid UTF-8. Any other byte is held as a lone surrogate."""
    return text.isascii() or not re.search("[\udc80-\udcff]", text)


def _compile(pattern: str) -> re.Pattern[str]:
    from .patterns import compile_pattern

    return compile_pattern(pattern)
