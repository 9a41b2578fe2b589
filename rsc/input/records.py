"""One record of input: its cells, their values, and errors that point at them."""

from ..arithmetic.base import Number
from ..errors import Error, Source, quote
from .cell_values import is_inexact, is_number, read_cell
from .cells import ESCAPED_FORMULAS, Dialect
from .columns import Column, find_part
from .reporter import Reporter

INEXACT = "inexact"

_LONG = 1_000_000  # characters
_FEW = 1000  # cells


class Record:
    """A line of data, or several where a quoted cell holds line ends."""

    __slots__ = ("_cells", "dialect", "may_be_header", "source")

    def __init__(self, source: Source, dialect: Dialect, may_be_header: bool = False) -> None:
        self.source = source
        self.dialect = dialect
        self.may_be_header = may_be_header
        self._cells: list[str] | None = None

    @property
    def cells(self) -> list[str]:
        if self._cells is None:
            self._cells = self.dialect.split(self.source.text)
        return self._cells

    def cells_to(self, index: int) -> list[str]:
        """Return the cells up to this one at least, without splitting all of a huge line."""
        if len(self.source.text) > _LONG and 0 <= index < _FEW:
            return self.dialect.split(self.source.text, index + 1)
        return self.cells

    def has(self, index: int) -> bool:
        count = len(self.cells_to(index))
        return -count <= index < count

    def cell(self, index: int) -> str:
        """Return a cell, or raise Error."""
        try:
            return self.cells_to(index)[index]
        except IndexError:
            if self.dialect.pads and index >= 0:
                return ""
            raise self.too_short(index) from None

    def part(self, column: Column) -> str | None:
        """Return a column's text, or None if its pattern finds none, or raise Error."""
        if column.width == 1:
            whole = self.cell(column.start)
        else:
            whole = " ".join(map(self.cell, column.indexes)) if column.width else self.source.text
        return find_part(column.pattern, whole) if column.pattern else whole

    def text(self, column: Column) -> str:
        return self.part(column) or ""

    def required(self, column: Column) -> str:
        """Return a column's text, or raise Error, even if only its pattern finds none."""
        if (text := self.part(column)) is None:
            advice = "to leave such lines out, give --where the same field and pattern"
            raise self.error(column.start, f"{column.describe()} is missing; {advice}")
        return text

    def shown(self, column: Column) -> str:
        """Return a column's text for printing, or raise Error."""
        is_cell = column.width and not column.pattern
        return self.shown_cell(column.start) if is_cell else self.required(column)

    def shown_cell(self, index: int) -> str:
        """Return a cell for printing. A tab that keeps it from being a formula stays."""
        cell, line, dialect = self.cell(index), self.source.text, self.dialect
        is_like_formula = f"\t{cell[:1]}" in ESCAPED_FORMULAS and not is_number(cell, dialect)
        if is_like_formula and dialect.escapes_formula(line):
            quoted = [*dialect.matches(line)][index]["quoted"] or ""
            if quoted.startswith(ESCAPED_FORMULAS) and cell[0] == quoted[1]:
                return quoted.replace('""', '"')
        return cell

    def number(self, column: Column, reporter: Reporter, first: "Record | None" = None) -> Number:
        """Return the value of a cell, or None for a gap, or raise Error."""
        cell, index = self.text(column), column.start
        try:
            value = read_cell(cell, self.dialect, column.format)
        except ValueError:
            raise self._no_number(column, first) from None
        if value and INEXACT not in reporter.warned and is_inexact(cell, value, self.dialect):
            complaint = f"cannot be held exactly, and is read as {quote(f'{value:.0f}')}"
            wider = "-l computes with 34 digits, and " * isinstance(value, float)
            word = f"`@{column.key if column.pattern else index}`"
            advice = f"{word} prints it as it is; {wider}brcalcu takes any number of digits"
            reporter.warn(INEXACT, self.error(index, f"this whole number {complaint}; {advice}"))
        return value

    def _no_number(self, column: Column, first: "Record | None") -> Error:
        from .bad_cell import BadCell

        cell = BadCell(self.part(column), column, self.cells, self.dialect, self.may_be_header)
        if first and first is not self and all(map(first.has, column.indexes)):
            cell = cell._replace(first_row=first.cells, first_cell=first.text(column))
        return self.error(column.start, cell.explain())

    def too_short(self, index: int) -> Error:
        """Return the error for a field that the record does not have."""
        from .remedies import advise, advise_on_footer

        count = len(self.cells)
        message = f"no field ${index}: the line has {count} field{'s' * (count > 1)}"
        reminder = ", and fields count from 0" * (index >= 0)
        advice = advise(self.source.text, self.dialect, self.may_be_header)
        if self.dialect.separator and count > 1 and index >= 0:
            advice += "; if the cells left off are gaps, use --missing"
        elif not advice:
            advice = advise_on_footer(self.source.text) * any(map(str.isalpha, self.cells[0]))
        return self.error_at_end(message + reminder + advice)

    def error(self, index: int, message: str) -> Error:
        if not self.has(index):
            return self.error_at_end(message)
        place = index if index >= 0 else index + len(self.cells)
        return self.source.error(self.dialect.offset(self.source.text, place), message)

    def error_at_end(self, message: str) -> Error:
        return self.source.error(len(self.source.text), message)
