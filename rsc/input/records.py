"""One record of input: its cells, their values, and errors that point at them."""

from ..arithmetic.base import Number
from ..errors import Error, Source, quote
from .cell_values import is_gap, is_inexact, read_cell
from .cells import Dialect
from .parts import Part, describe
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

    def text(self, index: int | None) -> str:
        """Return a cell, a part of one or, for None, the whole record, or raise Error."""
        if isinstance(index, Part):
            return self.part(index) or ""
        try:
            return self.source.text if index is None else self.cells_to(index)[index]
        except IndexError:
            if self.dialect.pads and (index or 0) >= 0:
                return ""
            raise self.too_short(index or 0) from None

    def part(self, part: Part) -> str | None:
        """Return what a pattern finds, or None, or raise Error if the field is not there."""
        return part.find(self.text(None if part.is_of_line else int(part)))

    def require_match(self, part: Part) -> None:
        if self.part(part) is None:
            advice = "to leave such lines out, give --where the same field and pattern"
            raise self.error(part, f"{describe(part)} is missing; {advice}")

    def number(self, index: int, reporter: Reporter) -> Number | None:
        """Return the value of a cell, or None for a gap, or raise Error."""
        cell = self.text(index)
        try:
            value = read_cell(cell, self.dialect)
        except ValueError:
            from .remedies import advise_on_cell, advise_on_footer

            what = "a gap" if self.dialect.gaps and is_gap(cell, self.dialect) else "not a number"
            complaint = f"is {what}: {quote(cell)}" if cell else "is empty"
            advice = advise_on_cell(cell, self.dialect, self.may_be_header)
            if not isinstance(index, Part):
                advice = advice or advise_on_footer(index, cell)
            elif self.part(index) is None:
                complaint = "is missing"
            raise self.error(index, f"{describe(index)} {complaint}{advice}") from None
        if value and INEXACT not in reporter.warned and is_inexact(cell, value, self.dialect):
            complaint = f"cannot be held exactly, and is read as {quote(f'{value:.0f}')}"
            wider = "-l computes with 34 digits, and " * isinstance(value, float)
            advice = f"`@{index}` prints it as it is; {wider}brcalcu takes any number of digits"
            reporter.warn(INEXACT, self.error(index, f"this whole number {complaint}; {advice}"))
        return value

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
            advice = advise_on_footer(0, self.cells[0]) * any(map(str.isalpha, self.cells[0]))
        return self.error_at_end(message + reminder + advice)

    def error(self, index: int, message: str) -> Error:
        place = index if index >= 0 else index + len(self.cells)
        return self.source.error(self.dialect.offset(self.source.text, place), message)

    def error_at_end(self, message: str) -> Error:
        return self.source.error(len(self.source.text), message)
