"""Hints to append to error messages. Each is empty when there is nothing to say."""

import re
from collections.abc import Iterable

from .errors import quote


def suggest(word: str, known: Iterable[str]) -> str:
    """Offer the known name of which `word` is a typo. Case and punctuation do not count."""
    typed = _letters(word)
    names = [name for name in known if typed and _is_typo(typed, _letters(name))]
    names.sort(key=lambda name: (name.lower() != word.lower(), _letters(name) != typed))
    return f"; did you mean {quote(names[0])}?" if names else ""


def _letters(word: str) -> str:
    return re.sub(r"[\W_]", "", word.lower())


def _is_typo(word: str, name: str) -> bool:
    """Whether a word is a mistyped name, and not another word that looks like it.

    A typo keeps the first letter and the digits, and has its letters shuffled or doubled, or one
    letter wrong, missing or extra. Short words lie close together, so one letter off counts only
    in a name of five, or of four if it brings in no new letter: `meen` is a typo, `sort` no `sqrt`.
    An extra letter at the end makes another word, such as `printf`, unless it is a plural's `s`.
    """
    if word[:1] != name[:1] or re.findall(r"\d", word) != re.findall(r"\d", name):
        return False
    if set(word) == set(name):
        return True
    same = next((i for i, letter in enumerate(name) if word[i : i + 1] != letter), len(name))
    typed, meant = word[same:], name[same:]
    is_one_off = (meant[1:] in (typed, typed[1:]) or meant == typed[1:]) if meant else typed == "s"
    return is_one_off and len(name) >= (4 if set(word) < set(name) else 5)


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
