"""Values as text."""

import re
import sys
from collections.abc import Iterator
from itertools import chain

from ..tokenizer import MAX_NESTING, is_one_word
from ..unwinding import Fault, Limit
from .containers import SMALL, Container, List, size_of
from .conversions import Value, describe, hint_for_dict
from .meter import charge
from .strings import LONG, Rope, check_length, prefix

_QUOTING = 20  # the cost of putting a character in brackets, against copying it


def to_text(value: Value, classic: bool) -> str:
    """Return the text of a value. That of a list or dictionary is code that rebuilds it."""
    if isinstance(value, float):
        return "NaN" if value != value else f"{value:f}" if classic else shortest(value)
    if isinstance(value, (str, Rope)):
        return str(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, Container):
        return _container_text(value, classic)
    hint = hint_for_dict(value) or "; it can only be stored and passed along"
    raise Fault(f"user data has no text{hint}")


def start_of_text(value: Value, classic: bool, most: int) -> str:
    """Return the first characters of a value's text, and make little more of it than that."""
    if isinstance(value, Container):
        return _container_text(value, classic, most)[:most]
    return prefix(value if isinstance(value, (str, Rope)) else to_text(value, classic), most)


def shortest(value: float) -> str:
    """Return the fewest digits that read back exactly, with no exponent, and no sign on zero."""
    mantissa, _, exponent = repr(value + 0.0).partition("e")
    if not exponent:
        return mantissa.removesuffix(".0")
    sign = "-" if value < 0 else ""
    digits = mantissa.lstrip("-").replace(".", "")
    point = int(exponent) + 1
    return sign + (digits.ljust(point, "0") if point > 0 else "0." + "0" * -point + digits)


def _container_text(outermost: Container, classic: bool, most: int = sys.maxsize) -> str:
    """Return a list or dictionary as code, stopping once there are `most` characters.

    It does not recurse, and it reuses the text of a container that it has met before.
    """
    pieces: list[str] = []
    spans: dict[Container, slice] = {}
    unfinished: list[tuple[Container, int, Iterator[Value]]] = []
    length = -1
    value: Value | None = outermost
    while True:
        if value is None:
            container, start, _ = unfinished.pop()
            piece, spans[container] = ")", slice(start, len(pieces) + 1)
        elif not isinstance(value, Container):
            piece = " " + _as_word(to_text(value, classic))
        elif value in spans:
            piece = "".join(pieces[spans[value]])
        elif len(unfinished) == MAX_NESTING:
            nested = f"nested deeper than the limit of {MAX_NESTING:,}"
            raise Limit(f"{describe(outermost)} {nested} has no text")
        else:
            unfinished.append((value, len(pieces), _words(value)))
            piece = " (list" if isinstance(value, List) else " (dict"
        length += len(piece)
        check_length(length)
        pieces.append(piece)
        if not unfinished or length >= most:
            return "".join(pieces)[1:]
        value = next(unfinished[-1][2], None)


def _words(container: Container) -> Iterator[Value]:
    """Iterate over what follows `list` or `dict` in a container's text."""
    if isinstance(container, List):
        if container.length <= SMALL:
            return iter(container.copy())
    elif not size_of(container):
        return iter([""])  # `(dict)` is a literal
    return chain.from_iterable(container.chunks())


def _as_word(text: str) -> str:
    """Quote a string so that it reads back as one word: `a b` becomes `[a b]`."""
    if len(text) > LONG:
        charge(len(text) * _QUOTING)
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
