"""What the command line says about the input, and which of that the fast path and -j understand.

With an option that is not named here, every line takes the careful path in one process, which is
slow but right. A test fails until each option of the usage text is in one of the sets below, and
the tests that compare the paths draw their options from them.
"""

from collections.abc import Sequence, Set
from typing import NamedTuple

from ..conditions import Condition
from ..fields import Field
from .cells import Dialect

_ABOUT_PROGRAM = {"-D", "-f", "--begin", "--end"}
NOT_ABOUT_INPUT = _ABOUT_PROGRAM | {"-p", "-j", "-c", "-W", "--help", "--man", "--version"}
CAREFUL_PATH_ONLY = {"-a"}

_ABOUT_LINES = {"-F", "--header", "--skip", "--no-comments", "--no-quotes", "--where", "-g", "-k"}
_ABOUT_CELLS = {"--missing", "--gap", "--formatted", "--decimal-comma", "--times", "--precise"}

FAST_PATH_UNDERSTANDS = _ABOUT_LINES | _ABOUT_CELLS
SHARING_UNDERSTANDS = _ABOUT_LINES | _ABOUT_CELLS
"""A process that is given a piece of the input knows neither the rest nor its line numbers."""


class InputOptions(NamedTuple):
    dialect: Dialect
    skip: int
    header: bool
    as_one_set: bool
    keys: Sequence[Field] = ()
    """The fields to group by."""
    conditions: Sequence[Condition] = ()
    given: Set[str] = frozenset()
    """The names of all options on the command line."""

    @property
    def suit_fast_path(self) -> bool:
        return self.given <= NOT_ABOUT_INPUT | FAST_PATH_UNDERSTANDS

    @property
    def suit_sharing(self) -> bool:
        return self.given <= NOT_ABOUT_INPUT | SHARING_UNDERSTANDS

    @property
    def has_names(self) -> bool:
        """Whether columns can be named. Under -a a header is only passed over."""
        return self.header and not self.as_one_set
