"""What the command line says about the input."""

from collections.abc import Sequence

from ..routine import Key
from .cells import Dialect


class InputOptions:
    def __init__(
        self, dialect: Dialect, skip: int, header: bool, as_one_set: bool, keys: Sequence[Key] = ()
    ) -> None:
        self.dialect = dialect
        self.skip = skip
        self.header = header
        self.as_one_set = as_one_set
        self.keys = keys
        """The fields to group by."""

    @property
    def has_names(self) -> bool:
        return self.header and not self.as_one_set
