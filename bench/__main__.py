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

from .case import ONE_CORE, Case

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
            for row in compare(case, folder) if case.peers else ():
                yield [COMMANDS[package], *row]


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


def compare(case: Case, folder: Path) -> Iterator[list[str]]:
    """Yield a row for each peer. All run in turn, so that they meet the same disturbances."""
    peers = [peer for peer in case.peers if shutil.which(peer.command[0])]
    for absent in (peer for peer in case.peers if peer not in peers):
        yield [case.title, "", absent.name, "not installed", "", ""]
    ours, theirs = folder / "ours.out", folder / "theirs.out"
    rounds = []
    for number in range(1 + case.runs):
        times = [run(case.command, case.stdin, ours, case.status)]
        for peer in peers:
            if peer.fresh_copy_of and peer.answer_file:
                shutil.copy(peer.fresh_copy_of, peer.answer_file)
            times.append(run(peer.command, case.stdin, theirs))
            answer = peer.answer_file or theirs
            if not (number or peer.agrees(ours.read_bytes(), answer.read_bytes())):
                sys.exit(f"{case.title}: the answer of {peer.name} is not ours")
        rounds.append(times)
    our_time, *others = map(median, zip(*rounds[1:], strict=True))  # the first warmed the caches
    for peer, time_taken in zip(peers, others, strict=True):
        yield [case.title, *_row(our_time, peer.name, time_taken, peer.target)]
        if peer.name == ONE_CORE and peer is not peers[0]:
            yield ["the same, with -j 1", *_row(time_taken, peers[0].name, others[0], None)]


def _row(ours: float, peer: str, theirs: float, target: float | None) -> list[str]:
    verdict = f"{target:.2f}{' missed' * (ours / theirs > target)}" if target else ""
    return [f"{ours:.3f} s", peer, f"{theirs:.3f} s", f"{ours / theirs:.2f}", verdict]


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
