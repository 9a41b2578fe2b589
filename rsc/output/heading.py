"""The header line of the output."""

from collections.abc import Callable
from functools import partial

from ..fields import LINE, Field, FixedRanges
from ..input.header import spell_title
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
        self._shown: dict[str, str] = {}
        """Each of those names as it is to be printed."""
        self._over_echo: str | None = None

    def take_names(self, first: Record, is_header: bool) -> None:
        """Take the names of the input's columns from the first record of a file."""
        if self._names:
            if is_header and self._echoes and first.cells != self._names:
                message = "this header is not the first file's, under which `echo` prints"
                raise first.error(0, f"{message}; print the columns by name, with `@name`")
        elif is_header:
            self._names, self._over_echo = first.cells, first.source.text
            self._shown = {name: first.shown_cell(n) for n, name in enumerate(first.cells)}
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
        if column.key == LINE:
            return self._over_echo
        name = self._name(column.key)
        return cell(self._shown.get(name, name))

    def _name(self, field: Field) -> str:
        names, place = self._names, field.place
        if field.title and (title := spell_title(field.title, names)) in names:
            return title
        if isinstance(place, int):
            return names[place] if -len(names) <= place < len(names) else _numbered(place)
        return "match" if place is None else spell_title(place, names)


def _numbered(field: int) -> str:
    return f"field{field}"
