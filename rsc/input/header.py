"""Finds the names that a program uses among those of a header."""

from collections.abc import Collection, Sequence

from ..conditions import Condition, as_unicode
from ..errors import Error, Source, quote
from ..fields import Field
from ..routine import Routine
from ..words import CONSTANTS
from .cell_values import is_number
from .records import Record

_LISTED = 12  # columns named in a message


def find_names(
    routine: Routine,
    conditions: Sequence[Condition],
    header: Record,
    preset: Collection[str],
    comments: Collection[Source],
) -> dict[str, int]:
    """Return the column of each name that means one. `preset` are those of -D and --begin."""
    _require_braces(routine, header)
    titles, names, required = _titles(header.cells), routine.names, []
    for field in [*routine.cells, *(condition.key for condition in conditions)]:
        if field.title and (field in routine.changed or spell_title(field.title, titles) in titles):
            required.append(field.title)
        elif isinstance(field.place, str):
            required.append(field.place)
    columns: dict[str, int] = {}
    for name in [*names, *required]:
        is_variable = name in preset or name in CONSTANTS or name in routine.stores
        title = name if is_variable and name in names else spell_title(name, titles)
        indexes = [index for index, cell in enumerate(titles) if cell == title]
        if len(indexes) > 1:
            message = f"two columns are named {quote(name)}; write ${indexes[0]} or ${indexes[1]}"
            raise header.error(indexes[1], message)
        if indexes and name in preset and name in names:
            message = f"{quote(name)} is both a column and a variable; rename the variable"
            raise header.error(indexes[0], message)
        if indexes:
            columns[name] = indexes[0]
        elif name in required or (name not in preset and name not in CONSTANTS):
            if name not in required and name in dict(routine.keyed_stores):
                complaint = "is read before it is set; give it a first value with -D"
                raise routine.error(Field(name), complaint)
            raise _unknown(name, header, comments, may_be_variable=name not in required)
    return columns


def _require_braces(routine: Routine, header: Record) -> None:
    """Refuse `$2019` where the header is far too short for that field, but has such a name."""
    for key in (field.number for field in routine.cells):
        if key and key > len(header.cells) and str(key) in header.cells:
            message = f"there is no field {key}; a name that is a number goes in braces"
            raise header.error(header.cells.index(str(key)), f"{message}, as in `${{{key}}}`")


def spell_title(name: str, header: Collection[str]) -> str:
    """Return a name as the header writes it, if just one title differs only in case or encoding."""
    alike = {
        t for t in _titles(header) if as_unicode(t).lower() == as_unicode(name).lower().strip()
    }
    return alike.pop() if len(alike) == 1 else name


def _titles(header: Collection[str]) -> list[str]:
    """Return the names as a program writes them, with a space where a heading is wrapped."""
    return [cell.replace("\n", " ") for cell in header]


def require_names(header: Record, after_comment: bool) -> None:
    """Refuse a header that is plainly the first row, since the line before was passed over."""
    if all(is_number(cell, header.dialect) for cell in header.cells):
        why = "a row of empty cells is no header"
        if after_comment:
            why = "a line of names after `#` is a comment, unless --no-comments is given"
        raise header.error(0, f"the header holds only numbers; {why}")


def _unknown(
    name: str, header: Record, comments: Collection[Source], may_be_variable: bool
) -> Error:
    from ..hints import suggest
    from .remedies import advise

    listed = [f"${index} {quote(cell)}" for index, cell in enumerate(header.cells[:_LISTED])]
    if len(header.cells) > _LISTED:
        listed.append("...")
    advice = advise(header.source.text, header.dialect, may_be_header=False)
    advice = advice or suggest(name, header.cells) or "; if this line is a title, use --skip N"
    if dotted := [cell for cell in header.cells if name in cell.split("..")]:
        advice = f"; `..` makes a range, so write {quote('${' + dotted[0] + '}')} for that column"
    if "," in name and {*map(str.strip, name.split(","))} <= {*header.cells}:
        advice = "; name one column at a time, and repeat -g to group by several"
    dialect = header.dialect
    if lines := [c for c in comments if name in dialect.split(dialect.strip_mark(c.text))]:
        advice = f"; if line {lines[0].first_line} is the header, use --no-comments"
    kind = "variable or column" if may_be_variable else "column"
    return header.error(0, f"no {kind} is named {quote(name)} (here: {', '.join(listed)}){advice}")
