"""Drafts: temporary files, written beside the files that they are to replace by a rename."""

import os
import signal
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Self

from .streams import blaming
from .targets import Target

_ENDING = [
    signal.Signals[f"SIG{name}"] for name in ("TERM", "HUP", "QUIT", "ALRM", "USR1", "USR2", "XCPU")
]


class Drafts:
    """The drafts of one run. Any not committed are removed, even if a signal ends the process."""

    def __init__(self) -> None:
        self._drafts: dict[bytes, tuple[str, bytes]] = {}
        """For each target's path, the user's name for it and the path of its draft."""
        self._by_file: dict[tuple[int, int], bytes] = {}
        self._caught = [n for n in _ENDING if signal.getsignal(n) == signal.SIG_DFL]  # not nohup's

    def __enter__(self) -> Self:
        for number in self._caught:
            signal.signal(number, self._die)
        return self

    def __exit__(self, *exception: object) -> None:
        self._discard()
        for number in self._caught:
            signal.signal(number, signal.SIG_DFL)

    def create(self, name: str, target: Target) -> int:
        """Return the descriptor of an empty draft."""
        draft = self._add(name, target)
        if target.old:
            self._by_file[target.old.st_dev, target.old.st_ino] = draft
        return os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if target.old else 0o666)

    def reuse(self, name: str, target: Target) -> bool:
        """If the file has a draft under another name, use that, and return True."""
        draft = target.old and self._by_file.get((target.old.st_dev, target.old.st_ino))
        if draft and target.path not in self._drafts:  # a hard link
            os.link(draft, self._add(name, target))
        return bool(draft)

    def commit(self) -> None:
        """Rename every draft over its target."""
        with _signals_blocked():
            for path, (name, draft) in self._drafts.items():
                with blaming(name):
                    os.replace(draft, path)
            self._drafts.clear()

    def _add(self, name: str, target: Target) -> bytes:
        """Choose and record a draft's path. It is created later, so no signal can orphan it."""
        target.check_replaceable()
        folder = os.path.dirname(target.path)
        draft = os.path.join(folder, b".nfo-rpn-" + os.urandom(8).hex().encode())
        self._drafts[target.path] = name, draft
        return draft

    def _discard(self) -> None:
        for _, draft in self._drafts.values():
            with suppress(OSError):
                os.unlink(draft)

    def _die(self, number: int, frame: object) -> None:
        self._discard()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)


def finish_draft(descriptor: int, old: os.stat_result | None) -> None:
    """Give a draft the old file's mode, and its owner where allowed, and flush it to disk."""
    if old:
        # Each by itself: only root may give a file away, but any member may keep its group.
        for owner, group in (-1, old.st_gid), (old.st_uid, -1):
            with suppress(OSError):
                os.fchown(descriptor, owner, group)
        os.fchmod(descriptor, stat.S_IMODE(old.st_mode))
    os.fsync(descriptor)


@contextmanager
def _signals_blocked() -> Iterator[None]:
    """Make the signals that end a run wait."""
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, *_ENDING])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
