"""`source`, the one builtin that reaches a file, which only the command gives to scripts."""

import os
from typing import TextIO

from ..errors import Source, escape
from ..evaluator import Machine
from ..unwinding import Fault, Limit, Return, Signal
from ..values.conversions import Value, describe
from .reader import read_whole
from .streams import encode_path, open_input

MAX_SOURCE_DEPTH = 100


def run_library(machine: Machine, name: str, out: TextIO) -> Value:
    if len(machine.running) > MAX_SOURCE_DEPTH:
        raise Limit(f"files source one another deeper than the limit of {MAX_SOURCE_DEPTH}")
    library = _read(_beside(machine.site.in_source()[0].name, name), out)
    try:
        return machine.include(library)
    except Return as returned:
        return returned.value
    except Signal as signal:
        signal.has_left_call = True
        raise


def _beside(script: str, name: str) -> str:
    """A script that is no file, such as `<stdin>`, has no folder, which means the current one."""
    if not name or "\0" in name:
        raise Fault(f"{describe(name)} is not the name of a file")
    if os.path.isfile(path := encode_path(script)) and os.path.islink(path):
        script = os.path.realpath(path).decode("utf-8", "surrogateescape")
    joined = os.path.join(os.path.dirname(script), name)
    return "./-" if joined == "-" else joined


def _read(path: str, out: TextIO) -> Source:
    try:
        with open_input(path, out) as (name, read):
            return read_whole(name, read)
    except OSError as error:
        if error.filename is None:  # it was the output that failed
            raise
        raise Fault(f"cannot read `{escape(path[:1000])}`: {error.strerror}") from None
