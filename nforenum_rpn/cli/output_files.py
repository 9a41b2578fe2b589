"""-o and -i: files that change all at once, or not at all."""

from collections.abc import Callable
from typing import TextIO

from .drafts import Drafts, finish_draft
from .streams import blaming, encode_path
from .targets import Target

Copy = Callable[[list[str], TextIO], bool]
"""Processes files into a stream, and returns whether the run is still free of errors."""


def write(jobs: list[tuple[str, list[str]]], copy: Copy) -> None:
    """Write to each name the output for its files."""
    is_sound = True
    with Drafts() as drafts:
        for name, paths in jobs:
            with blaming(name):
                target = Target(encode_path(name))
                if target.is_stream:
                    with _open_text(target.open_stream()) as stream:
                        is_sound = copy(paths, stream)
                elif not drafts.reuse(name, target):
                    with _open_text(drafts.create(name, target)) as draft:
                        is_sound = copy(paths, draft)
                        draft.flush()
                        finish_draft(draft.fileno(), target.old)
        if is_sound:
            drafts.commit()


def _open_text(descriptor: int) -> TextIO:
    return open(descriptor, "w", encoding="utf-8", errors="surrogateescape", newline="")
