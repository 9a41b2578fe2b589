"""The message about a cell that could not be read. Its remedies are found by trying them on it."""

import re
from itertools import chain
from typing import NamedTuple

from ..errors import quote
from ..fields import Range
from .cell_values import is_gap, is_number
from .cells import Dialect
from .columns import MOST_FIELDS, Column
from .remedies import JSON, NO_DATA, PASTED, SAMPLE, advise, for_shell, is_json, leave_out

_AMOUNT = r"(?!\")\D{0,4}(\d+([,.' ]\d+)*)\D{0,4}"
_GAP = (
    "; to take it as a gap in its column, use --missing keep; to leave the whole line out,"
    " --missing skip; to read a number, --missing NUMBER"
)


class BadCell(NamedTuple):
    """A cell that could not be read, with its row and, if there is an earlier one, the first."""

    text: str | None
    """None if the column's pattern found nothing."""
    column: Column
    row: list[str]
    dialect: Dialect
    may_be_header: bool
    first_row: list[str] | None = None
    first_cell: str | None = None

    def explain(self) -> str:
        """Return the message."""
        text, column, dialect = self.text or "", self.column, self.dialect
        what = f"not in the format {quote(f)}" if (f := column.key.format) else "not a number"
        complaint = f"{'a gap' if dialect.gaps and is_gap(text, dialect) else what}: {quote(text)}"
        complaint = complaint if text else "missing" if self.text is None else "empty"
        return f"{column.describe()} is {complaint}{self._advise(text[:SAMPLE])}"

    def _advise(self, text: str) -> str:
        dialect = self.dialect
        if is_json(self.row[0]) and not self.column.pattern:
            return JSON
        advice = advise(text, dialect, self.may_be_header)
        if is_gap(text, dialect):
            return advice + _GAP
        if formats := self._try_formats(text):
            return formats
        if options := not self.column.format and _try_options(text, dialect):
            return advice + options
        is_word = not text.lstrip("+-.")[:1].isdigit()  # or else a value, and surely no gap
        if "-F" in advice or len(text) > PASTED or not text.isprintable():
            return advice
        if not (self.column.pattern or self._is_like_data()):
            return advice or f"; if this line is {NO_DATA}, {leave_out(self.column.start, text)}"
        option = f"--gap{'=' if text[0] == '-' else ' '}{for_shell(text)}"
        option += " --missing keep" if dialect.missing is None else ""
        return advice + f"; if it stands for a gap, use {option}" * is_word

    def _try_formats(self, text: str) -> str:
        """Name the formats that read the cell, and the one in the first row too."""
        column, dialect, texts = self.column, self.dialect, [text]
        if not (column.pattern or dialect.separator or isinstance(column.key, Range)):
            texts = self.row[column.start :][:MOST_FIELDS]
        if not re.search(r"\d", " ".join(texts)):
            return ""
        from ..formats.times import match_time
        from ..guesses import guess_time
        from .readings import advise_on_reading

        if match_time(text) and not is_number(text, Dialect(times=True)):
            return guess_time(text)
        other = self.first_cell if column.width <= 1 else None
        if other and (is_gap(other, dialect) or not is_number(other, dialect, column.format)):
            other = None
        advice = advise_on_reading(column, texts, dialect, other or None)
        if not advice and "," in text and text[-1].isalpha():
            advice = advise_on_reading(column, [text], Dialect(None, decimal_comma=True))
            return advice and f"{advice}; and use --decimal-comma" * (not dialect.decimal_comma)
        if column.format:
            return advice
        if dialect.times:
            return guess_time(text) + advice
        return advice + ", or use --times" * advice.endswith(":time`")

    def _is_like_data(self) -> bool:
        """Tell whether the other cells make this a row like the first, and no footer."""
        row, first, dialect = self.row[:SAMPLE], self.first_row, self.dialect
        numbers = (at for at, cell in enumerate(row) if is_number(cell, dialect))
        if first is None:
            return all(row) or next(numbers, None) is not None
        if (at := next(numbers, None)) is not None:
            return any(
                n < len(first) and is_number(first[n], dialect) for n in chain([at], numbers)
            )
        return len(self.row) == len(first) and (len(row) == 1 or sum(map(bool, row)) > 1)


def _try_options(cell: str, dialect: Dialect) -> str:
    """Name the uses of --formatted and --decimal-comma that read a cell."""
    if not re.search(r"\d", cell):
        return ""
    comma, tips = dialect.decimal_comma, []
    if is_number(cell, Dialect(None, not comma)):
        use = "for a decimal comma, use --decimal-comma"
        tips.append("--decimal-comma takes no decimal point" if comma else use)
    if is_number(cell, Dialect(None, comma, formatted=True)):
        tips.append("for numbers as spreadsheets show them, use --formatted")
    if not tips and is_number(cell, Dialect(None, not comma, formatted=True)):
        tips.append(f"--formatted reads it {'without' if comma else 'with'} --decimal-comma")
    if not tips and (amount := dialect.formatted and re.fullmatch(_AMOUNT, cell)):
        signs = "--formatted reads a sign, a percent sign, and a currency such as $ or SEK"
        tips.append(signs if is_number(amount[1], dialect) else "groups must be of three digits")
    return "".join(f"; {tip}" for tip in tips)
