"""The fast way through ordinary lines. What it declines takes the careful way, which reports."""

import re
from contextlib import suppress

from .evaluator import Evaluator
from .sprites import OFFSET, POSITION, SIZE

# Lines that hold no expression or command, and leave nothing open.
_INERT = r"""
    (?:
        (?> (?: [^"(/\#;\r\n]++ | "(?:[^"\\\r\n]++|\\[^\r\n])*" | /(?![/*]) )* )
        (?: (?://|;) [^@\r\n]*+ )?
        (?: \r\n?+ | \n )
    )*
"""
_FIELD = r"(-?[0-9]++|\([-+*/%&|^~<>\w\ ]*+\))"
_GAP = r"([\ \t]++)"
_SPRITE = rf"""
    ( [\ \t]*+ (?:-?[0-9]++|\|) [\ \t]++
      [\w.-]*+ (?:/[\w.-]++)* (?<=\.pcx|\.png|\.PCX|\.PNG) [\ \t]++
      (?P<depth> (?:8|32)bpp [\ \t]++ )? )
    {_FIELD} {_GAP} {_FIELD} ( [\ \t]++ (?(depth) | [0-9A-Fa-f]++ [\ \t]++) )
    {_FIELD} {_GAP} {_FIELD} {_GAP} {_FIELD} {_GAP} {_FIELD}
    ( (?!\w) (?(depth) [\ \t]++ \w) [\w\ \t]*+ (?://[^@\r\n]*+)? (?:\r\n?+|\n) )
"""
_REMEMBERED = 10_000  # fields of each kind


class Shortcuts:
    def __init__(self, evaluator: Evaluator) -> None:
        self._inert = re.compile(_INERT, re.VERBOSE)
        self._sprite: re.Pattern[str] | None = None
        self._fields = [_Fields(evaluator, accepted) for accepted in (POSITION, SIZE, OFFSET)]

    def forget(self) -> None:
        """Call when a variable may have changed."""
        for fields in self._fields:
            fields.clear()

    def skip_inert(self, text: str, start: int) -> int:
        """Return the end of the lines from `start` on that need no attention."""
        lines = self._inert.match(text, start)
        return lines.end() if lines else start

    def rewrite_sprites(self, text: str, start: int, output: list[str]) -> int:
        """Add the faultless real sprites from `start` on to `output`, and return their end."""
        if self._sprite is None:  # slow to compile, and many files have no use for it
            self._sprite = re.compile(_SPRITE, re.VERBOSE | re.ASCII)
        position, size, offset = self._fields
        with suppress(ArithmeticError, IndexError, ValueError):
            while sprite := self._sprite.match(text, start):
                head, _, x, s1, y, s2, size1, s3, size2, s4, dx, s5, dy, tail = sprite.groups()
                output.append(
                    f"{head}{position[x]}{s1}{position[y]}{s2}{size[size1]}{s3}{size[size2]}"
                    f"{s4}{offset[dx]}{s5}{offset[dy]}{tail}"
                )
                start = sprite.end()
        return start


class _Fields(dict[str, str]):
    """What takes the place of each field of one kind. Sprites repeat their sizes and offsets."""

    __slots__ = ("_highest", "_lowest", "_run")

    def __init__(self, evaluator: Evaluator, accepted: range) -> None:
        self._run = evaluator.run
        self._lowest, self._highest = accepted[0], accepted[-1]

    def __missing__(self, field: str) -> str:
        replacement = field
        if field[0] == "(":
            value = self._run(field[1:-1].split(), [])
            if not self._lowest <= value <= self._highest:
                raise ValueError("deserves a warning")
            replacement = f"{value}"
        if len(self) < _REMEMBERED and len(field) < 100:
            self[field] = replacement
        return replacement
