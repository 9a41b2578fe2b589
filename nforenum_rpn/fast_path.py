"""Rewrites tidy lines with one regular expression each, in place of masking and parsing them.

It never reports anything. At a fault or a value out of range it declines the line, and the careful
path in `rewriter.py` takes it.
"""

import re
from collections.abc import Callable
from functools import partial

from .commands import format_let
from .escapes import fits
from .evaluator import FAULTS, FieldBounds
from .line_ends import final_line_end
from .line_kinds import IMAGE, NOT_FOR_CPP, PLAIN_END, PLAIN_TEXT, SOUND
from .sprites import LAYOUTS
from .state import State

Shortcut = Callable[[str, int, list[str]], int]
"""Rewrites as many lines as it can from an offset on, into a list. Returns where it stopped."""

_GAP = r"[\ \t]++"
_WORD = r"[0-9A-Za-z]"
_EXPRESSION = r"\( ([\t\ -(*-~]++) \)"  # ASCII but for `)`, which is quicker to test than [^)]

_INERT_LINES = re.compile(rf"(?: {NOT_FOR_CPP} {PLAIN_TEXT} {PLAIN_END} )+", re.VERBOSE)
_LET = re.compile(
    rf"[\ \t]*+ // \ *+ @@LET {_GAP} ([A-Za-z]\w*+) [\ \t=]*+ {_EXPRESSION} [\ \t]*+ {PLAIN_END}",
    re.VERBOSE | re.ASCII,
)
# Data, as far as the next computed escape or the end of the line.
_DATA = rf"""
    (?: (?<=\)) | {NOT_FOR_CPP} (?! {SOUND} | {IMAGE} ) )
    ({PLAIN_TEXT}) (?: (?: (?<=(\\[bwd])) | (?<=(\\b\*)) ) {_EXPRESSION} (?=\s) | ({PLAIN_END}) )
"""


class FastPath:
    """Rewrites lines until it comes to one that is not tidy.

    The patterns for lines with expressions are slow to compile. So each is made only when the
    careful path has met such a line, and has called `expect_escapes` or `expect_sprites`.
    """

    def __init__(self, state: State) -> None:
        self._state = state
        self._run = state.evaluator.run
        self._ready: dict[str, Shortcut] = {}

    def expect_escapes(self) -> None:
        if "escapes" not in self._ready and self._state.has_escapes:
            self._ready["escapes"] = partial(self._take_data, re.compile(_DATA, re.VERBOSE))

    def expect_sprites(self, depth: str) -> None:
        if depth not in self._ready:
            self._ready[depth] = partial(self._take_sprites, *_tidy_sprite(depth))

    def take(self, text: str, start: int) -> tuple[str, int]:
        """Return the output for the tidy lines from `start` on, and where they end."""
        output: list[str] = []
        shortcuts = self._ready.values() if self._state.modes["evaluating"] else ()
        while True:
            before = start
            if let := _LET.match(text, start):
                start = self._take_let(let, output)
            elif lines := _INERT_LINES.match(text, start):
                output.append(lines[0])
                start = lines.end()
            for shortcut in shortcuts:
                start = shortcut(text, start, output)
            if start == before:
                return "".join(output), start

    def _take_let(self, line: re.Match[str], out: list[str]) -> int:
        try:
            value = self._run(line[2].split())
        except FAULTS:
            return line.start()
        self._state.evaluator.define(line[1], value)
        is_kept = not self._state.strip
        out.append(line[0] if is_kept else format_let(line[1], value) + final_line_end(line[0]))
        return line.end()

    def _take_sprites(
        self, pattern: re.Pattern[str], places: FieldBounds, text: str, start: int, out: list[str]
    ) -> int:
        match, fill = pattern.match, self._state.evaluator.fill
        while sprite := match(text, start):
            parts = [*sprite.groups("")]
            try:
                if not fill(parts, places):
                    break
            except FAULTS:
                break
            out.append("".join(parts))  # at once, or a block's parts would outgrow the CPU's cache
            start = sprite.end()
        return start

    def _take_data(self, pattern: re.Pattern[str], text: str, start: int, out: list[str]) -> int:
        line: list[str] = []
        end = start
        while piece := pattern.match(text, end):
            plain, escape, extended_escape, expression, line_end = piece.groups()
            end = piece.end()
            if line_end:
                if not line:  # inert lines have a faster way
                    break
                out += *line, plain, line_end
                line, start = [], end
                continue
            try:
                value = self._run(expression.split())
            except FAULTS:
                break
            if not fits(escape or extended_escape, value):
                break
            line += plain, f"{value}"
        return start


def _tidy_sprite(depth: str) -> tuple[re.Pattern[str], FieldBounds]:
    """Return a pattern for real sprites with blanks between their fields and nothing to mask.

    Its groups hold the whole line, but for the parentheses of expressions.
    """
    pattern = rf"( {IMAGE}"
    places: FieldBounds = []
    for name, accepted in LAYOUTS[depth].items():
        if accepted is None:
            pattern += _GAP + (depth if name == "depth" else f"{_WORD}++")
        else:
            pattern += rf"{_GAP} ) (?: {_EXPRESSION} | (-?[0-9]++) ) ("
            places.append((3 * len(places) + 1, accepted[0], accepted[-1]))
    pattern += rf"(?: \n | (?:{_GAP} {_WORD}*+)* {PLAIN_END} ) )"
    return re.compile(pattern, re.VERBOSE), places
