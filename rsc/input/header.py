"""The names in a program, matched with the columns of a file."""

import sys
from collections.abc import Collection

from ..errors import Error, quote
from ..literals import is_datum
from ..parser import Key, Routine
from ..words import CONSTANTS
from .records import Record

ANY_WIDTH = range(sys.maxsize)

_LISTED = 12  # columns named in a message


def find_columns(
    routine: Routine, header: Record, preset: Collection[str], after_comment: bool
) -> dict[Key, int]:
    """Return the column of each name that means one. `preset` are those of -D and --begin."""
    if after_comment and all(is_datum(cell, header.dialect.decimal_comma) for cell in header.cells):
        message = "the header holds only numbers; a line of names after `#` is a comment"
        raise header.error(0, message)
    columns: dict[Key, int] = {}
    for name in routine.names:
        indexes = [index for index, cell in enumerate(header.cells) if cell == name]
        if len(indexes) > 1:
            message = f"two columns are named {quote(name)}; write ${indexes[0]} or ${indexes[1]}"
            raise header.error(indexes[1], message)
        if indexes and name in preset:
            message = f"{quote(name)} is both a column and a variable; rename the variable"
            raise header.error(indexes[0], message)
        if indexes:
            columns[name] = indexes[0]
        elif name not in preset and name not in CONSTANTS:
            raise _unknown(name, header)
    return columns


def safe_widths(header: Record) -> range:
    """Return how many cells a line may have, and still have each under its own name."""
    width = len(header.cells)
    if header.dialect.separator is not None:
        return range(width + 1)
    # Columns set off by spaces, as ps and df print them, often end in free text.
    return range(width, width + 1) if "\t" in header.source.text.strip() else ANY_WIDTH


def check_width(record: Record, widths: range) -> None:
    """Refuse a line outside `safe_widths`, unless its further cells are all empty."""
    width = widths[-1]
    if record.dialect.separator is None:
        advice = r"if tabs separate them, and one is empty or holds a space, use -F'\t'"
        raise record.error(0, f"the header has {width} fields, not {len(record.cells)}; {advice}")
    if any(record.cells[width:]):
        advice = "quote a cell that holds the separator"
        raise record.error(width, f"more cells than the header's {width}; {advice}")


def _unknown(name: str, header: Record) -> Error:
    from ..hints import suggest
    from .advice import advise

    listed = [f"${index} {quote(cell)}" for index, cell in enumerate(header.cells[:_LISTED])]
    if len(header.cells) > _LISTED:
        listed.append("...")
    advice = advise(header.source.text, header.dialect, may_be_header=False)
    advice = advice or suggest(name, header.cells) or "; if this line is a title, use --skip N"
    message = f"no variable or column is named {quote(name)} (here: {', '.join(listed)})"
    return header.error(0, message + advice)
