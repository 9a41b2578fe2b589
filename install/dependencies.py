"""Running pip, also with a Python that came without it."""

import os
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from .project import Failure

PYTHON: str = getattr(sys, "_base_executable", sys.executable)
"""This Python, outside any venv, since a venv may not last."""

INSTALL = ["install", "--quiet", "--disable-pip-version-check", "--no-warn-conflicts", "--no-user"]

# The user's settings say where pip finds packages, but not where it puts them.
_OVERRULED = ("PYTHON", "PIP_REQUIRE_V", "PIP_PREFIX", "PIP_ROOT", "PIP_TARGET")


def fetch(requirements: list[str], target: Path) -> None:
    """Put packages in a folder. No Python environment is changed, so none can refuse."""
    with tempfile.TemporaryDirectory() as scratch:
        pip = _find_pip(Path(scratch))
        run([*pip, *INSTALL, "--no-compile", "--target", target, *requirements], Path())


def can_run(python: str | Path, code: str) -> bool:
    return subprocess.run([python, "-E", "-c", code], capture_output=True).returncode == 0


def run(command: list[str | Path], folder: Path) -> None:
    env = {name: value for name, value in os.environ.items() if not name.startswith(_OVERRULED)}
    env["PIP_REQUIRE_VIRTUALENV"] = "false"  # which pip.conf may have set
    done = subprocess.run(
        command, cwd=folder, env=env, capture_output=True, text=True, errors="replace"
    )
    if done.returncode:
        said = (done.stdout + done.stderr).strip()
        raise Failure(
            f"cannot fetch the dependencies. `{' '.join(map(str, command))}` said:\n{said}"
        )


def _find_pip(scratch: Path) -> list[str | Path]:
    if can_run(sys.executable, "import pip"):
        return [sys.executable, "-m", "pip"]
    if find_spec("ensurepip"):
        run([PYTHON, "-m", "venv", "."], scratch)
        return [scratch / "bin/python", "-m", "pip"]
    if shutil.which("apt-get"):
        # Debian leaves both out of python3. Its wheel of pip runs as it is, and needs no root.
        try:
            run(["apt-get", "download", "-qq", "python3-pip-whl"], scratch)
        except Failure as failure:
            raise Failure(f"{failure}\nTry `sudo apt-get update` first.") from None
        run(["dpkg-deb", "--extract", next(scratch.glob("*.deb")), "."], scratch)
        pip: list[str | Path] = [PYTHON, next(scratch.rglob("pip-*.whl")) / "pip"]
        trial = [*pip, "freeze", "--disable-pip-version-check"]  # needs no network
        if subprocess.run(trial, capture_output=True).returncode:
            raise Failure(
                f"{PYTHON} has no pip to fetch docopt-ng with, and the system's pip is too old"
                " for it.\nInstall its own pip or venv module, or use the system's Python, with"
                " PYTHON=/usr/bin/python3."
            )
        return pip
    raise Failure(f"{PYTHON} has no pip to fetch docopt-ng with; install its pip")
