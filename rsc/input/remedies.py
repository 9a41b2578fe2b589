"""Advice to end a message with: the option that would have read a piece of input."""

import re

from ..conditions import Condition
from ..errors import quote
from ..hints import name_odd_character
from .cell_values import is_number
from .cells import Dialect

SAMPLE = 200  # characters enough to tell a format by
PASTED = 60  # characters of a cell that a remedy repeats
_SEPARATORS = ";\t|,"
_DECIMAL_COMMA = r"(?<![\d,.])\d+,\d+(?![\d,.])"
NO_DATA = "a footer or a row of units"
JSON = "; if this is JSON, have jq make a table of it, as under JSON in `man rsc`"


def advise_on_footer(line: str) -> str:
    """Return an ending for the message about a line that is too short to be a row."""
    if len(line) > PASTED or not line.replace("\t", "").isprintable():
        return ""
    pattern = re.sub(r"[][\\.^$*+?{}()|]", r"\\\g<0>", line).replace("\t", r"\t")
    return f"; if this line is {NO_DATA}, leave it out with --where {for_shell(f'!~^{pattern}$')}"


def leave_out(index: int, cell: str) -> str:
    """Return how to leave out the rows that have this cell, ready to paste into a shell."""
    if len(cell) > PASTED or not cell.isprintable() or cell.startswith(("=", "~")):
        return "leave it out with --where"
    return f"leave it out with --where {for_shell(f'{index}!={cell}')}"


def advise(text: str, dialect: Dialect, may_be_header: bool) -> str:
    """Return an ending for the message about a cell, or a line, that could not be read."""
    text = text[:SAMPLE]
    if is_json(text):
        return JSON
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
    if separator := _other_separator(cell[:SAMPLE], dialect):
        return separator not in text, _advise_on_separator(separator)
    tips = ["fields count from 0"] if (condition.key.number or 0) > 0 else []
    if condition.operator == "=":
        tips.append("`=` asks for the whole cell, in the same case, while `~` finds a part")
    return False, ", and ".join(tips) or "check the field and the text"


def is_json(start: str) -> bool:
    return start.lstrip().startswith(('{"', '{ "', "[{")) or start in ("{", "[")


def for_shell(text: str) -> str:
    return "'" + text.replace("'", "'\\''") + "'"


def _advise_on_separator(separator: str) -> str:
    name = "a tab" if separator == "\t" else f"`{separator}`"
    return f"if {name} separates the fields, use {separator_option(separator)}"


def separator_option(separator: str) -> str:
    return {",": "-F,", "\t": r"-F'\t'", "'": '-F"\'"'}.get(separator, f"-F'{separator}'")


def _other_separator(text: str, dialect: Dialect) -> str | None:
    in_use = {dialect.separator or "\t", "," if dialect.decimal_comma else ""}
    if "." in text and is_number(text, Dialect(formatted=True)):  # 1,234.50
        return None
    found = next((mark for mark in _SEPARATORS if mark in text and mark not in in_use), None)
    is_in_cell = found == "," and dialect.separator and re.search(f"{_DECIMAL_COMMA}|, ", text)
    return None if is_in_cell else found
