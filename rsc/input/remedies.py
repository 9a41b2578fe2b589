"""Advice to end a message with: the option that would have read a piece of input."""

import re
from typing import NamedTuple

from ..conditions import Condition
from ..errors import quote
from ..fields import Range
from ..hints import name_odd_character
from .cell_values import is_gap, is_number
from .cells import Dialect
from .columns import MOST_FIELDS, Column

_SAMPLE = 200  # characters enough to tell a format by
_PASTED = 60  # characters of a cell that a remedy repeats
_SEPARATORS = ";\t|,"
_DECIMAL_COMMA = r"(?<![\d,.])\d+,\d+(?![\d,.])"
_AMOUNT = r"(?!\")\D{0,4}(\d+([,.' ]\d+)*)\D{0,4}"
_GAP = (
    "; to take it as a gap in its column, use --missing keep; to leave the whole line out,"
    " --missing skip; to read a number, --missing NUMBER"
)
_NO_DATA = "a footer or a row of units"
_JSON = "; if this is JSON, have jq make a table of it, as under JSON in `man rsc`"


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
        return f"{column.describe()} is {complaint}{self._advise(text[:_SAMPLE])}"

    def _advise(self, text: str) -> str:
        dialect = self.dialect
        if _is_json(self.row[0]) and not self.column.pattern:
            return _JSON
        if is_gap(text, dialect):
            return advise(text, dialect, self.may_be_header) + _GAP
        if advice := self._advise_on_reading(text):
            return advice
        tips = [_advise_on_decimals(text, dialect), _advise_on_format(text, dialect)]
        advice = advise(text, dialect, self.may_be_header)
        advice += "".join(f"; {tip}" for tip in tips if tip and not self.column.format)
        if advice or len(text) > _PASTED or not text.isprintable():
            return advice
        if not (self.column.pattern or self._is_like_data()):
            return f"; if this line is {_NO_DATA}, {leave_out(self.column.start, text)}"
        if text.lstrip("+-.")[:1].isdigit():  # it is a value, though none that rsc can read
            return ""
        option = f"--gap{'=' if text[0] == '-' else ' '}{_for_shell(text)}"
        return f"; if it stands for a gap, use {option}" + " --missing keep" * (
            dialect.missing is None
        )

    def _advise_on_reading(self, text: str) -> str:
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
        row, at = self.row, self.column.start % len(self.row)
        numbers = [is_number(cell, self.dialect) for cell in row[:_SAMPLE]]
        if self.first_row is None:
            return any(numbers) or all(row)
        theirs = [is_number(cell, self.dialect) for cell in self.first_row[:_SAMPLE]]
        if any(a and b for a, b in zip(numbers, theirs, strict=False)):
            return True
        others = row[:at] + row[at + 1 :]
        return len(row) == len(self.first_row) and not any(numbers) and any(others or [True])


def advise_on_footer(line: str) -> str:
    """Return an ending for the message about a line that is too short to be a row."""
    if len(line) > _PASTED or not line.replace("\t", "").isprintable():
        return ""
    pattern = re.sub(r"[][\\.^$*+?{}()|]", r"\\\g<0>", line).replace("\t", r"\t")
    return f"; if this line is {_NO_DATA}, leave it out with --where {_for_shell(f'!~^{pattern}$')}"


def leave_out(index: int, cell: str) -> str:
    """Return how to leave out the rows that have this cell, ready to paste into a shell."""
    if len(cell) > _PASTED or not cell.isprintable() or cell.startswith(("=", "~")):
        return "leave it out with --where"
    return f"leave it out with --where {_for_shell(f'{index}!={cell}')}"


def advise(text: str, dialect: Dialect, may_be_header: bool) -> str:
    """Return an ending for the message about a cell, or a line, that could not be read."""
    text = text[:_SAMPLE]
    if _is_json(text):
        return _JSON
    tips = []
    if separator := _other_separator(text, dialect):
        tips.append(_advise_on_separator(separator))
    elif dialect.separator is None and text.startswith('"'):
        tips.append("quotes are read only with a separator, such as -F,")
    if dialect.separator and not dialect.quotes and text.startswith('"'):
        tips.append("--no-quotes leaves quotes in the cell")
    if may_be_header and any(map(str.isalpha, text)):
        tips.append("if this line is a header, use --header; if a title, --skip N")
    return name_odd_character(text) + "".join(f"; {tip}" for tip in tips)


def advise_on_condition(condition: Condition, cell: str, dialect: Dialect) -> tuple[bool, str]:
    """Guess why a test failed on every row. Return whether there is evidence, and the advice."""
    text, is_pattern = condition.text, "~" in condition.operator
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" + "/" * is_pattern:
        return True, f"{quote(text[0])} is taken as it stands, so write just {quote(text[1:-1])}"
    if separator := _other_separator(cell[:_SAMPLE], dialect):
        return separator not in text, _advise_on_separator(separator)
    tips = ["fields count from 0"] if (condition.key.number or 0) > 0 else []
    if condition.operator == "=":
        tips.append("`=` asks for the whole cell, in the same case, while `~` finds a part")
    return False, ", and ".join(tips) or "check the field and the text"


def _is_json(start: str) -> bool:
    return start.lstrip().startswith(('{"', '{ "', "[{")) or start in ("{", "[")


def _for_shell(text: str) -> str:
    return "'" + text.replace("'", "'\\''") + "'"


def _advise_on_separator(separator: str) -> str:
    name = "a tab" if separator == "\t" else f"`{separator}`"
    return f"if {name} separates the fields, use {separator_option(separator)}"


def separator_option(separator: str) -> str:
    return {",": "-F,", "\t": r"-F'\t'", "'": '-F"\'"'}.get(separator, f"-F'{separator}'")


def _advise_on_decimals(cell: str, dialect: Dialect) -> str:
    if dialect.decimal_comma:
        has_point = re.fullmatch(r"[-+]?\d*\.\d+", cell)
        return "--decimal-comma takes no decimal point" if has_point else ""
    return "for a decimal comma, use --decimal-comma" if _has_decimal_comma(cell, dialect) else ""


def _advise_on_format(cell: str, dialect: Dialect) -> str:
    def reads(decimal_comma: bool) -> bool:
        return is_number(cell, Dialect(None, decimal_comma, formatted=True))

    if reads(dialect.decimal_comma):
        return "for numbers as spreadsheets show them, use --formatted"
    if reads(not dialect.decimal_comma):
        if is_number(cell, Dialect(None, not dialect.decimal_comma)):
            return ""
        way = "without" if dialect.decimal_comma else "with"
        return f"--formatted reads it {way} --decimal-comma"
    if not (amount := dialect.formatted and re.fullmatch(_AMOUNT, cell)):
        return ""
    if is_number(amount[1], dialect):
        return "--formatted reads a sign, a percent sign, and a currency such as $ or SEK"
    return "groups must be of three digits"


def _has_decimal_comma(text: str, dialect: Dialect) -> bool:
    if dialect.separator == ",":  # then only a quoted cell can hold one
        return bool(re.fullmatch(r"[-+]?\d+,\d+", text))
    return bool(re.search(_DECIMAL_COMMA, text))


def _other_separator(text: str, dialect: Dialect) -> str | None:
    in_use = {dialect.separator or "\t", "," if dialect.decimal_comma else ""}
    if is_number(text, Dialect(formatted=True)) and "." in text:  # 1,234.50
        return None
    found = next((mark for mark in _SEPARATORS if mark in text and mark not in in_use), None)
    is_in_cell = found == "," and dialect.separator and re.search(f"{_DECIMAL_COMMA}|, ", text)
    return None if is_in_cell else found
