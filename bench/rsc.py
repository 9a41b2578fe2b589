"""rsc against gawk and mawk."""

import random
from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, numbers_agree, start_up, write

PROGRAM = "$0 $2 * $1 + ."


def cases(folder: Path, scale: int) -> Iterator[Case]:
    draw = random.Random(1).uniform
    lines = (
        f"{draw(0, 1000):.3f} {draw(0, 10_000):.0f} {draw(-10, 10):.2f}\n"
        for _ in range(1_000_000 * scale)
    )
    data = write(folder / "columns.txt", lines)
    gawk = Peer("gawk", ["gawk", "{print $1*$3+$2}", data], 1, numbers_agree(1e-5))
    mawk = Peer("mawk", ["mawk", r'{printf "%.17g\n", $1*$3+$2}', data], None, numbers_agree(0))
    yield Case("1,000,000 lines", ["rsc", PROGRAM, data], [gawk, mawk])

    line = write(folder / "line.txt", ["134.364 1033 -2.45 " * 1_000_000] * scale)
    yield Case("one line of 19 MB", ["rsc", PROGRAM, line])
    yield start_up(["rsc", "1 2 + ."], b"3\n")
