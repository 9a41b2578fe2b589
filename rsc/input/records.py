"""The lines of one file as records: the careful way to read input."""

from collections.abc import Iterator

from ..errors import Error, Source, quote
from ..literals import read_datum
from .cells import BLANKS, Dialect

MAX_QUOTED_LINES = 100_000

# A spreadsheet writes these in place of a number. Passing them over would lose a row unseen.
_FAILED_FORMULAS = ("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!")


class Record:
    """A line of data, or several where a quoted cell holds line ends."""

    __slots__ = ("cells", "dialect", "may_be_header", "source")

    def __init__(self, source: Source, dialect: Dialect, may_be_header: bool) -> None:
        self.source = source
        self.dialect = dialect
        self.may_be_header = may_be_header
        self.cells = dialect.split(source.text)

    def number(self, index: int) -> float:
        """Return the value of a cell, or raise Error."""
        try:
            return read_datum(self.cells[index], self.dialect.decimal_comma)
        except IndexError:
            raise self.too_short(index) from None
        except ValueError:
            cell = self.cells[index]
            complaint = f"is not a number: {quote(cell)}" if cell else "is empty"
            raise self.error(index, f"field ${index} {complaint}{self._advise(cell)}") from None

    def too_short(self, index: int) -> Error:
        """Return the error for a field that the record does not have."""
        count = len(self.cells)
        message = f"no field ${index}: the line has {count} field{'s' * (count > 1)}"
        advice = self._advise(self.source.text)
        return self.error_at_end(f"{message}, and fields count from 0{advice}")

    def error(self, index: int, message: str) -> Error:
        return self.source.error(self.dialect.offset(self.source.text, index), message)

    def error_at_end(self, message: str) -> Error:
        return self.source.error(len(self.source.text), message)

    def _advise(self, text: str) -> str:
        from .advice import advise

        return advise(text, self.dialect, self.may_be_header)


class Scanner:
    """Finds the records in the blocks of one file."""

    def __init__(self, dialect: Dialect, skip: int, has_header: bool) -> None:
        self._dialect = dialect
        self._skip = skip
        self._has_header = has_header
        self._started = False
        self._unclosed: list[Source] = []
        self.passed_comment = False

    @property
    def between_records(self) -> bool:
        """Whether the title and the first record are past, and no quoted cell is open."""
        return self._started and not self._unclosed

    def scan(self, block: Source) -> Iterator[Record]:
        """Yield the records that end in this block."""
        for number, text in enumerate(block.text[:-1].split("\n"), block.first_line):
            if not self._unclosed and (number <= self._skip or self._passes_over(text)):
                continue
            if source := self._complete(Source(block.name, text, number)):
                yield Record(source, self._dialect, not (self._started or self._has_header))
                self._started = True

    def finish(self) -> None:
        """Refuse a file that ends inside quotes."""
        if self._unclosed:
            raise self._quote_error("is never closed")

    def _passes_over(self, line: str) -> bool:
        text = line.lstrip(BLANKS)
        if not text.startswith("#"):
            return not text
        if text.startswith(_FAILED_FORMULAS):
            return False
        self.passed_comment = True
        return True

    def _complete(self, line: Source) -> Source | None:
        """Return the record that this line ends, or None while a quoted cell is open."""
        text = '"' + line.text if self._unclosed else line.text
        if self._dialect.open_quote(text) is not None:
            self._unclosed.append(line)
            if len(self._unclosed) >= MAX_QUOTED_LINES:
                raise self._quote_error(f"is open past the limit of {MAX_QUOTED_LINES:,} lines")
            return None
        if not self._unclosed:
            return line
        record = _join([*self._unclosed, line])
        self._unclosed.clear()
        return record

    def _quote_error(self, complaint: str) -> Error:
        source = _join(self._unclosed)
        return source.error(self._dialect.open_quote(source.text) or 0, f"this quote {complaint}")


def _join(lines: list[Source]) -> Source:
    return Source(lines[0].name, "\n".join(line.text for line in lines), lines[0].first_line)
