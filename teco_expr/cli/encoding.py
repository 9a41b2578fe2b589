"""Decodes a file for the edit buffer, so that it can be encoded back to the very same bytes.

A byte that is no character is held as a surrogate, which the output stream writes as that byte.
"""

import codecs
import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from ..buffer import MAX_BUFFER_LENGTH, Buffer
from ..errors import Error, Source, quote
from ..evaluator import error_at
from ..state import Encoding
from ..values import Fault
from .reader import MARKS
from .streams import BLOCK_SIZE, Read

_WIDE = ("utf-16", "utf-32")
_GUESSED = "Latin-1, the encoding guessed for this file; to name another, use --encoding"
_STRAY_BYTE, _UTF8_CHARACTER = "[\udc80-\udcff]", "[^\0-\x7f\udc80-\udcff]"


class _FileEncoding(Encoding):
    """The encoding of the buffer's file. `title` is what messages call it."""

    def __init__(self, codec: str, mark: bytes = b"", title: str = "") -> None:
        self.codec = codec
        self._mark = mark
        self._title = title or codec.upper()
        self._errors = "strict" if codec.startswith(_WIDE) else "surrogateescape"
        self._types_utf8 = codec == "utf-8" or "0\n".encode(codec) != b"0\n"
        self._spellings: dict[int, str] = {}
        """The characters for which the file has other bytes than the codec would choose."""
        self.warn_if_mixed: Callable[[], object] | None = None
        """Called when text beyond ASCII is first inserted or searched for."""

    def decode(self, data: bytearray) -> str:
        """Return the text, which is sure to give these bytes back, or raise Fault."""
        try:
            text = str(memoryview(data)[len(self._mark) :], self.codec, self._errors)
            if self.codec.startswith(("utf-8", *_WIDE)) or self._encode(text) == data:
                return text
            text = self._learn_spellings(text, data)
            if self._encode(text.translate(self._spellings)) == data:
                return text
            why = "it would not be typed back as it is"
        except UnicodeDecodeError as error:
            is_odd = self.codec.startswith(_WIDE) and len(data) % 2
            at = len(self._mark) + error.start + 1
            why = "its length is odd" if is_odd else f"byte {at:,} starts no character"
        raise Fault(
            f"this cannot be read as {self._title}: {why}; `--encoding latin-1` takes any bytes"
        )

    def admit(self, text: str) -> str:
        """Check that a text fits the encoding, and decode any of its bytes that are not UTF-8."""
        if self.warn_if_mixed and not text.isascii():
            self.warn_if_mixed()
            self.warn_if_mixed = None
        if self.codec == "utf-8":
            return text
        try:
            return self._encode(text).decode(self.codec, self._errors)
        except UnicodeDecodeError:
            raise Fault(f"{quote(text)} is not text in {self._title}") from None

    def typed(self, text: str) -> str:
        return text if self._types_utf8 else _as_output(self._encode(self._respell(text)))

    def whole(self, pieces: Iterator[str]) -> Iterator[str]:
        yield _as_output(self._mark)
        if self.codec != "utf-8":
            encoded = codecs.iterencode(map(self._respell, pieces), self.codec, self._errors)
            pieces = map(_as_output, encoded)
        yield from pieces

    def _encode(self, text: str) -> bytes:
        try:
            return text.encode(self.codec, self._errors)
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
                known = (s for s in starts if not s.isascii() and s.decode(self.codec, "ignore"))
                spelling = next(known, b"")
            parts.append(
                char if own.setdefault(char, spelling) == spelling else _as_output(spelling)
            )
            at += len(spelling)
        self._spellings = {ord(c): _as_output(own[c]) for c in own if own[c] != usual[c]}
        return "".join(parts)


def read_buffer(
    name: str, read: Read, codec: str | None, warn: Callable[[Error], object]
) -> tuple[Buffer, Encoding]:
    """Load a file as an edit buffer. Without a codec, the encoding is guessed from its bytes."""
    data = bytearray()
    while len(data) <= 4 * MAX_BUFFER_LENGTH + 4 and (chunk := read(BLOCK_SIZE)):
        data += chunk
    try:
        text, encoding, may_be_mixed = _decode(data, codec)
        if len(text) > MAX_BUFFER_LENGTH:
            raise Fault(f"the file is longer than the limit of {MAX_BUFFER_LENGTH:,} characters")
    except Fault as fault:
        raise Source(name, _as_output(data[:100])).error(0, fault.message) from None
    if may_be_mixed and isinstance(encoding, _FileEncoding):
        warning = _check_for_mixture(Source(name, text), data, encoding.codec)
        encoding.warn_if_mixed = (lambda: warn(Error(*warning.args))) if warning else None
    del data
    return Buffer(text), encoding


def _decode(data: bytearray, codec: str | None) -> tuple[str, Encoding, bool]:
    """Return the text, its encoding, and whether that is a guess that some bytes may not fit."""
    for mark, marked in MARKS.items():
        if data.startswith(mark) and marked.startswith(codec or ""):
            encoding = _FileEncoding(marked, mark)
            break
    else:
        if codec in _WIDE:
            raise Fault(f"this has no byte-order mark; use `--encoding {codec}-le` or `{codec}-be`")
        if codec is None:
            with suppress(UnicodeDecodeError):
                return data.decode("utf-8"), Encoding(), False
            in_utf8, stray = _count_high_bytes(data)
            if in_utf8 <= stray:
                return data.decode("latin-1"), _FileEncoding("latin-1", title=_GUESSED), in_utf8 > 0
        encoding = _FileEncoding(codec or "utf-8")
    return encoding.decode(data), encoding, codec is None


def _count_high_bytes(data: bytearray) -> tuple[int, int]:
    """Return how many of the bytes beyond ASCII are parts of UTF-8 characters, and how many not."""
    valid = data.decode("utf-8", "ignore")
    if valid.isascii():  # as in most Latin-1 files, which then need no further copy
        return 0, len(data) - len(valid)
    valid_length, ascii_length = len(valid.encode()), len(valid.encode("ascii", "ignore"))
    return valid_length - ascii_length, len(data) - valid_length


def _check_for_mixture(file: Source, data: bytearray, codec: str) -> Error | None:
    """Return a warning at the first place where a file departs from its guessed encoding."""
    if codec == "utf-8":
        odd = re.search(_STRAY_BYTE, file.text)
        finding = "this byte is not UTF-8, but the file is read as UTF-8"
    elif codec == "latin-1":
        odd = re.search(_UTF8_CHARACTER, data.decode("utf-8", "surrogateescape"))
        finding = "this could be UTF-8, but the file is read as Latin-1"
    else:
        return None
    risk = "text beyond ASCII may be missed or wrongly inserted; name the encoding with --encoding"
    return error_at(file, odd.start(), f"warning: {finding}, so {risk}") if odd else None


def _as_output(data: bytes | bytearray) -> str:
    """Return the text that the output stream writes as these bytes."""
    return data.decode("ascii", "surrogateescape")
