"""brcalcu against GNU bc, calc and mawk."""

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
# This loop is chaotic, so both sides must start from the same double, and not from a fraction.
FLOOR_AWK = """BEGIN { x = sqrt(0.5)
    while (++i <= 1000000) { x = 3.9*x*(1-x); s += int(x*100 + 0.5) }; print s }"""
DIGITS_BC = "scale = 1000\n4*a(1)\ne(1)\nsqrt(2)\n"
FIB = "fib(n) = n < 2 ? n : fib(n-1) + fib(n-2)"
FIB_BC = "define f(n) { if (n < 2) return (n); return (f(n-1) + f(n-2)) }\nf(30)\n"

# Loops of decimals: a title, a count, and the loop for brcalcu and for bc and calc.
DECIMAL_LOOPS = [
    (
        "a loop of money, 300,000 passes",
        300_000,
        "p = 19.99; while (++i <= {0}) s += p * i * 1.075 - 0.25; s",
        "p = 19.99; s = 0; for (i = 1; i <= {0}; i++) {{ s += p * i * 1.075 - 0.25; }}",
    ),
    (
        "a series of 300,000 terms",
        300_000,
        "while (++i <= {0}) s += 1 / (i*i); s",
        "s = 0; for (i = 1; i <= {0}; i++) {{ s += term(1 / (i*i)); }}",
    ),
    (
        "500 loans of 360 months",
        500,
        "while (++k <= {0}) (b = 250000 + k; r = 0.045/12; m = 0;"
        " while (++m <= 360) b += b*r - 1266.71; s += b); s",
        "s = 0; for (k = 1; k <= {0}; k++) {{ b = 250000 + k; r = 0.045/12;"
        " for (m = 1; m <= 360; m++) {{ b += b*r - 1266.71; }}; s += b; }}",
    ),
]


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
    loop = f"x = sqrt(0.5)' while (++i <= {1_000_000 * scale}) {body}; s"
    mawk = Peer("mawk", ["mawk", FLOOR_AWK])
    yield Case("1,000,000 passes with floor", ["brcalcu", loop], [mawk])

    for number, (title, count, ours, theirs) in enumerate(DECIMAL_LOOPS):
        # calc's fractions have no limit, so it must round each term of the series, as bc does.
        text = theirs.format(count) + "\ns\n"
        for_bc = write(folder / f"decimals{number}.bc", [text.replace("term", "")])
        for_calc = write(folder / f"decimals{number}.cal", [text.replace("term", "appr")])
        peers = [
            Peer("bc -l", ["bc", "-lq", for_bc], 4, numbers_agree(1e-9)),
            Peer("calc", ["calc", "-q", "-p", "-f", for_calc], agrees=agrees_with_calc),
        ]
        yield Case(title, ["brcalcu", ours.format(count * scale)], peers, runs=5)
        yield Case(
            "the same, with -l", ["brcalcu", "-l", ours.format(count * scale)], peers, runs=5
        )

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


def agrees_with_calc(ours: bytes, theirs: bytes) -> bool:
    """calc writes `~` before a number that it has rounded for printing."""
    return numbers_agree(1e-9)(ours, theirs.lstrip(b"~"))


def digits_agree(ours: bytes, theirs: bytes) -> bool:
    """bc breaks long lines, and cuts off where we round."""
    pairs = zip(ours.decode().split(), theirs.decode().replace("\\\n", "").split(), strict=True)
    return all(abs(Decimal(a) - Decimal(b)) < Decimal("2e-999") for a, b in pairs)
