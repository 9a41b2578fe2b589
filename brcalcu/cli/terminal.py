"""Lines typed at a terminal."""

import io
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TextIO

from .reader import ReadLine

Names = Callable[[], Iterable[str]]
"""Returns what Tab may complete just now."""


def terminal_reader(out: TextIO, names: Names | None = None) -> ReadLine:
    if shows_prompts := os.isatty(1):
        with suppress(ImportError):
            _start_editing(names)
    # input() refuses to work without these, and Python leaves out one that is closed.
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8", errors="surrogateescape")

    def read_line(prompt: str) -> str | None:
        out.flush()
        try:
            return input(prompt if shows_prompts else "")
        except EOFError:
            out.write("\n" if shows_prompts and prompt else "")
            return None

    return read_line


def _start_editing(names: Names | None) -> None:
    import readline  # importing it is what gives input() its editing

    if names is None:
        return

    def complete(start: str, index: int) -> str | None:
        return [*sorted(name for name in names() if name.startswith(start)), None][index]

    readline.set_completer(complete)
    is_libedit = "libedit" in (readline.__doc__ or "")
    readline.parse_and_bind("bind ^I rl_complete" if is_libedit else "tab: complete")
