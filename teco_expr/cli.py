r"""teco-expr - TECO's left-to-right, two-valued expressions

Usage:
  teco-expr [options] [-D Q=VALUE]... [-f FILE]... [EXPR...]

Runs the files, then the expressions, and prints the values that each leaves.
With neither, each line of standard input or of the prompt is a program.

Options:
  -f FILE     Run all of FILE as one program.
  -b FILE     Load the edit buffer from FILE, which is never written.
  -D Q=VALUE  Set a register to a number or a string.
  -k          Report a bad program and keep going.
  --trace     Show the arguments after each step, on standard error.
  -h, --help  Show this text. The language is in `man teco-expr`.
  --version   Show the version.

Examples:
  teco-expr '2+3*5' '3+(1,2)' '16#ff'
  printf 'foo bar foo' | teco-expr -b - '0UA <@:S/foo/; %A> QA'
"""

import gc
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import TextIO

from . import __version__
from .arguments import Arguments, UsageError, parse_arguments
from .buffer import Buffer
from .encoding import read_buffer
from .errors import Error, Source, escape
from .evaluator import Machine
from .options import read_definitions
from .reader import Read, normalize, read_blocks, read_whole

TOOL = "teco-expr"

ReadLine = Callable[[str], str | None]
"""Given a prompt, returns the next line without its end, or None when there are no more."""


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
    reads_lines = not (arguments["-f"] or arguments["EXPR"])
    uses_of_stdin = [*arguments["-f"], arguments["-b"]].count("-") + reads_lines
    if uses_of_stdin > 1:
        raise UsageError("standard input can hold either the buffer or the programs, once")
    interactive = reads_lines and os.isatty(0)
    read_line = _terminal_reader(out) if interactive else _file_reader("-", out)
    keyboard = _file_reader("/dev/tty", out) if uses_of_stdin and not interactive else read_line
    machine = _prepare(arguments, keyboard, out)
    if interactive:
        _repl(machine, read_line, out)
        return 0

    status = 0
    for program in _lines_as_programs(read_line) if reads_lines else _programs(arguments, out):
        try:
            _answer(machine, program)
        except Error as error:
            if not arguments["-k"]:
                raise
            out.flush()
            _complain(error.report())
            status = 1
    return status


def _prepare(arguments: Arguments, keyboard: ReadLine, out: TextIO) -> Machine:
    def trace(line: str) -> None:
        out.flush()
        os.write(2, f"{line}\n".encode("utf-8", "backslashreplace"))

    machine = Machine(
        Buffer(), lambda: keyboard(""), out.write, trace if arguments["--trace"] else None
    )
    machine.registers.update(read_definitions(arguments))
    if arguments["-b"] is not None:
        with _open_input(arguments["-b"], out) as (name, read):
            machine.buffer, machine.restore = read_buffer(name, read)
    return machine


def _programs(arguments: Arguments, out: TextIO) -> Iterator[Source]:
    for path in arguments["-f"]:
        with _open_input(path, out) as (name, read):
            yield read_whole(name, read)
    for text in arguments["EXPR"]:
        yield Source("<expression>", normalize(text))


def _lines_as_programs(read_line: ReadLine) -> Iterator[Source]:
    for number, line in enumerate(iter(lambda: read_line(""), None), 1):
        yield Source("<stdin>", line, number)


def _answer(machine: Machine, program: Source) -> None:
    values = machine.run(program)
    if not values.is_empty:
        machine.write(f"{values}\n")


def _repl(machine: Machine, read_line: ReadLine, out: TextIO) -> None:
    printed = ""

    def write(text: str) -> None:
        nonlocal printed
        out.write(text)
        printed = text[-1:] or printed

    machine.write = write
    for number in count(1):
        printed, complaint = "", None
        try:
            if (line := read_line("> ")) is None:
                return
            _answer(machine, Source("<stdin>", line, number))
        except Error as error:
            complaint = error.report()
        except KeyboardInterrupt:
            write("\n")
        out.write("\n" if printed not in ("", "\n") else "")
        if complaint:
            out.flush()
            _complain(complaint)


def _terminal_reader(out: TextIO) -> ReadLine:
    if shows_prompts := os.isatty(1):
        with suppress(ImportError):
            import readline  # noqa: F401 - importing it is what gives input() its editing
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(encoding="utf-8", errors="surrogateescape")

    def read_line(prompt: str) -> str | None:
        out.flush()
        try:
            return input(prompt if shows_prompts else "")
        except EOFError:
            out.write("\n" if shows_prompts and prompt else "")
            return None

    return read_line


def _file_reader(path: str, out: TextIO) -> ReadLine:
    def read_lines() -> Iterator[str]:
        with _open_input(path, out) as (name, read):
            for block in read_blocks(name, read):
                yield from block.text[:-1].split("\n")

    lines = read_lines()
    return lambda prompt: next(lines, None)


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
