"""Finds the formats that would read a cell, by trying them on it."""

from collections.abc import Callable, Iterator

from ..errors import escape
from ..fields import Field, Key, spell
from ..formats.spellings import extensions, spellings
from ..formats.table import FORMATS, find_format
from .cell_values import is_number
from .cells import Dialect
from .columns import Column

_PARTS = {"d": "day", "m": "month", "y": "year", "H": "hours", "M": "minutes"}


def advise_on_reading(
    column: Column, texts: list[str], dialect: Dialect, other: str | None = None
) -> str:
    """Return an ending for a message that names the words that read a cell, if any do.

    `texts` are the cell and the fields after it that may belong to it. A word for the cell alone
    must also read the `other` cell of its column, if one is given.
    """

    def reads(name: str, text: str) -> bool:
        cells = [text] if other is None or text != texts[0] else [text, other]
        format = find_format(name)
        is_needless = format.reads_numbers and is_number(text, dialect)
        return not is_needless and all(is_number(cell, dialect, format) for cell in cells)

    for key, names in _attempts(column, texts, reads):
        tips = (_tip(name, names, f"write `{escape(spell(key, name))}`") for name in names)
        return "".join(f"; {tip}" for tip in tips)
    return ""


def _tip(name: str, rivals: list[str], remedy: str) -> str:
    """Return a remedy, and when to choose it."""
    if name in FORMATS:
        return f"for {FORMATS[name].purpose}, {remedy}"
    first = _PARTS.get(name[name.index("%") + 1])
    return f"if it starts with the {first}, {remedy}" if rivals[1:] else remedy


def _attempts(
    column: Column, texts: list[str], reads: Callable[[str, str], bool]
) -> Iterator[tuple[Key, list[str]]]:
    """Yield a field and the formats that read it, the likeliest first."""
    joined = {count: " ".join(texts[:count]) for count in range(len(texts), 0, -1)}
    named = [name for name, format in FORMATS.items() if format.purpose]
    for count, text in joined.items():
        own = column.key.format or ""
        longer = extensions(own, " ".join(texts[column.width : count])) if "%" in own else []
        for names in [named] * (count == 1) + [longer, spellings(text)]:
            if found := [name for name in names if reads(name, text)]:
                yield column.key, found
    for count, text in joined.items():  # a named format takes several fields only as a part
        if count > 1 and (found := [name for name in named if reads(name, text)]):
            yield as_part(column.start, count), found


def as_part(start: int, count: int) -> Field:
    """Return the part of a line that is some of its fields, with the blanks between them."""
    fields = "(" + r"\s+".join([r"\S+"] * count) + ")"
    if start < 0:
        pattern = rf"{fields}(?:\s+\S+){{{-start - count}}}\s*$"
    else:
        pattern = rf"(?:\S+\s+){{{start}}}" * bool(start) + fields
    return Field(None, pattern, f"~{pattern}")
