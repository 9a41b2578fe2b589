"""Running the installed commands."""

import atexit
import contextlib
import functools
import marshal
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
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
_PACKAGES = {
    "boodew": "boodew",
    "brcalcu": "brcalcu",
    "nfo-rpn": "nforenum_rpn",
    "rsc": "rsc",
    "teco-expr": "teco_expr",
}


class Result(NamedTuple):
    out: str
    err: str
    status: int


def run(*command, stdin="", cwd=None, env=None, memory=MEMORY_CAP):
    """Run to the end under a time and memory cap. Text goes both ways without translation.

    Most of a short run is Python's start, so a tool is forked ready-made. It starts in full if it
    has its own `env` or `memory`, is named by its path, or is run by a shell.
    """
    if (package := _PACKAGES.get(command[0])) and not env and memory == MEMORY_CAP:
        return run_forked(package, BIN / command[0], *command[1:], stdin=stdin, cwd=cwd)
    done = subprocess.run(
        _capped(command, memory),
        input=_encode(stdin),
        capture_output=True,
        cwd=cwd,
        env={**ENV, **(env or {})},
        timeout=TIMEOUT,
    )
    return _result(done.stdout, done.stderr, done.returncode)


def run_forked(package, script, *arguments, stdin="", cwd=None, merged=False):
    """Run a Python script as `run` would, in a fork of a process that has imported the package.

    A Path as `stdin` does what `<` does in a shell, and `merged` what `2>&1` does.
    """
    server = _fork_server(package)
    (its_in, feed), (out, its_out), (err, its_err) = os.pipe(), os.pipe(), os.pipe()
    if isinstance(stdin, Path):
        os.close(its_in)
        its_in, stdin = os.open(stdin, os.O_RDONLY), ""
    socket.send_fds(server, [b"!"], [its_in, its_out, its_out if merged else its_err])
    for descriptor in its_in, its_out, its_err:
        os.close(descriptor)
    words = [str(word) for word in (script, *arguments)]
    server.sendall(marshal.dumps((words, os.path.abspath(cwd or ""), TIMEOUT)))
    with ThreadPoolExecutor() as threads:
        threads.submit(_write_all, feed, _encode(stdin))
        outputs = list(threads.map(_read_all, [out, err]))
    with server.makefile("rb") as answer:
        status = marshal.load(answer)
    assert status != -signal.SIGALRM, "timed out"
    return _result(*outputs, status)


@functools.cache
def _fork_server(package):
    ours, its = socket.socketpair()
    command = [sys.executable, "-P", ROOT / "tests/fork_server.py", package]
    with its:
        process = subprocess.Popen(_capped(command, MEMORY_CAP), stdin=its, env=ENV)
    atexit.register(process.wait)
    atexit.register(ours.close)  # which comes first, and ends it
    return ours


def _capped(command, memory):
    """A shell sets the cap, since `preexec_fn` would make a slow copy of all of pytest."""
    return ["/bin/sh", "-c", f'ulimit -v {memory >> 10}; exec "$@"', "sh", *map(str, command)]


def _write_all(descriptor, data):
    with contextlib.suppress(BrokenPipeError), open(descriptor, "wb") as pipe:
        pipe.write(data)


def _read_all(descriptor):
    with open(descriptor, "rb") as pipe:
        return pipe.read()


def _encode(text):
    return text if isinstance(text, bytes) else text.encode("utf-8", "surrogateescape")


def _result(out, err, status):
    assert b"Traceback" not in err, err.decode(errors="replace")
    return Result(*(data.decode("utf-8", "surrogateescape") for data in (out, err)), status)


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
