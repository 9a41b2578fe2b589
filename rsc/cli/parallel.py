"""Shares a large file or a fast pipe among processes, only for speed.

The input is cut into pieces at line ends. For each piece the process forks, and the copy reads on
as if the piece came next. Its result counts only if it had nothing to report, and if the piece
before turns out to have ended between records. Any other piece is read here, in its turn, so all
that the user sees is what one process would give.
"""

import os
import stat
from collections import deque
from collections.abc import Generator
from typing import TYPE_CHECKING, TextIO

from ..errors import Source
from ..run.job import Job
from .pieces import FilePieces, PipePieces, readiness
from .reader import read_blocks
from .streams import blaming, encode_path

if TYPE_CHECKING:
    from .worker import Worker


def share(job: Job, path: str, processes: int, out: TextIO) -> Generator[Source, None, None]:
    """Yield the blocks that this process must read, and give the job the results for the rest."""
    name = "<stdin>" if path == "-" else path
    out.flush()  # opening a named pipe waits for its writer
    with blaming(name):
        descriptor = os.dup(0) if path == "-" else os.open(encode_path(path), os.O_RDONLY)
    started: deque[Worker] = deque()
    line = 1

    def start_more() -> None:
        while len(started) < processes and job.is_divisible() and (read := pieces.next_to_share()):
            from .worker import Worker

            started.append(Worker(read))
            started[-1].start(job, read_blocks(name, read, line), line, started)

    try:
        with blaming(name):
            is_pipe = stat.S_ISFIFO(os.fstat(descriptor).st_mode)
            pieces = (
                PipePieces(name, descriptor, out, readiness(descriptor))
                if is_pipe
                else FilePieces(name, descriptor, processes)
            )
        while read := started[0].read if started else pieces.next_here():
            done = None
            if started:
                done = started[0].result()
                started.popleft()
                start_more()
            if done and job.can_join(done):
                job.join(done, line)
                line += done.lines
            else:
                block = Source(name, "", line)
                for block in read_blocks(name, read, line):
                    yield block
                line = block.first_line + block.text.count("\n")
            start_more()
    finally:
        for worker in started:
            worker.stop()
        os.close(descriptor)
