"""What the command line says about the input."""

from collections.abc import Sequence
from typing import NamedTuple

from ..conditions import Condition
from ..fields import Key
from .cells import Dialect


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
