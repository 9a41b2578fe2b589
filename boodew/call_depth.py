"""How deep a run has gone: the limits on that, and the room that it needs on Python's stack."""

from .python_stack import Stack
from .scope import Scope
from .unwinding import Limit

MAX_CALL_DEPTH = 20_000
MAX_STACK = 500_000  # levels

TOO_DEEP = f"bodies and calls are nested past the limit of {MAX_STACK:,} levels of stack"

# Whatever can lie on a path that recurses counts levels: at least two for three Python frames.
# A call counts one by its depth alone, which is all that one compiled function takes of another.
NODE, BODY, FUNCTION, BUILTIN, COMPILING, REENTRY = 1, 2, 2, 3, 6, 20
_FRAMES_PER_LEVEL = 1.5
_SPARE_FRAMES = 50  # for what does not recurse: an import, a message, the host's builtin


class Depth:
    """Counts the levels of stack that a run is using. Each run is made inside `with depth:`."""

    __slots__ = ("_scope", "_stack", "levels", "room")

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._stack = Stack(_frames(MAX_STACK + MAX_CALL_DEPTH))
        self.levels = 0
        self.room = 0
        """While the levels and calls together are no more than this, `check` has nothing to do."""

    def __enter__(self) -> None:
        self._stack.__enter__()

    def __exit__(self, *exception: object) -> None:
        self.room = 0
        self._stack.__exit__()

    def descend(self, levels: int) -> int:
        """Add to the depth, within its limit. Return the old depth, which the caller restores."""
        outer = self.levels
        if outer + levels + self._scope.depth > self.room:
            self.check(self._scope.depth, levels)
        self.levels = outer + levels
        return outer

    def check(self, calls: int, more_levels: int = 0) -> None:
        """Raise Limit if the run is too deep, and otherwise reserve the stack that it needs."""
        levels = self.levels + more_levels
        if calls > MAX_CALL_DEPTH:
            raise Limit(f"calls are nested deeper than the limit of {MAX_CALL_DEPTH:,}")
        if levels > MAX_STACK:
            raise Limit(TOO_DEEP)
        self._stack.reserve(_frames(levels + calls))
        self.room = min(int((self._stack.room - _SPARE_FRAMES) / _FRAMES_PER_LEVEL), MAX_CALL_DEPTH)


def _frames(levels: int) -> int:
    return int(levels * _FRAMES_PER_LEVEL) + _SPARE_FRAMES
