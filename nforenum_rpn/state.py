"""What lasts from one line to the next, and from one file to the next."""

from .errors import Error
from .evaluator import Evaluator, Report


class State:
    """The variables and modes of a run, and where its errors and warnings go."""

    def __init__(self, evaluator: Evaluator, strip: bool, on_error: Report | None) -> None:
        self.evaluator = evaluator
        self.warn = evaluator.warn
        self.strip = strip
        """Whether to make the output ready for nforenum, as --strip does."""
        self._on_error = on_error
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
