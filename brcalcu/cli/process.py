"""The entry point: runs the command, and turns errors and signals into an exit status."""

import gc
import os
import sys
from contextlib import suppress
from typing import TextIO

from .. import __version__
from ..errors import Error, escape
from .arguments import (
    Arguments,
    UsageError,
    advise_on_missing_file,
    advise_on_usage,
    parse_arguments,
)
from .command import run
from .streams import FatalWarning, complain, hold_closed_descriptors
from .tool import NAME, USAGE


def main() -> int:
    """Run the command and return its exit status, unless a signal ends it."""
    gc.freeze()  # collecting the imported modules at exit would be a fifth of a short run
    gc.set_threshold(10_000)  # or it would search each block's rows, which never make a cycle
    argv = [os.fsencode(word).decode("utf-8", "surrogateescape") for word in sys.argv[1:]]
    try:
        return _run_and_report(argv)
    except KeyboardInterrupt:
        return _die_by("SIGINT")
    except BrokenPipeError:
        return _die_by("SIGPIPE")


def _run_and_report(argv: list[str]) -> int:
    failure = 1
    try:
        hold_closed_descriptors()
        arguments = parse_arguments(argv)
        if arguments.get("-q"):  # 1 is then an answer, as it is for test(1)
            failure = 2
        # Our own stream, so that neither the locale nor PYTHONUNBUFFERED changes anything.
        with open(1, "w", encoding="utf-8", errors="surrogateescape", closefd=False) as out:
            return _dispatch(arguments, out)
    except UsageError as error:
        complain(f"{escape(str(error))}{advise_on_usage(error, argv)}\nTry `{NAME} --help`.")
        return 2
    except Error as error:
        complain(error.report())
    except FatalWarning as warning:
        complain(str(warning))
    except BrokenPipeError:
        raise
    except OSError as error:
        name = "standard output" if error.filename is None else os.fsdecode(error.filename)
        advice = advise_on_missing_file(name, argv) if isinstance(error, FileNotFoundError) else ""
        complain(escape(f"{name}: {error.strerror}") + advice)
    except MemoryError:
        complain("out of memory")
    except SystemError as error:
        # This is all that Python 3.11 says when it has no memory for another frame.
        if not ("without" in str(error) and "exception" in str(error)):
            raise
        complain("out of memory")
    return failure


def _dispatch(arguments: Arguments, out: TextIO) -> int:
    if arguments["--help"] or arguments["--version"]:
        out.write(USAGE if arguments["--help"] else f"{NAME} {__version__}\n")
        return 0
    if arguments["--man"]:
        from .manual import show_manual

        return show_manual()
    try:
        return run(arguments, out)
    except KeyboardInterrupt:
        with suppress(OSError):  # the same Ctrl-C may have ended our reader
            out.close()
        raise


def _die_by(name: str) -> int:
    """End by a signal. Shell loops and xargs stop at that, but not at an exit status."""
    import signal

    number = signal.Signals[name]
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    return 128 + number  # the signal is blocked
