"""Shares a large file among processes, only for speed.

The file is cut into pieces at line ends. For each piece the process forks, and the copy reads on
as if the piece came next. Its result counts only if it had nothing to report, and if the piece
before turns out to have ended between records. Any other piece is read here, in its turn, so all
that the user sees is what one process would give.
"""

import codecs
import gc
import os
import pickle
import signal
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NoReturn

from ..errors import Source
from ..run.job import Job, PieceJob
from .reader import MARKS, read_blocks
from .streams import BLOCK_SIZE, blaming, encode_path

LARGEST_PIECE = 8 << 20  # its output is held in memory
EDGE = 16 << 10  # bytes at each end of the file that are read here: the header, and a last line


def share(job: Job, path: str, processes: int) -> Generator[Source, None, None]:
    """Yield the blocks that this process must read, and give the job the results for the rest."""
    name = "<stdin>" if path == "-" else path
    with blaming(name):
        descriptor = os.dup(0) if path == "-" else os.open(encode_path(path), os.O_RDONLY)
    started: deque[_Piece] = deque()
    line = 1

    def start_more() -> None:
        while waiting[1:] and len(started) < processes and job.is_divisible():
            started.append(waiting.pop(0))
            started[-1].start(job, line, started)

    try:
        with blaming(name):
            cuts = [*_cuts(descriptor, processes), None]
        waiting = [_Piece(name, descriptor, start or 0, end) for start, end in pairwise(cuts)]
        while started or waiting:
            piece = started[0] if started else waiting.pop(0)
            done = piece.result()
            if started:
                started.popleft()
                start_more()
            if done and job.can_join(done):
                job.join(done, line)
                line += done.lines
            else:
                block = Source(name, "", line)
                for block in piece.blocks(line):
                    yield block
                line = block.first_line + block.text.count("\n")
            start_more()
        os.lseek(descriptor, 0, os.SEEK_END)  # where a later reader of standard input expects it
    finally:
        for piece in started:
            piece.stop()
        os.close(descriptor)


def _cuts(descriptor: int, processes: int) -> list[int]:
    """Return where pieces start. Those in the middle are alike, and as many for each process."""
    start, size = os.lseek(descriptor, 0, os.SEEK_CUR), os.fstat(descriptor).st_size
    wide_marks = tuple(mark for mark in MARKS if mark != codecs.BOM_UTF8)
    length = size - start - 2 * EDGE
    if length <= 0 or os.pread(descriptor, 4, start).startswith(wide_marks):
        return [start]
    count = processes * -(-length // (processes * LARGEST_PIECE))
    cuts = {start}
    for near in (start + EDGE + length * n // count for n in range(count + 1)):
        if after := os.pread(descriptor, BLOCK_SIZE, near).find(b"\n") + 1:
            cuts.add(near + after)
    return sorted(cuts)


class _Piece:
    """Some whole lines of a file, and the process that reads them, if there is one."""

    def __init__(self, name: str, descriptor: int, start: int, end: int | None) -> None:
        self._name = name
        self._descriptor = descriptor
        self._position = start
        self._end = end
        self._process: int | None = None
        self._pipe: int | None = None

    def blocks(self, line: int) -> Iterator[Source]:
        return read_blocks(self._name, self._read, line)

    def start(self, job: Job, line: int, others: "deque[_Piece]") -> None:
        """Start a process, if the system allows one."""
        parent = os.getpid()
        held = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # a copy never unblocks it
        try:
            with suppress(OSError):
                self._pipe, answer = os.pipe()
                try:
                    self._process = os.fork()
                    if not self._process:
                        self._work(job, line, parent, answer, others)
                finally:
                    os.close(answer)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, held)

    def result(self) -> PieceJob | None:
        """Wait for the process. Return None if it gave up, died or never started."""
        done: PieceJob | None = None
        if self._pipe is not None:
            cut_short = suppress(EOFError, pickle.UnpicklingError)
            with open(self._pipe, "rb", closefd=False) as pipe, cut_short:
                done = pickle.load(pipe)
        self.stop()
        return done

    def stop(self) -> None:
        process, pipe, self._process, self._pipe = self._process, self._pipe, None, None
        if pipe is not None:
            os.close(pipe)
        if process:
            with suppress(ProcessLookupError, ChildProcessError):  # where SIGCHLD is ignored
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)

    def _work(
        self, job: Job, line: int, parent: int, answer: int, others: "deque[_Piece]"
    ) -> NoReturn:
        """Be the copy. It says nothing but its answer, and ends soon after its parent does."""
        try:
            gc.disable()  # a search for cycles would copy every page of the parent's
            for descriptor in [1, 2, *(other._pipe for other in others if other._pipe is not None)]:
                os.close(descriptor)
            blocks = (b if os.getppid() == parent else os._exit(1) for b in self.blocks(line))
            done = job.run_piece(blocks, line)
            if self._position == self._end:
                with open(answer, "wb") as pipe:
                    pickle.dump(done, pipe)
        finally:
            os._exit(0)

    def _read(self, size: int) -> bytes:
        if self._end is not None:
            size = min(size, self._end - self._position)
        with blaming(self._name):
            data = os.pread(self._descriptor, size, self._position)
        self._position += len(data)
        return data
