"""Many records, split into cells, and to be read a column at a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import repeat
from operator import itemgetter
from typing import Any, AnyStr, Generic

END = b"\0"
"""Stands between cells, or for a line end among them. The text of a table has none of its own."""

# What float() would accept and rsc does not becomes `?`, which it refuses.
_POINT = bytes.maketrans(b"_", b"?")
_COMMA = bytes.maketrans(b"_.,", b"??.")


def encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def decode(data: bytes) -> str:
    return data.decode("utf-8", "surrogateescape")


class Table(ABC):
    @abstractmethod
    def records(self) -> list[str]: ...

    @abstractmethod
    def widths(self) -> list[int]: ...

    @abstractmethod
    def column(self, index: int) -> list[str]:
        """Return cells, which may still have their padding, or raise IndexError."""

    @abstractmethod
    def numerals(self, index: int, decimal_comma: bool) -> list[str] | list[bytes]:
        """Return a column in which float() accepts only cells that rsc reads the same."""


class _Text(Table):
    """Records that may have quotes."""

    def numerals(self, index: int, decimal_comma: bool) -> list[str] | list[bytes]:
        cells = self.column(index)
        joined = "".join(cells)
        if joined.isascii() and not (decimal_comma or "_" in joined or "\n" in joined):
            return cells
        return _screen([encode(cell.replace("\n", "?")) for cell in cells], decimal_comma)


class Rows(_Text):
    """Records of any form, as a list of cells for each."""

    def __init__(self, records: list[str], rows: list[list[str]]) -> None:
        self._records = records
        self._rows = rows

    def records(self) -> list[str]:
        return self._records

    def widths(self) -> list[int]:
        return list(map(len, self._rows))

    def column(self, index: int) -> list[str]:
        return list(map(itemgetter(index), self._rows))


class _Even(Table, Generic[AnyStr]):
    """Lines of one width as a single list of cells, with one more for each line end."""

    _all: list[AnyStr]
    _width: int

    def widths(self) -> list[int]:
        return [self._width] * (len(self._all) // (self._width + 1))

    def _cells(self, index: int) -> list[AnyStr]:
        return self._all[range(self._width)[index] :: self._width + 1]


class QuotedGrid(_Even[str], _Text):
    def __init__(self, text: str, cells: list[str], width: int) -> None:
        self._text = text
        self._all = cells
        self._width = width

    def records(self) -> list[str]:
        return self._text.split("\n")[:-1]

    def column(self, index: int) -> list[str]:
        return self._cells(index)


class _Plain(Table):
    """Lines without quotes. As bytes they split faster, and at no space that only Unicode has."""

    def __init__(self, data: bytes) -> None:
        self._data = data

    def records(self) -> list[str]:
        return decode(self._data).split("\n")[:-1]

    def column(self, index: int) -> list[str]:
        return decode(END.join(self._cells(index)).replace(b"\n", b"")).split(decode(END))

    def numerals(self, index: int, decimal_comma: bool) -> list[bytes]:
        cells = self._cells(index)
        if decimal_comma or (b"_" in self._data and b"_" in b"".join(cells)):
            return _screen(cells, decimal_comma)
        return cells

    @abstractmethod
    def _cells(self, index: int) -> list[bytes]: ...


class Grid(_Even[bytes], _Plain):
    def __init__(self, data: bytes, cells: list[bytes], width: int) -> None:
        super().__init__(data)
        self._all = cells
        self._width = width


class Ragged(_Plain):
    """Lines of any widths, each cut so many times. Without a separator, no more cells count."""

    def __init__(
        self, data: bytes, lines: list[bytes], separator: bytes | None, cuts: int, used: list[int]
    ) -> None:
        super().__init__(data)
        self._lines = lines
        self._separator = separator
        self._cuts = cuts
        self._used = used
        # Cells that are dropped at once never leave the processor's cache.
        self._picked: list[Any] = list(map(itemgetter(*used), self._rows())) if used else []

    def widths(self) -> list[int]:
        if self._separator is None:
            return list(map(len, self._rows()))
        return [count + 1 for count in map(bytes.count, self._lines, repeat(self._separator))]

    def _rows(self) -> Iterator[list[bytes]]:
        return map(bytes.split, self._lines, repeat(self._separator), repeat(self._cuts))

    def _cells(self, index: int) -> list[bytes]:
        if len(self._used) == 1:
            return self._picked
        return list(map(itemgetter(self._used.index(index)), self._picked))


def _screen(cells: list[bytes], decimal_comma: bool) -> list[bytes]:
    return list(map(bytes.translate, cells, repeat(_COMMA if decimal_comma else _POINT)))
