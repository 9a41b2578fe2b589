"""The edit buffer: a gap buffer, so that an edit costs only its distance from the last.

Characters are stored in four bytes each, which gives both indexing and bytearray's fast search.
"""

import codecs

from .values import Fault

MAX_BUFFER_LENGTH = 120_000_000

_WIDTH = 4


class Buffer:
    """Positions lie between characters, from 0 to `size`."""

    def __init__(self, text: str = "") -> None:
        self._data = bytearray()
        self._gap = 0  # its position
        self._gap_bytes = 0
        self.size = self.point = 0
        self.insert(text)
        self.point = 0
        self._line_end = "\r" if "\n" not in text and "\r" in text else "\n"

    def check(self, position: int) -> int:
        if not 0 <= position <= self.size:
            raise Fault(f"position {position} is outside the buffer, which is 0 to {self.size}")
        return position

    def text(self, start: int, end: int) -> str:
        if start < self._gap < end:
            return self.text(start, self._gap) + self.text(self._gap, end)
        first = start * _WIDTH + (self._gap_bytes if start >= self._gap else 0)
        data = memoryview(self._data)[first : first + (end - start) * _WIDTH]
        return codecs.utf_32_be_decode(data, "surrogatepass")[0]

    def insert(self, text: str) -> None:
        """Insert at point, and leave point after the new text."""
        if self.size + len(text) > MAX_BUFFER_LENGTH:
            raise Fault(f"the buffer would pass the limit of {MAX_BUFFER_LENGTH:,} characters")
        self._move_gap(self.point)
        data, start = _encode(text), self.point * _WIDTH
        if len(data) > self._gap_bytes:
            spare = self.size // 8 * _WIDTH
            self._data[start : start + self._gap_bytes] = data + bytes(spare)
            self._gap_bytes = spare
        else:
            self._data[start : start + len(data)] = data
            self._gap_bytes -= len(data)
        self.size += len(text)
        self._gap = self.point = self.point + len(text)

    def delete(self, start: int, end: int) -> None:
        self._move_gap(end)
        self._gap_bytes += (end - start) * _WIDTH
        self.size -= end - start
        self._gap = self.point = start

    def find(self, text: str, start: int) -> int | None:
        """Return the start of the first match at or after `start`."""
        needle = _encode(text)
        if start < self._gap:
            if (found := self._search(needle, start * _WIDTH, self._gap * _WIDTH, True)) >= 0:
                return found // _WIDTH
            self._move_gap(max(start, self._gap - len(text)))  # a match may span it
            start = self._gap
        found = self._search(needle, start * _WIDTH + self._gap_bytes, len(self._data), True)
        return None if found < 0 else (found - self._gap_bytes) // _WIDTH

    def find_backward(self, text: str, end: int) -> int | None:
        """Return the start of the last match that ends at or before `end`."""
        needle = _encode(text)
        if end > self._gap:
            first, last = (position * _WIDTH + self._gap_bytes for position in (self._gap, end))
            if (found := self._search(needle, first, last, False)) >= 0:
                return (found - self._gap_bytes) // _WIDTH
            self._move_gap(min(end, self._gap + len(text)))
            end = self._gap
        found = self._search(needle, 0, end * _WIDTH, False)
        return None if found < 0 else found // _WIDTH

    def line_start(self, count: int) -> int:
        """Return the start of the line `count` lines from point's, or an end of the buffer."""
        position = self.point
        for _ in range(count):
            if (found := self.find(self._line_end, position)) is None:
                return self.size
            position = found + 1
        for _ in range(count, 1):
            if (found := self.find_backward(self._line_end, position)) is None:
                return 0
            position = found
        return position + (count <= 0)

    def _search(self, needle: bytes, first: int, last: int, forward: bool) -> int:
        """Search a range of bytes, passing over matches that start inside a character."""
        while True:
            found = (self._data.find if forward else self._data.rfind)(needle, first, last)
            if found < 0 or found % _WIDTH == 0:
                return found
            first, last = (found + 1, last) if forward else (first, found + len(needle) - 1)

    def _move_gap(self, position: int) -> None:
        data, width, old, new = self._data, self._gap_bytes, self._gap * _WIDTH, position * _WIDTH
        if width and new < old:
            data[new + width : old + width] = data[new:old]
        elif width and new > old:
            data[old:new] = data[old + width : new + width]
        self._gap = position


def _encode(text: str) -> bytes:
    return codecs.utf_32_be_encode(text, "surrogatepass")[0]
