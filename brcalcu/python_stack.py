"""Raises Python's recursion limit for a run that goes deep, and lowers it again afterwards.

The recursion limit belongs to the whole process. It is also all that keeps C code, such as the
json module's, from overflowing the real stack, so it is raised as late and as little as may be.
"""

import operator
import sys
from contextlib import suppress

FREE_FRAMES = 400
"""How much of Python's default limit of 1,000 we count on the host to have left."""


class Stack:
    """One interpreter's share of the recursion limit, which may grow to `most` frames.

    Each run is made inside `with stack:`. When the outermost run ends, the limit is lowered again.
    """

    def __init__(self, most: int) -> None:
        self.room = FREE_FRAMES
        """How many frames the run may have in use just now."""
        self._most = most
        self._runs = 0

    def __enter__(self) -> None:
        self._runs += 1

    def __exit__(self, *exception: object) -> None:
        self._runs -= 1
        if not self._runs and self.room != FREE_FRAMES:
            with suppress(ValueError, RecursionError):  # the host has lowered the limit itself
                self._resize(FREE_FRAMES)

    def reserve(self, frames: int) -> None:
        """Make room for the run to have this many frames in use. Past `most` there is none."""
        if frames > self.room:
            self._resize(min(2 * frames, self._most))

    def _resize(self, room: int) -> None:
        change, self.room = room - self.room, room
        # Each run adds and takes away its own share. A lock would not do, since other packages
        # have theirs. Chained like this, the read, the sum and the write are one call into C,
        # in the course of which no other thread runs.
        limits = map(operator.add, iter(sys.getrecursionlimit, None), [change])
        next(map(sys.setrecursionlimit, limits))
