"""The interactive prompt, and its `help`."""

import textwrap
from typing import TextIO

from ..errors import Error
from ..state import State
from ..tokenizer import Tokenizer
from .session import Session
from .streams import FatalWarning, complain, report
from .terminal import Guide, Terminal

_OPERATORS = """\
Operators, from the tightest to the loosest:
  **                power
  - + ! ~ ++ --     prefix; x++ and x-- too
  * / %   + -   << >>
  { }               the smaller, and the larger
  < <= > >=   == !=
  &   ^   |         bitwise; ^ is exclusive or
  &&   ||   ? :
  = += -= *= /= %= **= &= |= ^= <<= >>= {= }=
  '                 evaluate both sides, and yield the right
Loop with while (x < 10) x++; define with f(x, n = 2) = x*n; f('x) is lazy.
Variables: pi e radix and _, the last result. Tab completes names."""


def run_prompt(session: Session, out: TextIO) -> None:
    """Run lines from the terminal until the user leaves. An error ends only its own line."""
    terminal = Terminal(out, _guide(session.state))
    tokenizer = Tokenizer("<stdin>", terminal.read_line)
    while True:
        try:
            if (code := tokenizer.take_code()) is None:
                return
            terminal.end_entry()
            session.linter.given.clear()  # each entry may draw each kind of warning again
            session.run_line(code, may_quit=True)
            if session.has_quit:
                return
        except Error as error:
            report(error, out)
        except FatalWarning as warning:
            out.flush()
            complain(str(warning))
        except KeyboardInterrupt:
            out.write("\n")


def _guide(state: State) -> Guide:
    """Return what the terminal needs for `help` and for completing names."""

    def describe() -> str:
        functions = f"Functions: {' '.join(sorted(state.functions))}"
        return f"{_OPERATORS}\n{textwrap.fill(functions, 79, subsequent_indent='  ')}"

    return Guide(
        describe,
        is_defined=state.is_defined,
        names=lambda: [*state.variables, *(f"{name}(" for name in state.functions), "while ("],
    )
