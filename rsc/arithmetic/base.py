"""What the rest of rsc may ask of its numbers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any, Self

from ..words import CONSTANTS

Number = Any
"""A float or, with -l, a Decimal. No run has both, which a union of the two could not express."""

Variables = dict[str, Number]

Printer = Callable[[list[Number]], str]
"""Returns the text of one or more numbers, each on a line."""


class Tally(ABC):
    """What one summary keeps of the values of one group.

    Its result must not depend on how they were cut into batches, or shared among processes.
    """

    def __init__(self, number: Callable[[int | str], Number]) -> None:
        self.number = number
        """The type of the values and of the result."""

    def __init_subclass__(cls) -> None:
        if "add" in vars(cls) and "merge" not in vars(cls):
            raise TypeError(f"{cls.__name__} has its own `add`, so -j needs its own `merge`")

    @abstractmethod
    def add(self, values: list[Number]) -> None:
        """Take the next values, of which there may be none."""

    @abstractmethod
    def merge(self, later: Self) -> None:
        """Take the values that another tally has had, which come after this one's."""

    @abstractmethod
    def result(self) -> Number: ...

    def fresh(self) -> Self:
        """Return an empty tally of the same kind."""
        return type(self)(self.number)

    def width(self) -> int:
        """Return how many numbers each of its values holds."""
        return 1

    def result_for(self, values: list[Number]) -> Number:
        """Return the summary of just these values. A subclass may know a quicker way."""
        tally = self.fresh()
        tally.add(values)
        return tally.result()


class Arithmetic(ABC):
    """One type of number, with all that depends on it."""

    functions: Mapping[str, Any]
    """The functions and constants that the expressions in words.py name."""

    convert: Callable[[int | str], Number]
    """Makes a number of an integer, or of a numeral that needs no checking."""

    exact_below: Number
    """Every whole number of a smaller size is held exactly."""

    has_guard_digits = False
    """Whether results have more digits than count. If so, the function `rounded` drops them."""

    noise: str | None = None
    """A printed number whose last digits are only rounding error, if one was looked for."""

    def in_force(self) -> AbstractContextManager[object]:
        """Return the context in which Python's operators may be applied to the numbers."""
        return nullcontext()

    def constants(self) -> Variables:
        """Return the variables that every program starts with."""
        return {name: self.read(digits) for name, digits in CONSTANTS.items()}

    @abstractmethod
    def read(self, numeral: str) -> Number:
        """Return the value of ASCII text that float() accepts, or else raise ValueError."""

    @abstractmethod
    def read_all(self, numerals: list[str] | list[bytes]) -> Iterator[Number]:
        """Read a column. Any item may raise ValueError or ArithmeticError, and the rest go on."""

    def from_seconds(self, seconds: Iterator[float]) -> Iterator[Number]:
        """Convert doubles that stand for whole microseconds. Any item may raise ValueError."""
        return seconds

    @abstractmethod
    def may_be_inexact(self, values: list[Number]) -> bool:
        """Tell quickly whether the column last read, gaps and all, may hold a rounded integer."""

    @abstractmethod
    def printer(self, decimals: int | None) -> Printer:
        """Return what prints so many decimals or, for None, all that a number has."""

    def numerals(self, values: list[Number]) -> list[str]:
        """Return all the digits of some numbers, for a format to print."""
        return self.printer(None)(values).split()

    @abstractmethod
    def tally(self, name: str, *arguments: Number) -> Tally:
        """Return an empty tally of the kind that words.py names for a summary."""
