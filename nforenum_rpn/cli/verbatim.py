"""Reads input as text that encodes back to the very same bytes.

This takes the place of the other tools' `reader.py`, which converts encodings and line ends.
"""

import codecs
from collections.abc import Iterator

from ..errors import Source, normalize
from ..line_ends import count_line_ends
from .streams import BLOCK_SIZE, SIGNATURE_LENGTH, Read, refuse_packed
from .tool import MAX_LINE_LENGTH

_UTF16_MARKS = ("\udcff\udcfe", "\udcfe\udcff")  # as they decode in UTF-8


def read_blocks(name: str, read: Read) -> Iterator[str]:
    """Yield whole lines, each with the line end it came with, as soon as they have arrived."""
    line = 1
    unfinished: list[str] = []
    length = 0
    for text in _read_text(read):
        if line == 1 and length < SIGNATURE_LENGTH:
            refuse_packed(name, "".join([*unfinished, text]))
        if line == 1 and not length and (text.startswith(_UTF16_MARKS) or "\0" in text[:2]):
            message = "this is UTF-16 or UTF-32, which grfcodec cannot read; save it as UTF-8"
            raise Source(name, normalize(text[:16])).error(0, message)
        if length + len(text.partition("\n")[0].partition("\r")[0]) > MAX_LINE_LENGTH:
            message = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            raise Source(name, "".join(unfinished[:2]), line).error(0, message)
        end = max(text.rfind("\n"), text.rfind("\r")) + 1
        if end:
            block = "".join([*unfinished, text[:end]])
            unfinished, length = [], 0
            yield block
            line += count_line_ends(text)
        unfinished.append(text[end:])
        length += len(text) - end
    if length:
        yield "".join(unfinished)


def _read_text(read: Read) -> Iterator[str]:
    """Yield pieces that never end between a CR and its LF."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    held = ""
    while chunk := read(BLOCK_SIZE):
        text = held + decoder.decode(chunk)
        held = "\r" if text.endswith("\r") else ""
        yield text.removesuffix(held)
    yield held + decoder.decode(b"", final=True)
