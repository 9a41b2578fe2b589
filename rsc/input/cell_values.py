"""The rules for the value of a cell: what is a number, and what is a gap.

`read_cell` applies them. The fast path has a shortcut for a whole column, `Arithmetic.read_all`,
and gives `read_cell` only the cells that the shortcut refuses, or whose value may be a gap.
"""

import math
import re
from typing import TYPE_CHECKING

from ..arithmetic.base import Number
from ..conditions import as_unicode
from ..literals import read_datum, time_as_numeral
from .cells import Dialect

if TYPE_CHECKING:
    from ..formats.base import Format

GAPS = frozenset(map(str.upper, ["", "NA", "N/A", "#N/A", "null", "-"]))
"""The cells that --missing applies to, in capitals or not."""

NUMERAL_FORMS = ("-2", "+2", "010", "3e2", "inf", "nan")
"""An example of each form, beside plain decimals, that the shortcut accepts."""

_COMMA_FOR_POINT = str.maketrans(",.", ".?")
_SPACES = " \xa0\u2009\u202f"
_CURRENCY = "(?:[A-Z]{0,2}[$]|[\xa2-\xa5\u0e3f\u20a0-\u20c0\uffe5])"
# A code such as SEK needs a space beside it, or the likes of SKU123 would be numbers.
_BEFORE = f"{_CURRENCY}|[A-Z]{{3}}(?=[{_SPACES}])"
_AFTER = f"%|{_CURRENCY}|(?<=[{_SPACES}])[A-Z]{{3}}"
_CLOSING = "[)]|(?<=[0-9])[-\u2212]"  # the dash of `5.-` stands for no cents, and is no minus


def _formatted(group: str, point: str) -> str:
    """Return the pattern of a number such as `($1,234.50)`, given its two marks."""
    gap, sign = f"[{_SPACES}]*+", "[-+\u2212(]"
    grouped = (
        f"[1-9][0-9]{{0,2}}(?P<mark>[{group}'\u2019{_SPACES}])[0-9]{{3}}(?:(?P=mark)[0-9]{{3}})*"
    )
    return (
        f"(?P<outer>{sign}?){gap}(?:(?P<unit>{_BEFORE}){gap})?(?P<inner>{sign}?)"
        f"(?P<digits>(?:{grouped}|[0-9]+)(?:[{point}][0-9]*)?|[{point}][0-9]+)"
        rf"(?P<shut>{_CLOSING}|)(?(unit)|(?:{gap}(?P<suffix>{_AFTER}))?)(?P<last>\)?)"
    )


_FORMATTED = {False: _formatted(",", "."), True: _formatted(".", ",")}


def read_cell(cell: str, dialect: Dialect, format: "Format | None" = None) -> Number | None:
    """Return the value, or None for a gap, or raise ValueError."""
    if not is_gap(cell, dialect):
        return read_number(cell, dialect, format)
    if dialect.missing is None:
        raise ValueError("a gap")
    return None if isinstance(dialect.missing, str) else dialect.missing


def read_number(cell: str, dialect: Dialect, format: "Format | None" = None) -> Number:
    if format:
        try:
            text = cell if cell.isascii() else as_unicode(cell).replace("\u2212", "-")
            if dialect.decimal_comma and format.has_point:
                text = text.translate(_COMMA_FOR_POINT)
            return dialect.arithmetic.read(format.read(text))
        except ValueError:
            if not format.reads_numbers and cell.lower() not in ("nan", "inf", "-inf"):
                raise
    elif dialect.times and (seconds := time_as_numeral(cell)):
        return dialect.arithmetic.read(seconds)
    return read_datum(strip_format(cell, dialect), dialect.arithmetic, dialect.decimal_comma)


def allows_numerals(dialect: Dialect) -> bool:
    """Tell whether the fast path's shortcut is sound.

    It is not if a gap reads as a number, but is known only by its text, as `--gap '$0'` would be.
    """
    texts = [*GAPS, *(text for text, value in dialect.gaps.items() if value is None)]
    hides_gap = any(is_number(text, dialect) for text in texts)
    return not hides_gap and all(is_number(form, dialect) for form in NUMERAL_FORMS)


def is_number(cell: str, dialect: Dialect, format: "Format | None" = None) -> bool:
    try:
        read_number(cell, dialect, format)
    except ValueError:
        return False
    return True


def is_gap(cell: str, dialect: Dialect) -> bool:
    if not dialect.gaps:
        return cell.upper() in GAPS
    if (text := as_unicode(cell).upper()) in GAPS or text in dialect.gaps:
        return True
    if not is_number(cell, dialect):
        return False
    value = read_number(cell, dialect)
    return any(gap == value or (gap != gap and value != value) for gap in dialect.gaps.values())


def is_inexact(cell: str, value: float, dialect: Dialect) -> bool:
    """Tell whether a cell is written as a whole number, and the value read from it is another."""
    if not dialect.arithmetic.exact_below <= abs(value) < math.inf:
        return False
    text = strip_format(cell, dialect).lstrip("+-\u2212").lower()
    if text.startswith("0x"):
        return int(text, 16) != abs(value)
    whole, _, fraction = text.replace(",", ".").partition(".")
    return whole.isdigit() and not fraction.strip("0") and int(whole.lstrip("0")) != abs(value)


def unit_of(cell: str, dialect: Dialect) -> str:
    """Return the currency or percent sign of a number, if it has one."""
    match = _match_format(cell, dialect)
    return (match["unit"] or match["suffix"] or "") if match else ""


def strip_format(cell: str, dialect: Dialect) -> str:
    """Take off what a spreadsheet put around a number, if --formatted allows it."""
    match = _match_format(cell, dialect) if dialect.formatted else None
    if match is None:
        return cell
    outer, _, inner, digits, mark, shut, _, last = match.groups()
    if mark:
        digits = digits.replace(mark, "")
    signs = outer + inner + shut + last
    return "-" + digits if signs == "()" else signs + digits


def _match_format(cell: str, dialect: Dialect) -> re.Match[str] | None:
    return re.fullmatch(_FORMATTED[dialect.decimal_comma], as_unicode(cell))
