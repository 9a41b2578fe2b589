"""What lasts from one line to the next, and from one file to the next."""

from collections.abc import Callable

from .errors import Error, Source
from .evaluator import Evaluator

Report = Callable[[Error], object]


class State:
    """The variables and modes of a run, and where its errors and warnings go."""

    def __init__(
        self, evaluator: Evaluator, strip: bool, on_error: Report | None, on_warning: Report | None
    ) -> None:
        self.evaluator = evaluator
        self.strip = strip
        """Whether line markers go, and commands are left in a form that nforenum cannot misread."""
        self._on_error = on_error
        self._on_warning = on_warning
        self.modes = {"evaluating": True, "commenting": True}
        """As @@REALSPRITES has set them."""
        self.has_escapes = True
        """False under a header of Info version 6 or less, where a backslash is only a backslash."""
        self.line_end = "\n"
        """The latest line end seen, for the lines that we add."""

    def reject(self, error: Error) -> None:
        """Report an error, or raise it if there is nobody to report to."""
        if self._on_error is None:
            raise error
        self._on_error(error)

    def warn(self, line: Source, offset: int, message: str) -> None:
        """Report a warning. Its message must quote none of the user's text but numbers.

        The command gives each kind once, and tells the kinds apart by the rest of the message.
        """
        if self._on_warning:
            self._on_warning(line.error(offset, f"warning: {message}"))
