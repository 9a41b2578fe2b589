"""The fields and names in a program, matched with the columns of a file."""

from collections.abc import Collection, Iterable

from ..compiler import Row
from ..errors import Error, Source, quote
from ..routine import Key, PrintText, Routine
from ..words import CONSTANTS
from .cell_values import is_number, read_cell
from .records import Record
from .reporter import Reporter
from .widths import Widths

_LISTED = 12  # columns named in a message


class Layout:
    """Where a routine's row comes from. `named` gives the column of each name that means one."""

    def __init__(
        self, routine: Routine, named: dict[str, int] | None = None, header: Record | None = None
    ) -> None:
        self.named = named = named or {}
        self.keys: list[Key] = [*routine.fields, *(name for name in routine.names if name in named)]
        """The inputs that a row holds."""
        self.numbers = [named[key] if isinstance(key, str) else key for key in self.keys]
        self.texts = [
            key if key is None or isinstance(key, int) else named[key]
            for key in routine.texts
            if header or not isinstance(key, str)
        ]
        """None stands for the whole record."""
        self.cells = [*self.numbers, *(index for index in self.texts if index is not None)]
        appends = any(isinstance(s, PrintText) and s.key is None for s in routine.prints[:-1])
        self.widths = Widths(header, bool(named), appends) if header else None

    def row(self, record: Record, reporter: Reporter) -> Row | None:
        """Return the row, or None if the record is to be left out, or raise Error."""
        if self.widths:
            self.widths.check(record, reporter)
        numbers = [record.number(index, reporter) for index in self.numbers]
        return join_row(numbers, map(record.text, self.texts))

    def fits(self, record: Record) -> bool:
        """Tell whether a record would give a row, without the cost of saying why not."""
        try:
            cells = {index: record.cells[index] for index in self.cells}
            numbers = [read_cell(cells[index], record.dialect) for index in self.numbers]
        except (IndexError, ValueError):
            return False
        return None not in numbers and not (self.widths and self.widths.overflows(record))


def join_row(numbers: list[float | None], texts: Iterable[str]) -> Row | None:
    row: list[float | str] = [*(number for number in numbers if number is not None), *texts]
    return None if None in numbers else row


def find_columns(
    routine: Routine, header: Record, preset: Collection[str], comments: Collection[Source]
) -> dict[str, int]:
    """Return the column of each name that means one. `preset` are those of -D and --begin."""
    # A spreadsheet's heading may be wrapped, and a word of a program cannot be.
    titles = [cell.replace("\n", " ") for cell in header.cells]
    columns: dict[str, int] = {}
    for name in [*routine.names, *(key for key in routine.texts if isinstance(key, str))]:
        indexes = [index for index, title in enumerate(titles) if title == name]
        if len(indexes) > 1:
            message = f"two columns are named {quote(name)}; write ${indexes[0]} or ${indexes[1]}"
            raise header.error(indexes[1], message)
        if indexes and name in preset and name in routine.inputs:
            message = f"{quote(name)} is both a column and a variable; rename the variable"
            raise header.error(indexes[0], message)
        if indexes:
            columns[name] = indexes[0]
        elif name in routine.texts or (name not in preset and name not in CONSTANTS):
            raise _unknown(name, header, comments, may_be_variable=name not in routine.texts)
    return columns


def require_names(header: Record, after_comment: bool) -> None:
    """Refuse a header that is plainly the first row, since the line before was passed over."""
    if all(is_number(cell, header.dialect) for cell in header.cells):
        why = "a row of empty cells is no header"
        if after_comment:
            why = "a line of names after `#` is a comment, unless --no-comments is given"
        raise header.error(0, f"the header holds only numbers; {why}")


def _unknown(
    name: str, header: Record, comments: Collection[Source], may_be_variable: bool
) -> Error:
    from ..hints import suggest
    from .remedies import advise

    listed = [f"${index} {quote(cell)}" for index, cell in enumerate(header.cells[:_LISTED])]
    if len(header.cells) > _LISTED:
        listed.append("...")
    advice = advise(header.source.text, header.dialect, may_be_header=False)
    advice = advice or suggest(name, header.cells) or "; if this line is a title, use --skip N"
    if line := next(
        (c for c in comments if name in header.dialect.split(c.text.lstrip("#"))), None
    ):
        advice = f"; if line {line.first_line} is the header, use --no-comments"
    kind = "variable or column" if may_be_variable else "column"
    return header.error(0, f"no {kind} is named {quote(name)} (here: {', '.join(listed)}){advice}")
