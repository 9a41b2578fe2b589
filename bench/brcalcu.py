"""brcalcu against GNU bc, and mawk."""

import random
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from .case import Case, Peer, numbers_agree, start_up, write

LOOP_BC = "while (i < 3000000) { s += i*i%7; i += 1 }\ns\n"
LOOP_AWK = "BEGIN { while (i < 3000000) { s += i*i%7; i++ }; print s }"
FOR = "for('start, 'test, 'body) = start' while (test) body"
FOR_BC = "for (i = 0; i < 1000000; i++) s += i*i%7\ns\n"
FLOATS_AWK = "BEGIN { x = 0.5; while (++i <= 1000000) { x = 3.2*x*(1-x); s += x/i }; print s }"
FLOOR_AWK = """BEGIN { x = 0.5; while (++i <= 1000000) { x = 3.9*x*(1-x); s += int(x*100 + 0.5) }
    print s }"""
DIGITS_BC = "scale = 1000\n4*a(1)\ne(1)\nsqrt(2)\n"
FIB = "fib(n) = n < 2 ? n : fib(n-1) + fib(n-2)"
FIB_BC = "define f(n) { if (n < 2) return (n); return (f(n-1) + f(n-2)) }\nf(30)\n"


def cases(folder: Path, scale: int) -> Iterator[Case]:
    peers = [
        Peer("bc", ["bc", "-q", write(folder / "loop.bc", [LOOP_BC])], 1 / 3),
        Peer("mawk", ["mawk", LOOP_AWK]),
    ]
    loop = f"while (i < {3_000_000 * scale}) s += i*i%7' i++; ' s"
    yield Case("3,000,000 passes", ["brcalcu", loop], peers)

    bc = Peer("bc", ["bc", "-q", write(folder / "for.bc", [FOR_BC])], 1 / 2)
    loop = f"for(i = 0, i < {1_000_000 * scale}, s += i*i%7' i++)' s"
    yield Case("1,000,000 passes of a lazy for", ["brcalcu", FOR, loop], [bc])

    mawk = Peer("mawk", ["mawk", FLOATS_AWK], agrees=numbers_agree(1e-5))
    loop = f"x = 0.5' while (++i <= {1_000_000 * scale}) x = 3.2*x*(1-x)' s += x/i; s"
    yield Case("1,000,000 floating-point passes", ["brcalcu", loop], [mawk])

    body = "x = 3.9*x*(1-x)' s += floor(x*100 + 0.5)"
    loop = f"x = 0.5' while (++i <= {1_000_000 * scale}) {body}; s"
    mawk = Peer("mawk", ["mawk", FLOOR_AWK])
    yield Case("1,000,000 passes with floor", ["brcalcu", loop], [mawk])

    bc = Peer("bc -l", ["bc", "-lq", write(folder / "digits.bc", [DIGITS_BC])], 1, digits_agree)
    command: list[str | Path] = ["brcalcu", f"--digits={1000 * scale}"]
    yield Case(
        "1,000 digits of pi, e and a root", [*command, "4*atan(1)", "exp(1)", "sqrt(2)"], [bc]
    )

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


def digits_agree(ours: bytes, theirs: bytes) -> bool:
    """bc breaks long lines, and cuts off where we round."""
    pairs = zip(ours.decode().split(), theirs.decode().replace("\\\n", "").split(), strict=True)
    return all(abs(Decimal(a) - Decimal(b)) < Decimal("2e-999") for a, b in pairs)
