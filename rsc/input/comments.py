"""Warns of a row, or a header, that is passed over because it starts as a comment does."""

from collections import deque

from ..errors import Source
from ..fields import BLANKS
from .cell_values import is_number
from .cells import Dialect
from .layout import Layout
from .records import Record
from .reporter import Reporter

_LOST_ROW = "row taken for a comment"
_LOST_HEADER = "header taken for a comment"
_REMEMBERED = 1000  # comments before the first row, by which alone they can be judged


class Comments:
    """Checks the comments of one file. Those at the top wait for a row to be compared with."""

    def __init__(self, dialect: Dialect, reporter: Reporter) -> None:
        self._dialect = dialect
        self._reporter = reporter
        self.sample: Record | None = None
        """The first row."""
        self._layout: Layout
        self.waiting: deque[Source] = deque(maxlen=_REMEMBERED)

    def strict(self) -> "Comments":
        """Return a checker for later lines, which raises its warning."""
        strict = Comments(self._dialect, self._reporter.strict())
        strict.sample, strict._layout = self.sample, self._layout
        return strict

    def check(self, line: Source) -> None:
        """Warn if the line would be a good row, as soon as that can be told."""
        self.waiting.append(line)
        if self.sample:
            self.check_waiting(self._layout)

    def check_header(self, header: Record, layout: Layout) -> None:
        """Warn if a comment was the true header. None was, if this one has the names in use."""
        for line in () if layout.named else reversed(self.waiting):
            if advice := _advise_on_header(Record(line, self._dialect), header):
                message = f"this line is passed over, and line {header.source.first_line} is taken"
                self._warn(_LOST_HEADER, line, f"{message} for the header; {advice}")
        self.waiting.clear()

    def offer_sample(self, row: Record, layout: Layout) -> None:
        """Keep the file's first row, to compare comments with."""
        if not self.sample:
            self.sample, self._layout = row, layout
            self.check_waiting(layout)

    def check_waiting(self, layout: Layout) -> None:
        """Check the lines that wait, even if no row has come."""
        while self.waiting:
            line = Record(self.waiting.popleft(), self._dialect)
            if _LOST_ROW not in self._reporter.warned and _is_row(line, layout, self.sample):
                message = "this line is passed over as a comment, but would be a good row"
                self._warn(_LOST_ROW, line.source, f"{message}; to read it, use --no-comments")

    def _warn(self, kind: str, line: Source, message: str) -> None:
        indent = len(line.text) - len(line.text.lstrip(BLANKS))
        self._reporter.warn(kind, line.error(indent, message))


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
