r"""Evaluates the escapes \b(...), \b*(...), \w(...) and \d(...) of pseudo-sprites."""

import re

from .errors import Source
from .line_kinds import ESCAPE
from .operators import LARGEST, OPERATORS, SMALLEST
from .sprites import Edit, refuse_second_sprite
from .state import State

_COMPUTED = re.compile(rf"({ESCAPE}) \( [^)]*+ (\)?)", re.VERBOSE)
_STRAY = r"(?<!\\[bwd])(?<!\\b\*)\(([^(),]*+)(\)?)"
_MACRO_NAME = r"(?![0-9A-Fa-f]{2}$)[A-Za-z_]\w*"
_LOOK_BACK = 200  # characters, for the word before a stray expression

_ACCEPTED = {
    r"\b": [range(256), range(1920, 1920 + 256)],  # grfcodec takes the second as a year
    r"\b*": [range(1 << 16)],
    r"\w": [range(1 << 16)],
    r"\d": [range(SMALLEST, LARGEST + 1)],
}


def evaluate_escapes(line: Source, masked: str, state: State) -> list[Edit]:
    """Return the edits for the escapes of a line, or raise Error."""
    edits = []
    for match in _COMPUTED.finditer(masked):
        escape, start = match[1], match.end(1)
        if not match[2]:
            raise line.error(start, "missing `)`")
        value, end = state.evaluator.parenthesized(line, start)
        if not fits(escape, value):
            raise line.error(start, _explain(escape, value))
        edits.append((match.start(), end, f"{escape}{value}"))
    if edits and not state.has_escapes:
        message = "grfcodec refuses escapes under this header; they need Info version 7"
        state.warn(line, edits[0][0], message)
    if masked.count("(") > len(edits):
        _warn_of_stray(line, masked, state)
    return edits


def fits(escape: str, value: int) -> bool:
    accepted = _ACCEPTED[escape]
    return value in accepted[0] or value in accepted[-1]


def _explain(escape: str, value: int) -> str:
    bounds = " or a year in ".join(f"{span[0]}..{span[-1]}" for span in _ACCEPTED[escape])
    mask = _ACCEPTED[escape][0][-1]
    fits_signed = ~mask // 2 <= value < 0
    hint = f"; for two's complement, end with `0x{mask:X} &`" if fits_signed else ""
    return f"{value} does not fit `{escape}`, which takes {bounds}{hint}"


def _warn_of_stray(line: Source, masked: str, state: State) -> None:
    """Warn of an expression that follows no escape. grfcodec would refuse it, but name no line."""
    for stray in re.finditer(_STRAY, masked):
        if not stray[2]:  # a comma or an inner parenthesis: the arguments of a macro
            return
        before = masked[max(stray.start() - _LOOK_BACK, 0) : stray.start()]
        word = before.split()[-1] if before.strip() else ""
        # `NAME (x)` may call a macro, but no argument in C ends with an operator.
        if not re.fullmatch(_MACRO_NAME, word) or stray[1].rstrip().endswith(tuple(OPERATORS)):
            refuse_second_sprite(line, masked, 0)
            state.warn(line, stray.start(), f"not evaluated: {_explain_stray(word)}")
            return


def _explain_stray(word_before: str) -> str:
    if word_before in _ACCEPTED:
        return "remove the blank between the escape and its expression"
    if "." in word_before:
        return "an image's name must end in .pcx or .png, and a blank must follow it"
    if re.fullmatch(r"\\[A-Za-z]+\*?", word_before):
        return f"the only escapes that take an expression are {' '.join(_ACCEPTED)}"
    return r"outside the fields of a real sprite an expression needs an escape, as in `\b(1 2 +)`"
