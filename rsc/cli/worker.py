"""A copy of this process, which runs the job on one piece of the input."""

import gc
import os
import pickle
import signal
from collections.abc import Iterable
from contextlib import suppress
from typing import NoReturn

from ..errors import Source
from ..run.job import Job, PieceJob
from .streams import Read


class Worker:
    """Starts a copy and takes its result. If there is none, `read` still gives the whole piece."""

    def __init__(self, read: Read) -> None:
        self.read = read
        self._process: int | None = None
        self._pipe: int | None = None

    def start(
        self, job: Job, blocks: Iterable[Source], line: int, others: "Iterable[Worker]"
    ) -> None:
        """Start a process, if the system allows one."""
        parent = os.getpid()
        while_parent_lives = (b if os.getppid() == parent else os._exit(1) for b in blocks)
        pipes = (other._pipe for other in others if other._pipe is not None)
        held = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # a copy never unblocks it
        try:
            with suppress(OSError):
                self._pipe, answer = os.pipe()
                try:
                    self._process = os.fork()
                    if not self._process:
                        _work(job, while_parent_lives, line, answer, pipes)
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
    job: Job, blocks: Iterable[Source], line: int, answer: int, pipes: Iterable[int]
) -> NoReturn:
    """Be the copy. It says nothing but its answer, and lets go of the parent's `pipes`."""
    try:
        gc.disable()  # a search for cycles would copy every page of the parent's
        for descriptor in [1, 2, *pipes]:
            os.close(descriptor)
        done = job.run_piece(blocks, line)
        with open(answer, "wb") as pipe:
            pickle.dump(done, pipe)
    finally:
        os._exit(0)
