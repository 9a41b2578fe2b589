r"""rsc - a stack calculator over columns of numbers

Usage:
  rsc [options] [-D NAME=VALUE]... [PROGRAM] [FILE...]

Options:
  -f FILE          Take the program from FILE; all arguments are data files.
  -c               Calculator: never wait for input from a terminal.
  -a               Take all of the input as one set of values.
  -F SEP           Read and write fields separated by SEP, with CSV quoting.
  -p N             Print N decimals.
  -D NAME=VALUE    Set a variable.
  -k               Report a bad line and keep going.
  --begin P        Run the program P before the input.
  --end P          Run the program P after the input.
  --header         Take each file's first line as column names, for $name.
  --skip N         Drop the first N lines of each file.
  --decimal-comma  Read 2,5 as two and a half.
  -h, --help       Show this text. The language is in `man rsc`.
  --version        Show the version.

Examples:
  rsc '3.45 7.82 + .'
  seq 5 | rsc --begin '0 :s' --end '$s .' '$s $0 + :s'
"""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from . import __version__
from .arguments import Arguments, UsageError, parse_arguments
from .errors import Error, Source, escape
from .job import Job
from .options import read_decimals, read_definitions, read_input_options, read_separator
from .reader import Read, normalize, read_blocks, read_whole

TOOL = "rsc"


def main() -> int:
    """Run the command and return its exit status."""
    gc.freeze()  # collecting the imported modules at exit would be a fifth of a short run
    try:
        # Our own stream, so that neither the locale nor PYTHONUNBUFFERED changes anything.
        with open(1, "w", encoding="utf-8", errors="surrogateescape", closefd=False) as out:
            argv = [os.fsencode(word).decode("utf-8", "surrogateescape") for word in sys.argv[1:]]
            arguments = parse_arguments(__doc__, argv)
            if arguments["--help"] or arguments["--version"]:
                out.write(__doc__ if arguments["--help"] else f"{TOOL} {__version__}\n")
                return 0
            return _run(arguments, out)
    except UsageError as error:
        _complain(f"{escape(str(error))}\nTry `{TOOL} --help`.")
        return 2
    except Error as error:
        _complain(error.report())
    except BrokenPipeError:
        return 141  # what a shell shows for any filter that a closed pipe ends
    except OSError as error:
        name = "standard output" if error.filename is None else os.fsdecode(error.filename)
        _complain(escape(f"{name}: {error.strerror}"))
    except MemoryError:
        _complain("out of memory")
    except KeyboardInterrupt:
        return 130
    return 1


def _run(arguments: Arguments, out: TextIO) -> int:
    separator, decimals = read_separator(arguments), read_decimals(arguments)
    job, paths = _prepare(arguments, out)
    status = 0

    def reject(error: Error) -> None:
        nonlocal status
        if not arguments["-k"]:
            raise error
        out.flush()
        _complain(error.report())
        status = 1

    job.run((_blocks(path, out) for path in paths), out.write, reject, separator or "\t", decimals)
    return status


def _prepare(arguments: Arguments, out: TextIO) -> tuple[Job, list[str]]:
    """Return the checked programs, and the files to run them on."""
    defined, options = read_definitions(arguments), read_input_options(arguments)
    first, paths = arguments["PROGRAM"], arguments["FILE"]
    if arguments["-f"] is not None:
        paths = [] if first is None else [first, *paths]
        with _open_input(arguments["-f"], out) as (name, read):
            program = read_whole(name, read)
    elif first is not None:
        program = Source("<program>", normalize(first))
    else:
        raise UsageError("no program: give one as an argument, or in a file with -f")
    begin, end = (
        None if arguments[option] is None else Source(name, normalize(arguments[option]))
        for option, name in (("--begin", "<begin>"), ("--end", "<end>"))
    )
    job = Job(begin, program, end, defined, options)

    if job.reads_input and (not paths or "-" in paths):
        if arguments["-f"] == "-":
            raise UsageError("standard input cannot hold both the program and its data")
        if arguments["-c"] and os.isatty(0):
            raise job.refuse_input("-c does not wait on a terminal; pipe the input in")
    if paths and not job.reads_input:
        _complain("hint: the program names no field such as $0, so it runs once and reads no file")
    if not job.prints:
        _complain("hint: the program prints nothing; `.` prints the top of the stack")
    return job, paths or ["-"]


def _blocks(path: str, out: TextIO) -> Iterator[Source]:
    with _open_input(path, out) as (name, read):
        yield from read_blocks(name, read)


@contextmanager
def _open_input(path: str, out: TextIO) -> Iterator[tuple[str, Read]]:
    """Open a file, or standard input for `-`. Whatever may wait first flushes `out`."""
    name = "<stdin>" if path == "-" else path

    def read(size: int) -> bytes:
        out.flush()
        with _blaming(name):
            return os.read(descriptor, size)

    out.flush()
    with _blaming(name):
        descriptor = os.dup(0) if path == "-" else os.open(_encode(path), os.O_RDONLY)
    try:
        yield name, read
    finally:
        os.close(descriptor)


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    """Put a file's name on the I/O errors raised inside, unless they have one."""
    try:
        yield
    except OSError as error:
        if not isinstance(error.filename, str):
            error.filename = name
        raise


def _encode(path: str) -> bytes:
    return path.encode("utf-8", "surrogateescape")


def _complain(message: str) -> None:
    with suppress(OSError):  # with standard error gone, the exit status is all we have
        os.write(2, f"{TOOL}: {message}\n".encode("utf-8", "backslashreplace"))
