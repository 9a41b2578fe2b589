"""What the command does with its arguments."""

import os
from typing import TextIO

from ..errors import Error, normalize
from ..state import Unsupported
from ..tokenizer import ReadLine, Tokenizer, lines_of
from .arguments import Arguments, UsageError
from .options import apply_definitions, check_expressions
from .reader import line_reader
from .session import Session
from .streams import report


def run(arguments: Arguments, out: TextIO) -> int:
    """Run the files and then the expressions, and return the exit status."""
    check_expressions(arguments)
    try:
        session = Session(arguments, out)
    except Unsupported as why:
        raise UsageError(f"--{why}") from None
    apply_definitions(arguments, session.state)
    status = 0

    def run_lines(name: str, read_line: ReadLine, may_quit: bool = True) -> None:
        nonlocal status
        for code in iter(Tokenizer(name, read_line).take_code, None):
            try:
                session.run_line(code, may_quit)
            except Error as error:
                if not arguments["-k"]:
                    raise
                report(error, out)
                status = 2 if arguments["-q"] else 1
            if session.has_quit:
                return

    paths = arguments["-f"] or ([] if arguments["EXPR"] else ["-"])
    with session.evaluator.stack:
        for path in paths:
            if path == "-" and os.isatty(0):
                from .prompt import run_prompt

                run_prompt(session, out)
            else:
                run_lines("<stdin>" if path == "-" else path, line_reader(path, out))
        for text in arguments["EXPR"]:
            if "\r" in text:
                session.linter.check_returns(text)
            run_lines("<expression>", lines_of(normalize(text)), may_quit=False)
    session.check_settings()
    if status or not arguments["-q"]:
        return status
    if session.last_value is None:
        raise UsageError("-q found no value to test")
    if "-" in paths:
        session.check_is_test()
    return 0 if session.last_value else 1
