"""Many records, split into cells, and to be read a column at a time."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from functools import cached_property
from itertools import chain, compress, count, repeat
from operator import itemgetter
from typing import Any, AnyStr, Generic, Self, TypeVar

from ...conditions import as_unicode, is_utf8
from ..cells import Dialect
from ..columns import Column, find_parts, without_padding

_T = TypeVar("_T")
_Errors = type[Exception] | tuple[type[Exception], ...]
_Split = Callable[[Any], Iterator[list[Any]]]

Selection = int | list[range]
"""The index of a column, or some columns of each row, whose cells then make one long column."""

END = b"\0"
"""Stands between cells, or for a line end among them. The text of a table has none of its own."""

# What float() would accept and rsc does not becomes `?`, which it refuses.
_POINT = bytes.maketrans(b"_", b"?")
_COMMA = bytes.maketrans(b"_.,", b"??.")
_NO_QUOTES = bytes(range(256)).translate(None, b'"' + END)


def encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def decode(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")


def collect(items: Iterator[_T], error: _Errors, instead: Callable[[int], _T]) -> list[_T]:
    """List the items, with `instead(index)` for each that fails. The rest keep full speed."""
    listed: list[_T] = []
    while True:
        try:
            listed.extend(items)  # which keeps those before a failure
        except error:
            listed.append(instead(len(listed)))
        else:
            return listed


class Table(ABC):
    """The cells of many records, by column. Only the columns in use need be there."""

    def __init__(self) -> None:
        self.bad: set[int] = set()
        """The rows that the careful path must read."""
        self._mask: list[bool] | None = None
        self._parts: dict[Column, list[str]] = {}
        self._matches: dict[Column, list[re.Match[str] | None]] = {}

    def require(self, indexes: list[int], pads: bool, among: list[bool] | None = None) -> None:
        """Mark as bad the rows that lack one of these cells. With `pads`, few can be lacking."""
        least = narrowest([n for n in indexes if n < 0 or not pads])
        short = self._narrower_than(least)
        self.bad.update(filter(among.__getitem__, short) if among else short)

    def keep(self, mask: list[bool]) -> Self:
        """Return the rows for which the mask is true, and the bad ones, which it marks so too."""
        kept = copy(self)
        kept._mask, kept._parts, kept._matches, kept.bad = mask, {}, {}, set()
        if self.bad:
            for row in self.bad:
                mask[row] = True
            places = enumerate(compress(range(len(mask)), mask))
            kept.bad = {new for new, old in places if old in self.bad}
        return kept

    def records(self) -> list[str]:
        return self._kept(self._records())

    @cached_property
    def rows(self) -> list[list[Any]]:
        """The cells of each record, at least as far as those in use."""
        return self._kept(self._all_rows())

    def texts(self, column: Column) -> list[str]:
        """Return what `Record.text` gives for each row."""
        if not column.pattern:
            return self._whole_texts(column)
        if column not in self._parts:
            whole = self._whole_texts(column)
            matches = map(column.pattern.search, whole)
            self._parts[column] = find_parts(column.pattern, whole, matches)
        return self._parts[column]

    def matches(self, column: Column, pattern: re.Pattern[str]) -> list[re.Match[str] | None]:
        """Return the matches of a column's pattern. A later `texts` need not search again."""
        if column not in self._matches:
            whole = self._whole_texts(column)
            texts = whole if is_utf8("".join(whole)) else map(as_unicode, whole)
            self._matches[column] = list(map(pattern.search, texts))
            self._parts[column] = find_parts(pattern, whole, self._matches[column])
        return self._matches[column]

    def _whole_texts(self, column: Column) -> list[str]:
        if column.width > 1:
            return list(map(" ".join, zip(*map(self.cells, column.indexes), strict=True)))
        return self.cells(column.start) if column.width else self.records()

    def cells(self, index: Selection) -> list[str]:
        """Return some cells, without their padding."""
        return without_padding(self._column(index))

    def has_lone_quotes(self, index: int) -> bool:
        """Tell whether each cell of a column has one quote, even those that `keep` left out."""
        cells = self._cells(index)
        data = END.join(cells if isinstance(self, _Plain) else map(encode, cells)) + END
        return data.translate(None, _NO_QUOTES) == (b'"' + END) * len(cells)

    @abstractmethod
    def numerals(self, index: Selection, decimal_comma: bool) -> list[str] | list[bytes]:
        """Return a column in which float() accepts only cells that rsc reads the same."""

    @abstractmethod
    def widths(self) -> list[int]:
        """Return the number of cells in each record, even those that `keep` has left out."""

    @abstractmethod
    def _records(self) -> list[str]: ...

    @abstractmethod
    def _all_rows(self) -> list[list[Any]]: ...

    @abstractmethod
    def _cells(self, index: int) -> list[Any]: ...

    @abstractmethod
    def _column(self, index: Selection) -> list[str]: ...

    def _narrower_than(self, width: int) -> Iterable[int]:
        """Return the rows with fewer cells. Lines of one width have all the cells in use."""
        return ()

    def _select(self, index: Selection) -> list[Any]:
        if isinstance(index, int):
            return self._kept(self._cells(index))
        return list(chain.from_iterable(map(_cut, self.rows, index)))

    def _kept(self, items: list[_T]) -> list[_T]:
        return items if self._mask is None else list(compress(items, self._mask))


class _Text(Table):
    """Records that may have quotes."""

    def numerals(self, index: Selection, decimal_comma: bool) -> list[str] | list[bytes]:
        return as_numerals(self._column(index), decimal_comma)

    def _column(self, index: Selection) -> list[str]:
        return self._select(index)


class _Plain(Table):
    """Lines without quotes. As bytes they split faster, and at no space that only Unicode has."""

    _data: bytes

    def numerals(self, index: Selection, decimal_comma: bool) -> list[bytes]:
        cells = self._select(index)
        if decimal_comma or (b"_" in self._data and b"_" in b"".join(cells)):
            return _screen(cells, decimal_comma)
        return cells

    def _records(self) -> list[str]:
        return decode(self._data).split("\n")[:-1]

    def _column(self, index: Selection) -> list[str]:
        cells = self._select(index)
        return decode(END.join(cells).replace(b"\n", b"")).split(decode(END)) if cells else []


class _Even(Table, Generic[AnyStr]):
    """Lines of one width as a single list of cells, with one more for each line end."""

    def __init__(self, data: AnyStr, cells: list[AnyStr], width: int) -> None:
        super().__init__()
        self._data: AnyStr = data
        self._all: list[AnyStr] = cells
        self._width = width

    def widths(self) -> list[int]:
        return [self._width] * (len(self._all) // (self._width + 1))

    def _all_rows(self) -> list[list[AnyStr]]:
        cells, width = self._all, self._width
        return [cells[start : start + width] for start in range(0, len(cells), width + 1)]

    def _cells(self, index: int) -> list[AnyStr]:
        return self._all[index % self._width :: self._width + 1]


class _Uneven(Table):
    """Records of any widths, of which only the cells in use are kept."""

    def _pick(self, split: _Split, records: list[Any], used: list[int], pad: Any) -> None:
        """Split the records, and keep the cells `used`. Short ones get `pad`."""
        self._used, self._pad = used, pad
        self._picked: list[Any] = []
        """The cells in use, up to the first short row. The others never leave the CPU's cache."""
        with suppress(IndexError):
            self._picked.extend(map(itemgetter(*used), split(records)) if used else ())
        self._rest = list(split(records[len(self._picked) :])) if used else []

    def _cells(self, index: int) -> list[Any]:
        cells, pad, least = self._picked, self._pad, narrowest([index])
        if len(self._used) > 1:
            cells = list(map(itemgetter(self._used.index(index)), cells))
        rest = [row[index] if len(row) >= least else pad for row in self._rest]
        return cells + rest if rest else cells

    def _narrower_than(self, width: int) -> Iterable[int]:
        return compress(count(len(self._picked)), map(width.__gt__, map(len, self._rest)))


class Grid(_Even[bytes], _Plain):
    """Plain lines of one width."""


class QuotedGrid(_Even[str], _Text):
    """Lines of one width, with quotes."""

    def _records(self) -> list[str]:
        return self._data.split("\n")[:-1]


class Ragged(_Uneven, _Plain):
    """Plain lines of any widths, each split `cuts` times at most."""

    def __init__(
        self, data: bytes, lines: list[bytes], cuts: int, used: list[int], dialect: Dialect
    ) -> None:
        super().__init__()
        self._data = data
        self._lines = lines
        self._separator = None if dialect.separator is None else encode(dialect.separator)
        self._cuts = cuts
        self._pick(self._split, lines, used, b"")

    def widths(self) -> list[int]:
        if self._separator is None:
            return list(map(len, self._split(self._lines)))
        return [count + 1 for count in map(bytes.count, self._lines, repeat(self._separator))]

    def _all_rows(self) -> list[list[bytes]]:
        return list(self._split(self._lines))

    def _split(self, lines: list[bytes]) -> Iterator[list[bytes]]:
        return map(bytes.split, lines, repeat(self._separator), repeat(self._cuts))


class Rows(_Uneven, _Text):
    """Records of any form, given with a list of cells for each."""

    def __init__(self, records: list[str], rows: list[list[str]], used: list[int]) -> None:
        super().__init__()
        self._texts = records
        self._rows = rows
        self._pick(iter, rows, used, "")

    def widths(self) -> list[int]:
        return list(map(len, self._rows))

    def _records(self) -> list[str]:
        return self._texts

    def _all_rows(self) -> list[list[str]]:
        return self._rows


def narrowest(indexes: list[int]) -> int:
    """Return the width of the narrowest row that has all of these cells."""
    return max((n + 1 if n >= 0 else -n for n in indexes), default=1)


def _cut(cells: list[AnyStr], columns: range) -> list[AnyStr]:
    """Return some of a row's cells, with empty ones for those that are left off."""
    if columns.stop > len(cells):
        cells = cells + [cells[0][:0]] * (columns.stop - len(cells))
    return cells[columns.start : columns.stop]


def as_numerals(cells: list[str], decimal_comma: bool) -> list[str] | list[bytes]:
    """Return texts in which float() accepts only what rsc reads the same."""
    joined = "".join(cells)
    if joined.isascii() and not (decimal_comma or "_" in joined or "\n" in joined):
        return cells
    return _screen([encode(cell.replace("\n", "?")) for cell in cells], decimal_comma)


def _screen(cells: list[bytes], decimal_comma: bool) -> list[bytes]:
    """Give the cells a decimal point, and spoil those that only float() would accept."""
    return list(map(bytes.translate, cells, repeat(_COMMA if decimal_comma else _POINT)))
