"""The lines of one file as records: the careful path."""

from collections.abc import Iterator

from ..errors import Error, Source, quote
from ..fields import BLANKS
from .cells import Dialect
from .context import Context
from .records import Record
from .warnings.lost_rows import Comments
from .warnings.stray_quotes import NO_QUOTES, check_quotes

MAX_QUOTED_LINES = 100_000


class Scanner:
    """Finds the records of a file, and has `comments` check each comment."""

    def __init__(self, context: Context, comments: Comments) -> None:
        self._options = context.options
        self._dialect = context.options.dialect
        self._reporter = context.reporter
        self._comments = comments
        self._started = context.first_row is not None
        self.unclosed: list[Source] = []
        """The lines so far of a record whose quoted cell is still open."""
        self.passed_empty_row = False

    def scan(self, line: Source) -> Iterator[Record]:
        """Yield the records that this line completes."""
        if self.unclosed:
            yield from self._continue(line)
        elif not self._passes_over(line):
            if self._dialect.open_quote(line.text) is None:
                yield self._record(line)
            else:
                self.unclosed.append(line)

    def finish(self) -> None:
        """Refuse a file that ends inside quotes."""
        if self.unclosed:
            raise self._quote_error("is never closed")

    def _passes_over(self, line: Source) -> bool:
        if line.first_line <= self._options.skip:
            return True
        kind = self._dialect.classify(line.text, is_at_top=not self._started)
        if kind == "comment":
            self._comments.check(line)
        elif kind == "empty row":
            self.passed_empty_row = True
            # In one set of values, empty cells keep the later ones at their numbers.
            return not self._options.as_one_set
        return kind != "data" or (line.first_line == 1 and self._declares_separator(line))

    def _declares_separator(self, line: Source) -> bool:
        """Tell whether a line is Excel's `sep=;`, and raise Error if -F disagrees with it."""
        text = line.text.rstrip(" ").removeprefix('"').removesuffix('"')
        word, separator = text[:4], text[4:]
        if word.lower() != "sep=" or len(separator) != 1 or separator.isalnum():
            return False
        if separator != self._dialect.separator:
            from .remedies import separator_option

            message = f"this line says that {quote(separator)} separates the fields"
            raise line.error(0, f"{message}; use {separator_option(separator)}")
        return True

    def _continue(self, line: Source) -> Iterator[Record]:
        """Add a line to the record whose quoted cell is still open."""
        reopened = '"' + line.text
        if _closes_inside_a_cell(reopened, self._dialect):
            yield from self._give_up_quote(line)
            return
        self.unclosed.append(line)
        if self._dialect.open_quote(reopened) is None:
            record = self._record(_join(self.unclosed))
            self.unclosed = []
            check_quotes(record.source, self._dialect, self._reporter)
            yield record
        elif len(self.unclosed) >= MAX_QUOTED_LINES:
            raise self._quote_error(f"is open past the limit of {MAX_QUOTED_LINES:,} lines")

    def _give_up_quote(self, line: Source) -> Iterator[Record]:
        """Reject the line with the stray quote, and read again those that it swallowed."""
        error = self._quote_error(f"runs to the middle of a cell on line {line.first_line}")
        if self._options.header and not self._started:
            raise error
        self._reporter.reject(error)
        lines, self.unclosed = [*self.unclosed, line], []
        for swallowed in lines:
            if swallowed.first_line > error.line:
                yield from self.scan(swallowed)

    def _record(self, source: Source) -> Record:
        may_be_header = not (self._started or self._options.header)
        self._started = True
        return Record(source, self._dialect, may_be_header)

    def _quote_error(self, complaint: str) -> Error:
        source = _join(self.unclosed)
        offset = self._dialect.open_quote(source.text) or 0
        return source.error(offset, f"this quote {complaint}; {NO_QUOTES}")


def _closes_inside_a_cell(text: str, dialect: Dialect) -> bool:
    """Tell whether text follows the quote that closes the first cell."""
    return bool(next(dialect.matches(text))["rest"].strip(BLANKS))


def _join(lines: list[Source]) -> Source:
    return Source(lines[0].name, "\n".join(line.text for line in lines), lines[0].first_line)
