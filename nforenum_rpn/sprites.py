"""The fields of real sprites."""

import re
from collections.abc import Callable

from .errors import Error, Source, quote
from .evaluator import Evaluator
from .masker import MACRO
from .operators import LARGEST

Edit = tuple[int, int, str]
"""A span of a line, and what takes its place."""

POSITION, SIZE, OFFSET = range(LARGEST + 1), range(1, 1 << 16), range(-(1 << 15), 1 << 15)
RANGES = {
    "xpos": POSITION,
    "ypos": POSITION,
    "xsize": SIZE,
    "ysize": SIZE,
    "xrel": OFFSET,
    "yrel": OFFSET,
}

_VERSION_7 = ("xpos", "ypos", "compression", "ysize", "xsize", "xrel", "yrel")
_VERSION_32 = ("depth", "xpos", "ypos", "xsize", "ysize", "xrel", "yrel", "zoom")
_LAYOUTS = {"8bpp": _VERSION_32, "32bpp": _VERSION_32, "mask": ("depth", "xpos", "ypos")}

HEAD = re.compile(
    r"""
    (?! [-\s0-9A-F]*+ (?: [\#;*] | /[/*] | (?<!\S)\\ ) )    # not hexadecimal bytes, or `N *`
    (?: [^\s"(] | \s(?![\#;]|/[/*]) | \([^()"]*+\) )*?       # the number and the file's name
    \.(?:pcx|png) (?!\S)
    """,
    re.VERBOSE | re.IGNORECASE,
)
_FIELD = re.compile(r"\([^)]*+\)?|[^\s(]++")


def evaluate_sprite(
    line: Source, masked: str, start: int, evaluator: Evaluator, warn: Callable[[Error], object]
) -> list[Edit]:
    """Return the edits for the fields that follow `start`, or raise Error."""
    first = _FIELD.search(masked, start)
    layout = _LAYOUTS.get(first[0].lower(), _VERSION_7) if first else _VERSION_7
    fields = dict(zip(layout, _FIELD.finditer(masked, start), strict=False))
    missing = layout[len(fields) :]
    if missing and MACRO in masked[start:]:
        # The macro stands for several fields, so what follows it has no known place.
        macro = masked.index(MACRO, start)
        fields, missing = {k: field for k, field in fields.items() if field.end() <= macro}, ()
    if not any(field[0].startswith("(") for field in fields.values()):
        return []

    values = {name: _evaluate(line, name, field, evaluator) for name, field in fields.items()}
    if missing:
        raise line.error(len(masked.rstrip()), f"the sprite lacks {', '.join(missing)}")
    edits = []
    for name, value in values.items():
        if value is not None:
            if value not in RANGES[name]:
                bounds = f"{RANGES[name][0]}..{RANGES[name][-1]}"
                message = f"warning: {name} is {value}, outside {bounds}"
                warn(line.error(fields[name].start(), message))
            edits.append((*fields[name].span(), str(value)))
    return edits


def _evaluate(line: Source, name: str, field: re.Match[str], evaluator: Evaluator) -> int | None:
    if not field[0].startswith("("):
        # A name may be a macro that cpp has yet to replace.
        if not re.fullmatch(rf"[-+]?[\w{MACRO}]+", field[0], re.ASCII):
            from .hints import name_odd_character

            text = line.text[field.start() : field.end()]
            message = f"{name} is not a number: {quote(text)}{name_odd_character(text)}"
            raise line.error(field.start(), message)
        return None
    if name not in RANGES:
        kind = "hexadecimal" if name == "compression" else "a word"
        raise line.error(field.start(), f"{name} is {kind}, and takes no expression")
    if not field[0].endswith(")"):  # one further on would be a comment's
        raise line.error(field.start(), "missing `)`")
    return evaluator.parenthesized(line, field.start())[0]
