"""One record of input as cells."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

BLANKS = " \t\v\f"

Missing = float | Literal["skip"] | None

# A spreadsheet writes these in place of a number. Passing them over would lose a row unseen.
_FAILED_FORMULAS = ("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!")

_INSIDE_QUOTES = '(?>(?:[^"]++|"")*)'


class Dialect:
    """How cells are separated and numbers written. No separator means runs of blanks."""

    def __init__(
        self,
        separator: str | None = None,
        decimal_comma: bool = False,
        *,
        formatted: bool = False,
        missing: Missing = None,
        quotes: bool = True,
        comments: bool = True,
    ) -> None:
        self.separator = separator
        self.decimal_comma = decimal_comma
        self.formatted = formatted
        self.missing = missing
        self.quotes = quotes and separator is not None
        self.comments = comments
        self.padding = "".join(blank for blank in BLANKS if blank not in (separator or ""))
        self.filler = BLANKS + (separator or "") + '"' * self.quotes
        """All that an empty row can be made of."""

    def is_comment(self, line: str) -> bool:
        text = line.lstrip(BLANKS)
        return self.comments and text.startswith("#") and not text.startswith(_FAILED_FORMULAS)

    def is_empty_row(self, line: str) -> bool:
        """Tell whether a line has separators, and nothing between them."""
        if line.strip(self.filler):
            return False
        cells = self.split(line)
        return len(cells) > 1 and not any(cells)

    def split(self, text: str) -> list[str]:
        """Return the cells of a record, without their padding and quotes."""
        if self.separator is None:
            # str.split() would also cut at a no-break space, and so read `1 234` as two numbers.
            return text.split() if text.isprintable() else self._cell.findall(text)
        if not self.has_quotes(text):
            return [cell.strip(BLANKS) for cell in text.split(self.separator)]
        return [_unquote(match) for match in self.matches(text)]

    def has_quotes(self, text: str) -> bool:
        return self.quotes and '"' in text

    def offset(self, text: str, index: int) -> int:
        """Return where a cell starts."""
        return next(m.start("cell") for n, m in enumerate(self.matches(text)) if n == index)

    def open_quote(self, text: str) -> int | None:
        """Return where a quoted cell starts that the text does not close, if there is one."""
        match = self._open.match(text) if self.has_quotes(text) else None
        return match.start(1) if match else None

    def matches(self, text: str) -> Iterator[re.Match[str]]:
        """Yield each `cell`: what is `quoted`, the quote to `close` it, and the `rest`."""
        for match in self._cell.finditer(text):
            yield match
            if self.separator is not None and not match["separator"]:
                return

    # These are compiled on first use: plain input never needs them.

    @cached_property
    def _cell(self) -> re.Pattern[str]:
        if self.separator is None:
            return re.compile(f"(?P<cell>[^{BLANKS}]+)")
        quoted = f'(?:"(?P<quoted>{_INSIDE_QUOTES})(?P<close>"?))?' if self.quotes else ""
        end = rf"(?:(?P<separator>{re.escape(self.separator)})|\Z)"
        return re.compile(f"{self._pad}(?P<cell>{quoted}(?P<rest>.*?)){end}", re.DOTALL)

    @cached_property
    def _open(self) -> re.Pattern[str]:
        closed = f'(?>{self._pad}(?:"{_INSIDE_QUOTES}"|(?!")).*?{re.escape(self.separator or "")})'
        return re.compile(rf'(?>{closed}*){self._pad}("){_INSIDE_QUOTES}\Z', re.DOTALL)

    @property
    def _pad(self) -> str:
        return f"[{self.padding}]*+" if self.padding else ""


def _unquote(match: re.Match[str]) -> str:
    # With text after the closing quote the quotes stay, so that `"1"2` is not read as 12.
    if match["close"] and not match["rest"].strip(BLANKS):
        return match["quoted"].replace('""', '"').strip(BLANKS)
    return match["cell"].strip(BLANKS)
