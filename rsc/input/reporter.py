"""Where bad and doubtful lines are reported."""

from collections.abc import Callable
from typing import NoReturn

from ..errors import Error

Report = Callable[[Error], object]


class Reporter:
    """Passes on bad lines, and the first warning of each kind. `reject` may raise to stop."""

    def __init__(self, reject: Report, warn: Report) -> None:
        self.reject = reject
        self._warn = warn
        self.warned: set[str] = set()
        """The kinds of warning that have been given, and need not be looked for again."""

    def warn(self, kind: str, doubt: Error) -> None:
        if kind not in self.warned:
            message = f"warning: {doubt.message}"
            self._warn(Error(message, doubt.source, doubt.line, doubt.column, doubt.text))
            self.warned.add(kind)

    def strict(self) -> "Reporter":
        """Return a reporter that raises whatever this one would report."""
        strict = Reporter(_raise, _raise)
        strict.warned = self.warned
        return strict


def _raise(error: Error) -> NoReturn:
    raise error
