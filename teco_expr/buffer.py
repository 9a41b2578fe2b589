"""The edit buffer: a gap buffer, so that an edit costs only its distance from the last.

All characters have the same width, which gives both indexing and bytearray's fast search. It is
one byte until a character comes that Latin-1 lacks, and four from then on.
"""

from collections.abc import Callable, Iterator

from .values import Fault, code_of

MAX_BUFFER_LENGTH = 120_000_000

_ERRORS = "surrogatepass"
_CACHE_LIMIT = 200  # texts whose bytes are kept, and characters in each
_PIECE = 1 << 16  # characters converted at a time, so that a large text is never held twice

_Search = Callable[[bytearray, int, int | None], int]
"""Searches a range of bytes, passing over matches that start inside a character."""


class Buffer:
    """The text being edited, and point. Positions lie between characters, from 0 to `size`."""

    def __init__(self, text: str = "") -> None:
        self._data = bytearray()
        self._width, self._codec = 1, "latin-1"
        self._encoded: dict[str, bytearray] = {}
        """A cache of short texts' bytes, since a loop is likely to find or insert them again."""
        self._first: _Search = self._data.find
        self._last: _Search = self._data.rfind
        self._gap = 0  # its position
        self._gap_bytes = 0
        self.size = self.point = 0
        self.check_room(len(text))
        for start in range(0, len(text), _PIECE):
            self.insert(text[start : start + _PIECE])
        self.point = 0
        self._line_end = "\r" if "\n" not in text and "\r" in text else "\n"

    def check(self, position: int) -> int:
        """Return a position if it is inside the buffer, or raise Fault."""
        if not 0 <= position <= self.size:
            raise Fault(f"position {position} is outside the buffer, which is 0 to {self.size}")
        return position

    def check_room(self, length: int) -> None:
        if self.size + length > MAX_BUFFER_LENGTH:
            raise Fault(f"the buffer would pass the limit of {MAX_BUFFER_LENGTH:,} characters")

    def text(self, start: int, end: int) -> str:
        if start < self._gap < end:
            return self.text(start, self._gap) + self.text(self._gap, end)
        first = start * self._width + (self._gap_bytes if start >= self._gap else 0)
        data = memoryview(self._data)[first : first + (end - start) * self._width]
        return str(data, self._codec, _ERRORS)

    def pieces(self, start: int, end: int) -> Iterator[str]:
        return (self.text(at, min(at + _PIECE, end)) for at in range(start, end, _PIECE))

    def code_after(self, position: int) -> int:
        data = self._data
        at = position * self._width + (self._gap_bytes if position >= self._gap else 0)
        if self._width == 1:
            return data[at]
        if data[at + 1] or data[at + 2]:
            return code_of(chr(data[at + 1] << 16 | data[at + 2] << 8 | data[at + 3]))
        return data[at + 3]

    def insert(self, text: str) -> None:
        """Insert at point, and leave point after the new text."""
        length, point, gap_bytes = len(text), self.point, self._gap_bytes
        if (data := self._encoded.get(text) or self._encode(text)) is None:
            self._widen()
            self.insert(text)
            return
        if point != self._gap:
            self._move_gap(point)
        start, needed = point * self._width, len(data)
        if needed > gap_bytes:
            self.check_room(length)  # the gap never reaches past the limit
            spare = min(self.size // 8, MAX_BUFFER_LENGTH - self.size - length) * self._width
            self._data[start : start + gap_bytes] = data + bytes(spare)
            self._gap_bytes = spare
        else:
            self._data[start : start + needed] = data
            self._gap_bytes = gap_bytes - needed
        self.size += length
        self._gap = self.point = point + length

    def delete(self, start: int, end: int) -> None:
        self._move_gap(start)
        self._gap_bytes += (end - start) * self._width
        self.size -= end - start
        self.point = start

    def replace(self, start: int, end: int, text: str) -> None:
        """Replace a range, and leave point after the new text. Without room, change nothing."""
        self.check_room(len(text) - (end - start))
        self.delete(start, end)
        self.insert(text)

    def find(self, text: str, start: int) -> int:
        """Return the start of the first match at or after `start`, or -1."""
        if (needle := self._encoded.get(text) or self._encode(text)) is None:
            return -1
        first, width, gap_bytes = self._first, self._width, self._gap_bytes
        if start < self._gap:
            if (found := first(needle, start * width, self._gap * width)) >= 0:
                return found // width
            self._move_gap(max(start, self._gap - len(text)))  # a match may span it
            start = self._gap
        found = first(needle, start * width + gap_bytes, None)
        return -1 if found < 0 else (found - gap_bytes) // width

    def find_backward(self, text: str, end: int) -> int:
        """Return the start of the last match that ends at or before `end`, or -1."""
        if (needle := self._encoded.get(text) or self._encode(text)) is None:
            return -1
        last, width, gap_bytes = self._last, self._width, self._gap_bytes
        if end > self._gap:
            found = last(needle, self._gap * width + gap_bytes, end * width + gap_bytes)
            if found >= 0:
                return (found - gap_bytes) // width
            self._move_gap(min(end, self._gap + len(text)))
            end = self._gap
        return last(needle, 0, end * width) // width

    def line_start(self, count: int) -> int:
        """Return the start of the line `count` lines from point's, or an end of the buffer."""
        return self._after_line_end(count) or (self.size if count > 0 else 0)

    def line_end(self, count: int) -> int:
        """Like `line_start`, but stop before the line end that leads there."""
        if not (after := self._after_line_end(count)):
            return self.size if count > 0 else 0
        is_crlf = after > 1 and self.text(after - 2, after) == "\r\n"
        return max(after - 1 - is_crlf, self.point if count > 0 else 0)

    def _after_line_end(self, count: int) -> int:
        """Return the position after the line end `count` lines away, or 0 if there is none."""
        position = self.point
        if count > 0:
            while count and (position := self.find(self._line_end, position) + 1):
                count -= 1
            return position
        while count <= 0 and (position := self.find_backward(self._line_end, position)) >= 0:
            count += 1
        return position + 1

    def _encode(self, text: str) -> bytearray | None:
        """Return a text as the buffer stores it, or None if that needs wider characters."""
        try:
            data = bytearray(text, self._codec, _ERRORS)
        except UnicodeEncodeError:
            return None
        if len(text) < _CACHE_LIMIT and len(self._encoded) < _CACHE_LIMIT:
            self._encoded[text] = data
        return data

    def _widen(self) -> None:
        """Convert the buffer from one byte a character to four."""
        wide = bytearray(4 * len(self._data))
        wide[3::4] = self._data
        self._data, self._width, self._gap_bytes = wide, 4, 4 * self._gap_bytes
        self._codec = "utf-32-be"
        self._encoded.clear()
        self._first, self._last = self._first_aligned, self._last_aligned

    def _first_aligned(self, needle: bytearray, start: int, end: int | None) -> int:
        while (found := self._data.find(needle, start, end)) > 0 and found % 4:
            start = found + 1
        return found

    def _last_aligned(self, needle: bytearray, start: int, end: int | None) -> int:
        while (found := self._data.rfind(needle, start, end)) > 0 and found % 4:
            end = found + len(needle) - 1
        return found

    def _move_gap(self, position: int) -> None:
        if gap_bytes := self._gap_bytes:
            data, old, new = self._data, self._gap * self._width, position * self._width
            if new < old:
                data[new + gap_bytes : old + gap_bytes] = data[new:old]
            else:
                data[old:new] = data[old + gap_bytes : new + gap_bytes]
        self._gap = position
