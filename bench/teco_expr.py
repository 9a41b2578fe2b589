"""teco-expr against GNU bc, sed and gawk."""

from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, start_up, write

LINE = "The quick brown fox jumps over the lazy dog.".ljust(99, ".") + "\n"
REPLACE = "<@:FS/fox/wolf/;> HT"

# A title, the number of passes, the program, the same in bc, and the target.
LOOPS = [
    (
        "1,000,000 passes",
        1_000_000,
        "0UA 0UB {}<QB+1UB QB*3&7+QAUA> QA",
        "for (i = 0; i < N; i++) { b += 1; a += b*3%8 }; a",
        0.6,
    ),
    (
        "Collatz steps up to 30,000",
        30_000,
        "0US {}<%N UX <QX-1\"E 0;' QX&1\"E QX/2UX '\"# QX*3+1UX ' %S>> QS",
        "for (n = 1; n <= N; n++) for (x = n; x != 1; s++) if (x%2) x = x*3+1 else x /= 2; s",
        0.6,
    ),
    (
        "500,000 macro calls",
        500_000,
        "@:IF/Q..X*Q..X+(Q..Y*Q..Y)/ {}<%I,7MF+QAUA> QA",
        "define f(x, y) { return x*x + y*y }\nfor (i = 1; i <= N; i++) a += f(i, 7); a",
        None,
    ),
]


def cases(folder: Path, scale: int) -> Iterator[Case]:
    for title, passes, ours, theirs, target in LOOPS:
        script = write(folder / f"{passes}.bc", [theirs.replace("N", str(passes)), "\n"])
        bc = Peer("bc", ["bc", "-q", script], target)
        yield Case(title, ["teco-expr", ours.format(passes * scale)], [bc])

    lines = 10_000_000 * scale // len(LINE)
    text = write(folder / "text.txt", [LINE] * lines)
    sed = Peer("sed", ["sed", "s/fox/wolf/g", text], 3)
    yield Case("search and replace in 10 MB", ["teco-expr", "-b", text, REPLACE], [sed])
    sed = Peer("sed", sed.command, 8)
    long_form = "<@:S/fox/; -3D @I/wolf/> HT"
    yield Case("the same, with S, D and I", ["teco-expr", "-b", text, long_form], [sed])
    backward = "ZJ <-@:FS/fox/wolf/;> HT"
    yield Case("the same, backward", ["teco-expr", "-b", text, backward])
    wide = write(folder / "wide.txt", [LINE.replace("dog.", "dog\u2026")] * lines)
    sed = Peer("sed", ["sed", "s/fox/wolf/g", wide])
    yield Case("the same, beyond Latin-1", ["teco-expr", "-b", wide, REPLACE], [sed])

    short = write(folder / "short.txt", [LINE] * (lines // 10))
    count = '{ for (i = 1; i <= length; i++) n += substr($0, i, 1) == "o" } END { print n }'
    gawk = Peer("gawk", ["gawk", count, short])
    scan = "<.-Z; 1A-^^o\"E %N W ' C> QN"
    yield Case("each character of 1 MB", ["teco-expr", "-b", short, scan], [gawk])

    line = write(folder / "line.tec", ["0", "+(2*3)" * 50_000 * scale])
    yield Case("one line of 100,000 operators", ["teco-expr", "-f", line])
    yield start_up(["teco-expr", "1+2"], b"3\n")
