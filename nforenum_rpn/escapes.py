r"""The escapes \b(...), \b*(...), \w(...) and \d(...) of pseudo-sprites."""

import re

from .errors import Source
from .evaluator import Evaluator
from .operators import LARGEST, SMALLEST
from .sprites import Edit

_ESCAPE = r"(\\b\*?|\\[wd])\([^)]*+(\)?)"
_INCLUDE = r"\s*-?[0-9]+\s+\*\*"  # a file name follows, in which a backslash is no escape

_ACCEPTED = {
    r"\b": [range(256), range(1920, 1920 + 256)],  # grfcodec takes the second as a year
    r"\b*": [range(1 << 16)],
    r"\w": [range(1 << 16)],
    r"\d": [range(SMALLEST, LARGEST + 1)],
}


def evaluate_escapes(line: Source, masked: str, evaluator: Evaluator) -> list[Edit]:
    """Return the edits for the escapes of a line, or raise Error."""
    if re.match(_INCLUDE, masked):
        return []
    edits = []
    for match in re.finditer(_ESCAPE, masked):
        escape, start = match[1], match.end(1)
        if not match[2]:
            raise line.error(start, "missing `)`")
        value, end = evaluator.parenthesized(line, start)
        if not any(value in accepted for accepted in _ACCEPTED[escape]):
            raise line.error(start, _explain(escape, value))
        edits.append((match.start(), end, f"{escape}{value}"))
    return edits


def _explain(escape: str, value: int) -> str:
    bounds = " or a year in ".join(f"{span[0]}..{span[-1]}" for span in _ACCEPTED[escape])
    mask = _ACCEPTED[escape][0][-1]
    hint = f"; for two's complement, end with `0x{mask:X} &`" if value < 0 else ""
    return f"{value} does not fit `{escape}`, which takes {bounds}{hint}"
