"""Prints doubles. Each step works on a whole column, which beats a call for each number."""

from collections.abc import Callable

_ENOUGH_FOR_ORJSON = 10_000  # numbers, after which more are likely, and repay its import


class NumberFormat:
    """Writes numbers with so many decimals, or else in the shortest text that reads back."""

    def __init__(self, decimals: int | None) -> None:
        self._decimals = decimals
        self._written = 0
        self._reprs: Callable[[list[float]], str] = _reprs

    def column(self, values: list[float]) -> str:
        """Return one or more numbers, each on a line."""
        text = self._shortest(values) if self._decimals is None else _fixed(values, self._decimals)
        return text.replace("nan", "NaN") if "n" in text else text

    def _shortest(self, values: list[float]) -> str:
        if self._written < _ENOUGH_FOR_ORJSON <= self._written + len(values):
            self._reprs = _quickest_reprs()
        self._written += len(values)
        column = self._reprs(values).replace(".0\n", "\n")
        if "e" in column:
            return "\n".join([_expand(t) if "e" in t else t for t in column.split("\n")])
        return column


def _fixed(values: list[float], decimals: int) -> str:
    zero = f"{0:.{decimals}f}\n"
    return (f"%.{decimals}f\n" * len(values) % tuple(values)).replace(f"-{zero}", zero)


def _reprs(values: list[float]) -> str:
    """Return the repr() of each number, on a line."""
    return repr(values)[1:-1].replace(", ", "\n") + "\n"


def _quickest_reprs() -> Callable[[list[float]], str]:
    """Return `_reprs`, or a version with orjson, which finds the same digits much sooner."""
    try:
        import orjson
    except ImportError:
        return _reprs

    def reprs(values: list[float]) -> str:
        column = orjson.dumps(values)[1:-1].decode().replace(",", "\n") + "\n"
        if "n" in column:  # JSON has only `null` for what is not finite
            others = [value for value in values if value - value]
            return column.replace("null", "%r") % tuple(others)
        return column

    return reprs


def _expand(text: str) -> str:
    """Write out an exponent. There is one only where the point falls outside the digits."""
    mantissa, _, exponent = text.partition("e")
    sign = "-" if mantissa[0] == "-" else ""
    digits = mantissa.lstrip("-").replace(".", "")
    point = int(exponent) + 1
    return sign + (digits.ljust(point, "0") if point > 0 else "0." + "0" * -point + digits)
