"""Many lines as a table of their data, in the quickest way that their form allows."""

import csv
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from io import BytesIO
from typing import AnyStr

from ...fields import BLANKS
from ..cells import Dialect
from .tables import END, Grid, QuotedGrid, Ragged, Rows, Table, collect, decode, encode, narrowest

_SPARE_CELLS = 10  # as many unused cells cost as much as a list for each line
_SAMPLE = 2048  # bytes by which to guess whether lines are equally wide
_SAMPLE_LINES = 8


class OpenQuote(ValueError):
    """A record ends inside a quoted cell."""


class Splitter:
    """Splits blocks of lines into tables, no further than the columns `used`.

    A table's widths are exact up to one more than `width`, the header's. `is_data` is asked about
    each record that could be a comment or an empty row.
    """

    def __init__(
        self, dialect: Dialect, used: list[int], width: int, is_data: Callable[[str], bool]
    ) -> None:
        self._dialect = dialect
        self._separator = None if dialect.separator is None else encode(dialect.separator)
        self._used = [*dict.fromkeys(used)]
        self._narrowest = narrowest(used)
        self._is_data = is_data
        self._has_blank_lines = False
        self._may_be_even = _suits_csv(dialect)
        self._cuts = max(used, default=-1) + 1
        if min(used, default=0) < 0:
            self._cuts = sys.maxsize // 2
        elif dialect.separator is None and width:
            self._cuts = max(self._cuts, width + 1)
        initials = [mark[0] for mark in dialect.comment_marks]
        filler = "".join(char for char in dialect.filler if char not in initials)
        bounds = [chr(ord(max(chars)) + 1) for chars in ([*filler, *initials], ["\n", *initials])]
        self._sieve = [filler, *bounds]
        """For `_keep_data`."""

    def is_plain(self, text: str) -> bool:
        """Tell whether lines can be split as bytes, with no regard to quotes."""
        is_ascii = self._separator is None or self._separator.isascii()
        return is_ascii and not self._dialect.has_quotes(text) and decode(END) not in text

    def split_plain(self, text: str) -> Table | None:
        """Split lines that are plain. Return None if none of them is data."""
        data = encode(text)
        if not self._has_mark(text) and (grid := self._grid(data)):
            return grid
        lines = BytesIO(data).readlines()  # which is several times quicker than split()
        sieve = list(map(encode, self._sieve))
        kept = _keep_data(lines, sieve, lambda line: self._is_data(decode(line[:-1])))
        if len(kept) < len(lines):
            data = b"".join(kept)
            if grid := self._grid(data):
                return grid
        return Ragged(data, kept, self._cuts, self._used, self._dialect) if kept else None

    def split_even(self, text: str) -> Table | None:
        """Split lines with quotes as one long record, if each is a row and all are equally wide."""
        end, gap = decode(END), self._dialect.separator or ""
        if not self._may_be_even or self._has_mark(text) or end in text:
            return None
        marked = text.replace("\n", gap + end + gap).removesuffix(gap)
        with suppress(csv.Error, ValueError):
            cells = next(_read_csv([marked], gap))
            width = cells.index(end)
            if (
                width >= self._narrowest
                and _is_even(cells, width, text.count("\n"), end)
                and _has_full_column(cells, width, str.strip)
                and not _has_odd_padding(text, self._dialect)
            ):
                return QuotedGrid(text, cells, width)
        self._may_be_even = False  # trying each block in vain would add half to the time
        return None

    def split_records(self, records: list[str]) -> Table | None:
        """Split records of any form, or raise OpenQuote. Return None if none of them is data."""
        records = _keep_data(records, self._sieve, self._is_data)
        if not records:
            return None
        return Rows(records, _split_quoted(records, self._dialect), self._used)

    def _has_mark(self, text: str) -> bool:
        return any(mark in text for mark in self._dialect.comment_marks)

    def _grid(self, data: bytes) -> Grid | None:
        """Split all lines at once, if they are narrow and even, and none is an empty row."""
        if not (width := self._guess_width(data)):
            return None
        if not self._has_blank_lines:  # looking for them costs a quarter as much as splitting
            grid = self._even(data, width)
            if grid or b"\n\n" not in data:
                return grid
            self._has_blank_lines = True
        return self._even(data.replace(b"\n\n", b"\n").removeprefix(b"\n"), width)

    def _guess_width(self, data: bytes) -> int | None:
        widest = self._cuts + _SPARE_CELLS
        lines = filter(None, data[:_SAMPLE].split(b"\n", _SAMPLE_LINES)[:-1])
        widths = (len(line.split(self._separator, widest)) for line in lines)
        width = next(widths, 0)
        is_even = self._narrowest <= width <= widest and all(other == width for other in widths)
        return width if is_even else None

    def _even(self, data: bytes, width: int) -> Grid | None:
        gap = self._separator or b" "
        marked = data.replace(b"\n", gap + END + gap)
        count = (len(marked) - len(data)) // (2 * len(gap))
        cells = marked.removesuffix(gap).split(self._separator)
        if not _is_even(cells, width, count, END):
            return None
        if self._separator and not _has_full_column(cells, width, bytes.strip):
            return None
        return Grid(data, cells, width)


def _is_even(cells: list[AnyStr], width: int, count: int, end: AnyStr) -> bool:
    """Tell whether `count` lines all have `width` cells: their ends then fall at even steps."""
    return len(cells) == (width + 1) * count and cells[width :: width + 1].count(end) == count


def _has_full_column(cells: list[AnyStr], width: int, strip: Callable[[AnyStr], AnyStr]) -> bool:
    """Tell whether some column has no empty cell, which shows that no row is empty."""
    return any(all(map(strip, cells[index :: width + 1])) for index in range(width))


def _keep_data(
    records: list[AnyStr], sieve: list[AnyStr], is_data: Callable[[AnyStr], bool]
) -> list[AnyStr]:
    """Return the records that are data, and ask `is_data` about as few as possible.

    Comments and empty rows start with characters that sort low, so a comparison clears most rows:
    `12,a` is at least `-`, which follows `#` and `,`; and `,,a` without its filler is at least `$`.
    """
    filler, bound, stripped_bound = sieve
    if min(records, default=bound) >= bound:
        return records
    return [r for r in records if r.lstrip(filler) >= stripped_bound or is_data(r)]


def _split_quoted(records: list[str], dialect: Dialect) -> list[list[str]]:
    def split(index: int) -> list[str]:
        record = records[index]
        if dialect.open_quote(record) is not None:
            raise OpenQuote
        if "\n" in record and _has_text_after_quote(record, dialect):
            raise ValueError("a stray quote")
        return dialect.split(record)

    if not _suits_csv(dialect) or _has_odd_padding("".join(records), dialect):
        return list(map(split, range(len(records))))
    rows = collect(_read_csv(records, dialect.separator or ""), csv.Error, split)
    if len(rows) != len(records):
        raise OpenQuote
    return rows


def _suits_csv(dialect: Dialect) -> bool:
    return dialect.quotes and len(dialect.separator or "") == 1


def _read_csv(records: list[str], separator: str) -> Iterator[list[str]]:
    return csv.reader(records, delimiter=separator, skipinitialspace=True, strict=True)


def _has_text_after_quote(record: str, dialect: Dialect) -> bool:
    return any(match["close"] and match["rest"].strip(BLANKS) for match in dialect.matches(record))


def _has_odd_padding(text: str, dialect: Dialect) -> bool:
    """Tell whether a tab or the like precedes a quote. The csv module passes over only spaces."""
    odd = dialect.padding.replace(" ", "")
    return any(blank in text for blank in odd) and bool(re.search(f'[{odd}] *"', text))
