"""Numbers with a prefix, as du, df, free, docker and kubectl print them."""

import re

from .base import Format, rounded

_LARGE = "KMGTPEZYRQ"
_SMALL = "munp"
_POWERS = {prefix: power for power, prefix in enumerate(["", *_LARGE])} | {"k": 1}
_POWERS |= {prefix: -power for power, prefix in enumerate(_SMALL, 1)} | {"\xb5": -2, "\u03bc": -2}
_SIZE = re.compile(
    rf"([-+]?(?=\.?\d)\d*+)\.?(\d*+)[ \xa0]?(?:(?:([k{_LARGE}])(i?))?B?|([{_SMALL}\xb5\u03bc]))",
    re.ASCII,
)


class Size(Format):
    """`iec` if the base is 1024, and `si` if it is 1000. Only `si` has prefixes for less than 1."""

    reads_numbers = True

    def __init__(self, base: int, commands: str) -> None:
        self.purpose = f"a size where K is {base}, as from {commands}"
        self._base = base
        self._small = [*reversed(_SMALL)] if base == 1000 else []
        self._large = ["k", *_LARGE[1:]] if base == 1000 else [f"{p}i" for p in _LARGE]

    def read(self, text: str) -> str:
        match = _SIZE.fullmatch(text)
        if not match or (match[5] and not self._small):
            raise ValueError(text)
        whole, fraction, large, binary, small = match.groups("")
        power = _POWERS[large or small]
        if binary or self._base == 1024:
            return f"{int(whole + fraction) * 1024**power}e-{len(fraction)}"
        return f"{whole}{fraction}e{3 * power - len(fraction)}"

    def write(self, numeral: str) -> str:
        """Like numfmt, give one decimal below 10, and else none."""
        times, over = self._base ** len(self._small), 1
        if abs(float(numeral)) * times < 1:  # no prefix is small enough
            return numeral
        for prefix in [*self._small, "", *self._large]:
            whole = rounded(numeral, times, over)
            if abs(whole) < self._base or prefix == self._large[-1]:
                break
            over *= self._base
        if abs(tenths := rounded(numeral, 10 * times, over)) >= 100:
            return f"{whole}{prefix}"
        return f"{tenths / 10:.1f}{prefix}".removesuffix(".0")
