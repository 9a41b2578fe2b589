"""The prompt."""

from itertools import count
from typing import TextIO

from ..errors import Error, Source
from ..evaluator import Machine
from .reader import ReadLine
from .streams import complain


def answer(machine: Machine, program: Source) -> None:
    values = machine.run(program)
    if not values.is_empty:
        machine.write(f"{values}\n")


def converse(machine: Machine, read_line: ReadLine, out: TextIO) -> None:
    printed = ""

    def write(text: str) -> None:
        nonlocal printed
        out.write(text)
        printed = text[-1:] or printed

    machine.write = write
    for number in count(1):
        printed, complaint = "", None
        try:
            if (line := read_line("> ")) is None:
                return
            answer(machine, Source("<stdin>", line, number))
        except Error as error:
            complaint = error.report()
        except KeyboardInterrupt:
            write("\n")
        out.write("\n" if printed not in ("", "\n") else "")
        if complaint:
            out.flush()
            complain(complaint)
