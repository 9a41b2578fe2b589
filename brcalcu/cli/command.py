"""What the command does with its arguments."""

import os
from typing import TextIO

from ..errors import Error, normalize
from ..tokenizer import ReadLine, Tokenizer, lines_of
from .arguments import Arguments
from .options import apply_definitions, read_decimals, read_digits
from .reader import line_reader
from .session import Session
from .streams import report


def run(arguments: Arguments, out: TextIO) -> int:
    """Return the exit status."""
    session = Session(out, arguments["--strict"], read_digits(arguments), read_decimals(arguments))
    apply_definitions(arguments, session.state)
    status = 0

    def run_lines(name: str, read_line: ReadLine) -> None:
        nonlocal status
        for code in iter(Tokenizer(name, read_line).take_code, None):
            try:
                session.answer(code)
            except Error as error:
                if not arguments["-k"]:
                    raise
                report(error, out)
                status = 1

    with session.machine.stack:
        for path in arguments["-f"] or ([] if arguments["EXPR"] else ["-"]):
            if path == "-" and os.isatty(0):
                from .prompt import converse

                converse(session, out)
            else:
                run_lines("<stdin>" if path == "-" else path, line_reader(path, out))
        for text in arguments["EXPR"]:
            run_lines("<expression>", lines_of(normalize(text)))
    session.check_settings()
    return status
