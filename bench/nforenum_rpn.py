"""nfo-rpn against nforenum."""

import random
import re
from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, start_up, write

HEADER = "// Benchmark\n// (Info version 7)\n// Format: spritenum pcxfile ...\n0 * 4 00 00 00 00\n"
ACTION_8 = '-1 * 0 08 07 "BNCH" "Benchmark" 00 "Generated" 00\n'


def cases(folder: Path, scale: int) -> Iterator[Case]:
    for title, lines, target in [
        ("100,000 sprites, four expressions each", computed(100_000 * scale), 1.5),
        ("100,000 lines, mixed operators, @@LET every eighth", mixed(100_000 * scale), 1.5),
        ("5 MB without expressions", ordinary(5_000_000 * scale), 0.5),
    ]:
        source = write(folder / f"{title}.nfo", lines)
        work = folder / "work.nfo"
        command: list[str | Path] = ["nforenum", "--silent", "-w219", f"--data={folder}", work]
        peer = Peer("nforenum", command, target, same_sprites, work, fresh_copy_of=source)
        yield Case(title, ["nfo-rpn", source], [peer])

    line = write(folder / "line.nfo", ["-1 * 0", ' "text" \\w(1 2 +)' * 50_000 * scale])
    yield Case("one line of 50,000 escapes", ["nfo-rpn", line])
    yield start_up(["nfo-rpn", "-e", "1 2 +"], b"3\n")


def computed(count: int) -> Iterator[str]:
    """Random operands, so that few expressions repeat."""
    draw = random.Random(1).randrange
    yield HEADER + ACTION_8 + "// @@LET width 64\n// @@LET height 31\n"
    for number in range(count):
        if number % 100 == 0:
            yield "-1 * 0 0A 01 64 00 01\n"
        yield (
            f"-1 sprites/set.pcx ({draw(200)} width * {draw(999)} +) ({draw(2000)} {draw(99)} +) 09"
            f" (height {draw(200)} +) 64 ({draw(9999)} {draw(1, 99)} / --) -31\n"
        )


def mixed(count: int) -> Iterator[str]:
    """As people write: a variable moves on with each vehicle, and expressions differ in shape."""
    rng = random.Random(1)

    def expression() -> str:
        words = [rng.choice(["x", "y", str(rng.randrange(999))])]
        for _ in range(rng.randint(1, 2)):
            words += str(rng.randrange(1, 99)), rng.choice("+*/%&|^")
        return " ".join(words)

    yield HEADER + ACTION_8 + "// @@LET x 8\n// @@LET y 8\n"
    for number in range(count):
        if number % 800 == 0:
            yield "-1 * 0 0A 03 FF 00 01 FF 00 02 BE 00 03\n"  # the next 700 sprites
        if number % 8 == 0:
            yield f"// @@LET {rng.choice('xy')} = ({expression()} 1023 &)\n"
        else:
            yield (
                f"-1 sprites/set.pcx ({expression()}) ({expression()}) 09"
                f" (y {rng.randrange(1, 99)} % 1 +) 64 (x {rng.randrange(5)} >> --) -31\n"
            )


def ordinary(size: int) -> Iterator[str]:
    draw = random.Random(1).randrange
    yield HEADER + ACTION_8
    while size > 0:
        group = [
            f"// Vehicle {size} (all eight views)\n",
            f'-1 * 0 04 00 7F 01 {draw(100):02X} "Engine {draw(999)} (electric)" 00\n',
            f"-1 * 0 00 00 02 01 {draw(100):02X}\n\t09 \\w{draw(300)}\t// speed\n\t0B \\w900\n",
            "-1 * 0 0A 01 08 00 01\n",
            *(f"-1 sprites/set.pcx {draw(800)} {draw(800)} 09 24 32 -14 -12\n" for _ in range(8)),
        ]
        size -= sum(map(len, group))
        yield from group


def same_sprites(ours: bytes, theirs: bytes) -> bool:
    """nforenum also renumbers and reformats, so compare the fields of the real sprites."""
    left, right = (
        [fields.split() for fields in re.findall(rb"(?m)^ *-?\d+ \S+\.pcx(.*)", text)]
        for text in (ours, theirs)
    )
    return bool(left) and left == right
