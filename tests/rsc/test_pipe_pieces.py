"""When a pipe is shared. Its readiness and the clock are scripted, so nothing here is a race."""

import io
import itertools
import os

import pytest

from rsc.cli.pieces import LEAD_IN, PATIENCE, PIPE_PIECE, PipePieces
from rsc.cli.streams import BLOCK_SIZE
from tests.support import output

LINE = b"1" * 99 + b"\n"
DATA = LINE * 100_000


@pytest.fixture
def pieces_of(tmp_path):
    """A file stands in for the pipe, since each read of it gives a whole block."""
    (tmp_path / "data").write_bytes(DATA)
    descriptor = os.open(tmp_path / "data", os.O_RDONLY)
    yield lambda is_ready, clock: PipePieces("pipe", descriptor, io.StringIO(), is_ready, clock)
    os.close(descriptor)


def drain(read):
    return b"".join(iter(lambda: read(BLOCK_SIZE), b""))


def test_a_pipe_that_is_always_ready_is_shared_after_the_lead_in(pieces_of):
    pieces = pieces_of(lambda seconds: True, lambda: 0)
    assert pieces.next_to_share() is None
    here, shared = drain(pieces.next_here()), [*map(drain, iter(pieces.next_to_share, None))]
    assert abs(len(here) - LEAD_IN) < BLOCK_SIZE
    assert abs(len(shared[0]) - PIPE_PIECE) < BLOCK_SIZE
    assert all(piece.endswith(b"\n") for piece in [here, *shared])
    assert here + b"".join(shared) == DATA


def test_a_pipe_that_keeps_us_waiting_is_not_shared(pieces_of):
    turns = itertools.cycle([True] * (LEAD_IN // BLOCK_SIZE - 1) + [False])
    pieces = pieces_of(lambda seconds: next(turns), lambda: 0)
    assert drain(pieces.next_here()) == DATA
    assert pieces.next_to_share() is None


def test_a_pause_ends_the_piece_and_the_sharing(pieces_of):
    blocks, waits = iter(range(LEAD_IN // BLOCK_SIZE + 2)), []

    def is_ready(seconds):
        waits.append(seconds)
        return next(blocks, None) is not None

    pieces = pieces_of(is_ready, itertools.count(0, PATIENCE / 4).__next__)
    here, shared = drain(pieces.next_here()), drain(pieces.next_to_share())
    assert waits[-3:] == pytest.approx([PATIENCE * n / 4 for n in (3, 2, 1)])
    assert len(here + shared) == (LEAD_IN + 2 * BLOCK_SIZE) // len(LINE) * len(LINE)
    assert pieces.next_to_share() is None
    assert here + shared + drain(pieces.next_here()) == DATA


def test_a_python_without_poll_reads_a_pipe(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import select\ndel select.poll, select.epoll\n")
    assert (
        output("rsc", "-j2", "$0 sum .", stdin="1\n2\n", env={"PYTHONPATH": str(tmp_path)}) == "3\n"
    )
