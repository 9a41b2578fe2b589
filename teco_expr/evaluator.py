"""Runs instructions."""

import sys
from collections.abc import Callable

from .accumulator import Accumulator
from .buffer import Buffer
from .compiler import watch_arithmetic
from .errors import Error, Source, escape, normalize, quote
from .instructions import Instruction, Program
from .parser import parse
from .state import State
from .values import Fault, Value

MAX_CALL_DEPTH = 20_000

_FRAMES_PER_CALL = 3
_CACHED_CHARACTERS = 200_000


class _MacroError(Exception):
    """Carries an error in a macro out to the program's own `M`."""

    def __init__(self, error: Error) -> None:
        self.error = error


class Machine(State):
    """One interpreter."""

    def __init__(
        self,
        buffer: Buffer,
        read_line: Callable[[], str | None],
        write: Callable[[str], object],
        trace: Callable[[str], object] | None = None,
    ) -> None:
        super().__init__(buffer, read_line, write)
        self._trace = trace
        self._depth = 0
        self._macros: dict[tuple[str, str], Program] = {}
        self._macros_size = 0

    def run(self, source: Source) -> Accumulator:
        """Return the values that a program leaves, or raise Error."""
        self.values, self.saved, self.loops = Accumulator(), [], []
        # Adding and taking away, unlike saving and restoring, is safe beside other threads.
        room = MAX_CALL_DEPTH * _FRAMES_PER_CALL
        sys.setrecursionlimit(sys.getrecursionlimit() + room)
        try:
            self._execute(self._scan(source))
        finally:
            sys.setrecursionlimit(sys.getrecursionlimit() - room)
        return self.values

    def run_macro(self, register: str, pre: Value | None, post: Value | None) -> None:
        registers = self.registers
        text = registers.get(register, 0)
        if not isinstance(text, str):
            raise Fault(f"register {register} holds a number, not the text of a macro")
        if self._depth == MAX_CALL_DEPTH:
            raise Fault(f"macros are nested deeper than the limit of {MAX_CALL_DEPTH:,}")
        outer = {name: registers.get(name, 0) for name in ("..X", "..Y")}
        registers["..X"], registers["..Y"] = (
            0 if value is None else value for value in (pre, post)
        )
        self.saved.append(self.values)
        self.values = Accumulator()
        self._depth += 1
        try:
            self._execute(self._macro(register, text))
        except Error as error:
            raise _MacroError(error) from None
        finally:
            self._depth -= 1
            registers.update(outer)
        inner, self.values = self.values, self.saved.pop()
        self.values.add_results(inner)

    def _macro(self, register: str, text: str) -> Program:
        if (register, text) not in self._macros:
            if self._macros_size > _CACHED_CHARACTERS:
                self._macros, self._macros_size = {}, 0
            # A macro taken from the buffer has the line ends of its file.
            source = Source(f"<register {register}>", normalize(text))
            self._macros[register, text] = self._scan(source)
            self._macros_size += len(text)
        return self._macros[register, text]

    def _scan(self, source: Source) -> Program:
        program = parse(source)
        if self._trace is None:
            watch_arithmetic(program.instructions)
        return program

    def _execute(self, program: Program) -> None:
        code, index, end = program.instructions, 0, len(program.instructions)
        try:
            while True:  # Python 3.11 optimises no other form of `while`
                if index == end:
                    self.values.require_complete()
                    return
                step = code[index]
                index = step.action(self, step) or index + 1  # no jump leads to index 0
                if self._trace:
                    self._trace(self._describe(program, step))
        except Fault as fault:
            offset = step.start if fault.offset is None else fault.offset
            raise program.source.error(offset, fault.message) from None
        except _MacroError as failure:
            if self._depth:
                raise
            error = program.source.error(step.start, f"in a macro: {failure.error.message}")
            error.trace = failure.error.report().split("\n")
            raise error from None

    def _describe(self, program: Program, step: Instruction) -> str:
        text = "  " * min(len(self.saved), 20) + escape(
            program.source.text[step.start : step.end][:40]
        )
        pre, post = (
            "" if value is None else quote(value) if isinstance(value, str) else value
            for value in (self.values.pre, self.values.post)
        )
        return f"{text:<11} pre={pre} post={post}"
