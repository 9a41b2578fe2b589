"""The Python API for whole files."""

from collections.abc import Iterable, Iterator, Mapping

from .evaluator import Evaluator
from .state import Report, State


class Preprocessor:
    """Replaces the expressions in NFO files, and leaves every other character as it was.

    Variables, modes and the Info version carry from one call of `process` to the next.
    """

    def __init__(
        self,
        variables: Mapping[str, int] | None = None,
        *,
        floor: bool = False,
        strip: bool = False,
        on_error: Report | None = None,
        on_warning: Report | None = None,
    ) -> None:
        """Without `on_error` the first error is raised. Without `on_warning` they are dropped."""
        self._state = State(Evaluator(variables or {}, floor), strip, on_error, on_warning)

    @property
    def variables(self) -> dict[str, int]:
        """A copy of the variables as they are now."""
        return self._state.evaluator.variables

    def process(self, lines: Iterable[str], name: str = "<nfo>") -> Iterator[str]:
        """Yield what takes the place of each item: a whole line of one file, or several."""
        from .rewriter import Rewriter  # its patterns take time to compile

        rewriter = Rewriter(self._state, name)
        yield from map(rewriter.rewrite, lines)
        rewriter.finish()
