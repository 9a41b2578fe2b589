"""Integer literals as C writes them: 0x1F, 017 and 15."""

__all__ = ["LiteralError", "from_digits", "parse"]

_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
_CHUNK = 600  # int() may be set to refuse as few as 640 digits


class LiteralError(ValueError):
    """The text is no literal. The message says why, and leaves quoting the text to the caller."""


def parse(text: str) -> int:
    """Return the value of an unsigned hexadecimal, octal or decimal literal."""
    if text[:2] in ("0x", "0X"):
        if len(text) == 2:
            raise LiteralError("0x needs hexadecimal digits after it")
        return from_digits(text[2:], 16)
    if text.startswith("0") and text.isdigit() and ("8" in text or "9" in text):
        raise LiteralError("a leading 0 means octal, which has no digit 8 or 9")
    return from_digits(text, 8 if text.startswith("0") else 10)


def from_digits(digits: str, base: int) -> int:
    """Return the value of any number of ASCII digits in a base from 2 to 36."""
    if not digits:
        raise LiteralError("a number needs at least one digit")
    if rest := digits.lstrip(_DIGITS[:base] + _DIGITS[:base].upper()):
        raise LiteralError(f"{rest[0]!a} is not a digit in base {base}")
    if len(digits) <= _CHUNK or base.bit_count() == 1:  # powers of two have no limit
        return int(digits, base)
    half = len(digits) // 2
    scale: int = base**half
    return from_digits(digits[:-half], base) * scale + from_digits(digits[-half:], base)
