"""Writes numbers as text, in a form that can be typed in again."""

MAX_DECIMALS = 1074  # the smallest double has this many

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_PREFIXES = {2: "0b", 8: "0", 10: "", 16: "0x"}
_BUILT_IN = {2: "b", 8: "o", 16: "X"}
_CHUNK_BITS = 2000  # str() may be set to refuse as few as 640 digits


def format_double(value: float, decimals: int | None) -> str:
    return f"{value:z.15g}" if decimals is None else f"{value:z.{decimals}f}"


def format_integer(value: int, radix: int, decimals: int | None = None) -> str:
    if radix == 10 and not decimals and -1e18 < value < 1e18:
        return str(value)
    prefix = "" if radix == 8 and value == 0 else _PREFIXES.get(radix, f"{radix}x")
    fraction = "." + "0" * decimals if decimals and radix == 10 else ""
    return f"{'-' * (value < 0)}{prefix}{_digits(abs(value), radix)}{fraction}"


def _digits(value: int, radix: int) -> str:
    """Return the digits of an integer that is not negative. A long one is split in halves."""
    if radix in _BUILT_IN:
        return format(value, _BUILT_IN[radix])
    if radix == 10 and value.bit_length() < _CHUNK_BITS:
        return str(value)
    if value < radix:
        return _DIGITS[value]
    width = max(value.bit_length() // radix.bit_length() // 2, 1)
    high, low = divmod(value, radix**width)
    return _digits(high, radix) + _digits(low, radix).rjust(width, "0")
