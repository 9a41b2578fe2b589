"""boodew against tclsh."""

from collections.abc import Iterator
from pathlib import Path

from .case import Case, Peer, start_up, write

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
LIST = "var l (list); loop i {count} [set l (append ($ l) ($ i))]; echo (len ($ l))"


def cases(folder: Path, scale: int) -> Iterator[Case]:
    fib = Peer("tclsh", ["tclsh", write(folder / "fib.tcl", [FIB_TCL])], 5)
    yield Case("recursive fib(25)", ["boodew", "-e", FIB.format(scale=scale)], [fib])
    loop = Peer("tclsh", ["tclsh", write(folder / "loop.tcl", [LOOP_TCL])], 1)
    yield Case("1,000,000 passes", ["boodew", "-e", LOOP.format(count=1_000_000 * scale)], [loop])
    yield Case("a list of 200,000", ["boodew", "-e", LIST.format(count=200_000 * scale)])
    line = write(folder / "line.bd", ["echo (+", " (* 2 3)" * 50_000 * scale, ")"])
    yield Case("one line of 50,000 terms", ["boodew", line])
    yield start_up(["boodew", "-e", "echo (+ 1 2)"], b"3\n")
