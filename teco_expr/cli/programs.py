"""Reads programs from files and pipes, where a CR may be a line end or a part of some text."""

import re
from collections.abc import Iterator, Mapping

from ..errors import Source
from ..readings import Readings
from ..tokenizer import UnendedText
from ..values import Value
from .reader import check_start, decode, line_too_long
from .streams import SIGNATURE_LENGTH, Read
from .tool import MAX_LINE_LENGTH

_Line = tuple[Source, str]
"""A line, and any end. A CRLF that arrives in two parts ends two lines, the second empty."""


def read_program(name: str, read: Read) -> Source:
    """Read a program file. If all its lines end with CRLF, or all with CR, change those to LF."""
    text = "".join([line.text + end for line, end in _lines(name, read)])
    if text.count("\n") == text.count("\r\n"):
        text = text.replace("\r\n" if "\n" in text else "\r", "\n")
    return Source(name, text if text.endswith("\n") else text + "\n")


def read_line_programs(name: str, read: Read, registers: Mapping[str, Value]) -> Iterator[Source]:
    """Yield each line as soon as it has arrived.

    A CR inside a text argument is a part of it, and that program goes on to the next LF. But as
    long as lines have ended with CR alone, every CR ends one.
    """
    lines, ends = _lines(name, read), set[str]()
    for line, end in lines:
        if end == "\r" and ends != {"\r"} and _ends_in_text(line.text, registers):
            yield from _join_up_to_lf(line, lines, has_lf=bool(ends))
            end = "\n"
        elif line.text:
            yield line
        ends.add(end)


def _ends_in_text(text: str, registers: Mapping[str, Value]) -> bool:
    return isinstance(Readings(text, registers).check(), UnendedText)


def _join_up_to_lf(first: Source, lines: Iterator[_Line], has_lf: bool) -> list[Source]:
    """Join the lines up to the next LF into one program, unless the input has no LF at all."""
    held, length = [first], len(first.text)
    for line, end in lines:
        if line.text or end != "\n":  # or else the last CR was half of a CRLF
            held.append(line)
        length += 1 + len(line.text)
        if length > MAX_LINE_LENGTH:
            raise line_too_long(first)
        if "\n" in end:
            has_lf = True
            break
    text = "\r".join(line.text for line in held)
    return [Source(first.name, text, first.first_line)] if has_lf else held


def _lines(name: str, read: Read) -> Iterator[_Line]:
    """Yield each line with its end. A CR ends it at once, without waiting for an LF."""
    number, last_end = 1, ""
    parts: list[str] = []
    length = 0
    for text in decode(read):
        if not last_end and length < SIGNATURE_LENGTH:
            check_start(name, "".join([*parts, text]))
        pieces = re.split("(\r\n?|\n)", text) if "\r" in text or "\n" in text else [text]
        for part, end in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
            parts.append(part)
            length += len(part)
            if length > MAX_LINE_LENGTH:
                raise line_too_long(Source(name, parts[0], number))
            if end:
                yield Source(name, "".join(parts), number), end
                if length or last_end + end != "\r\n":
                    number += 1
                parts, length, last_end = [], 0, end
    if length:
        yield Source(name, "".join(parts), number), ""
