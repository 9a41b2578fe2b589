"""What commands and compiled code work on."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from .accumulator import Accumulator
from .buffer import Buffer
from .values import Value


class State(ABC):
    """The buffer, registers and values of one interpreter. The evaluator adds the running."""

    def __init__(
        self, buffer: Buffer, read_line: Callable[[], str | None], write: Callable[[str], object]
    ) -> None:
        self.buffer = buffer
        self.read_line = read_line
        self.write = write
        self.restore: Callable[[str], str] = str
        """Puts the whole buffer back in the encoding of its file."""
        self.registers: dict[str, Value] = {}
        self.stack: list[Value] = []
        self.search_failed = False
        self.values = Accumulator()
        self.saved: list[Accumulator] = []
        """The values outside each open parenthesis and macro."""
        self.loops: list[list[int]] = []
        """For each running loop, its passes left and the length of `saved` at its start."""

    @abstractmethod
    def run_macro(self, register: str, pre: Value | None, post: Value | None) -> None:
        """Run the text of a register, and add the values that it leaves to `values`."""
