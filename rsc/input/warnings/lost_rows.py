"""Warns of a row, or a header, that is passed over because it starts as a comment does."""

from collections import deque

from ...errors import Source
from ...fields import BLANKS
from ..cell_values import is_number
from ..context import Context
from ..layout import Layout
from ..records import Record

_LOST_ROW = "row taken for a comment"
_LOST_HEADER = "header taken for a comment"
_REMEMBERED = 1000  # comments before the first row, by which alone they can be judged


class Comments:
    """Checks the comments of one file. Those at the top wait for a row to be compared with."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.waiting: deque[Source] = deque(maxlen=_REMEMBERED)

    def check(self, line: Source) -> None:
        """Warn if the line would be a good row, as soon as that can be told."""
        self.waiting.append(line)
        if self._context.first_row:
            self.check_waiting()

    def check_header(self, header: Record) -> None:
        """Warn if a comment was the true header. None was, if this one has the names in use."""
        for line in () if self._context.layout.named else reversed(self.waiting):
            if advice := _advise_on_header(Record(line, header.dialect), header):
                message = f"this line is passed over, and line {header.source.first_line} is taken"
                self._warn(_LOST_HEADER, line, f"{message} for the header; {advice}")
        self.waiting.clear()

    def check_waiting(self) -> None:
        """Check the lines that wait, even if no row has come."""
        context = self._context
        while self.waiting:
            line = Record(self.waiting.popleft(), context.options.dialect)
            is_new = _LOST_ROW not in context.reporter.warned
            if is_new and _is_row(line, context.layout, context.first_row):
                message = "this line is passed over as a comment, but would be a good row"
                self._warn(_LOST_ROW, line.source, f"{message}; to read it, use --no-comments")

    def _warn(self, kind: str, line: Source, message: str) -> None:
        indent = len(line.text) - len(line.text.lstrip(BLANKS))
        self._context.reporter.warn(kind, line.error(indent, message))


def _is_row(comment: Record, layout: Layout, sample: Record | None) -> bool:
    """Tell whether a comment gives the program a row, and is like the sample."""
    if not layout.fits(comment):
        return False
    cells, dialect = comment.cells, comment.dialect
    if _is_set_off(comment):
        # Prose can pass for a row, most of all where blanks cut it into fields.
        if len(cells) == 1 or (dialect.separator is None and not is_number(cells[1], dialect)):
            return False
    elif layout.numbers:
        return True
    if sample is None:
        return any(is_number(cell, dialect) for cell in cells)
    return len(cells) == len(sample.cells) and all(
        is_number(ours, dialect) or not is_number(theirs, dialect)
        for ours, theirs in zip(cells[1:], sample.cells[1:], strict=True)
    )


def _advise_on_header(comment: Record, header: Record) -> str | None:
    """Return what to do, if the comment is more like a header than the one that was taken."""
    if _has_number(comment) or len(comment.cells) == 1:
        return None
    extra = len(comment.cells) - len(header.cells)
    if extra == 0 and (_has_number(header) or not _is_set_off(comment)):
        return "if it is the header, use --no-comments"
    dialect = header.dialect
    if extra == 1 and dialect.separator is None and comment.cells[0] in dialect.comment_marks:
        return "if it names the columns, leave out --header" if _has_number(header) else None
    return None


def _is_set_off(comment: Record) -> bool:
    """Tell whether a space follows the mark, as in most real comments."""
    dialect = comment.dialect
    return dialect.strip_mark(comment.source.text).startswith(tuple(dialect.padding))


def _has_number(record: Record) -> bool:
    return any(is_number(cell, record.dialect) for cell in record.cells)
