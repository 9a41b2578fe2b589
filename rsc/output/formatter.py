"""What a routine prints, as lines of output."""

from collections.abc import Sequence

from ..compiler import Printed
from ..routine import Print, PrintText
from .number_format import NumberFormat


class Formatter:
    """Lays out what one routine prints, which has the same shape on every run."""

    def __init__(
        self,
        prints: Sequence[Print | PrintText],
        separator: str,
        decimals: int | None,
        quotes: bool = False,
    ) -> None:
        self._prints = prints
        self.separator = separator
        self._quotes = quotes
        self._numbers = NumberFormat(decimals)
        self._endings = ["\n" if step.ends_line else separator for step in prints[:-1]] + ["\n"]
        self._has_text = any(isinstance(step, PrintText) for step in prints)

    def format(self, values: Printed) -> str:
        """Return the output of any number of whole runs."""
        if not values:
            return ""
        if self._has_text:
            cells = self._mixed_cells(values)
        else:
            column = self._numbers.column(values)
            if self.separator not in self._endings:
                return column
            cells = column.split()
        pieces = [""] * (2 * len(cells))
        pieces[::2] = cells
        pieces[1::2] = self._endings * (len(cells) // len(self._endings))
        return "".join(pieces)

    def cell(self, text: str) -> str:
        """Return a text as one cell of a line."""
        return self._quoted([text], alone=False)[0]

    def _mixed_cells(self, values: Printed) -> list[str]:
        cells, count = values.copy(), len(self._prints)
        for index, step in enumerate(self._prints):
            if isinstance(step, Print):
                cells[index::count] = self._numbers.column(values[index::count]).split()
            elif step.key is not None:
                alone = self._endings[index - 1] == self._endings[index] == "\n"
                cells[index::count] = self._quoted(values[index::count], alone)
        return cells

    def _quoted(self, texts: list[str], alone: bool) -> list[str]:
        """Quote the texts that would not read back as one cell."""
        if not self._quotes:
            return texts
        joined = "".join(texts)
        if '"' in joined or "\n" in joined or self.separator[0] in joined:
            texts = [_quote(text, self.separator) for text in texts]
        if alone and not all(texts):  # a blank line is no row
            texts = [text or '""' for text in texts]
        return texts


def _quote(text: str, separator: str) -> str:
    # A long separator may also start in the text and end in the one after it.
    if separator in text + separator[:-1] or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text
