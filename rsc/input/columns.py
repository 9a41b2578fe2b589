"""A regular block of lines as rows, a column at a time: the fast way to read input.

It accepts only what records.py would read the same way, and declines the whole block at the
first doubt. So it needs no error messages, and no Python statement runs for each line.
"""

from collections.abc import Iterable

from ..compiler import Row
from .cells import Dialect

_END = b"#"  # stands for a line end among the cells; a block that holds one is declined anyway
_SEPARATORS = (None, ",", ";", "\t", "|", ":")
_MAX_BLOCK = 1 << 20  # only a huge line makes a block this long, and it would be split twice

# What float() would accept and rsc does not becomes `?`, which it refuses.
_POINT = bytes.maketrans(b"_", b"?")
_COMMA = bytes.maketrans(b"_.,", b"??.")


def read_columns(text: str, dialect: Dialect, indexes: list[int], widths: range) -> Iterable[Row]:
    """Return the numbers at `indexes` of every line.

    To decline the block, this or the iterator that it returns raises ValueError.
    """
    if not indexes or not _is_plain(text, dialect):
        raise ValueError("not plain")
    cells = _split(text, dialect)

    # All lines are equally wide exactly when the line ends fall at even steps.
    width = cells.index(_END)
    step, lines = width + 1, text.count("\n")
    if len(cells) != step * lines or cells[width::step].count(_END) != lines:
        raise ValueError("ragged")
    if width <= max(indexes) or width not in widths:
        raise ValueError("too narrow or too wide")
    return zip(*[map(float, cells[index::step]) for index in indexes], strict=True)


def _is_plain(text: str, dialect: Dialect) -> bool:
    separator = dialect.separator
    if separator not in _SEPARATORS or (dialect.decimal_comma and separator == ","):
        return False
    return len(text) <= _MAX_BLOCK and "#" not in text and not (separator and '"' in text)


def _split(text: str, dialect: Dialect) -> list[bytes]:
    data = text.encode("ascii", "replace")
    if dialect.decimal_comma or b"_" in data:
        data = data.translate(_COMMA if dialect.decimal_comma else _POINT)
    if dialect.separator is None:
        return data.replace(b"\n", b" " + _END + b" ").split()
    gap = dialect.separator.encode()
    return data.replace(b"\n", gap + _END + gap).removesuffix(gap).split(gap)
