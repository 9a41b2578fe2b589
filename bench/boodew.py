"""boodew against tclsh."""

import random
from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, start_up, write

SCRIPTS = Path(__file__).with_name("boodew_scripts")
EXAMPLES = Path(__file__).parent.parent / "examples" / "boodew"

FIB = """var fib [? (< ($ 0) 2) [$ 0] [+ (($ fib) (- ($ 0) 1)) (($ fib) (- ($ 0) 2))]]
loop i {scale} [echo (($ fib) 25)]
"""
FIB_TCL = """proc fib {n} {
    if {$n < 2} {return $n}
    expr {[fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}
}
puts [fib 25]
"""
LOOP = "var s 0; loop i {count} [var s (+ ($ s) (* ($ i) 2))]; echo ($ s)"
LOOP_TCL = """set s 0
for {set i 0} {$i < 1000000} {incr i} {set s [expr {$s + $i * 2}]}
puts $s
"""
SCALING = {
    "a list of 200,000": """var l (list)
        loop i ($ 0) [set l (append ($ l) ($ i))]; echo (len ($ l))""",
    "200,000 swaps in a list": """var l (range ($ 0))
        loop i ($ 0) [
            var j (% (* ($ i) 7919) ($ 0))
            set l (put (put ($ l) ($ i) (at ($ l) ($ j))) ($ j) (at ($ l) ($ i)))
        ]""",
    "a list of 200,000 taken apart": """var l (range ($ 0)); var s 0
        while [len ($ l)] [set s (+ ($ s) (at ($ l) 0)); set l (slice ($ l) 1)]""",
    "a dictionary of 200,000, filled and emptied": """var d []
        loop i ($ 0) [set d (put ($ d) ($ i) x)]
        each key (keys ($ d)) [set d (remove ($ d) ($ key))]""",
    "200,000 changes to a dictionary whose first version is kept": """var first []
        loop i 1000 [set first (put ($ first) ($ i) 0)]
        var d ($ first)
        loop i ($ 0) [set d (put ($ d) (% ($ i) 1000) ($ i))]""",
    "a string of 200,000 pieces": """var s []
        loop i ($ 0) [set s (.. ($ s) [piece ] ($ i) ,)]; echo (find ($ s) x)""",
    "a queue of 200,000, compared with the empty list": """var q (range ($ 0))
        while [!= ($ q) (list)] [set q (slice ($ q) 1)]""",
    "a dictionary of 200,000, compared as it fills": """var d []
        loop i ($ 0) [? (== ($ d) []) [echo empty]; set d (put ($ d) ($ i) x)]""",
    "a string of 200,000 pieces, tested as it grows": """var s []
        loop i ($ 0) [? ($ s) [set s (.. ($ s) ,)]; set s (.. ($ s) abcdefghij)]""",
    "a string of 200,000 numbers, compared as it grows": """var s 0
        loop i ($ 0) [? (or (same ($ s) x) (!= (last ($ s)) ,)) [set s (.. ($ s) , ($ i))]]""",
    "200,000 loops over a long list, each left at once": """var l (range ($ 0))
        loop i ($ 0) [each x ($ l) break]""",
}


def cases(folder: Path, scale: int) -> Iterator[Case]:
    fib = Peer("tclsh", ["tclsh", write(folder / "fib.tcl", [FIB_TCL])], 3)
    yield Case("recursive fib(25)", ["boodew", "-e", FIB.format(scale=scale)], [fib])
    loop = Peer("tclsh", ["tclsh", write(folder / "loop.tcl", [LOOP_TCL])], 1)
    yield Case("1,000,000 passes", ["boodew", "-e", LOOP.format(count=1_000_000 * scale)], [loop])

    words = write(folder / "words.txt", prose(100_000 * scale))
    sales = write(folder / "sales.csv", orders(200_000 * scale))
    # One more queen is about five times the work.
    yield twins("ten queens", EXAMPLES / "queens.bd", 10 if scale == 1 else 11)
    yield twins("a matrix product, 130 by 130", SCRIPTS / "matrix.bd", int(130 * scale ** (1 / 3)))
    yield twins("the primes below 1,000,000", EXAMPLES / "sieve.bd", 1_000_000 * scale)
    yield twins("word frequencies, 100,000 lines", EXAMPLES / "frequencies.bd", 50, stdin=words)
    yield twins("totals by key, 200,000 lines", EXAMPLES / "totals.bd", stdin=sales)
    yield twins("a report, 200,000 lines", EXAMPLES / "report.bd", stdin=sales)
    log = write(folder / "requests.log", requests(200_000 * scale))
    yield twins("parsing 15,000 JSON records", SCRIPTS / "json.bd", 15_000 * scale, target=3)
    yield twins(
        "an insertion sort of 2,000", SCRIPTS / "isort.bd", int(2000 * scale**0.5), target=3
    )
    yield twins("a heap of 40,000", SCRIPTS / "heap.bd", 40_000 * scale, target=3)
    yield twins("records by user, 200,000 lines", SCRIPTS / "logrep.bd", stdin=log, target=3)

    for title, script in SCALING.items():
        yield Case(title, ["boodew", "-e", script, str(200_000 * scale)])
    line = write(folder / "line.bd", ["echo (+", " (* 2 3)" * 50_000 * scale, ")"])
    yield Case("one line of 50,000 terms", ["boodew", line])
    yield start_up(["boodew", "-e", "echo (+ 1 2)"], b"3\n")


def twins(
    title: str, script: Path, *arguments: int, stdin: Path | None = None, target: int = 4
) -> Case:
    """Set a script beside the Tcl one of the same name."""
    words = list(map(str, arguments))
    twin = Peer("tclsh", ["tclsh", SCRIPTS / f"{script.stem}.tcl", *words], target)
    return Case(title, ["boodew", script, *words], [twin], stdin)


def prose(lines: int) -> Iterator[str]:
    """As in real text, a few words are common and most are rare."""
    rng = random.Random(1)
    vocabulary = [
        "".join(rng.choices("etaoinshrdlucmfw", k=rng.randint(2, 9))) for _ in range(20_000)
    ]
    for _ in range(lines):
        ranks = [int(len(vocabulary) ** rng.random()) - 1 for _ in range(rng.randint(0, 20))]
        yield " ".join(vocabulary[rank] for rank in ranks).capitalize() + "\n"


def orders(lines: int) -> Iterator[str]:
    rng = random.Random(2)
    yield "region,product,quantity,price\n"
    for _ in range(lines):
        names = f"area{rng.randrange(200)},part-{rng.randrange(5000)}"
        row = f"{names},{rng.randint(-2, 60)},{rng.randrange(1, 20_000) / 100:.2f}"
        yield "\n" if rng.random() < 0.01 else row + "\n"


def requests(lines: int) -> Iterator[str]:
    """User, path, status and size. A few users make most of them, and some have no size."""
    rng = random.Random(3)
    for _ in range(lines):
        user, path = int(500 ** rng.random()), rng.randrange(3000)
        size = "-" if rng.random() < 0.02 else rng.randrange(50_000)
        yield f"user{user} /page/{path} {rng.choice([200, 200, 404])} {size}\n"
