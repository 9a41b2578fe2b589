"""`source`, `lines` and `env`, which reach outside, so that only the command has them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import TextIO

from ..builtins.registry import FILTER, Builtin, Trait, formula
from ..errors import escape
from ..evaluator import Machine
from ..state import State
from ..unwinding import Fault, Limit, Return, Signal
from ..values.containers import check_count, list_of
from ..values.conversions import Value, describe
from .reader import read_blocks, read_whole
from .streams import Read, encode_path, open_input

MAX_SOURCE_DEPTH = 100


def add_builtins(machine: Machine, out: TextIO) -> None:
    """Give an interpreter these three. `out` is flushed before any wait for input."""
    machine.add_builtin(Builtin("source FILE", partial(_source, machine, out)))
    machine.add_builtin(Builtin("lines FILE", partial(_lines, out), formula(), Trait.YIELDS_PIECES))
    machine.add_builtin(Builtin("env NAME [DEFAULT]", _environment, formula(), FILTER))


def _source(machine: Machine, out: TextIO, state: State, arguments: list[Value]) -> Value:
    if len(machine.running) > MAX_SOURCE_DEPTH:
        raise Limit(f"files source one another deeper than the limit of {MAX_SOURCE_DEPTH}")
    script = machine.site.in_source()[0].name
    path = _relative_to_script(script, _file_name(state.text(arguments[0])))
    with _opening(path, out) as (name, read):
        library = read_whole(name, read)
    try:
        return machine.include(library)
    except Return as returned:
        return returned.value
    except Signal as signal:
        signal.has_left_call = True
        raise


def _lines(out: TextIO, state: State, arguments: list[Value]) -> Value:
    lines: list[str] = []
    if (path := state.text(arguments[0])) == "-":  # what `read` has not taken
        while (line := state.lines.take()) is not None:
            lines.append(line)
            check_count(len(lines))
    else:
        with _opening(_file_name(path), out) as (name, read):
            for block in read_blocks(name, read):
                lines += block.text[:-1].split("\n")
                check_count(len(lines))
    return list_of(lines)


def _environment(state: State, arguments: list[Value]) -> Value:
    name, default = state.text(arguments[0]), arguments[1:]
    value = os.environb.get(encode_path(name))
    if value is not None:
        return value.decode("utf-8", "surrogateescape")
    if not default:
        raise Fault(f"the environment has no variable {describe(name)}; give `env` a default")
    return default[0]


def _file_name(name: str) -> str:
    if not name or "\0" in name:
        raise Fault(f"{describe(name)} is not the name of a file")
    return name


def _relative_to_script(script: str, name: str) -> str:
    """Return the path of a file beside a script, or in the current folder if that is no file."""
    if os.path.isfile(path := encode_path(script)) and os.path.islink(path):
        script = os.path.realpath(path).decode("utf-8", "surrogateescape")
    joined = os.path.join(os.path.dirname(script), name)
    return "./-" if joined == "-" else joined


@contextmanager
def _opening(path: str, out: TextIO) -> Iterator[tuple[str, Read]]:
    """Open a file, and turn a failure to read it into an error that `try` can catch."""
    try:
        with open_input(path, out) as opened:
            yield opened
    except OSError as error:
        if error.filename is None:  # it was the output that failed
            raise
        raise Fault(f"cannot read `{escape(path[:1000])}`: {error.strerror}") from None
