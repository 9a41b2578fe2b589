"""Finds text that is read otherwise than its writer meant, and says how to write it.

Each function looks at one word of a script, and returns a warning or None.
"""

import re

from .errors import quote
from .nodes import Node, Text

_RANGE = r"[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]"
_INSIDE_OF_SET = rf"\^?(?:{_RANGE}|aeiou|[-_ .,']|\\[dsw])+"
_GROUP_ELSEWHERE = r"\\\\|\$\{?([0-9])(?![.,]?[0-9])\}?|\\g<([0-9])>|\\x([0-9a-fA-F]{2})"
_LONE_BRACKETS = r"[^\s\[]*\[\][ (].*[ )]\[\]"  # what `[[] x []]` holds


def about_pattern(pattern: Node) -> str | None:
    """Find a set that has lost its brackets to the quoting, as in `(match TEXT [0-9])`."""
    if not isinstance(pattern, Text) or not re.fullmatch(_INSIDE_OF_SET, pattern):
        return None
    if "aeiou" in pattern or any(low < high for low, _, high in re.findall(_RANGE, pattern)):
        problem = f"brackets only quote, so this pattern looks for the text {quote(pattern)}"
        return f"{problem}; for a set, write {quote(f'[[{pattern}]]')}"
    return None


def about_replacement(new: Node, pattern: Node) -> str | None:
    r"""Find `$1`, `\g<1>` or `\x40` in the NEW of `substitute`, where they are plain text."""
    groups = pattern.count("(") if isinstance(pattern, str) else 9  # any other `$5` is a price
    for found in re.finditer(_GROUP_ELSEWHERE, new if isinstance(new, str) else ""):
        problem = f"in a replacement, {quote(found[0])} is plain text"
        if found[3]:
            return f"{problem}; join in the character with `(.. (chr {int(found[3], 16)}) ...)`"
        if (group := found[1] or found[2]) and int(group) <= groups:
            return f"{problem}; for the group, write `\\{group}`"
    return None


def about_brackets(word: Node) -> str | None:
    """Find `[[]` and `[]]` that were meant as a `[` and a `]`, but are the ends of one string."""
    if isinstance(word, Text) and re.match(_LONE_BRACKETS, word):
        problem = f"brackets nest, so this is the one string {quote(word)}"
        return f"{problem}; a lone `[` is `(chr 91)`, and a lone `]` is `(chr 93)`"
    return None
