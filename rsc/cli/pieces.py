"""Cuts a file or a pipe into pieces of whole lines, each given as a function that reads it.

Both classes give their pieces in order. `next_to_share` gives one for another process, or None if
there is none for now. `next_here` gives one for this process, or None at the end of the input.
"""

import codecs
import os
import selectors
import time
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import TextIO

from .reader import MARKS
from .streams import BLOCK_SIZE, Read, blaming

FILE_PIECE = 8 << 20  # bytes at most; a piece's output is held in memory
EDGE = 16 << 10  # bytes at each end of a file that are read here: the header, and a last line
LEAD_IN = 2 << 20  # bytes that must come through a pipe without a wait, before any are shared
PIPE_PIECE = 4 << 20  # bytes at most
SLOW_PIECE = 256 << 10  # if no more bytes than these come for a piece, the pipe has slowed down
PATIENCE = 0.05  # seconds to wait for a piece to fill

# In UTF-16 and UTF-32 the byte of a line feed may be part of another character.
_WIDE_MARKS = tuple(mark for mark in MARKS if mark != codecs.BOM_UTF8)


class FilePieces:
    """The pieces of a file, all but the first and the last of which can be shared."""

    def __init__(self, name: str, descriptor: int, processes: int) -> None:
        self._name = name
        self._descriptor = descriptor
        cuts = [*_cuts(descriptor, processes), None]
        self._waiting = [self._piece(start or 0, end) for start, end in pairwise(cuts)]

    def next_to_share(self) -> Read | None:
        return self._waiting.pop(0) if self._waiting[1:] else None

    def next_here(self) -> Read | None:
        if not self._waiting:  # a later reader of standard input expects to be at the end
            os.lseek(self._descriptor, 0, os.SEEK_END)
        return self._waiting.pop(0) if self._waiting else None

    def _piece(self, position: int, end: int | None) -> Read:
        def read(size: int) -> bytes:
            nonlocal position
            size = size if end is None else min(size, end - position)
            with blaming(self._name):
                data = os.pread(self._descriptor, size, position)
            position += len(data)
            return data

        return read


def _cuts(descriptor: int, processes: int) -> list[int]:
    """Return where pieces start. Those in the middle are alike, and as many for each process."""
    start, size = os.lseek(descriptor, 0, os.SEEK_CUR), os.fstat(descriptor).st_size
    length = size - start - 2 * EDGE
    if length <= 0 or os.pread(descriptor, 4, start).startswith(_WIDE_MARKS):
        return [start]
    count = processes * -(-length // (processes * FILE_PIECE))
    cuts = {start}
    for near in (start + EDGE + length * n // count for n in range(count + 1)):
        if after := os.pread(descriptor, BLOCK_SIZE, near).find(b"\n") + 1:
            cuts.add(near + after)
    return sorted(cuts)


class PipePieces:
    """The pieces of a pipe, which are shared only while it is faster than one process.

    Only a piece that is read here waits for input for long, and by then all others are answered.
    `is_ready` tells whether there is something to read, after waiting at most so many seconds.
    """

    def __init__(
        self,
        name: str,
        descriptor: int,
        out: TextIO,
        is_ready: Callable[[float], bool],
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._name = name
        self._descriptor = descriptor
        self._out = out
        self._is_ready = is_ready
        self._clock = clock
        self._first_bytes = b""
        self._streak = 0
        """The bytes that have come since the pipe was last found to be slow."""
        self._unfinished = b""
        """What has been read beyond the last piece: the start of a line."""
        self._has_ended = False

    def next_to_share(self) -> Read | None:
        if not self._is_fast():
            return None
        chunks, size, deadline = [], 0, self._clock() + PATIENCE
        while size < PIPE_PIECE and self._has_input(deadline - self._clock()):
            data = self._read()
            size += len(data)
            if lines := self._whole_lines(self._unfinished + data):
                chunks.append(lines)
        if size <= SLOW_PIECE or not chunks:
            self._streak = 0
        return _reading(iter(chunks)) if chunks else None

    def next_here(self) -> Read | None:
        return None if self._has_ended and not self._unfinished else _reading(self._until_fast())

    def _until_fast(self) -> Iterator[bytes]:
        """Yield bytes as they come, and stop at a line end once the pipe is worth sharing."""
        start, self._unfinished = self._unfinished, b""
        if start:
            yield start
        while not self._has_ended:
            was_ready = self._has_input(0)
            data = self._read()
            self._first_bytes += data[: 4 - len(self._first_bytes)]
            self._streak = self._streak + len(data) if was_ready else 0
            if self._is_fast() and b"\n" in data:
                yield self._whole_lines(data)
                return
            yield data

    def _is_fast(self) -> bool:
        return self._streak >= LEAD_IN and not self._first_bytes.startswith(_WIDE_MARKS)

    def _whole_lines(self, data: bytes) -> bytes:
        """Return the data up to its last line feed, and keep the rest for the next piece."""
        end = data.rfind(b"\n") + 1
        self._unfinished = data[end:]
        return data[:end]

    def _has_input(self, seconds: float) -> bool:
        return not self._has_ended and self._is_ready(max(seconds, 0))

    def _read(self) -> bytes:
        self._out.flush()  # so that no answer is held back while we wait
        with blaming(self._name):
            data = os.read(self._descriptor, BLOCK_SIZE)
        self._has_ended = not data
        return data


def readiness(descriptor: int) -> Callable[[float], bool]:
    """Return the `is_ready` of a real pipe."""
    selector = selectors.DefaultSelector()
    selector.register(descriptor, selectors.EVENT_READ)
    return lambda seconds: bool(selector.select(seconds))


def _reading(chunks: Iterator[bytes]) -> Read:
    """Return a function that reads the chunks, whole. An empty one would end them."""
    return lambda size: next(chunks, b"")
