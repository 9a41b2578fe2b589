"""Hints to append to error messages. Each is empty when there is nothing to say."""

from collections.abc import Iterable

from .errors import quote

_LONGEST_TYPO = 100  # difflib is quadratic, and nobody mistypes a longer word


def suggest(word: str, known: Iterable[str]) -> str:
    """Offer the known word that is nearest to a misspelt one."""
    import difflib

    if len(word) > _LONGEST_TYPO:
        return ""
    spellings = {name.lower(): name for name in known}
    matches = difflib.get_close_matches(word.lower(), spellings, n=1)
    return f"; did you mean {quote(spellings[matches[0]])}?" if matches else ""


def name_odd_character(text: str) -> str:
    """Name the first character that is invisible or may only look like ASCII."""
    import unicodedata

    for char in text:
        if "\udc80" <= char <= "\udcff":
            return f"; it holds the byte 0x{ord(char) - 0xDC00:02X}, which is not UTF-8"
        if not (" " <= char <= "~" or char in "\t\n"):
            name = unicodedata.name(char, "(a control character)")
            return f"; it holds U+{ord(char):04X} {name}"
    return ""
