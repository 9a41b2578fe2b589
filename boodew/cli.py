r"""boodew - run scripts in a language where code is strings

Usage:
  boodew [options] [-D NAME=VALUE]... [--] [SCRIPT] [ARG...]

The arguments are ($ 0), ($ 1), ... and their count is ($ argc). Without a
script, statements come from standard input, or from a prompt on a terminal.

Options:
  -e TEXT        Run TEXT; there is then no SCRIPT.
  -D NAME=VALUE  Set a variable.
  --classic      Print as the original interpreter does.
  -h, --help     Show this text. The language is in `man boodew`.
  --version      Show the version.

Examples:
  boodew -e 'loop i 3 [echo ($ i) squared is (* ($ i) ($ i))]'
  seq 3 | boodew -e 'while [not (eof)] [echo (* (read) 2)]'
"""

import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from . import __version__
from .arguments import Arguments, UsageError, parse_arguments, split_definition
from .errors import Error, Source, escape
from .evaluator import Machine
from .lines import Lines, ReadLine
from .reader import Read, normalize, read_blocks, read_whole
from .signals import Exit, Fault

TOOL = "boodew"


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
    def warn(warning: Error) -> None:
        out.flush()
        _complain(warning.report())

    text, script, rest = arguments["-e"], arguments["SCRIPT"], arguments["ARG"]
    if text is not None and script is not None:
        rest = [script, *rest]
    interactive = text is None and script in (None, "-") and os.isatty(0)
    read_line = _terminal_reader(out) if interactive else _file_reader("-", out)
    machine = Machine(Lines(read_line), out.write, warn, arguments["--classic"])
    for name, value in [*map(split_definition, arguments["-D"]), *enumerate(rest)]:
        machine.scope.bind(str(name), value)
    machine.scope.bind("argc", machine.whole(len(rest)))

    try:
        if text is not None:
            machine.run(Source("<script>", normalize(text)))
        elif script not in (None, "-"):
            with _open_input(script, out) as (name, read):
                source = read_whole(name, read)
            machine.run(source)
        elif interactive:
            _repl(machine, out)
        else:
            while code := machine.lines.take_code("<stdin>"):
                machine.run(code)
    except Exit as exited:
        return exited.status
    return 0


def _repl(machine: Machine, out: TextIO) -> None:
    last, line_is_open = "", False

    def write(text: str) -> None:
        nonlocal last, line_is_open
        out.write(text)
        if text:
            last, line_is_open = text.rstrip("\n") or last, not text.endswith("\n")

    def end_line() -> None:
        write("\n" * line_is_open)

    machine.write = write
    while True:
        last = ""
        try:
            if (code := machine.lines.take_code("<stdin>")) is None:
                return
            value = machine.text(machine.run(code))
            if not f"{last} ".startswith(f"{value} "):  # or `echo hi` would show its word twice
                end_line()
                write(value)
        except (Error, Fault) as error:  # a Fault is a value too large to have a text
            end_line()
            out.flush()
            _complain(error.report() if isinstance(error, Error) else error.message)
        except KeyboardInterrupt:
            write("\n")
        end_line()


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
