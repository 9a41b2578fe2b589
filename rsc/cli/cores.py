"""How many processes can usefully run at once."""

import os
from contextlib import suppress


def usable_cores(root: str = "") -> int:
    """Count the cores that this process may use, but no more than its CPU quota pays for.

    A container has its quota from a cgroup, or one above that. `root` stands before every path.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    limits = [cores or 1]
    folders = _read(f"{root}/proc/self/cgroup").partition("0::/")[2].partition("\n")[0].split("/")
    for depth in range(len(folders) + 1):
        with suppress(ValueError):  # there is no such file, or its quota is `max`
            path = os.path.join(f"{root}/sys/fs/cgroup", *folders[:depth], "cpu.max")
            quota, period = map(int, _read(path).split())
            limits.append(-(-quota // period))
    return min(limits)


def _read(path: str) -> str:
    with suppress(OSError), open(path, "rb") as file:
        return os.fsdecode(file.read())
    return ""
