"""Numbers as output."""

from .parser import Print

MAX_DECIMALS = 1074  # the smallest double has this many


class Formatter:
    """Lays out what one routine prints, which has the same shape on every run."""

    def __init__(self, prints: list[Print], separator: str, decimals: int | None) -> None:
        self._decimals = decimals
        self._count = len(prints)
        joint = separator.replace("%", "%%")
        cells = ["%s\n" if step.ends_line else "%s" + joint for step in prints[:-1]]
        self._template = "".join(cells) + "%s\n"
        self._one_column = all(step.ends_line for step in prints[:-1])

    def format(self, values: list[float]) -> str:
        """Return the output of any number of whole runs."""
        column = _shortest(values) if self._decimals is None else _fixed(values, self._decimals)
        if "n" in column:
            column = column.replace("nan", "NaN")
        if self._one_column:
            return column
        return self._template * (len(values) // self._count) % tuple(column.split())


def _fixed(values: list[float], decimals: int) -> str:
    return f"%.{decimals}f\n" * len(values) % tuple(values)


def _shortest(values: list[float]) -> str:
    """Return a number a line. Each step works on all of them, which beats a call for each."""
    column = ("%r\n" * len(values) % tuple(values)).replace(".0\n", "\n")
    if "e" in column:
        return "\n".join([_expand(text) if "e" in text else text for text in column.split("\n")])
    return column


def _expand(text: str) -> str:
    """Write out an exponent. repr() uses one only where the point falls outside the digits."""
    mantissa, _, exponent = text.partition("e")
    sign = "-" if mantissa[0] == "-" else ""
    digits = mantissa.lstrip("-").replace(".", "")
    point = int(exponent) + 1
    return sign + (digits.ljust(point, "0") if point > 0 else "0." + "0" * -point + digits)
