"""Reads one file, and chooses between the fast path and the careful path for each of its lines."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

from ..errors import Source
from ..evaluator import Row
from .context import Context
from .header import require_names
from .records import Record
from .scanner import Scanner
from .valueset import Shape
from .warnings.columns import check_groups
from .warnings.lost_rows import Comments
from .warnings.stray_quotes import check_quotes
from .warnings.watchers import Watchers

if TYPE_CHECKING:
    from .fast_path.blocks import BlockReader

Item = Record | Iterable[Row]
"""A record from the careful path, or rows that the fast path has made ready to run."""

OnNames = Callable[[Record, Collection[Source]], None]
"""Is given a header that names the columns, and the comments above it."""

_FEW = 16  # lines that are not worth cutting up further, or loading the fast path for
_PARTS = 8


class FileReader:
    """Yields a file's items in order. Each must be dealt with before the next is asked for."""

    def __init__(self, context: Context, watchers: Watchers) -> None:
        self._context = context
        self._watchers = watchers
        self._comments = Comments(context)
        self._scanner = Scanner(context, self._comments)
        self._has_fast_path = context.options.suit_fast_path

    @property
    def is_between_rows(self) -> bool:
        """Whether the input is a table, its first row is past, and no quoted cell is open."""
        is_table = self._context.shape is Shape.TABLE
        return is_table and self._context.first_row is not None and not self._scanner.unclosed

    def read_file(
        self, blocks: Iterable[Source], on_names: OnNames, on_first: Callable[[Record], None]
    ) -> Iterator[Item]:
        """Yield the data of a whole file. `on_first` is given its first record, header or not."""
        context, items = self._context, self.read(blocks)
        if isinstance(first := next(items, None), Record):
            if context.options.header:
                self._take_header(first, on_names)
            check_groups(context)
            on_first(first)
            for watcher in self._watchers.all:
                watcher.start_file(context, first)
            for item in chain([] if context.options.header else [first], items):
                if context.first_row is None and isinstance(item, Record):
                    context.first_row = item
                    self._comments.check_waiting()
                yield item
        self._scanner.finish()
        self._comments.check_waiting()
        for watcher in self._watchers.all if self.is_between_rows else ():
            watcher.end_file(context)

    def read(self, blocks: Iterable[Source]) -> Iterator[Item]:
        """Yield all items of some lines, which are from mid-file if the context has a first row."""
        for block in blocks:
            yield from self._read_block(block)

    def _take_header(self, header: Record, on_names: OnNames) -> None:
        if self._context.options.has_names:
            comments = self._comments.waiting
            if comments or self._scanner.passed_empty_row:
                require_names(header, after_comment=bool(comments))
            on_names(header, comments)
        self._comments.check_header(header)

    def _read_block(self, block: Source) -> Iterator[Item]:
        """Narrow down on whatever the fast path declines, so that only a few lines are slow."""
        if not (self._has_fast_path and self.is_between_rows):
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
            if len(lines) - at > _FEW and self._has_fast_path and self.is_between_rows:
                return _block(block.name, lines[at:], block.first_line + at)
            yield from self._scanner.scan(Source(block.name, text, block.first_line + at))
        return Source(block.name, "")

    def _read_fast(self, block: Source) -> Generator[Item, None, str]:
        """Read what the fast path accepts, and return the lines that are left."""
        batch, left = self._fast_path.read(block)
        if batch:
            seen = self._watchers.preview(batch)
            if not self._watchers.can_merge(seen):
                return block.text
            yield from batch.items()
            self._watchers.merge(seen, 0)
        return left

    @cached_property
    def _fast_path(self) -> "BlockReader":
        from .fast_path.blocks import BlockReader

        strict = self._context.strict(self._context.variables)
        return BlockReader(strict, Comments(strict).check, check_quotes, self._watchers.columns())


def _block(name: str, lines: list[str], first: int) -> Source:
    return Source(name, "\n".join([*lines, ""]), first)
