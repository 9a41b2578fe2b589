"""The rules for lines of input: which of them are data, and how a record splits into cells."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Literal

from ..arithmetic.base import Arithmetic, Number
from ..arithmetic.doubles import Doubles
from ..fields import BLANKS
from ..literals import read_datum

COMMENT_MARKS = ("#",)
"""What a comment starts with. The fast path takes any line that starts otherwise for no comment."""

ESCAPED_FORMULAS = ("\t=", "\t+", "\t-", "\t@")
"""How a quoted cell starts if an export has kept a spreadsheet from running it as a formula."""

Missing = Literal["keep", "skip"] | Number | None
LineKind = Literal["data", "blank", "comment", "empty row"]

# A spreadsheet writes a code in place of a number that it cannot compute, in the user's language,
# and a row of `#` for one that does not fit. Passing those over would lose a row unseen.
_CODE = r"#[\u00a1\u00bf]?[^\W\d][\w/.]*[!?]|#[^\W\d]+/\w+"  # as in #SPILL! and #N/B
_CODE += "|#NV|#GETTING_DATA"
_BARE_CODE = r"#[^\W\d]{2}|#[^\W\d]+_[^\W\d]+"  # of the form of those two, which #ID also has
# The best-known codes need not be a whole cell: a line that starts with one is data.
_ALWAYS_DATA = ("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!")

_INSIDE_QUOTES = '(?>(?:[^"]++|"")*)'


class Dialect:
    """How cells are separated and numbers written. No separator means runs of blanks."""

    def __init__(
        self,
        separator: str | None = None,
        decimal_comma: bool = False,
        *,
        formatted: bool = False,
        times: bool = False,
        missing: Missing = None,
        gaps: Sequence[str] = (),
        quotes: bool = True,
        comments: bool = True,
        arithmetic: Arithmetic | None = None,
    ) -> None:
        self.separator = separator
        self.decimal_comma = decimal_comma
        self.formatted = formatted
        self.times = times
        self.missing = missing
        self.arithmetic = arithmetic or Doubles()
        self.gaps = {gap.strip(BLANKS).upper(): self._gap_value(gap) for gap in gaps}
        """The texts of --gap, in capitals, each with its value if it is a plain number."""
        self.quotes = quotes and separator is not None
        self.warns_of_quotes = quotes and separator is None
        """Without -F quotes are not read, but a quoted blank may draw a warning."""
        self.comment_marks = COMMENT_MARKS if comments else ()
        self.pads = separator is not None and missing is not None
        """Whether the cells left off the end of a row count as empty ones."""
        self.padding = "".join(blank for blank in BLANKS if blank not in (separator or ""))
        self.filler = BLANKS + (separator or "") + '"' * self.quotes
        """All that an empty row can be made of."""

    def _gap_value(self, gap: str) -> Number | None:
        try:
            return read_datum(gap, self.arithmetic, self.decimal_comma and "," in gap)
        except ValueError:
            return None

    def classify(self, line: str, is_at_top: bool = False) -> LineKind:
        """Say what a line is. `is_at_top` means that no record has come yet.

        Only two sorts of line are not data: those with a comment mark, and those of mere filler.
        The fast path relies on that, so a new rule belongs in COMMENT_MARKS or in `filler`.
        """
        text = line.lstrip(BLANKS)
        if text.startswith(self.comment_marks) and not self._is_error_code(text, is_at_top):
            return "comment"
        if not text:
            return "blank"
        cells = [] if text.strip(self.filler) else self.split(line)
        return "empty row" if len(cells) > 1 and not any(cells) else "data"

    def strip_mark(self, comment: str) -> str:
        """Return what follows a comment's mark, however often the mark is repeated."""
        return comment.lstrip(BLANKS).lstrip("".join(self.comment_marks))

    def _is_error_code(self, text: str, is_at_top: bool) -> bool:
        """Tell whether a line starts with a failed formula. At the top, `#ID` is a name."""
        if text.startswith(_ALWAYS_DATA):
            return True
        if text[1:2] in ("", " ", "!"):
            return False
        first, *rest = self.split(text)
        if not first.strip("#"):  # as a rule, or before prose, these signs make a comment
            return bool(len(first) > 2 and self.separator and any(rest))
        is_clear = not is_at_top and (self.separator or not rest)
        code = f"{_CODE}|{_BARE_CODE}" if is_clear else _CODE
        return first.isupper() and bool(re.fullmatch(code, first))

    def split(self, text: str, most: int | None = None) -> list[str]:
        """Return the cells of a record, or the first so many, without padding and quotes."""
        if most is not None or self.has_quotes(text):
            return list(map(self._unquote, islice(self.matches(text), most)))
        if self.separator is None:
            # str.split() would also cut at a no-break space, and so read `1 234` as two numbers.
            return text.split() if text.isprintable() else self._cell.findall(text)
        return [cell.strip(BLANKS) for cell in text.split(self.separator)]

    def replace(self, text: str, start: int, texts: Sequence[str]) -> str:
        """Return a record with other texts in the cells from `start`. Padding and quotes stay."""
        if self.separator is None:
            pieces = self._cell.split(text)  # blanks and cells by turns
            at = 2 * start + (1 if start >= 0 else len(pieces))
            pieces[at : at + 2 * len(texts) : 2] = texts
            return "".join(pieces)
        if self.has_quotes(text):
            cells = [m[0].removesuffix(m["separator"] or "") for m in self.matches(text)]
        else:
            cells = text.split(self.separator)
        for index, new in enumerate(texts, start):
            if index < len(cells):
                old = cells[index].strip(BLANKS)
                keeps_quotes = self.quotes and old.startswith('"') and not new.startswith('"')
                cells[index] = cells[index].replace(old, f'"{new}"' if keeps_quotes else new, 1)
            elif new:
                cells += [""] * (index - len(cells)) + [new]
        return self.separator.join(cells)

    def has_quotes(self, text: str) -> bool:
        return self.quotes and '"' in text

    def escapes_formula(self, text: str) -> bool:
        """Tell quickly whether a quoted cell in some lines may start as ESCAPED_FORMULAS say."""
        if not (self.quotes and "\t" in text):
            return False
        before = re.escape(f"\n{self.padding}{self.separator}")
        return bool(re.search(f'"\t[-=+@](?<![^{before}]...)', text))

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

    def _unquote(self, match: re.Match[str]) -> str:
        # With text after the closing quote the quotes stay, so that `"1"2` is not read as 12.
        if self.quotes and match["close"] and not match["rest"].strip(BLANKS):
            return match["quoted"].replace('""', '"').strip(BLANKS)
        return match["cell"].strip(BLANKS)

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
