"""-o and -i: files that change all at once, or not at all."""

import os
import stat
from collections.abc import Callable
from typing import TextIO

from .drafts import Drafts, finish_draft
from .streams import blaming, encode_path
from .targets import Target

Copy = Callable[[list[str], TextIO], bool]
"""Processes files into a stream, and returns whether the run is still free of errors."""


def write(jobs: list[tuple[str, list[str]]], copy: Copy) -> None:
    """Carry out the jobs, each the name of an output and the files to be copied to it."""
    is_clean = True
    with Drafts() as drafts:
        for name, paths in jobs:
            with blaming(name):
                target = Target(encode_path(name))
                if target.is_stream:
                    _refuse_own_pipe(target, paths)
                    with _open_text(target.open_stream()) as stream:
                        is_clean = copy(paths, stream)
                elif not drafts.reuse(name, target):
                    with _open_text(drafts.create(name, target)) as draft:
                        is_clean = copy(paths, draft)
                        draft.flush()
                        finish_draft(draft.fileno(), target.old)
        if is_clean:
            drafts.commit()


def _refuse_own_pipe(target: Target, paths: list[str]) -> None:
    """Refuse to write to a pipe that is also our input, since that would wait for ever."""
    if target.old and stat.S_ISFIFO(target.old.st_mode):
        for path in paths:
            with blaming(path):
                if os.path.samestat(target.old, os.stat(0 if path == "-" else encode_path(path))):
                    raise OSError(None, "a pipe cannot be changed in place; use -o with a file")


def _open_text(descriptor: int) -> TextIO:
    return open(descriptor, "w", encoding="utf-8", errors="surrogateescape", newline="")
