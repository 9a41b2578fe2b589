"""What the command line says about the input."""

from collections.abc import Callable, Sequence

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


class InputOptions:
    def __init__(
        self,
        dialect: Dialect,
        skip: int,
        header: bool,
        as_one_set: bool,
        keys: Sequence[Key] = (),
        conditions: Sequence[Condition] = (),
    ) -> None:
        self.dialect = dialect
        self.skip = skip
        self.header = header
        self.as_one_set = as_one_set
        self.keys = keys
        """The fields to group by."""
        self.conditions = conditions

    @property
    def has_names(self) -> bool:
        return self.header and not self.as_one_set
