"""A number as a bar of so many blocks, for a chart in the terminal."""

from .base import Format, rounded

MAX_BLOCKS = 1000

_BLOCK = "\u2588"
_EIGHTHS = ["", *"\u258f\u258e\u258d\u258c\u258b\u258a\u2589"]


class Bar(Format):
    reads = False
    limits = (0, MAX_BLOCKS)
    beyond_limits = f"a bar has from 0 to {MAX_BLOCKS:,} blocks; scale the values to fit"

    def read(self, text: str) -> str:
        raise ValueError(text)

    def write(self, numeral: str) -> str:
        blocks, eighths = divmod(rounded(numeral, 8), 8)
        return _BLOCK * blocks + _EIGHTHS[eighths]
