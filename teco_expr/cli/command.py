"""What the command does with its arguments."""

import os
from collections.abc import Iterator
from typing import TextIO

from ..buffer import Buffer
from ..errors import Error, Source
from ..evaluator import Machine
from .arguments import Arguments, UsageError
from .options import read_codec, read_definitions
from .reader import ReadLine, line_reader
from .streams import open_input, report, tell, warn


def run(arguments: Arguments, out: TextIO) -> int:
    """Run the programs from the command line, a pipe or the prompt. Return the exit status."""
    reads_lines = not (arguments["-f"] or arguments["EXPR"])
    uses_of_stdin = [*arguments["-f"], arguments["-b"]].count("-") + reads_lines
    if uses_of_stdin > 1:
        raise UsageError("standard input can hold either the buffer or the programs, once")
    machine = _prepare(arguments, line_reader("/dev/tty" if uses_of_stdin else "-", out), out)

    if reads_lines and os.isatty(0):
        from .prompt import run_prompt

        run_prompt(machine, out)
        return 0

    status = 0
    for program in _piped_programs(machine, out) if reads_lines else _programs(arguments, out):
        try:
            machine.answer(program)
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
    machine.on_warning = lambda warning: warn(warning, out, arguments["-W"])
    machine.registers.update(read_definitions(arguments))
    codec = read_codec(arguments)
    if arguments["-b"] is not None:
        from .encoding import read_buffer

        with open_input(arguments["-b"], out) as (name, read):
            machine.buffer, machine.encoding = read_buffer(name, read, codec, machine.on_warning)
    return machine


def _programs(arguments: Arguments, out: TextIO) -> Iterator[Source]:
    for path in arguments["-f"]:
        from .programs import read_program

        with open_input(path, out) as (name, read):
            yield read_program(name, read)
    for text in arguments["EXPR"]:
        yield Source("<expression>", text.removeprefix("\ufeff"))


def _piped_programs(machine: Machine, out: TextIO) -> Iterator[Source]:
    from .programs import read_line_programs

    with open_input("-", out) as (name, read):
        yield from read_line_programs(name, read, machine.registers)
