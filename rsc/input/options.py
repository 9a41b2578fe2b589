"""What the command line says about the input."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..routine import Key
from .cells import Dialect


class Condition:
    """One --where: `test` must give a true value for the text of a field, or else a false one."""

    def __init__(self, key: Key, test: Callable[[str], object], is_negated: bool) -> None:
        self.key = key
        self.test = test
        self.is_negated = is_negated

    def holds(self, text: str) -> bool:
        return bool(self.test(text)) != self.is_negated


class InputOptions(NamedTuple):
    dialect: Dialect
    skip: int
    header: bool
    as_one_set: bool
    keys: Sequence[Key] = ()
    """The fields to group by."""
    conditions: Sequence[Condition] = ()

    @property
    def has_names(self) -> bool:
        """Whether columns can be named. Under -a a header is only passed over."""
        return self.header and not self.as_one_set
