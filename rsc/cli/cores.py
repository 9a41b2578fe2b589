"""How many processes can usefully run at once."""

import os
from collections.abc import Iterator
from contextlib import suppress

# The files that hold a quota and its period, by controller: cgroup v2 names none, and v1 `cpu`.
_QUOTA_FILES = {"": ["cpu.max"], "cpu": ["cpu.cfs_quota_us", "cpu.cfs_period_us"]}


def usable_cores(root: str = "") -> int:
    """Count the cores that this process may use, but no more than its CPU quota pays for.

    A container has its quota from a cgroup, or one above that. `root` stands before every path.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    limits = [cores or 1]
    for line in _read(f"{root}/proc/self/cgroup").splitlines():
        controllers, _, group = line.partition(":")[2].partition(":/")
        for controller in _QUOTA_FILES.keys() & controllers.split(","):
            limits += _quotas(f"{root}/sys/fs/cgroup/{controller}", group, _QUOTA_FILES[controller])
    return min(limits)


def _quotas(top: str, group: str, names: list[str]) -> Iterator[int]:
    """Yield the cores that a group's quota pays for, and those of the groups above it."""
    folders = group.split("/")
    for depth in range(len(folders) + 1):
        texts = [_read(os.path.join(top, *folders[:depth], name)) for name in names]
        with suppress(ValueError):  # there is no such file, or its quota is `max`
            quota, period = map(int, " ".join(texts).split())
            if quota > 0:  # in v1, -1 stands for none
                yield -(-quota // period)


def _read(path: str) -> str:
    with suppress(OSError), open(path, "rb") as file:
        return os.fsdecode(file.read())
    return ""
