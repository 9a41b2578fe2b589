"""Files and the standard streams."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from ..errors import Error
from .tool import NAME

BLOCK_SIZE = 1 << 16

Read = Callable[[int], bytes]
"""Returns as soon as it has any bytes, up to the number asked for; none at the end."""


@contextmanager
def open_input(path: str, out: TextIO) -> Iterator[tuple[str, Read]]:
    """Open a file, or standard input for `-`. Whatever may wait first flushes `out`."""
    name = "<stdin>" if path == "-" else path

    def read(size: int) -> bytes:
        out.flush()
        with blaming(name):
            return os.read(descriptor, size)

    out.flush()
    with blaming(name):
        descriptor = os.dup(0) if path == "-" else os.open(encode_path(path), os.O_RDONLY)
    try:
        yield name, read
    finally:
        os.close(descriptor)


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


def report(error: Error, out: TextIO) -> None:
    """Show an error or a warning, after the output that came before it."""
    out.flush()
    complain(error.report())


def complain(message: str) -> None:
    with suppress(OSError):  # with standard error gone, the exit status is all we have
        os.write(2, f"{NAME}: {message}\n".encode("utf-8", "backslashreplace"))
