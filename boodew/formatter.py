"""Values as text."""

import re

from .signals import Fault
from .tokenizer import MAX_NESTING, is_one_word
from .values import List, Value, check_length


def to_text(value: Value, classic: bool) -> str:
    """Return the text of a value. That of a list is code that rebuilds it."""
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return "NaN" if value != value else f"{value:f}" if classic else shortest(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, List):
        return _list_text(value, classic, 1, {})
    raise Fault("user data has no text; it can only be stored and passed along")


def shortest(value: float) -> str:
    """Return the fewest digits that read back exactly, with no exponent."""
    mantissa, _, exponent = repr(value).partition("e")
    if not exponent:
        return mantissa.removesuffix(".0")
    sign = "-" if value < 0 else ""
    digits = mantissa.lstrip("-").replace(".", "")
    point = int(exponent) + 1
    return sign + (digits.ljust(point, "0") if point > 0 else "0." + "0" * -point + digits)


def _list_text(value: List, classic: bool, depth: int, done: dict[int, str]) -> str:
    """`done` keeps a list that holds the same list twice from taking exponential time."""
    if depth > MAX_NESTING:
        raise Fault(f"a list nested deeper than the limit of {MAX_NESTING:,} has no text")
    words, length = ["(list"], len("(list)")
    for item in value.copy():
        if isinstance(item, List):
            word = done.get(id(item)) or _list_text(item, classic, depth + 1, done)
            done[id(item)] = word
        else:
            word = _as_word(to_text(item, classic))
        words.append(word)
        length += 1 + len(word)
        check_length(length)
    return " ".join(words) + ")"


def _as_word(text: str) -> str:
    if is_one_word(text):
        return text
    if "@" not in text and _is_balanced(text):
        return f"[{text}]"
    # No escape can end a string with `@`, since it would take the `]` with it.
    body = text.rstrip("@")
    ending = f"@(^ {text[len(body) :]})" if body != text else ""
    escaped = re.sub(r"@+.|[\[\]]", r"@\g<0>", body, flags=re.DOTALL)
    return f"[{escaped}{ending}]"


def _is_balanced(text: str) -> bool:
    depth = 0
    for bracket in re.findall(r"[\[\]]", text):
        depth += 1 if bracket == "[" else -1
        if depth < 0:
            return False
    return depth == 0
