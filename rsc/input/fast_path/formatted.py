"""A column of numbers such as $1,234.50, made plain all at once."""

from functools import lru_cache

from ..cell_values import is_number, strip_format, unit_of
from ..cells import Dialect
from .tables import END, decode, encode

_ONES = bytes.maketrans(b"23456789", b"1" * 8)
_DECORATION = b"$%' )ABCDEFGHIJKLMNOPQRSTUVWXYZ" + bytes(range(128, 256))
_REMEMBERED = 10_000


class FormatStripper:
    """Drops every byte that may decorate a number, and then checks that this was right.

    Cells that differ only in their digits, 0 aside, have one shape: `$23.50` and `$47.90` are both
    `$11.10`. A column has few shapes, and what the careful path makes of one holds for its cells.
    """

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._point, group = (b",", b".") if dialect.decimal_comma else (b".", b",")
        self._table = bytes.maketrans(b"(" + self._point, b"-."), _DECORATION + group
        self._judge = lru_cache(_REMEMBERED)(self._judge_shape)

    def strip(self, cells: list[str]) -> tuple[list[bytes], list[str]]:
        """Return texts in which float() accepts only what rsc reads the same, and their units."""
        data = encode(decode(END).join(cells))
        if data.count(END) != len(cells) - 1:
            if cells:
                raise ValueError("a cell holds a NUL")
            return [], []
        shapes = data.translate(_ONES).split(END)
        verdicts = {shape: self._judge(shape) for shape in set(shapes)}
        plain = data.translate(*self._table).split(END)
        if odd := {shape for shape, (is_plain, _) in verdicts.items() if not is_plain}:
            plain = [
                b"?" if shape in odd else text for shape, text in zip(shapes, plain, strict=True)
            ]
        return plain, [unit for _, unit in verdicts.values() if unit is not None]

    def _judge_shape(self, shape: bytes) -> tuple[bool, str | None]:
        """Return whether dropping bytes reads it, and its unit if it is a number."""
        cell, dialect = decode(shape), self._dialect
        if not is_number(cell, dialect):
            return False, None
        expected = encode(strip_format(cell, dialect)).replace(self._point, b".")
        return shape.translate(*self._table) == expected, unit_of(cell, dialect)
