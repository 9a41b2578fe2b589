"""The header line of the output."""

from collections.abc import Callable
from functools import partial

from ..fields import FixedRanges, Key, split_part
from ..input.layout import spell_title
from ..input.records import Record
from ..routine import Print, PrintText, Routine
from .formatter import Formatter


class Heading:
    """Writes the names of a routine's columns, and holds back other output until it has."""

    def __init__(
        self,
        routine: Routine,
        formatter: Formatter,
        fixed: FixedRanges,
        write: Callable[[str], object],
    ) -> None:
        prints = routine.prints
        last = next((n for n, step in enumerate(prints) if step.ends_line), len(prints))
        self._columns = prints[: last + 1]
        self._echoes = routine.echoes
        self._formatter = formatter
        self._fixed = fixed
        self._write = write
        self._is_due = False
        self._held: list[str] | None = []
        self._names: list[str] = []
        self._over_echo: str | None = None

    def take_names(self, first: Record, is_header: bool) -> None:
        """Take the names of the input's columns from the first record of a file."""
        if self._names:
            if is_header and self._echoes and first.cells != self._names:
                message = "this header is not the first file's, under which `echo` prints"
                raise first.error(0, f"{message}; print the columns by name, with `@name`")
        elif is_header:
            self._names, self._over_echo = first.cells, first.source.text
        else:
            self._names = [_numbered(field) for field in range(len(first.cells))]
            self._over_echo = self._formatter.separator.join(self._names)

    def write(self, text: str) -> None:
        """Write output that belongs under the header."""
        if self._is_due and text:
            self.show()
        if self._held is None:
            self._write(text)
        else:
            self._held.append(text)

    def show_soon(self) -> None:
        """Write the header now or, if a row must first show a range's columns, before that row."""
        self._is_due = True
        if self._fixed.is_complete:
            self.show()

    def show(self) -> None:
        """Write the header, unless it has been."""
        if self._held is not None:
            titles = [title for title in map(self._title, self._columns) if title is not None]
            self._write(self._formatter.separator.join(titles) + "\n" * bool(titles))
            self.release()

    def release(self) -> None:
        """Write the output that was held back, even if no header has come."""
        held, self._held = self._held, None
        self._write("".join(held or ()))

    def _title(self, column: Print | PrintText) -> str | None:
        """Return what stands over one step's output. For `echo` that is None if no record came."""
        cell = partial(self._formatter.cell, starts_line=column is self._columns[0])
        if isinstance(column, Print) and column.range:
            names = [n if isinstance(n, str) else _numbered(n) for n in self._fixed[column.range]]
            suffix = "" if column.name is None else f"_{column.name}"
            return self._formatter.separator.join(cell(n + suffix) for n in names)
        if isinstance(column, Print):
            return cell("value" if column.name is None else column.name)
        if column.key is None:
            return self._over_echo
        return cell(self._name(column.key))

    def _name(self, key: Key) -> str:
        if (part := split_part(key)) and spell_title(str(key), self._names) not in self._names:
            return "match" if part[0] is None else self._name(part[0])
        if isinstance(key, str):
            return spell_title(key, self._names)
        return self._names[key] if -len(self._names) <= key < len(self._names) else _numbered(key)


def _numbered(field: int) -> str:
    return f"field{field}"
