"""Which lines are read the fast way, and which the careful way."""

from collections.abc import Callable

from ..errors import Source

_FEW = 16  # lines that are not worth cutting up further, or loading the fast path for
_PIECES = 8


class Router:
    """`fast` is given whole lines, whenever it `is_ready`, and returns those that it leaves."""

    def __init__(
        self,
        careful: Callable[[Source], None],
        fast: Callable[[Source], str],
        is_ready: Callable[[], bool],
    ) -> None:
        self._careful = careful
        self._fast = fast
        self._is_ready = is_ready

    def feed(self, block: Source) -> None:
        """Narrow down on whatever the fast path declines, so that only a few lines are slow."""
        if not self._is_ready():
            block = self._lead_in(block)
        left = block.text and self._fast(block)
        if not left:
            return
        lines = left.split("\n")[:-1]
        first = block.first_line + block.text.count("\n") - len(lines)
        if len(lines) <= _FEW:
            for number, text in enumerate(lines, first):
                self._careful(Source(block.name, text, number))
            return
        size = max(len(lines) // _PIECES, _FEW)
        for at in range(0, len(lines), size):
            self.feed(_block(block.name, lines[at : at + size], first + at))

    def _lead_in(self, block: Source) -> Source:
        """Take lines one by one until the fast path can go on, and return the rest."""
        lines = block.text.split("\n")[:-1]
        for at, text in enumerate(lines):
            if len(lines) - at > _FEW and self._is_ready():
                return _block(block.name, lines[at:], block.first_line + at)
            self._careful(Source(block.name, text, block.first_line + at))
        return Source(block.name, "")


def _block(name: str, lines: list[str], first: int) -> Source:
    return Source(name, "\n".join([*lines, ""]), first)
