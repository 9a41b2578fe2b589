"""Checks that a row has as many cells as the header, so that each is under its own name."""

from .cell_values import is_number
from .records import Record
from .reporter import Reporter

_LABEL = "unnamed label"
_SHIFTED = "shifted after echo"
_SHORT = "short row"


class Widths:
    """Compares the widths of rows with a header's.

    `by_name` says that the program reads a column by name, and `appends` that it prints more
    after `echo`. `used` are the columns that it reads. Its formats take `surplus` fields that would
    shift a named column, unless the header has names for them too.
    """

    def __init__(
        self, header: Record, by_name: bool, appends: bool, used: list[int], surplus: int
    ) -> None:
        self.width = len(header.cells)
        self._separator = header.dialect.separator
        # Columns set off by spaces, as ps and df print them, often end in free text.
        self._tabbed = not self._separator and "\t" in header.source.text.strip()
        self._by_name = by_name
        self._appends = appends
        self._used = used
        self._surplus = surplus
        # As df's `Mounted on` shows, a last word without a capital may belong to the name before.
        *_, before, last = ["", *header.cells]
        self._fewest = self.width - (before.istitle() and last.islower())

    def is_suspect(self, width: int, reporter: Reporter) -> bool:
        """Tell whether a row this wide could draw an error or a warning."""
        if width == self.width:
            return False
        if self._separator:
            return width > self.width or (self._appends and _SHIFTED not in reporter.warned)
        is_wider = width == self.width + (self._surplus or 1)
        labelled = is_wider and self._by_name and _LABEL not in reporter.warned
        short = width < self._fewest and bool(self._used) and _SHORT not in reporter.warned
        return self._tabbed or labelled or short

    def may_refuse(self, width: int) -> bool:
        return self._tabbed or (self._separator is not None and width > self.width)

    def validate(self, record: Record) -> None:
        """Raise Error if cells are surely not under their names. Then --where cannot judge."""
        width, count = self.width, len(record.cells)
        if self._tabbed and count != width:
            advice = r"if tabs separate them, and one is empty or holds a space, use -F'\t'"
            raise record.error(0, f"the header has {width} fields, not {count}; {advice}")
        if self.overflows(record):
            advice = "quote a cell that holds the separator"
            raise record.error(width, f"more cells than the header's {width}; {advice}")

    def warn(self, record: Record, reporter: Reporter) -> None:
        """Warn if cells may not be under their names."""
        width, count = self.width, len(record.cells)
        if not self.is_suspect(count, reporter):
            return
        if self._separator and self._appends:
            message = f"the header has {width} cells, not {count}, so what follows `echo` is"
            advice = "under the wrong name; print it before `echo`"
            reporter.warn(_SHIFTED, record.error_at_end(f"{message} {advice}"))
        elif not self._separator and count < width:
            if all(map(record.has, self._used)):  # or else an error follows
                message = f"the header has {width} fields, not {count}, so if one is empty, those"
                advice = "after it have moved left; give the separator with -F, if there is one"
                reporter.warn(_SHORT, record.error_at_end(f"{message} {advice}"))
        elif self._surplus:
            message = "a date takes several fields here, but has one name in the header, so the"
            advice = "names after it are too far left; give fields by number"
            reporter.warn(_LABEL, record.error(0, f"{message} {advice}"))
        elif not self._separator and _starts_with_label(record):
            message = "this row has one field more than the header, so the names may be one column"
            advice = "too far left; if its first is a label, give fields by number"
            reporter.warn(_LABEL, record.error(0, f"{message} {advice}"))

    def has_only_empty_extras(self, text: str, width: int) -> bool:
        """Tell, without splitting it, whether a record is too wide only by empty cells."""
        if self._separator is None or len(self._separator) > 1 or self._appends:
            return False
        return text.endswith(self._separator * (width - self.width))

    def overflows(self, record: Record) -> bool:
        return self._separator is not None and any(record.cells[self.width :])


def _starts_with_label(record: Record) -> bool:
    """Tell whether a row's extra field is a label at its start, and not free text at its end."""
    return record.cells[0].endswith(":") or is_number(record.cells[-2], record.dialect)
