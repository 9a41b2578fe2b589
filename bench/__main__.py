"""Time the installed commands as whole processes.

Usage:
  bench (peers | scaling) [PACKAGE...]
"""

import importlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from docopt import docopt

from .case import Case, Peer

COMMANDS = {
    "rsc": "rsc",
    "nforenum_rpn": "nfo-rpn",
    "boodew": "boodew",
    "brcalcu": "brcalcu",
    "teco_expr": "teco-expr",
}


def main() -> None:
    arguments = docopt(__doc__)
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for name in ("PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE"):
        os.environ.pop(name, None)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    packages = arguments["PACKAGE"] or list(COMMANDS)
    with tempfile.TemporaryDirectory() as folder:
        table = against_peers if arguments["peers"] else at_ten_times
        for row in table(packages, Path(folder)):
            print("|", " | ".join(row), "|", flush=True)


def against_peers(packages: list[str], folder: Path) -> Iterator[list[str]]:
    yield ["tool", "case", "ours", "peer", "theirs", "ratio", "target"]
    yield ["---"] * 7
    for package in packages:
        for case in cases(package, folder, 1):
            for peer in case.peers:
                yield [COMMANDS[package], case.title, *compare(case, peer, folder)]


def at_ten_times(packages: list[str], folder: Path) -> Iterator[list[str]]:
    yield ["tool", "case", "time grows", "memory", "memory grows"]
    yield ["---"] * 5
    for package in packages:
        small = [
            (case, *footprint(case, folder)) for case in cases(package, folder, 1) if case.scales
        ]
        large = [footprint(case, folder) for case in cases(package, folder, 10) if case.scales]
        for (case, seconds, memory), (seconds10, memory10) in zip(small, large, strict=True):
            growth = [f"{seconds10 / seconds:.0f}", f"{memory:.0f} MB", f"{memory10 / memory:.1f}"]
            yield [COMMANDS[package], case.title, *growth]


def cases(package: str, folder: Path, scale: int) -> list[Case]:
    return list(importlib.import_module(f"bench.{package}").cases(folder, scale))


def compare(case: Case, peer: Peer, folder: Path) -> list[str]:
    """Run the two in turn, so that both meet the same disturbances."""
    if not shutil.which(peer.command[0]):
        return ["", peer.name, "not installed", "", ""]
    ours, theirs = folder / "ours.out", folder / "theirs.out"
    pairs = []
    for _ in range(1 + case.runs):
        if peer.fresh_copy_of and peer.answer_file:
            shutil.copy(peer.fresh_copy_of, peer.answer_file)
        our_run = run(case.command, case.stdin, ours, case.status)
        pairs.append((our_run, run(peer.command, case.stdin, theirs)))
    if not peer.agrees(ours.read_bytes(), (peer.answer_file or theirs).read_bytes()):
        sys.exit(f"{case.title}: the answer of {peer.name} is not ours")
    del pairs[0]  # it warmed the caches
    ratio = median(a / b for a, b in pairs)
    our_time, their_time = (f"{median(times):.3f} s" for times in zip(*pairs, strict=True))
    target = f"{peer.target:.2f}{' missed' * (ratio > peer.target)}" if peer.target else ""
    return [our_time, peer.name, their_time, f"{ratio:.2f}", target]


def footprint(case: Case, folder: Path) -> tuple[float, float]:
    """Run a case once, and return its seconds and its peak memory in MB."""
    # GNU time, because a child of this process would start out with our own peak.
    report = folder / "peak"
    command = ["time", "--quiet", "-f", "%M", "-o", str(report), *case.command]
    seconds = run(command, case.stdin, Path(os.devnull), case.status)
    return seconds, int(report.read_text()) / 1024


def run(command: list[str | Path], stdin: Path | None, stdout: Path, status: int = 0) -> float:
    with open(stdin or os.devnull, "rb") as source, stdout.open("wb") as sink:
        start = time.perf_counter()
        done = subprocess.run(command, stdin=source, stdout=sink, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if done.returncode != status:
        sys.exit(f"{command[0]} failed: {done.stderr.decode()}")
    return seconds


main()
