"""Files that change all at once, or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Self, TextIO


class Drafts:
    """New contents, written beside their targets. Those not committed are removed on exit."""

    def __init__(self) -> None:
        self._drafts: dict[bytes, bytes] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        for draft in self._drafts:
            with suppress(OSError):
                os.unlink(draft)

    @contextmanager
    def open(self, path: bytes) -> Iterator[TextIO]:
        """Open the new contents of `path`, or of the file it links to."""
        old = os.stat(path) if os.path.exists(path) else None
        if old and not stat.S_ISREG(old.st_mode):  # a device or pipe must not be replaced
            with _open_text(os.open(path, os.O_WRONLY)) as file:
                yield file
            return
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), b".nfo-rpn-" + os.urandom(8).hex().encode())
        descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if old else 0o666)
        self._drafts[draft] = target
        with _open_text(descriptor) as file:
            if old:
                with suppress(PermissionError):  # only root may give a file away
                    os.fchown(descriptor, old.st_uid, old.st_gid)
                os.fchmod(descriptor, stat.S_IMODE(old.st_mode))
            yield file
            file.flush()
            os.fsync(descriptor)

    def commit(self) -> None:
        for draft, target in self._drafts.items():
            os.replace(draft, target)
        self._drafts.clear()


def _open_text(descriptor: int) -> TextIO:
    return open(descriptor, "w", encoding="utf-8", errors="surrogateescape", newline="")
