"""The fast way through ordinary lines. What it declines takes the careful way, which reports."""

import re
from collections import defaultdict
from collections.abc import Iterator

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
    ) (?P<depth> (?:8|32)bpp [\ \t]++ )?
    {_FIELD} {_GAP} {_FIELD} ( [\ \t]++ (?(depth) | [0-9A-Fa-f]++ [\ \t]++) )
    {_FIELD} {_GAP} {_FIELD} {_GAP} {_FIELD} {_GAP} {_FIELD}
    ( (?!\w) (?(depth) [\ \t]++ \w) [\w\ \t]*+ (?://[^@\r\n]*+)? (?:\r\n?+|\n) )
"""
_GROUPS = 14
# Where the six fields are among the groups. Both formats have their ranges in this order.
_COLUMNS = {2: POSITION, 4: POSITION, 6: SIZE, 8: SIZE, 10: OFFSET, 12: OFFSET}

# Without its operands, an expression shows its shape: `(x 8 +)` becomes `(  +)`.
_OPERANDS = str.maketrans("", "", "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")


class Shortcuts:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._inert = re.compile(_INERT, re.VERBOSE)
        self._sprite: re.Pattern[str] | None = None

    def take(self, text: str, start: int, evaluating: bool) -> tuple[str | None, int]:
        """Return the output for the inert lines and real sprites from `start` on, and their end.

        The output is None if one of those sprites needs the careful way.
        """
        groups: list[str] = []
        while True:
            end = next(self._inert.finditer(text, start)).end()
            inert, count = text[start:end], len(groups)
            start = (
                self._match_sprites(text, end, groups) if evaluating and end < len(text) else end
            )
            if start == end:
                break
            groups[count] = inert + groups[count]
        try:
            for column, accepted in _COLUMNS.items() if groups else ():
                groups[column::_GROUPS] = self._replace(groups[column::_GROUPS], accepted)
        except (ArithmeticError, IndexError, ValueError):
            return None, end
        return "".join(groups) + inert, end

    def _match_sprites(self, text: str, start: int, groups: list[str]) -> int:
        if self._sprite is None:  # slow to compile, and many files have no use for it
            self._sprite = re.compile(_SPRITE, re.VERBOSE | re.ASCII)
        match = self._sprite.match
        while sprite := match(text, start):
            groups += sprite.groups("")
            start = sprite.end()
        return start

    def _replace(self, fields: list[str], accepted: range) -> Iterator[str]:
        """Evaluate the expressions among the fields, all those of one shape together."""
        shapes = "\n".join(fields).translate(_OPERANDS).split("\n")
        if shapes.count(shapes[0]) == len(shapes):
            return self._replace_alike(fields, accepted)
        alike = defaultdict(list)
        for shape, field in zip(shapes, fields, strict=True):
            alike[shape].append(field)
        results = {shape: self._replace_alike(group, accepted) for shape, group in alike.items()}
        return map(next, map(results.__getitem__, shapes))

    def _replace_alike(self, fields: list[str], accepted: range) -> Iterator[str]:
        if not fields[0].startswith("("):
            return iter(fields)
        values = self._evaluator.run_alike(fields)
        if min(values) not in accepted or max(values) not in accepted:
            raise ValueError("deserves a warning")
        return map(repr, values)
