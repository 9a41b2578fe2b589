"""Evaluates and checks the fields of real sprites."""

import re

from .errors import Source, quote
from .evaluator import Evaluator
from .line_kinds import EXPRESSION, NEXT_SPRITE
from .masker import MACRO
from .operators import LARGEST
from .state import State

Edit = tuple[int, int, str]
"""The start and end of a part of a line, and the text that replaces it."""

Layout = dict[str, range | None]
"""The fields in their order, each with what grfcodec accepts, or None if it takes no expression."""

_POSITION: Layout = dict.fromkeys(["xpos", "ypos"], range(LARGEST + 1))
_OFFSET: Layout = dict.fromkeys(["xrel", "yrel"], range(-(1 << 15), 1 << 15))
_BYTE, _WORD = range(1, 1 << 8), range(1, 1 << 16)

_VERSION_7: Layout = {**_POSITION, "compression": None, "ysize": _BYTE, "xsize": _WORD, **_OFFSET}
_MASK: Layout = {"depth": None, **_POSITION}
_VERSION_32: Layout = {**_MASK, "xsize": _WORD, "ysize": _WORD, **_OFFSET, "zoom": None}
LAYOUTS = {"": _VERSION_7, "8bpp": _VERSION_32, "32bpp": _VERSION_32, "mask": _MASK}
"""The layout for each colour depth. Before Info version 32, sprites name no depth."""

_FIELD = re.compile(r"\([^)]*+\)?|[^\s(]++")
_PLAIN = re.compile(rf"[-+]?[\w{MACRO}]+", re.ASCII)


def find_depth(masked: str, start: int) -> str:
    """Return the key in LAYOUTS for the fields that follow `start`."""
    first = _FIELD.search(masked, start)
    return first[0].lower() if first and first[0].lower() in LAYOUTS else ""


def evaluate_sprite(line: Source, masked: str, start: int, state: State) -> list[Edit]:
    """Return the edits for the fields that follow `start`, or raise Error."""
    layout = LAYOUTS[find_depth(masked, start)]
    fields = dict(zip(layout, _FIELD.finditer(masked, start), strict=False))
    missing = list(layout)[len(fields) :]
    if not missing and (end := [*fields.values()][-1].end()) < len(masked.rstrip()):
        refuse_second_sprite(line, masked, end)
    if missing and MACRO in masked[start:]:
        # The macro stands for several fields, so what follows it has no known place.
        macro = masked.index(MACRO, start)
        fields, missing = {k: field for k, field in fields.items() if field.end() <= macro}, []
    if not any(field[0].startswith("(") for field in fields.values()):
        return []

    computed = []
    for name, field in fields.items():
        if not field[0].startswith("("):
            _check_plain(line, name, field)
        elif accepted := layout[name]:
            computed.append((name, field, accepted, _evaluate(line, field, state.evaluator)))
        else:
            kind = "hexadecimal" if name == "compression" else "a word"
            raise line.error(field.start(), f"{name} is {kind}, and takes no expression")
    if missing:
        raise line.error(len(masked.rstrip()), f"the sprite lacks {', '.join(missing)}")
    for name, field, accepted, value in computed:
        if value not in accepted:
            message = f"{name} is {value}, outside {accepted[0]}..{accepted[-1]}"
            state.warn(line, field.start(), message)
    return [(*field.span(), str(value)) for _, field, _, value in computed]


def refuse_second_sprite(line: Source, masked: str, start: int) -> None:
    """Raise Error if another sprite starts in the rest of a line."""
    pattern = re.compile(rf"{EXPRESSION} | (?<=\S) \s++ ({NEXT_SPRITE})", re.VERBOSE)
    for piece in pattern.finditer(masked, start):
        if piece[1]:
            remedy = "cpp puts all of a macro on one line, so give each sprite its own macro"
            raise line.error(piece.start(1), f"a second sprite needs a line of its own; {remedy}")


def _check_plain(line: Source, name: str, field: re.Match[str]) -> None:
    # A name may be a macro that cpp has yet to replace.
    if not _PLAIN.fullmatch(field[0]):
        from .hints import name_odd_character

        text = line.text[field.start() : field.end()]
        message = f"{name} is not a number: {quote(text)}{name_odd_character(text)}"
        raise line.error(field.start(), message)


def _evaluate(line: Source, field: re.Match[str], evaluator: Evaluator) -> int:
    if not field[0].endswith(")"):  # one further on would be a comment's
        raise line.error(field.start(), "missing `)`")
    return evaluator.parenthesized(line, field.start())[0]
