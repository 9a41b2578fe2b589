"""What the command does with its arguments."""

import os
from functools import partial
from typing import TextIO

from ..errors import Source, normalize
from ..evaluator import Machine
from ..input import Lines
from ..unwinding import Exit
from ..values.conversions import parse_word
from .arguments import Arguments, split_definition
from .library import add_builtins
from .reader import line_reader, read_whole
from .streams import blaming, open_input, warn


def run(arguments: Arguments, out: TextIO) -> int:
    """Run the script that the arguments name, and return the exit status."""

    def write_error(line: str) -> None:
        out.flush()
        with blaming("standard error"), open(2, "wb", closefd=False) as stream:
            stream.write(f"{line}\n".encode("utf-8", "surrogateescape"))

    text, script, rest = arguments["-e"], arguments["SCRIPT"], arguments["ARG"]
    if text is not None and script is not None:
        rest = [script, *rest]
    lines = Lines(line_reader("-", out))
    classic, strict = arguments["--classic"], arguments["--strict"]
    on_warning = partial(warn, out=out, action=arguments["-W"])
    machine = Machine(lines, out.write, write_error, on_warning, classic, strict)
    add_builtins(machine, out)
    for name, value in map(split_definition, arguments["-D"]):
        machine.scope.bind(name, parse_word(value))
    machine.scope.bind_arguments([parse_word(argument) for argument in rest])
    machine.scope.bind("argc", machine.whole(len(rest)))

    try:
        if text is not None:
            machine.run(Source("<script>", normalize(text)), is_dropped=True)
        elif script not in (None, "-"):
            with open_input(script, out) as (name, read):
                source = read_whole(name, read)
            machine.run(source, is_dropped=True)
        elif os.isatty(0):
            from .prompt import run_prompt

            run_prompt(machine, out)
        else:
            while code := machine.lines.take_code("<stdin>"):
                machine.run(code, is_dropped=True)
    except Exit as exited:
        return exited.status
    return 0
