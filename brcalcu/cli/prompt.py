"""The prompt."""

from typing import TextIO

from ..errors import Error
from ..evaluator import Machine
from ..nodes import Assign, Define
from ..tokenizer import Code, Tokenizer
from .streams import report
from .terminal import terminal_reader


def answer(machine: Machine, code: Code) -> None:
    steps = machine.parse(code)
    value = machine.run(code, steps)
    if steps and type(steps[-1]) not in (Assign, Define):
        machine.state.print(value)


def converse(machine: Machine, out: TextIO) -> None:
    def names() -> list[str]:
        state = machine.state
        return [*state.variables, *(f"{name}(" for name in state.functions), "while ("]

    tokenizer = Tokenizer("<stdin>", terminal_reader(out, names))
    while True:
        try:
            if (code := tokenizer.take_code()) is None:
                return
            answer(machine, code)
        except Error as error:
            report(error, out)
        except KeyboardInterrupt:
            out.write("\n")
