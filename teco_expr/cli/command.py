"""What the command does with its arguments."""

import os
from collections.abc import Iterator
from typing import TextIO

from ..buffer import Buffer
from ..errors import Error, Source, normalize
from ..evaluator import Machine
from .arguments import Arguments, UsageError
from .encoding import read_buffer
from .options import read_definitions
from .prompt import answer, converse
from .reader import ReadLine, line_reader, read_whole
from .streams import open_input, report, tell
from .terminal import terminal_reader


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""
    reads_lines = not (arguments["-f"] or arguments["EXPR"])
    uses_of_stdin = [*arguments["-f"], arguments["-b"]].count("-") + reads_lines
    if uses_of_stdin > 1:
        raise UsageError("standard input can hold either the buffer or the programs, once")
    interactive = reads_lines and os.isatty(0)
    read_line = terminal_reader(out) if interactive else line_reader("-", out)
    keyboard = line_reader("/dev/tty", out) if uses_of_stdin and not interactive else read_line
    machine = _prepare(arguments, keyboard, out)
    if interactive:
        converse(machine, read_line, out)
        return 0

    status = 0
    for program in _lines_as_programs(read_line) if reads_lines else _programs(arguments, out):
        try:
            answer(machine, program)
        except Error as error:
            if not arguments["-k"]:
                raise
            report(error, out)
            status = 1
    return status


def _prepare(arguments: Arguments, keyboard: ReadLine, out: TextIO) -> Machine:
    def trace(line: str) -> None:
        out.flush()
        tell(line)

    machine = Machine(
        Buffer(), lambda: keyboard(""), out.write, trace if arguments["--trace"] else None
    )
    machine.registers.update(read_definitions(arguments))
    if arguments["-b"] is not None:
        with open_input(arguments["-b"], out) as (name, read):
            machine.buffer, machine.restore = read_buffer(name, read)
    return machine


def _programs(arguments: Arguments, out: TextIO) -> Iterator[Source]:
    for path in arguments["-f"]:
        with open_input(path, out) as (name, read):
            yield read_whole(name, read)
    for text in arguments["EXPR"]:
        yield Source("<expression>", normalize(text))


def _lines_as_programs(read_line: ReadLine) -> Iterator[Source]:
    for number, line in enumerate(iter(lambda: read_line(""), None), 1):
        yield Source("<stdin>", line, number)
