"""A file as the text of the buffer, and back again byte for byte.

A byte that is no character is held as a surrogate, which the output stream writes as that byte.
"""

import codecs
from collections.abc import Iterator
from contextlib import suppress

from ..buffer import MAX_BUFFER_LENGTH, Buffer
from ..errors import Source, quote
from ..state import Encoding
from ..values import Fault
from .reader import MARKS
from .streams import BLOCK_SIZE, Read

_WIDE = ("utf-16", "utf-32")
_GUESSED = "Latin-1, the encoding guessed for this file; to name another, use --encoding"


class _FileEncoding(Encoding):
    def __init__(self, codec: str, mark: bytes = b"", title: str = "") -> None:
        self._codec = codec
        self._mark = mark
        self._title = title or codec.upper()
        self._errors = "strict" if codec.startswith(_WIDE) else "surrogateescape"
        self._types_utf8 = codec == "utf-8" or "0\n".encode(codec) != b"0\n"
        self._spellings: dict[int, str] = {}
        """The characters for which the file has other bytes than the codec would choose."""

    def decode(self, data: bytearray) -> str:
        """Return the text, which is sure to give these bytes back, or raise Fault."""
        try:
            text = str(memoryview(data)[len(self._mark) :], self._codec, self._errors)
            if self._codec.startswith(("utf-8", *_WIDE)) or self._encode(text) == data:
                return text
            text = self._learn_spellings(text, data)
            if self._encode(text.translate(self._spellings)) == data:
                return text
            why = "it would not be typed back as it is"
        except UnicodeDecodeError as error:
            is_odd = self._codec.startswith(_WIDE) and len(data) % 2
            at = len(self._mark) + error.start + 1
            why = "its length is odd" if is_odd else f"byte {at:,} starts no character"
        raise Fault(
            f"this cannot be read as {self._title}: {why}; `--encoding latin-1` takes any bytes"
        )

    def admit(self, text: str) -> str:
        """Stray bytes, as from a program in the file's own encoding, become characters."""
        if self._codec == "utf-8":
            return text
        try:
            return self._encode(text).decode(self._codec, self._errors)
        except UnicodeDecodeError:
            raise Fault(f"{quote(text)} is not text in {self._title}") from None

    def typed(self, text: str) -> str:
        return text if self._types_utf8 else _as_output(self._encode(self._respell(text)))

    def whole(self, pieces: Iterator[str]) -> Iterator[str]:
        yield _as_output(self._mark)
        if self._codec != "utf-8":
            encoded = codecs.iterencode(map(self._respell, pieces), self._codec, self._errors)
            pieces = map(_as_output, encoded)
        yield from pieces

    def _encode(self, text: str) -> bytes:
        try:
            return text.encode(self._codec, self._errors)
        except UnicodeEncodeError as error:
            raise Fault(f"there is no {quote(text[error.start])} in {self._title}") from None

    def _respell(self, text: str) -> str:
        return text.translate(self._spellings) if self._spellings else text

    def _learn_spellings(self, text: str, data: bytearray) -> str:
        """Note which bytes the file has for each character, since cp932 and others offer two.

        If it has both, return a text in which the later kind stays as bytes.
        """
        usual = {char: self._encode(char) for char in set(text)}
        own: dict[str, bytes] = {}
        parts, at = [], 0
        for char in text:
            spelling = usual[char]
            if not data.startswith(spelling, at):
                starts = (bytes(data[at : at + size]) for size in (1, 2, 3, 4))
                known = (s for s in starts if not s.isascii() and s.decode(self._codec, "ignore"))
                spelling = next(known, b"")
            parts.append(
                char if own.setdefault(char, spelling) == spelling else _as_output(spelling)
            )
            at += len(spelling)
        self._spellings = {ord(c): _as_output(own[c]) for c in own if own[c] != usual[c]}
        return "".join(parts)


def read_buffer(name: str, read: Read, codec: str | None) -> tuple[Buffer, Encoding]:
    """Without a codec, the file itself tells its encoding."""
    data = bytearray()
    while len(data) <= 4 * MAX_BUFFER_LENGTH + 4 and (chunk := read(BLOCK_SIZE)):
        data += chunk
    try:
        text, encoding = _decode(data, codec)
        if len(text) > MAX_BUFFER_LENGTH:
            raise Fault(f"the file is longer than the limit of {MAX_BUFFER_LENGTH:,} characters")
    except Fault as fault:
        raise Source(name, _as_output(data[:100])).error(0, fault.message) from None
    del data
    return Buffer(text), encoding


def _decode(data: bytearray, codec: str | None) -> tuple[str, Encoding]:
    for mark, marked in MARKS.items():
        if data.startswith(mark) and marked.startswith(codec or ""):
            encoding = _FileEncoding(marked, mark)
            break
    else:
        if codec in _WIDE:
            raise Fault(f"this has no byte-order mark; use `--encoding {codec}-le` or `{codec}-be`")
        if codec is None:
            with suppress(UnicodeDecodeError):
                return data.decode("utf-8"), Encoding()
            if data.decode("utf-8", "ignore").isascii():
                return data.decode("latin-1"), _FileEncoding("latin-1", title=_GUESSED)
        encoding = _FileEncoding(codec or "utf-8")
    return encoding.decode(data), encoding


def _as_output(data: bytes | bytearray) -> str:
    return data.decode("ascii", "surrogateescape")
