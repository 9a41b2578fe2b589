"""A file as the text of the buffer, and back again byte for byte."""

from collections.abc import Iterator
from contextlib import suppress

from ..buffer import MAX_BUFFER_LENGTH, Buffer
from ..errors import Source
from ..state import Restore
from .reader import MARKS
from .streams import BLOCK_SIZE, Read


def read_buffer(name: str, read: Read) -> tuple[Buffer, Restore]:
    data = bytearray()
    while len(data) <= 4 * MAX_BUFFER_LENGTH + 4 and (chunk := read(BLOCK_SIZE)):
        data += chunk
    text, restore = _decode(data)
    del data
    if len(text) > MAX_BUFFER_LENGTH:
        message = f"the file is longer than the limit of {MAX_BUFFER_LENGTH:,} characters"
        raise Source(name, text[:100]).error(0, message)
    return Buffer(text), restore


def _decode(data: bytearray) -> tuple[str, Restore]:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            errors = "surrogateescape" if encoding == "utf-8" else "strict"
            with suppress(UnicodeError):  # then the mark was only a chance in other data
                return data[len(mark) :].decode(encoding, errors), _restorer(mark, encoding)
    return data.decode("utf-8", "surrogateescape"), iter


def _restorer(mark: bytes, encoding: str) -> Restore:
    errors = "surrogateescape" if encoding == "utf-8" else "replace"

    def restore(pieces: Iterator[str]) -> Iterator[str]:
        yield mark.decode("utf-8", "surrogateescape")
        for piece in pieces:
            yield piece.encode(encoding, errors).decode("utf-8", "surrogateescape")

    return restore
