"""The interactive prompt: its loop and its `help`."""

from itertools import count
from typing import TextIO

from ..errors import Error, Source
from ..evaluator import Machine
from .streams import FatalWarning, complain
from .terminal import Guide, Terminal

_HELP = """\
All goes from left to right, keeping two values, m,n:  2+3*5 is 25.
Operators  + - * / & | ^ ~ ( ) ,     W or ESC drops the values
Numbers    15  16#ff  ^^a is a's code
Registers  Qq value   Uq store   %q add 1   [q push   ]q pop   Mq run
Strings    :Gq text   :Iq store   :I* yield   \\ to or from digits   FP ask
Positions  . point   B start   Z size   H all
Moving     J to n   C forward   R back   L by lines
Editing    I insert   Gq insert q   D delete   K kill lines   A a code
Copying    Xq lines to q   @Xq append them   X* yield them
Searching  S search   :S yield -1 or 0, the next count unless W follows
Replacing  FS as in @FS/old/new/   :FS yield -1 or 0
Line ends  :L move to it   :K kill up to it   :T type up to it
Output     = print   := without a newline   T type lines   FT type text
Loops      n< > repeat   ; leave if n >= 0 or a search failed   @; if n is 0
Tests      "E "= zero   "N not   "G "> above   "L "< below   "A letter
           "D digit; each runs to ' and '"# starts the else
A text ends at ESC, or after @ at its first character again:  @I/abc/ HT"""


def run_prompt(machine: Machine, out: TextIO) -> None:
    printed = ""

    def write(text: str) -> None:
        nonlocal printed
        out.write(text)
        printed = text[-1:] or printed

    terminal = Terminal(out, Guide(lambda: _HELP, uses_escape=True))
    machine.read_line, machine.write = lambda: terminal.read_line(""), write
    for number in count(1):
        printed, complaint = "", None
        machine.warned.clear()
        try:
            if (line := terminal.read_line("> ")) is None:
                return
            terminal.end_entry()
            machine.answer(Source("<stdin>", line, number))
        except Error as error:
            complaint = error.report()
        except FatalWarning as warning:
            complaint = str(warning)
        except KeyboardInterrupt:
            write("\n")
        out.write("\n" if printed not in ("", "\n") else "")
        if complaint:
            out.flush()
            complain(complaint)
