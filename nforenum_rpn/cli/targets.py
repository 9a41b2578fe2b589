"""Resolves a name given for output: a file to replace, or a stream to write to."""

import errno
import os
import re
import stat
from contextlib import suppress

_MOST_LINKS = 40  # as in Linux
_DESCRIPTOR = rb"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})"


class Target:
    """Where output goes, with links followed. `old` is the status of what is there now."""

    def __init__(self, path: bytes) -> None:
        self.path = _follow_links(path)
        self.old: os.stat_result | None = None
        with suppress(FileNotFoundError):
            self.old = os.stat(self.path)
        self._descriptor = re.fullmatch(_DESCRIPTOR, self.path)

    @property
    def is_stream(self) -> bool:
        """Whether it must be written to, and never replaced: a descriptor, a device or a pipe."""
        return bool(self._descriptor or (self.old and not stat.S_ISREG(self.old.st_mode)))

    def open_stream(self) -> int:
        # Opening /dev/stdout anew would lose the shell's `>>`, and its place in the file.
        if self.old and self._descriptor:
            process = self._descriptor["process"]
            if process is None or process == os.readlink(b"/proc/self"):
                return os.dup(int(self._descriptor["number"]))
        return os.open(self.path, os.O_WRONLY | (os.O_APPEND if self._descriptor else 0))

    def check_replaceable(self) -> None:
        """Fail now if a sticky directory will refuse the rename, before any file is replaced."""
        folder = os.stat(os.path.dirname(self.path))
        is_guarded = folder.st_mode & stat.S_ISVTX and os.geteuid() not in (0, folder.st_uid)
        if is_guarded and self.old and self.old.st_uid != os.geteuid():
            raise OSError(errno.EPERM, "only its owner may replace it, in a sticky directory")


def _follow_links(path: bytes) -> bytes:
    """Like realpath, but the directory must exist, and a descriptor is not followed to its file."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        os.stat(os.path.join(folder, b"."))
        folder = os.path.realpath(folder)
        path = os.path.join(folder, name)
        if re.fullmatch(_DESCRIPTOR, path) or not os.path.islink(path):
            return path
        path = os.path.join(folder, os.readlink(path))
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))
