"""The prompt."""

from typing import TextIO

from ..errors import Error
from ..tokenizer import Tokenizer
from .session import Session
from .streams import report
from .terminal import terminal_reader


def converse(session: Session, out: TextIO) -> None:
    def names() -> list[str]:
        state = session.state
        return [*state.variables, *(f"{name}(" for name in state.functions), "while ("]

    tokenizer = Tokenizer("<stdin>", terminal_reader(out, names))
    while True:
        try:
            if (code := tokenizer.take_code()) is None:
                return
            session.answer(code)
        except Error as error:
            report(error, out)
        except KeyboardInterrupt:
            out.write("\n")
