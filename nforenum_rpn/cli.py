r"""nfo-rpn - replace the RPN expressions in NewGRF sources by their values

Usage:
  nfo-rpn [options] [-D NAME=VALUE]... [-e EXPR]... [FILE...]

Options:
  -o FILE        Write to FILE, unless there is an error.
  -i             Change the files in place, unless there is an error.
  --check        Only report errors and warnings.
  -e EXPR        Print the value of EXPR. Any files only set variables.
  -D NAME=VALUE  Set a variable to a number or a (parenthesised expression).
  --floor        Round division down, not toward zero.
  -h, --help     Show this text. The language is in `man nfo-rpn`.
  --version      Show the version.

Examples:
  nfo-rpn -e '64 2 / 1 - --'
  echo '-1 * 0 0A \w(COUNT 164 +)' | nfo-rpn -D COUNT=53
"""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from . import __version__
from .arguments import Arguments, UsageError, parse_arguments
from .errors import Error, escape
from .evaluator import evaluate
from .options import check_mode, read_definitions
from .preprocessor import Preprocessor
from .reader import Read, read_blocks
from .writer import Drafts

TOOL = "nfo-rpn"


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
    check_mode(arguments)
    floor, expressions = arguments["--floor"], arguments["-e"]
    paths = arguments["FILE"] or ([] if expressions else ["-"])
    status = 0

    def warn(warning: Error) -> None:
        out.flush()
        _complain(warning.report())

    def reject(error: Error) -> None:
        nonlocal status
        warn(error)
        status = 1

    preprocessor = Preprocessor(
        read_definitions(arguments), floor=floor, on_error=reject, on_warning=warn
    )

    def process(paths: list[str], sink: TextIO | None) -> None:
        for path in paths:
            with _open_input(path, out) as (name, read):
                for text in preprocessor.process(read_blocks(name, read), name):
                    if sink:
                        sink.write(text)

    if arguments["-i"] or arguments["-o"] not in (None, "-"):
        jobs = [(path, [path]) for path in paths] if arguments["-i"] else [(arguments["-o"], paths)]
        with Drafts() as drafts:
            for target, inputs in jobs:
                with _blaming(target), drafts.open(_encode(target)) as draft:
                    process(inputs, draft)
            if status == 0:
                drafts.commit()
    else:
        process(paths, None if expressions or arguments["--check"] else out)
    for text in expressions:
        out.write(f"{evaluate(text, preprocessor.variables, floor=floor)}\n")
    return status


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
