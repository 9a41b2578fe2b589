"""Formats what a routine prints as lines of output."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, compress, islice, repeat
from operator import attrgetter

from ..evaluator import Printed
from ..fields import BLANKS, LINE, Range
from ..input.cells import Dialect
from ..routine import Print, PrintText, Put, Style

# Where blanks separate fields, a changed line must keep their number until all changes are made.
# No such line has these two characters, so they stand in for a blank, and for a field that is gone.
_BLANK, _GONE = "\n", "\r"


class Formatter:
    """Lays out what one routine prints, a column at a time, since every run prints alike.

    A `place` is the index of a step in `prints`.
    """

    def __init__(
        self,
        prints: Sequence[Print | PrintText],
        separator: str,
        decimals: int | None,
        dialect: Dialect | None = None,
    ) -> None:
        self._prints = prints
        self.separator = separator
        self._dialect = dialect or Dialect()
        self._decimals = decimals
        self._printer = cache(self._dialect.arithmetic.printer)
        self._endings = ["\n" if step.ends_line else separator for step in prints[:-1]] + ["\n"]
        self.width = len(prints) + sum(
            2 * len(s.changes) for s in prints if isinstance(s, PrintText)
        )
        """The number of items that one run prints."""
        self._has_gaps = self._dialect.missing == "keep"
        self._is_uniform = not self._has_gaps and all(
            isinstance(step, Print) and step.style is None and not step.range for step in prints
        )
        """Whether all items are numbers in one format, and can be printed in one call."""
        can_hold_comma = self._dialect.quotes or separator != ","
        self._with_comma = (
            _beside_echo(prints) if self._dialect.decimal_comma and can_hold_comma else set()
        )
        """The places whose numbers get a decimal comma, to match the record beside them."""

    def format(self, values: Printed) -> str:
        """Return the output of any number of whole runs."""
        if not values:
            return ""
        runs, count = len(values) // self.width, len(self._prints)
        if self._is_uniform:
            column = self._printer(self._decimals)(values)
            if self.separator not in self._endings:
                return column
            cells = column.split()
        else:
            printed = (values[slot :: self.width] for slot in range(self.width))
            cells = [""] * (runs * count)
            for place in range(count):
                cells[place::count] = self._column(place, printed)
        pieces = [""] * (2 * len(cells))
        pieces[::2] = cells
        pieces[1::2] = self._endings * runs
        return "".join(pieces)

    def cell(self, text: str, starts_line: bool) -> str:
        """Return a text as one cell of a line."""
        return self._quoted([text], starts_line)[0]

    def _column(self, place: int, printed: Iterator[Printed]) -> list[str]:
        """Return one step's text for every run. `printed` gives the next column of items."""
        step, cells = self._prints[place], next(printed)
        if isinstance(step, Print) and step.range:
            cells = list(map(self.separator.join, self._ranges(cells, step.style, place)))
        elif isinstance(step, Print):
            cells = self._numbers(cells, step.style, place)
        elif step.key != LINE:
            cells = self._quoted(cells, starts_line=self._endings[place - 1] == "\n")
        else:
            for change in step.changes:
                cells = self._change(cells, change, place, next(printed), next(printed))
            if step.changes and not self._dialect.separator:
                cells = _without_stand_ins(cells)
        is_alone = self._endings[place - 1] == self._endings[place] == "\n"
        if is_alone and self._dialect.quotes and not all(cells):  # a blank line is no row
            return [cell or '""' for cell in cells]
        return cells

    def _change(
        self, records: list[str], change: Put, place: int, columns: Printed, values: Printed
    ) -> list[str]:
        """Return the records with new values in the columns of one `!`."""
        if None in columns:  # `only` has left some records alone
            mask = [column is not None for column in columns]
            ours, columns, values = ([*compress(c, mask)] for c in (records, columns, values))
            changed = iter(self._change(ours, change, place, columns, values))
            return [next(changed) if m else old for old, m in zip(records, mask, strict=True)]
        texts: Iterable[Sequence[str]]
        if isinstance(change.key, Range):
            texts = self._ranges(values, change.style, place)
        else:
            gone = [repeat(_GONE)] * (len(columns[0]) - 1 if columns else 0)
            texts = zip(self._numbers(values, change.style, place), *gone, strict=False)
        if isinstance(change.style, str) and not self._dialect.separator:
            texts = ([re.sub(f"[{BLANKS}]", _BLANK, t) or _GONE for t in row] for row in texts)
        return list(map(self._dialect.replace, records, map(attrgetter("start"), columns), texts))

    def _ranges(self, ranges: Printed, style: Style, place: int) -> list[list[str]]:
        texts = iter(self._numbers([*chain.from_iterable(ranges)], style, place))
        return [list(islice(texts, len(values))) for values in ranges]

    def _numbers(self, values: Printed, style: Style, place: int) -> list[str]:
        if self._has_gaps and len(numbers := [v for v in values if v is not None]) < len(values):
            texts = iter(self._numbers(numbers, style, place))
            gap = "" if self._dialect.separator else "NA"  # blanks cannot set off an empty cell
            return [gap if value is None else next(texts) for value in values]
        if isinstance(style, str):
            return self._in_format(values, style, place)
        column = self._printer(self._decimals if style is None else style)(values)
        if place in self._with_comma:
            return self._quoted(column.replace(".", ",").split())
        return column.split()

    def _in_format(self, values: Printed, name: str, place: int) -> list[str]:
        from ..formats.table import find_format

        format = find_format(name)
        texts = format.write_all(self._dialect.arithmetic.numerals(values))
        if format.has_point and place in self._with_comma:
            texts = [text.replace(".", ",") for text in texts]
        return self._quoted(texts, starts_line=self._endings[place - 1] == "\n")

    def _quoted(self, texts: list[str], starts_line: bool = False) -> list[str]:
        """Quote the texts that would not read back as they are, or would start a comment."""
        joined = "".join(texts) if self._dialect.quotes else ""
        if '"' in joined or "\n" in joined or "\t" in joined or self.separator[0] in joined:
            texts = [_quote(text, self.separator) for text in texts]
        marks = self._dialect.comment_marks
        if starts_line and any(mark in joined for mark in marks):
            return [f'"{text}"' if text.startswith(marks) else text for text in texts]
        return texts


def _without_stand_ins(lines: list[str]) -> list[str]:
    joined = "".join(lines)
    if _BLANK not in joined and _GONE not in joined:
        return lines
    return [re.sub(f"[{BLANKS}]*{_GONE}", "", line).replace(_BLANK, " ") for line in lines]


def _beside_echo(prints: Sequence[Print | PrintText]) -> set[int]:
    """Return the places that share a line of output with an `echo`."""
    lines: list[list[int]] = [[]]
    for place, step in enumerate(prints):
        lines[-1].append(place)
        if step.ends_line:
            lines.append([])
    echoes = {n for n, s in enumerate(prints) if isinstance(s, PrintText) and s.key == LINE}
    return {place for line in lines if not echoes.isdisjoint(line) for place in line}


def _quote(text: str, separator: str) -> str:
    # A long separator may also start in the text and end in the one after it.
    if separator in text + separator[:-1] or '"' in text or "\n" in text or text[:1] == "\t":
        return '"' + text.replace('"', '""') + '"'
    return text
