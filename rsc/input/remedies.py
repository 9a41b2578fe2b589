"""Advice to end a message with: the option that would have read a piece of input."""

import re

from ..conditions import Condition
from ..errors import quote
from ..hints import name_odd_character
from .cell_values import is_gap, is_number
from .cells import Dialect

_SAMPLE = 200  # characters enough to tell a format by
_PASTED = 60  # characters of a cell that a remedy repeats
_SEPARATORS = ";\t|,"
_DECIMAL_COMMA = r"(?<![\d,.])\d+,\d+(?![\d,.])"
_AMOUNT = r"(?!\")\D{0,4}(\d+([,.' ]\d+)*)\D{0,4}"
_WITH_PREFIX = r"[-+]?\d+([.,]\d+)? ?[kKMGTPE]i?B?"
_GAP = (
    "to take it as a gap in its column, use --missing keep; to leave the whole line out,"
    " --missing skip; to read a number, --missing NUMBER"
)


def advise_on_cell(cell: str, dialect: Dialect, may_be_header: bool) -> str:
    """Return an ending for the message about a cell that is no number."""
    if is_gap(cell, dialect):
        tip = _GAP
    elif cell.lstrip("+-")[:1].isdigit() and (advice := _advise_on_time(cell[:_SAMPLE], dialect)):
        return advice
    elif len(cell) < _PASTED and not cell.strip("?.*-"):
        tip = f"if it stands for a gap, use --gap '{cell}'"
    elif re.fullmatch(_WITH_PREFIX, cell[:_SAMPLE]):
        return "; numfmt --from=auto writes out sizes such as this"
    else:
        tip = _advise_on_format(cell[:_SAMPLE], dialect)
    tips = filter(None, [_advise_on_decimals(cell[:_SAMPLE], dialect), tip])
    return advise(cell, dialect, may_be_header) + "".join(f"; {tip}" for tip in tips)


def advise_on_footer(index: int, cell: str) -> str:
    """Return an ending for the message about a line that may be no row of data at all."""
    return f"; if this line is a footer or a row of units, {leave_out(index, cell)}"


def leave_out(index: int, cell: str) -> str:
    """Return how to leave out the rows that have this cell, ready to paste into a shell."""
    if len(cell) > _PASTED or not cell.isprintable() or cell.startswith(("=", "~")):
        return "leave it out with --where"
    test = f"{index}!={cell}".replace("'", "'\\''")
    return f"leave it out with --where '{test}'"


def advise(text: str, dialect: Dialect, may_be_header: bool) -> str:
    """Return an ending for the message about a cell, or a line, that could not be read."""
    text = text[:_SAMPLE]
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


def _advise_on_time(cell: str, dialect: Dialect) -> str:
    from ..times import advise_on_time

    return advise_on_time(cell, dialect.times)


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
