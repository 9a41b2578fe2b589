"""teco-expr against GNU bc and sed."""

from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, start_up, write

LOOP_BC = "for (i = 0; i < 1000000; i++) { b += 1; a += b*3%8 }\na\n"
LINE = "The quick brown fox jumps over the lazy dog.".ljust(99, ".") + "\n"


def cases(folder: Path, scale: int) -> Iterator[Case]:
    bc = Peer("bc", ["bc", "-q", write(folder / "loop.bc", [LOOP_BC])], 2)
    loop = f"0UA 0UB {1_000_000 * scale}<QB+1UB QB*3&7+QAUA> QA"
    yield Case("1,000,000 passes", ["teco-expr", loop], [bc])

    text = write(folder / "text.txt", [LINE] * (10_000_000 * scale // len(LINE)))
    sed = Peer("sed", ["sed", "s/fox/wolf/g", text])
    replace = "<@:S/fox/; -3D @I/wolf/> HT"
    yield Case("search and replace in 10 MB", ["teco-expr", "-b", text, replace], [sed])
    replace = "ZJ <-@:S/fox/; 3D @I/wolf/ 4R> HT"
    yield Case("the same, backward", ["teco-expr", "-b", text, replace])

    line = write(folder / "line.tec", ["0", "+(2*3)" * 50_000 * scale])
    yield Case("one line of 100,000 operators", ["teco-expr", "-f", line])
    yield start_up(["teco-expr", "1+2"], b"3\n")
