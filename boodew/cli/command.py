"""What the command does with its arguments."""

import os
from typing import TextIO

from ..builtins import Builtin
from ..errors import Error, Source, normalize
from ..evaluator import Machine
from ..input import Lines
from ..state import State
from ..unwinding import Exit
from ..values.conversions import Value, written
from .arguments import Arguments, split_definition
from .reader import line_reader, read_whole
from .streams import open_input, report


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""

    def warn(warning: Error) -> None:
        report(warning, out)

    def include(state: State, values: list[Value]) -> Value:
        from .library import run_library

        return run_library(machine, state.text(values[0]), out)

    text, script, rest = arguments["-e"], arguments["SCRIPT"], arguments["ARG"]
    if text is not None and script is not None:
        rest = [script, *rest]
    lines = Lines(line_reader("-", out))
    machine = Machine(lines, out.write, warn, arguments["--classic"], arguments["--strict"])
    machine.add_builtin(Builtin("source FILE", include))
    for name, value in map(split_definition, arguments["-D"]):
        machine.scope.bind(name, written(value))
    machine.scope.bind_arguments([written(argument) for argument in rest])
    machine.scope.bind("argc", machine.whole(len(rest)))

    try:
        if text is not None:
            machine.run(Source("<script>", normalize(text)))
        elif script not in (None, "-"):
            with open_input(script, out) as (name, read):
                source = read_whole(name, read)
            machine.run(source)
        elif os.isatty(0):
            from .prompt import converse

            converse(machine, out)
        else:
            while code := machine.lines.take_code("<stdin>"):
                machine.run(code)
    except Exit as exited:
        return exited.status
    return 0
