"""What the command does with its arguments."""

import os
from typing import TextIO

from ..builtins import Builtin
from ..builtins.registry import TEXT_FILTER, formula
from ..errors import Error, Source, normalize
from ..evaluator import Machine
from ..input import Lines
from ..state import State
from ..unwinding import Exit
from ..values.conversions import Value, written
from .arguments import Arguments, split_definition
from .reader import line_reader, read_whole
from .streams import blaming, open_input, report


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""

    def warn(warning: Error) -> None:
        report(warning, out)

    def write_error(line: str) -> None:
        out.flush()
        with blaming("standard error"), open(2, "wb", closefd=False) as stream:
            stream.write(f"{line}\n".encode("utf-8", "surrogateescape"))

    def include(state: State, values: list[Value]) -> Value:
        from .library import run_library

        return run_library(machine, state.text(values[0]), out)

    def file_lines(state: State, values: list[Value]) -> Value:
        from .library import read_lines

        return read_lines(state, state.text(values[0]), out)

    def environment(state: State, values: list[Value]) -> Value:
        from .library import read_environment

        return read_environment(state.text(values[0]), values[1:])

    text, script, rest = arguments["-e"], arguments["SCRIPT"], arguments["ARG"]
    if text is not None and script is not None:
        rest = [script, *rest]
    lines = Lines(line_reader("-", out))
    classic, strict = arguments["--classic"], arguments["--strict"]
    machine = Machine(lines, out.write, write_error, warn, classic, strict)
    machine.add_builtin(Builtin("source FILE", include))
    machine.add_builtin(Builtin("lines FILE", file_lines, formula()))
    machine.add_builtin(Builtin("env NAME [DEFAULT]", environment, formula(), TEXT_FILTER))
    for name, value in map(split_definition, arguments["-D"]):
        machine.scope.bind(name, written(value))
    machine.scope.bind_arguments([written(argument) for argument in rest])
    machine.scope.bind("argc", machine.whole(len(rest)))

    try:
        if text is not None:
            machine.run(Source("<script>", normalize(text)), is_dropped=True)
        elif script not in (None, "-"):
            with open_input(script, out) as (name, read):
                source = read_whole(name, read)
            machine.run(source, is_dropped=True)
        elif os.isatty(0):
            from .prompt import converse

            converse(machine, out)
        else:
            while code := machine.lines.take_code("<stdin>"):
                machine.run(code, is_dropped=True)
    except Exit as exited:
        return exited.status
    return 0
