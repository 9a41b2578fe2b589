"""The state that instructions work on: values, registers, the buffer and the streams."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator

from .accumulator import Accumulator
from .buffer import Buffer
from .errors import Source
from .instructions import Instruction
from .values import Value

Macro = tuple[Source, Instruction]
"""The text of a macro, and the placeholder that comes before its first instruction."""

Arguments = tuple[Value | None, ...]

Function = Callable[..., Value | None]
"""The function that carries out a command. It is given the state, and then the arguments."""


def kind_of(warning: str) -> str:
    """Return the part of a warning that tells its kind: all but the remedy."""
    return warning.partition(";")[0]


class Encoding:
    """Converts text on its way into the buffer, and out. This base class changes nothing.

    Text that is inserted or searched for must go through `admit`, unless it is ASCII. Output must
    go through `typed` or `whole`, never straight to `State.write`.
    """

    def admit(self, text: str) -> str:
        """Return a text as the buffer would hold it, or raise Fault."""
        return text

    def typed(self, text: str) -> str:
        """Convert a text for output, or raise Fault."""
        return text

    def whole(self, pieces: Iterator[str]) -> Iterator[str]:
        """Convert the pieces of the whole buffer for output."""
        return pieces


class Frame:
    """A running macro."""

    __slots__ = ("call", "outer", "source")

    def __init__(self, call: Instruction, source: Source, outer: tuple[Value, Value]) -> None:
        self.call = call
        self.source = source
        self.outer = outer
        """What ..X and ..Y held before."""


class Workspace(ABC):
    """The interface between an instruction that does not branch and whatever runs it.

    The evaluator's `State` does the work at once, and the compiler's `Path` writes code for it.
    The values of a `Path` are names of variables. So an action may ask whether an argument is
    there, but must leave looking into it to `Accumulator.number` and `calculate`.
    """

    def __init__(self, values: Accumulator) -> None:
        self.values = values
        self.saved: list[Accumulator] = []
        """The values outside each open parenthesis and macro."""
        self.frames: list[Frame] = []

    @abstractmethod
    def fetch(self, register: str) -> Value: ...

    @abstractmethod
    def store(self, register: str, value: Value) -> None: ...

    @abstractmethod
    def swap_arguments(self, pre: Value, post: Value) -> tuple[Value, Value]:
        """Set ..X and ..Y, and return what they held."""

    @abstractmethod
    def call(self, function: Function, arguments: Arguments) -> Value | None: ...

    @abstractmethod
    def macro(self, register: str) -> Macro:
        """Return the text of a register, ready to be run."""

    @abstractmethod
    def warn(self, step: Instruction, message: str) -> None: ...


class State(Workspace):
    """The buffer, registers and values of one interpreter. The evaluator adds the running."""

    def __init__(
        self, buffer: Buffer, read_line: Callable[[], str | None], write: Callable[[str], object]
    ) -> None:
        super().__init__(Accumulator())
        self.buffer = buffer
        self.read_line = read_line
        self.write = write
        self.has_host = False
        """Whether `read_line` and `write` may use the registers."""
        self.encoding = Encoding()
        self.registers: dict[str, Value] = {}
        self.stack: list[Value] = []
        self.search_failed = False
        self.warned: set[str] = set()
        """The kinds of warning given so far."""
        self.loops: list[list[int]] = []
        """For each running loop, its passes left and the length of `saved` at its start."""

    def type(self, text: str) -> None:
        self.write(self.encoding.typed(text))

    def fetch(self, register: str) -> Value:
        return self.registers.get(register, 0)

    def store(self, register: str, value: Value) -> None:
        self.registers[register] = value

    def swap_arguments(self, pre: Value, post: Value) -> tuple[Value, Value]:
        registers = self.registers
        outer = registers.get("..X", 0), registers.get("..Y", 0)
        registers["..X"], registers["..Y"] = pre, post
        return outer

    def call(self, function: Function, arguments: Arguments) -> Value | None:
        return function(self, *arguments)

    @abstractmethod
    def begin_pass(self, loop: Instruction) -> Instruction:
        """Start a pass of a loop, and return the instruction after which to go on.

        That is `loop`, unless compiled code has run some passes in the meantime.
        """
