r"""brcalcu - a C-like calculator with functions and lazy arguments

Usage:
  brcalcu [options] [-D NAME=VALUE]... [-f FILE]... [EXPR...]

Runs the files, then the expressions. With neither, lines come from standard
input, or from a prompt on a terminal.

Options:
  -f FILE        Run the lines of FILE.
  -D NAME=VALUE  Set a variable.
  -p N           Print N decimals.
  -k             Report a bad line and keep going.
  --strict       Make it an error to read a variable that was never set.
  -h, --help     Show this text. The language is in `man brcalcu`.
  --version      Show the version.

Examples:
  brcalcu '2**100' '7/2' 'rad(16, 255)'
  brcalcu "while (i < 5) s += i++; ' s"
"""

import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from . import __version__
from .arguments import Arguments, UsageError, parse_arguments
from .errors import Error, escape
from .evaluator import Machine, room_on_stack
from .formatter import format_number
from .nodes import Assign, Define
from .options import apply_definitions, read_decimals
from .reader import Read, normalize, read_blocks
from .state import State
from .tokenizer import Code, ReadLine, Tokenizer, lines_of

TOOL = "brcalcu"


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
    decimals = read_decimals(arguments)
    state: State = State(
        arguments["--strict"],
        lambda value: out.write(format_number(value, state.radix, decimals) + "\n"),
    )
    apply_definitions(arguments, state)
    machine, status = Machine(state), 0

    def run_lines(name: str, read_line: ReadLine) -> None:
        nonlocal status
        for code in iter(Tokenizer(name, read_line).take_code, None):
            try:
                _answer(machine, code)
            except Error as error:
                if not arguments["-k"]:
                    raise
                out.flush()
                _complain(error.report())
                status = 1

    with room_on_stack():
        for path in arguments["-f"] or ([] if arguments["EXPR"] else ["-"]):
            if path == "-" and os.isatty(0):
                _repl(machine, out)
            else:
                run_lines("<stdin>" if path == "-" else path, _file_reader(path, out))
        for text in arguments["EXPR"]:
            run_lines("<expression>", lines_of(normalize(text)))
    return status


def _answer(machine: Machine, code: Code) -> None:
    steps = machine.parse(code)
    value = machine.run(code, steps)
    if steps and type(steps[-1]) not in (Assign, Define):
        machine.state.print(value)


def _repl(machine: Machine, out: TextIO) -> None:
    tokenizer = Tokenizer("<stdin>", _terminal_reader(machine.state, out))
    while True:
        try:
            if (code := tokenizer.take_code()) is None:
                return
            _answer(machine, code)
        except Error as error:
            out.flush()
            _complain(error.report())
        except KeyboardInterrupt:
            out.write("\n")


def _terminal_reader(state: State, out: TextIO) -> ReadLine:
    def complete(start: str, index: int) -> str | None:
        names = sorted([*state.variables, *(f"{name}(" for name in state.functions), "while ("])
        return [*(name for name in names if name.startswith(start)), None][index]

    if shows_prompts := os.isatty(1):
        with suppress(ImportError):
            import readline

            readline.set_completer(complete)
            is_libedit = "libedit" in (readline.__doc__ or "")
            readline.parse_and_bind("bind ^I rl_complete" if is_libedit else "tab: complete")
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
