"""The prompt."""

import textwrap
from typing import TextIO

from ..errors import Error
from ..evaluator import Machine
from ..input import Lines
from ..unwinding import Failure
from .streams import FatalWarning, complain
from .terminal import Guide, Terminal

_SYNTAX = """\
(+ 1 2) runs a statement, [a b] is a string or a body, and ($ x) is a variable:
  var square [* ($ 0) ($ 0)]; loop i 3 [echo (($ square) ($ i))]"""
_HEADING = "Tab completes names. The builtins:"
_SHORTER = {"NUMBER": "N", "VALUE": "X", "SEQUENCE": "SEQ", "SEPARATOR": "SEP", "FUNCTION": "FUNC"}
_SHORTER |= {"PATTERN": "RE", "INDEX": "I", "CHARACTER": "CHAR", "RADIANS": "N"}
"""Abbreviations, with which `help` fits on a screen of 24 lines."""


def run_prompt(machine: Machine, out: TextIO) -> None:
    """Read, run and show entries until the input ends."""
    last, line_is_open = "", False

    def write(text: str) -> None:
        nonlocal last, line_is_open
        out.write(text)
        if text:
            last, line_is_open = text.rstrip("\n") or last, not text.endswith("\n")

    def end_line() -> None:
        write("\n" * line_is_open)

    terminal = Terminal(out, _guide(machine))
    machine.lines, machine.write = Lines(terminal.read_line), write
    while True:
        last = ""
        machine.warned.clear()
        try:
            if (code := machine.lines.take_code("<stdin>")) is None:
                return
            terminal.end_entry()
            value = machine.text(machine.run(code))
            if not f"{last} ".startswith(f"{value} "):  # or `echo hi` would show its word twice
                end_line()
                write(value)
        except (Error, FatalWarning, Failure) as error:  # a Failure: the value is too long to show
            end_line()
            out.flush()
            complain(error.report() if isinstance(error, Error) else str(error))
        except KeyboardInterrupt:
            write("\n")
        end_line()


def _guide(machine: Machine) -> Guide:
    """Return what the terminal needs for `help` and for completion."""

    def describe() -> str:
        builtins = machine.builtins.all()
        # The underscores keep each usage on one line.
        usages = "  ".join(builtins[name].usage.replace(" ", "_") for name in sorted(builtins))
        for word, short in _SHORTER.items():
            usages = usages.replace(word, short)
        lines = textwrap.wrap(f"{_HEADING}  {usages}", 80, break_on_hyphens=False)
        return "\n".join([_SYNTAX, *lines]).replace("_", " ")

    return Guide(
        describe,
        is_defined=lambda name: name in machine.scope.names(),
        names=lambda: [*machine.builtins.all(), *machine.scope.names()],
        word_breaks=" \t\n()[];@",
    )
