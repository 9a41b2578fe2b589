"""The history file, which keeps what was typed at the prompt from one run to the next.

The file is UTF-8 text with the oldest entry first. Each line is an entry, except that a line
which starts with a tab continues the one before. Failing to use the file is never an error.
"""

import fcntl
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Literal, TextIO

from .tool import NAME

MAX_ENTRIES = 1000
MAX_ENTRY_LENGTH = 10_000


def load_history() -> list[str]:
    if path := _find_file():
        with suppress(OSError), _locked(path, "r") as file:
            return _parse_entries(file.read())[-MAX_ENTRIES:]
    return []


def save_entry(entry: str) -> None:
    """Add to the file at once, so that neither a crash nor another prompt can lose the entry."""
    if len(entry) <= MAX_ENTRY_LENGTH and (path := _find_file()):
        with suppress(OSError):
            _make_private_folder(os.path.dirname(path))
            with _locked(path, "r+") as file:
                entries = [*_parse_entries(file.read()), entry][-MAX_ENTRIES:]
                file.seek(0)  # not emptied first, in case the disk is full
                file.write("".join(map(_format_entry, entries)))
                file.truncate()


def _parse_entries(text: str) -> list[str]:
    return [entry.replace("\n\t", "\n") for entry in re.split(r"\n(?!\t)", text) if entry]


def _format_entry(entry: str) -> str:
    return entry.lstrip("\t\n").replace("\n", "\n\t") + "\n"


def _find_file() -> str | None:
    state, home = os.environ.get("XDG_STATE_HOME", ""), os.environ.get("HOME", "")
    if not os.path.isabs(state):
        state = os.path.join(home, ".local/state") if os.path.isdir(home) else ""
    if not state or os.environ.get("EXPRUTILS_NO_HISTORY"):
        return None
    return os.path.join(state, "exprutils", f"{NAME}.history")


def _make_private_folder(path: str) -> None:
    """Make a folder and its missing parents, all with mode 700, as os.makedirs would not."""
    if not os.path.exists(parent := os.path.dirname(path)):
        _make_private_folder(parent)
    os.makedirs(path, 0o700, exist_ok=True)


@contextmanager
def _locked(path: str, mode: Literal["r", "r+"]) -> Iterator[TextIO]:
    descriptor = os.open(path, os.O_RDONLY if mode == "r" else os.O_RDWR | os.O_CREAT, 0o600)
    with open(descriptor, mode, encoding="utf-8", errors="surrogateescape", newline="") as file:
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(file, fcntl.LOCK_SH if mode == "r" else fcntl.LOCK_EX)
        yield file
