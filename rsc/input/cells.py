"""One record of input as cells."""

import re
from collections.abc import Iterator

BLANKS = " \t\v\f"


class Dialect:
    """How cells are separated and numbers written. No separator means runs of blanks."""

    def __init__(self, separator: str | None = None, decimal_comma: bool = False) -> None:
        self.separator = separator
        self.decimal_comma = decimal_comma
        self._padding = "".join(blank for blank in BLANKS if blank not in (separator or ""))
        self._pattern: re.Pattern[str] | None = None

    def split(self, text: str) -> list[str]:
        """Return the cells of a record, without their padding and quotes."""
        if self.separator is None:
            # str.split() would also cut at a no-break space, and so read `1 234` as two numbers.
            return text.split() if text.isprintable() else self._regex().findall(text)
        if '"' not in text:
            return [cell.strip(BLANKS) for cell in text.split(self.separator)]
        return [_unquote(match) for match in self._matches(text)]

    def offset(self, text: str, index: int) -> int:
        """Return where a cell starts."""
        return next(m.start("cell") for n, m in enumerate(self._matches(text)) if n == index)

    def open_quote(self, text: str) -> int | None:
        """Return where a quoted cell starts that the text does not close, if there is one."""
        if self.separator is None or '"' not in text:
            return None
        *_, last = self._matches(text)
        return last.start("cell") if last["quoted"] is not None and not last["close"] else None

    def _matches(self, text: str) -> Iterator[re.Match[str]]:
        for match in self._regex().finditer(text):
            yield match
            if self.separator is not None and not match["separator"]:
                return

    def _regex(self) -> re.Pattern[str]:
        """Compile on first use: plain input never needs it."""
        if self._pattern is None:
            self._pattern = re.compile(self._grammar(), re.DOTALL)
        return self._pattern

    def _grammar(self) -> str:
        if self.separator is None:
            return f"(?P<cell>[^{BLANKS}]+)"
        padding = f"[{self._padding}]*+" if self._padding else ""
        quoted = '"(?P<quoted>(?:[^"]++|"")*)(?P<close>"?)'
        end = rf"(?:(?P<separator>{re.escape(self.separator)})|\Z)"
        return f"{padding}(?P<cell>(?:{quoted})?(?P<rest>.*?)){end}"


def _unquote(match: re.Match[str]) -> str:
    # With text after the closing quote the quotes stay, so that `"1"2` is not read as 12.
    if match["close"] and not match["rest"].strip(BLANKS):
        return match["quoted"].replace('""', '"').strip(BLANKS)
    return match["cell"].strip(BLANKS)
