"""The prompt."""

from typing import TextIO

from ..errors import Error
from ..evaluator import Machine
from ..signals import Failure
from .streams import complain


def converse(machine: Machine, out: TextIO) -> None:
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
        machine.warned.clear()
        try:
            if (code := machine.lines.take_code("<stdin>")) is None:
                return
            value = machine.text(machine.run(code))
            if not f"{last} ".startswith(f"{value} "):  # or `echo hi` would show its word twice
                end_line()
                write(value)
        except (Error, Failure) as error:  # a Failure is a value too large to have a text
            end_line()
            out.flush()
            complain(error.report() if isinstance(error, Error) else error.message)
        except KeyboardInterrupt:
            write("\n")
        end_line()
