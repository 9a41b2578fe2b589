"""What a benchmark is made of."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

ONE_CORE = "itself with -j 1"
"""The name of a peer that is also set against the first peer of its case."""


@dataclass
class Peer:
    """Another program for the same job. `target` is the most we may take, in units of its time."""

    name: str
    command: list[str | Path]
    target: float | None = None
    agrees: Callable[[bytes, bytes], bool] = operator.eq
    answer_file: Path | None = None
    """Where the peer leaves its answer, if not on standard output."""
    fresh_copy_of: Path | None = None
    """What `answer_file` must hold before each run, for a peer that works in place."""


@dataclass
class Case:
    """A command to time. One without peers is run only to see how it scales."""

    title: str
    command: list[str | Path]
    peers: list[Peer] = field(default_factory=list)
    stdin: Path | None = None
    runs: int = 9
    status: int = 0
    scales: bool = True
    """Whether it is also run at ten times the size."""


def write(path: Path, pieces: Iterable[str], times: int = 1, header: str = "") -> Path:
    with path.open("w") as file:
        file.writelines([header, *["".join(pieces)] * times])
    return path


def numbers_agree(tolerance: float) -> Callable[[bytes, bytes], bool]:
    """Compare outputs as numbers, for peers that spell or round them differently."""

    def agrees(ours: bytes, theirs: bytes) -> bool:
        left, right = (list(map(float, output.split())) for output in (ours, theirs))
        return len(left) == len(right) and all(
            abs(a - b) <= tolerance * abs(a) for a, b in zip(left, right, strict=True)
        )

    return agrees


def start_up(command: list[str | Path], answer: bytes) -> Case:
    """Time a trivial program against the least that any of the tools must do."""
    python = Peer(
        "import docopt", ["python", "-c", "import docopt"], 1.35, lambda ours, _: ours == answer
    )
    return Case("start-up", command, [python], runs=101, scales=False)
