"""What the rest of rsc may ask of a format, and the arithmetic that several of them share.

Values pass in and out as numerals, which are exact, and so serve for doubles and decimals alike.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator

NOT_FINITE = ("NaN", "inf", "-inf")
"""These are numbers in every format."""

NANO = 10**9


class Format(ABC):
    """One way to write a value as text."""

    purpose = ""
    """What it reads, as advice words it. One without a purpose is never advised."""
    width = 1
    """How many fields it takes where blanks separate them."""
    reads = True
    reads_numbers = False
    """Whether it also reads whatever is a number without it."""
    has_point = True
    """Whether --decimal-comma applies to it."""
    is_time = False
    """Whether a program that has it may have dates as literals."""
    limits = (-math.inf, math.inf)
    """The least and the most that it can print. Any other value is printed as a number."""
    beyond_limits = ""
    """What a warning says of such a value."""

    @abstractmethod
    def read(self, text: str) -> str:
        """Return the value of a whole text as a numeral such as `15e-1`, or raise ValueError."""

    @abstractmethod
    def write(self, numeral: str) -> str:
        """Return the text for a numeral such as `-1.5`, which is within the limits."""

    def read_all(self, texts: list[str]) -> Iterator[int | str] | None:
        """Return many values as numerals or integers, if there is a quicker way than one by one.

        Any item may raise ValueError, and the rest go on.
        """
        return None

    def write_all(self, numerals: list[str]) -> list[str]:
        low, high = self.limits
        return [
            self.write(text) if text not in NOT_FINITE and low <= float(text) <= high else text
            for text in numerals
        ]

    def doubt(self, value: float) -> str:
        """Say why a finite value would not be printed as the user expects, if that is so."""
        is_within = self.limits[0] <= value <= self.limits[1]
        return "" if is_within else f"as a plain number, since {self.beyond_limits}"


def rounded(numeral: str, times: int, over: int = 1) -> int:
    """Return a numeral times a ratio, as the nearest whole number. Halves go away from zero."""
    whole, _, fraction = numeral.lstrip("-").partition(".")
    over *= 10 ** len(fraction)
    size: int = (2 * int(whole + fraction) * times + over) // (2 * over)
    return -size if numeral[0] == "-" else size


def with_fraction(seconds: float, digits: str) -> str:
    """Return the numeral for some seconds, plus the fraction that has these digits.

    Raise ValueError if the seconds are NaN.
    """
    return f"{int(seconds) * 10 ** len(digits) + int(digits or 0)}e-{len(digits)}"


def decimals(nanoseconds: int) -> str:
    """Return the point and the digits of a part of a second, or nothing if that is 0."""
    return f".{nanoseconds:09}".rstrip("0").rstrip(".")
