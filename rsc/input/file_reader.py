"""Reads one file, and chooses between the fast path and the careful path for each of its lines."""

from collections.abc import Generator, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from ..compiler import Row
from ..errors import Source
from .comments import Comments
from .records import Record
from .scanner import Scanner
from .valueset import Shape
from .watchers import Context, Watchers

if TYPE_CHECKING:
    from .fast_path.blocks import BlockReader

Item = Record | Iterable[Row]
"""A record from the careful path, or rows that the fast path has made ready to run."""

_FEW = 16  # lines that are not worth cutting up further, or loading the fast path for
_PARTS = 8


class FileReader:
    """Yields a file's items in order. It starts mid-file if `comments` has seen a row already."""

    def __init__(self, context: Context, watchers: Watchers, comments: Comments) -> None:
        self._context = context
        self._watchers = watchers
        self.comments = comments
        self.scanner = Scanner(context.options, context.reporter, comments)

    @property
    def is_between_rows(self) -> bool:
        """Whether the input is a table, its first row is past, and no quoted cell is open."""
        is_table = self._context.shape is Shape.TABLE
        return is_table and self.comments.sample is not None and not self.scanner.unclosed

    def read(self, blocks: Iterable[Source]) -> Iterator[Item]:
        """Each item must be dealt with before the next is asked for."""
        for block in blocks:
            yield from self._read_block(block)

    def _read_block(self, block: Source) -> Iterator[Item]:
        """Narrow down on whatever the fast path declines, so that only a few lines are slow."""
        if not self.is_between_rows:
            block = yield from self._read_carefully(block)
        left = block.text and (yield from self._read_fast(block))
        if not left:
            return
        lines = left.split("\n")[:-1]
        first = block.first_line + block.text.count("\n") - len(lines)
        if len(lines) <= _FEW:
            yield from self._read_carefully(Source(block.name, left, first))
            return
        size = max(len(lines) // _PARTS, _FEW)
        for at in range(0, len(lines), size):
            yield from self._read_block(_block(block.name, lines[at : at + size], first + at))

    def _read_carefully(self, block: Source) -> Generator[Item, None, Source]:
        """Read lines one by one until the fast path is worth trying, and return the rest."""
        lines = block.text.split("\n")[:-1]
        for at, text in enumerate(lines):
            if len(lines) - at > _FEW and self.is_between_rows:
                return _block(block.name, lines[at:], block.first_line + at)
            yield from self.scanner.scan(Source(block.name, text, block.first_line + at))
        return Source(block.name, "")

    def _read_fast(self, block: Source) -> Generator[Item, None, str]:
        """Read what the fast path accepts, and return the lines that are left."""
        batch, left = self._fast_path.read(block)
        if batch:
            seen = self._watchers.preview(batch)
            if not self._watchers.can_merge(seen):
                return block.text
            yield from batch.items(self._context.layout.texts, self._context.options.dialect)
            self._watchers.merge(seen, 0)
        return left

    @cached_property
    def _fast_path(self) -> "BlockReader":
        from .fast_path.blocks import BlockReader

        context = self._context
        return BlockReader(context.options.dialect, context.layout, self.comments, context.reporter)


def _block(name: str, lines: list[str], first: int) -> Source:
    return Source(name, "\n".join([*lines, ""]), first)
