"""The package's error, and the text that it points into."""

_CONTEXT = 60  # characters shown on each side of a caret
_QUOTED = 40  # characters of the user's text shown inside a message


class Error(Exception):
    """A fault in a program or its data, at a line and column that count from 1."""

    def __init__(self, message: str, source: str, line: int, column: int, text: str) -> None:
        super().__init__(message, source, line, column, text)
        self.message = message
        self.source = source
        self.line = line
        self.column = column
        self.text = text
        self.trace: list[str] = []
        """Further lines, on how the run came here."""

    def __str__(self) -> str:
        return escape(f"{self.source}:{self.line}:{self.column}: {self.message}")

    def report(self) -> str:
        """Return the message, the line at fault, a caret under the cause, and the trace."""
        at = self.column - 1
        start, end = max(at - _CONTEXT, 0), at + _CONTEXT
        before = ("..." if start else "") + escape(self.text[start:at])
        after = escape(self.text[at:end]) + ("..." if end < len(self.text) else "")
        caret = "".join(map(_blank, before)) + "^"
        return "\n".join([str(self), before + after, caret, *self.trace])


class Source:
    """Text with LF line ends, and where it came from."""

    __slots__ = ("first_line", "name", "text")

    def __init__(self, name: str, text: str, first_line: int = 1) -> None:
        self.name = name
        self.text = text
        self.first_line = first_line

    def error(self, offset: int, message: str) -> Error:
        """Return an error that points at `text[offset]`."""
        start = self.text.rfind("\n", 0, offset) + 1
        end = self.text.find("\n", offset)
        line = self.first_line + self.text.count("\n", 0, start)
        text = self.text[start:end] if end >= 0 else self.text[start:]
        return Error(message, self.name, line, offset - start + 1, text)


def normalize(text: str) -> str:
    """Give text that was not read from a file LF line ends, and no byte-order mark."""
    return unify_line_ends(text.removeprefix("\ufeff"))


def unify_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def quote(text: str) -> str:
    """Return the user's text in a form fit for a message."""
    return f"`{escape(text[:_QUOTED])}{'...' if len(text) > _QUOTED else ''}`"


def escape(text: str) -> str:
    """Spell out whatever a terminal would hide or obey."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c == "\t" else _spell(c) for c in text)


def _spell(char: str) -> str:
    if "\udc80" <= char <= "\udcff":  # how Python holds a byte that is not UTF-8
        return f"\\x{ord(char) - 0xDC00:02x}"
    return ascii(char)[1:-1]


def _blank(char: str) -> str:
    """Return white space as wide as `char` is on a terminal."""
    if char.isascii():
        return char if char == "\t" else " "
    import unicodedata

    if unicodedata.combining(char):
        return ""
    return "  " if unicodedata.east_asian_width(char) in "WF" else " "
