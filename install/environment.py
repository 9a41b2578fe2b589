"""The checkout's .venv. It holds an ordinary install, so tests and timings see what users get."""

import json
import shutil
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .dependencies import INSTALL, PYTHON, can_run, fetch, run
from .project import Project


def set_up(project: Project, extras: list[str]) -> None:
    """Bring .venv up to date. One that had to be made is removed again unless all goes well."""
    venv = project.root / ".venv"
    python, stamp = venv / "bin/python", venv / "set-up.json"
    is_usable = python.exists() and can_run(
        python, f"import pip, sys; assert sys.version == {sys.version!r}"
    )
    last = _read_stamp(stamp) if is_usable else {}
    extras = sorted({*last.get("extras", []), *extras})
    sources = {str(path): path.stat().st_mtime_ns for path in project.sources()}
    if (now := {"extras": extras, "sources": sources}) == last:
        return
    print(f"{'Updating' if is_usable else 'Making'} .venv ...", file=sys.stderr)
    try:
        if not is_usable:
            _create(venv)
        shutil.rmtree(project.root / "build", ignore_errors=True)  # or deleted files would ship
        wanted = f".[{','.join(extras)}]" if extras else "."
        run([python, "-m", "pip", *INSTALL, wanted], project.root)
    except BaseException:
        if not is_usable:
            shutil.rmtree(venv, ignore_errors=True)
        raise
    stamp.write_text(json.dumps(now))


def _create(venv: Path) -> None:
    if find_spec("ensurepip"):
        run([PYTHON, "-m", "venv", "--clear", venv], venv.parent)
    else:
        run([PYTHON, "-m", "venv", "--clear", "--without-pip", venv], venv.parent)
        fetch(["pip"], Path(sysconfig.get_path("purelib", "venv", {"base": str(venv)})))


def _read_stamp(stamp: Path) -> dict[str, Any]:
    """Return what was installed when the work was last finished."""
    try:
        return dict(json.loads(stamp.read_bytes()))
    except (OSError, ValueError):
        return {}
