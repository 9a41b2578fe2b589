"""Fetching the dependencies, also with a Python that came without pip."""

import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from .project import Failure

_QUIET = ["--quiet", "--disable-pip-version-check", "--no-warn-conflicts"]


def fetch(requirements: list[str], target: Path) -> None:
    """Put packages in a folder. No Python environment is changed, so none can refuse."""
    with tempfile.TemporaryDirectory() as scratch:
        pip = _find_pip(Path(scratch))
        _run([*pip, "install", *_QUIET, "--no-user", "--target", target, *requirements], Path())


def _find_pip(scratch: Path) -> list[str | Path]:
    if find_spec("pip"):
        return [sys.executable, "-m", "pip"]
    if find_spec("ensurepip"):
        _run([sys.executable, "-m", "venv", "."], scratch)
        return [scratch / "bin/python", "-m", "pip"]
    if shutil.which("apt-get"):
        # Debian leaves both out of python3. Its wheel of pip runs as it is, and needs no root.
        _run(["apt-get", "download", "-qq", "python3-pip-whl"], scratch)
        _run(["dpkg-deb", "--extract", next(scratch.glob("*.deb")), "."], scratch)
        return [sys.executable, next(scratch.rglob("pip-*.whl")) / "pip"]
    raise Failure(f"{sys.executable} has no pip to fetch docopt-ng with; install its pip")


def _run(command: list[str | Path], folder: Path) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        said = (done.stdout + done.stderr).strip()
        raise Failure(
            f"cannot fetch the dependencies. `{' '.join(map(str, command))}` said:\n{said}"
        )
