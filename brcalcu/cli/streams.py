"""Opens input files, refuses those that are not text, and writes messages to standard error."""

import os
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

from ..errors import Error, Source
from .tool import NAME

BLOCK_SIZE = 1 << 16

Read = Callable[[int], bytes]
"""Reads up to so many bytes, returning as soon as there are any. Returns none at the end."""

SIGNATURE_LENGTH = 10

_UNPACK = "unpack it: `{} {{file}} | {{tool}} ...`"
_EXPORT = "export it as text, such as CSV"
_NOT_TEXT = {
    (b"\x1f\x8b",): ("a gzip file", _UNPACK.format("gzip -dc")),
    tuple(b"BZh%d%s" % (n, rest) for n in range(1, 10) for rest in (b"1AY&SY", b"\x17rE8P")): (
        "a bzip2 file",
        _UNPACK.format("bzip2 -dc"),
    ),
    (b"\xfd7zXZ\0",): ("an xz file", _UNPACK.format("xz -dc")),
    (b"(\xb5/\xfd", b"P*M\x18"): ("a zstd file", _UNPACK.format("zstd -dc")),
    (b"PK\3\4", b"PK\5\6"): (
        "a zip file, as xlsx and ods are",
        f"if it is a spreadsheet, {_EXPORT}; if not, {_UNPACK.format('unzip -p')}",
    ),
    (b"\xd0\xcf\x11\xe0",): ("an xls or other Office file", _EXPORT),
    (b"PAR1\x15",): ("a Parquet file", _EXPORT),
}


class FatalWarning(Exception):
    """A warning under `-W error`, as text. It is no Error, so -k and scripts cannot catch it."""


def hold_closed_descriptors() -> None:
    """Occupy any of descriptors 0, 1 and 2 that is closed, so that no file is opened on it.

    Our messages or output would otherwise go into that file. Standard input is opened for writing
    and the others for reading, so that using them still fails.
    """
    for descriptor, mode in enumerate([os.O_WRONLY, os.O_RDONLY, os.O_RDONLY]):
        try:
            os.fstat(descriptor)
        except OSError:
            os.open(os.devnull, mode)  # takes the lowest free number, which is this one


@contextmanager
def open_input(path: str, out: TextIO) -> Iterator[tuple[str, Read]]:
    """Open a file, or standard input for `-`, and yield its name and a function that reads it.

    `out` is flushed before each read, so that no answer is held back while we wait for input.
    """
    name = "<stdin>" if path == "-" else path

    def read(size: int) -> bytes:
        out.flush()
        with blaming(name):
            if is_output and os.fstat(descriptor).st_size > opened.st_size:
                raise OSError(None, "this input is also the output")  # and would fill the disk
            return os.read(descriptor, size)

    out.flush()
    with blaming(name):
        descriptor = os.dup(0) if path == "-" else os.open(encode_path(path), os.O_RDONLY)
    try:
        opened = os.fstat(descriptor)
        is_output = stat.S_ISREG(opened.st_mode) and os.path.sameopenfile(descriptor, out.fileno())
        yield name, read
    finally:
        os.close(descriptor)


def refuse_packed(name: str, start: str) -> None:
    """Refuse a file whose first characters show it to be in a well-known binary format."""
    head = start[:SIGNATURE_LENGTH].encode("utf-8", "surrogateescape")
    for signatures, (kind, remedy) in _NOT_TEXT.items():
        if head.startswith(signatures):
            import shlex

            file = "FILE" if name == "<stdin>" else shlex.quote("./" * (name[0] == "-") + name)
            message = f"this is {kind}, not text; {remedy.format(file=file, tool=NAME)}"
            raise Source(name, start[:4]).error(0, message)


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Put a file's name on the I/O errors raised inside, unless they have one."""
    try:
        yield
    except OSError as error:
        if not isinstance(error.filename, str):
            error.filename = name
        raise


def encode_path(path: str) -> bytes:
    return path.encode("utf-8", "surrogateescape")


def warn(warning: Error, out: TextIO, action: str | None) -> None:
    """Show a warning, drop it, or raise FatalWarning. `action` is the value of -W."""
    if action == "error":
        warning.message = f"stopped by -W error: {warning.message.removeprefix('warning: ')}"
        raise FatalWarning(warning.report())
    if action != "ignore":
        report(warning, out)


def report(error: Error, out: TextIO) -> None:
    """Show an error or a warning, after the output that came before it."""
    out.flush()
    complain(error.report())


def complain(message: str) -> None:
    """Write a message to standard error, after the tool's name."""
    try:
        tell(f"{NAME}: {message}")
    except BrokenPipeError:
        if os.path.sameopenfile(1, 2):  # or else the output still has its reader
            raise


def tell(line: str) -> None:
    """Write a line to standard error."""
    try:
        os.write(2, f"{line}\n".encode("utf-8", "backslashreplace"))
    except BrokenPipeError:
        raise
    except OSError:
        pass  # with standard error gone, the exit status is all we have
