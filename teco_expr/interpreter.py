"""The Python API: the interpreter that other programs embed."""

import operator
from collections.abc import Iterable
from typing import TextIO

from .buffer import Buffer
from .errors import Source
from .evaluator import Machine
from .values import LARGEST, SMALLEST, Fault, Value, register_name


class Interpreter:
    """Runs programs, which can reach only the buffer and streams given here."""

    def __init__(
        self, buffer: str = "", *, stdin: Iterable[str] = (), stdout: TextIO | None = None
    ) -> None:
        """`stdin` gives lines to `FP`. Output to None is dropped."""
        lines = (line.removesuffix("\n").removesuffix("\r") for line in stdin)
        write = stdout.write if stdout is not None else len
        try:
            self._machine = Machine(Buffer(buffer), lambda: next(lines, None), write)
        except Fault as fault:
            raise ValueError(fault.message) from None
        self._machine.has_host = True

    @property
    def buffer(self) -> str:
        """The text of the edit buffer as it is now."""
        return self._machine.buffer.text(0, self._machine.buffer.size)

    def run(self, text: str, name: str = "<program>") -> tuple[Value | None, Value | None]:
        """Return the pre- and post-comma values that are left, or raise Error. State lasts."""
        values = self._machine.run(Source(name, text.removeprefix("\ufeff")))
        return values.pre, values.post

    def get_variable(self, name: str) -> Value:
        """Return a register; 0 if it was never set."""
        return self._machine.registers.get(_checked_name(name), 0)

    def set_variable(self, name: str, value: Value) -> None:
        """Set a register to a string or a 64-bit integer, or raise ValueError."""
        if not isinstance(value, str) and not SMALLEST <= operator.index(value) <= LARGEST:
            raise ValueError("a number must fit in 64 bits")
        stored = str(value) if isinstance(value, str) else int(value)
        self._machine.registers[_checked_name(name)] = stored


def _checked_name(name: str) -> str:
    if (register := register_name(name)) is None:
        raise ValueError(f"{name!r} is not the name of a register")
    return register
