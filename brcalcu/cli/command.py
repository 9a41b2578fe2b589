"""What the command does with its arguments."""

import os
from typing import TextIO

from ..errors import Error, normalize
from ..evaluator import Machine
from ..state import State
from ..tokenizer import ReadLine, Tokenizer, lines_of
from .arguments import Arguments
from .options import apply_definitions, read_decimals, read_digits
from .prompt import answer, converse
from .reader import line_reader
from .streams import report


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""
    state: State = State(
        arguments["--strict"],
        lambda value: out.write(state.arithmetic.format(value, state.radix, decimals) + "\n"),
        read_digits(arguments),
    )
    decimals = read_decimals(arguments)
    apply_definitions(arguments, state)
    machine, status = Machine(state), 0

    def run_lines(name: str, read_line: ReadLine) -> None:
        nonlocal status
        for code in iter(Tokenizer(name, read_line).take_code, None):
            try:
                answer(machine, code)
            except Error as error:
                if not arguments["-k"]:
                    raise
                report(error, out)
                status = 1

    with machine.stack:
        for path in arguments["-f"] or ([] if arguments["EXPR"] else ["-"]):
            if path == "-" and os.isatty(0):
                converse(machine, out)
            else:
                run_lines("<stdin>" if path == "-" else path, line_reader(path, out))
        for text in arguments["EXPR"]:
            run_lines("<expression>", lines_of(normalize(text)))
    return status
