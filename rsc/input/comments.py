"""Telling real comments from rows, and headers, that start with `#`."""

from collections import deque

from ..errors import Source
from .cell_values import is_number
from .cells import BLANKS, Dialect
from .layout import Layout
from .records import Record
from .reporter import Reporter

_LOST_ROW = "row taken for a comment"
_LOST_HEADER = "header taken for a comment"
_REMEMBERED = 1000  # comments before the first row, by which alone they can be judged


class Comments:
    """The `#` lines of one file."""

    def __init__(self, dialect: Dialect, reporter: Reporter) -> None:
        self._dialect = dialect
        self._reporter = reporter
        self._table: tuple[Layout, Record] | None = None
        self.waiting: deque[Source] = deque(maxlen=_REMEMBERED)

    @property
    def has_sample(self) -> bool:
        """Whether a row has come, to compare comments with."""
        return self._table is not None

    def check(self, line: Source, reporter: Reporter | None = None) -> None:
        """Warn if the line would be a good row, as soon as that can be told."""
        if self._table is None:
            self.waiting.append(line)
        else:
            self._check_row(line, *self._table, reporter or self._reporter)

    def meet_header(self, header: Record, layout: Layout) -> None:
        """Warn if the true header went by. It did not if this one has the names in use."""
        for line in () if layout.named else reversed(self.waiting):
            if advice := _advise_on_header(Record(line, self._dialect), header):
                message = f"this line is passed over, and line {header.source.first_line} is taken"
                _warn(self._reporter, _LOST_HEADER, line, f"{message} for the header; {advice}")
        self.waiting.clear()

    def meet_row(self, sample: Record, layout: Layout) -> None:
        self._table = layout, sample
        self.finish(layout)

    def finish(self, layout: Layout) -> None:
        """Judge the lines that wait, even if no row has come."""
        sample = self._table[1] if self._table else None
        while self.waiting:
            self._check_row(self.waiting.popleft(), layout, sample, self._reporter)

    def _check_row(
        self, line: Source, layout: Layout, sample: Record | None, reporter: Reporter
    ) -> None:
        if _LOST_ROW in reporter.warned:
            return
        if _is_row(Record(line, self._dialect), layout, sample):
            message = "this line is passed over as a comment, but would be a good row"
            _warn(reporter, _LOST_ROW, line, f"{message}; to read it, use --no-comments")


def _is_row(comment: Record, layout: Layout, sample: Record | None) -> bool:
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
    if extra == 1 and header.dialect.separator is None and comment.cells[0] == "#":
        return "if it names the columns, leave out --header" if _has_number(header) else None
    return None


def _is_set_off(comment: Record) -> bool:
    """Tell whether a space follows the `#`, as in most real comments."""
    return comment.source.text.lstrip(BLANKS).lstrip("#").startswith(tuple(comment.dialect.padding))


def _has_number(record: Record) -> bool:
    return any(is_number(cell, record.dialect) for cell in record.cells)


def _warn(reporter: Reporter, kind: str, line: Source, message: str) -> None:
    reporter.warn(kind, line.error(line.text.index("#"), message))
