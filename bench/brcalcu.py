"""brcalcu against GNU bc, and mawk."""

import random
from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, start_up, write

LOOP_BC = "while (i < 3000000) { s += i*i%7; i += 1 }\ns\n"
LOOP_AWK = "BEGIN { while (i < 3000000) { s += i*i%7; i++ }; print s }"
FIB = "fib(n) = n < 2 ? n : fib(n-1) + fib(n-2)"
FIB_BC = "define f(n) { if (n < 2) return (n); return (f(n-1) + f(n-2)) }\nf(30)\n"


def cases(folder: Path, scale: int) -> Iterator[Case]:
    peers = [
        Peer("bc", ["bc", "-q", write(folder / "loop.bc", [LOOP_BC])], 1 / 3),
        Peer("mawk", ["mawk", LOOP_AWK]),
    ]
    loop = f"while (i < {3_000_000 * scale}) s += i*i%7' i++; ' s"
    yield Case("3,000,000 passes", ["brcalcu", loop], peers)

    fib = Peer("bc", ["bc", "-q", write(folder / "fib.bc", [FIB_BC])], 1 / 2)
    yield Case("recursive fib(30)", ["brcalcu", FIB, *["fib(30)"] * scale], [fib])

    draw = random.Random(1).randrange
    lines = (
        f"({draw(1000)} + {draw(1000)}) * {draw(100)} - {draw(1000)} % {draw(1, 50)}\n"
        for _ in range(100_000 * scale)
    )
    stdin = write(folder / "lines.txt", lines)
    yield Case("100,000 different lines", ["brcalcu"], [Peer("bc", ["bc", "-q"], 12)], stdin)

    line = write(folder / "line.br", ["0", " + 2*3" * 50_000 * scale])
    yield Case("one line of 100,000 operators", ["brcalcu", "-f", line])
    yield start_up(["brcalcu", "1 + 2"], b"3\n")
