"""Python source as it is being written, and the globals that it will run with.

None of the user's text is in the source: numbers, names and callees arrive as globals.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..calls import FAULTS, error_at
from ..nodes import Site
from .resolver import TooComplex

_DEEPEST_INDENT = 80  # CPython's limit is 100


class PythonSource:
    """The lines of a function, each with the place in the user's text that its errors point at."""

    def __init__(self, helpers: dict[str, Any]) -> None:
        self.globals = {**helpers, "FAULTS": FAULTS, "locate": self._locate}
        self._lines: list[str] = []
        self._sites: dict[int, Site] = {}
        self._indent = self._names = 0

    def source(self) -> str:
        return "\n".join(self._lines)

    def emit(self, line: str, site: Site | None = None) -> None:
        self._lines.append(" " * self._indent + line)
        if site:
            self._sites[len(self._lines)] = site

    def new_name(self) -> str:
        self._names += 1
        return f"t{self._names}"

    def constant(self, value: object) -> str:
        """Return the name of a new global that holds a value."""
        name = f"k{len(self.globals)}"
        self.globals[name] = value
        return name

    def assign(self, expression: str, site: Site | None = None) -> str:
        """Write an assignment to a new name, and return that name."""
        name = self.new_name()
        self.emit(f"{name} = {expression}", site)
        return name

    def condition(self, name: str) -> str:
        """Return a condition that tests a name.

        If the last line is `t1 = 1 if a < b else 0`, it is removed, and the condition is `a < b`.
        """
        opening, closing = f"{' ' * self._indent}{name} = 1 if ", " else 0"
        last = self._lines[-1]
        if name[0] == "t" and last.startswith(opening) and last.endswith(closing):
            return self._lines.pop().removeprefix(opening).removesuffix(closing)
        return name

    @contextmanager
    def suite(self, opening: str) -> Iterator[None]:
        """Write the head of a block, such as `if x`, and indent the lines that follow."""
        if self._indent == _DEEPEST_INDENT:
            raise TooComplex
        self.emit(f"{opening}:")
        self._indent += 1
        yield
        self._indent -= 1

    @contextmanager
    def located(self) -> Iterator[None]:
        """Make the faults of the lines inside into errors at their sites."""
        with self.suite("try"):
            yield
        self.emit("except FAULTS as fault: raise locate(fault) from None")

    def _locate(self, fault: Exception) -> Exception:
        assert fault.__traceback__ is not None
        return error_at(fault, self._sites[fault.__traceback__.tb_lineno])
