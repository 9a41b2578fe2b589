"""Decodes input, with any byte-order mark and any line ends, into blocks of lines ended by LF."""

import codecs
from collections.abc import Callable, Iterator
from typing import TextIO

from ..errors import Error, Source, unify_line_ends
from .streams import BLOCK_SIZE, SIGNATURE_LENGTH, Read, open_input, refuse_packed
from .tool import MAX_LINE_LENGTH

ReadLine = Callable[[str], str | None]
"""Given a prompt, returns the next line without its end, or None when there are no more."""

MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",  # starts with the UTF-16 mark, so it must come first
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def line_reader(path: str, out: TextIO) -> ReadLine:
    """Return a reader that opens the file when it is first asked for a line."""

    def read_lines() -> Iterator[str]:
        with open_input(path, out) as (name, read):
            for block in read_blocks(name, read):
                yield from block.text[:-1].split("\n")

    lines = read_lines()
    return lambda prompt: next(lines, None)


def read_whole(name: str, read: Read) -> Source:
    """Return all of a file."""
    return Source(name, "".join(block.text for block in read_blocks(name, read)))


def read_blocks(name: str, read: Read, line: int = 1) -> Iterator[Source]:
    """Yield whole lines, each with its LF, as soon as they have arrived.

    With a later `line` than the first, the bytes come from the middle of a file in UTF-8.
    """
    unfinished: list[str] = []
    length = 0
    for text in _unify(decode(read, MARKS if line == 1 else {})):
        if line == 1 and length < SIGNATURE_LENGTH:
            check_start(name, "".join([*unfinished, text]))
        if length + len(text.partition("\n")[0]) > MAX_LINE_LENGTH:
            raise line_too_long(Source(name, "".join(unfinished[:2]), line))
        end = text.rfind("\n") + 1
        if end:
            block = "".join([*unfinished, text[:end]])
            unfinished, length = [], 0
            yield Source(name, block, line)
            line += text.count("\n")
        unfinished.append(text[end:])
        length += len(text) - end
    if length:
        yield Source(name, "".join([*unfinished, "\n"]), line)


def check_start(name: str, text: str) -> None:
    """Refuse a file that does not begin as text does."""
    refuse_packed(name, text)
    if "\0" in text[:2]:
        message = "this is binary, or UTF-16 without a byte-order mark; save it as UTF-8"
        raise Source(name, text).error(0, message)


def line_too_long(start: Source) -> Error:
    return start.error(0, f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters")


def _unify(texts: Iterator[str]) -> Iterator[str]:
    """Convert line ends to LF, even where a CRLF is split between two pieces."""
    # A CR ends its line at once, so that the answer need not wait for an LF that may never come.
    after_cr = False
    for text in filter(None, texts):
        yield unify_line_ends(text.removeprefix("\n") if after_cr else text)
        after_cr = text.endswith("\r")


def decode(read: Read, marks: dict[bytes, str] = MARKS) -> Iterator[str]:
    """Yield text as it arrives, with the line ends that it has."""
    head = chunk = read(BLOCK_SIZE)
    while chunk and any(mark.startswith(head) and mark != head for mark in marks):
        chunk = read(BLOCK_SIZE)
        head += chunk
    mark = next((mark for mark in marks if head.startswith(mark)), b"")
    encoding = MARKS.get(mark, "utf-8")
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    yield decoder.decode(head[len(mark) :])
    while chunk:
        chunk = read(BLOCK_SIZE)
        yield decoder.decode(chunk)
    yield decoder.decode(b"", final=True)
