"""Warns of stray quotes that join several rows into one cell of several lines."""

from ...errors import Source
from ...fields import BLANKS
from ..cell_values import is_number
from ..cells import Dialect
from ..reporter import Reporter

NO_QUOTES = 'if `"` is ordinary text here, use --no-quotes'

_STRAY = "stray quote"


def check_quotes(record: Source, dialect: Dialect, reporter: Reporter) -> None:
    """Warn of a well-formed record of several lines that seems to be several rows."""
    text = record.text
    if _STRAY in reporter.warned or not _may_be_rows(text, dialect):
        return
    for match in dialect.matches(text):
        inside = match["quoted"] or ""
        if "\n" in inside and (_joins_dittos(inside, dialect) or _lines_are_rows(text, dialect)):
            last = record.first_line + text.count("\n", 0, match.end())
            message = f"this quote runs to line {last}, and makes one row of what look like several"
            reporter.warn(_STRAY, record.error(match.start("cell"), f"{message}; {NO_QUOTES}"))


def _may_be_rows(text: str, dialect: Dialect) -> bool:
    """Rule out most true cells of several lines, without parsing them."""
    separator = dialect.separator or ""
    first, *_, last = text.split("\n")
    if first.count(separator) == last.count(separator):
        return True
    pieces = text.replace("\n", separator).split(separator)
    return '"' in [piece.strip(BLANKS) for piece in pieces]


def _joins_dittos(inside: str, dialect: Dialect) -> bool:
    """Tell whether each of the two quotes could be a cell by itself."""
    inside = inside.strip(dialect.padding)
    edges = (dialect.separator or "", "\n")
    only_line_ends = inside.startswith("\n") and inside.endswith("\n")
    return inside.startswith(edges) and inside.endswith(edges) and not only_line_ends


def _lines_are_rows(text: str, dialect: Dialect) -> bool:
    """Tell whether each line has as many cells as the record, and numbers in the same ones."""
    shape = [is_number(cell, dialect) for cell in dialect.split(text)]
    could_be_chance = sum(shape) * text.count("\n") < 2  # as in "Flat 2, 14", and then a street
    return not could_be_chance and all(
        [is_number(cell.strip(BLANKS), dialect) for cell in line.split(dialect.separator)] == shape
        for line in text.split("\n")
    )
