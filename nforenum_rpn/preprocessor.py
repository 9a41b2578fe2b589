"""The Python API for whole files."""

from collections.abc import Iterable, Iterator, Mapping

from .evaluator import Evaluator, Report
from .state import State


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
        self._state = State(Evaluator(variables or {}, floor, on_warning), strip, on_error)

    @property
    def variables(self) -> dict[str, int]:
        """A copy of the variables as they are now."""
        return self._state.evaluator.variables

    def process(self, lines: Iterable[str], name: str = "<nfo>") -> Iterator[str]:
        """Rewrite one file. Each item of `lines` is one or more whole lines; yield its output."""
        from .rewriter import Rewriter  # its patterns take time to compile

        rewriter = Rewriter(self._state, name)
        for text in lines:
            output: list[str] = []
            try:
                rewriter.rewrite(text, output)
            except Exception:
                if output:  # the lines before the one at fault are not lost
                    yield "".join(output)
                raise
            yield "".join(output)
        rewriter.finish()
