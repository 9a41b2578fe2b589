"""Running the installed commands."""

import os
import resource
import select
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
BIN = Path(sys.executable).parent
# These would steer Python or make.
_NOT_INHERITED = ("PYTHON", "MAKE", "MFLAGS", "PREFIX", "DESTDIR", "EXTRAS")
ENV = {
    **{name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)},
    "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}",
    "EXPRUTILS_NO_HISTORY": "1",  # the developer's own is not for tests
}
TIMEOUT = 120  # a guard against hanging, far above any honest run
MEMORY_CAP = 3 << 30


class Result(NamedTuple):
    out: str
    err: str
    status: int


def run(*command, stdin="", cwd=None, env=None, memory=MEMORY_CAP):
    """Run to the end under a time and memory cap. Text goes both ways without translation."""

    def prepare():
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a job in the background ignores it

    done = subprocess.run(
        [str(word) for word in command],
        input=stdin if isinstance(stdin, bytes) else stdin.encode("utf-8", "surrogateescape"),
        capture_output=True,
        cwd=cwd,
        env={**ENV, **(env or {})},
        timeout=TIMEOUT,
        preexec_fn=prepare,
    )
    out, err = (data.decode("utf-8", "surrogateescape") for data in (done.stdout, done.stderr))
    assert "Traceback" not in err
    return Result(out, err, done.returncode)


def output(*command, **options):
    """Return the output of a run that must succeed in silence."""
    result = run(*command, **options)
    assert (result.err, result.status) == ("", 0)
    return result.out


def succeed(*command, **options):
    """Return the output of a run that must succeed, whatever it says meanwhile."""
    result = run(*command, **options)
    assert result.status == 0, result.err
    return result.out


def failure(*command, status=1, **options):
    """Return the message of a run that must fail."""
    result = run(*command, **options)
    assert result.status == status, result
    return result.err


def copy_checkout(target):
    """Return a copy of the project as a fresh clone has it."""
    unwanted = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__")
    return shutil.copytree(ROOT, target, ignore=unwanted)


def python_without(modules, python, folder):
    """Return a Python that cannot import some modules."""
    succeed(python, "-m", "venv", "--without-pip", folder / "env")
    blinding = f"import sys; sys.modules.update(dict.fromkeys({modules}))"
    (next(folder.glob("env/lib/*/site-packages")) / "blind.pth").write_text(blinding)
    return folder / "env/bin/python"


def read_until(descriptor, ending):
    """Read from a running process until `ending` has come."""
    data = b""
    while ending not in data:
        assert select.select([descriptor], [], [], TIMEOUT / 4)[0], f"stuck after {data!r}"
        chunk = os.read(descriptor, 4096)
        assert chunk, f"ended after {data!r}"
        data += chunk
    return data


def assert_points_inside(error, text):
    """An error's line and column must lie in the text, or just past the end of a line."""
    lines = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    assert 1 <= error.line <= len(lines)
    assert 1 <= error.column <= len(lines[error.line - 1]) + 1
    assert error.report().split("\n")[2].endswith("^")
