"""Runs instructions. Macros have a stack of their own, so nothing here recurses."""

from collections.abc import Callable

from .accumulator import Accumulator
from .buffer import Buffer
from .compiler import DEEPEST, LoopProfile
from .control import Finished
from .errors import Error, Source, escape, quote, unify_line_ends
from .instructions import Instruction
from .readings import Readings
from .state import Macro, State, kind_of
from .values import Fault

MAX_CALL_DEPTH = 20_000

_CACHED_CHARACTERS = 200_000


class Machine(State):
    """Runs programs, one after another, on one buffer and one set of registers.

    Line ends in a program's text are not converted, since a text argument may hold a CR.
    """

    def __init__(
        self,
        buffer: Buffer,
        read_line: Callable[[], str | None],
        write: Callable[[str], object],
        trace: Callable[[str], object] | None = None,
    ) -> None:
        super().__init__(buffer, read_line, write)
        self.on_warning: Callable[[Error], object] | None = None
        self._trace = trace
        self._program = Source("", "")
        self._macros: dict[tuple[str, str], Macro] = {}
        self._macros_size = 0

    def run(self, source: Source) -> Accumulator:
        """Return the values that a program leaves, or raise Error."""
        # A host may call back.
        outer = self._program, self.values, self.saved, self.loops, self.frames
        self._program = source
        self.values, self.saved, self.loops, self.frames = Accumulator(), [], [], []
        try:
            self._execute()
            return self.values
        finally:
            if self.frames:
                self.swap_arguments(*self.frames[0].outer)
            self._program, self.values, self.saved, self.loops, self.frames = outer

    def answer(self, source: Source) -> None:
        """Run a program, and type the values that it leaves."""
        if not (values := self.run(source)).is_empty:
            try:
                self.type(f"{values}\n")
            except Fault as fault:
                raise error_at(source, len(source.text.rstrip()), fault.message) from None

    def macro(self, register: str) -> Macro:
        text = self.registers.get(register, 0)
        if not isinstance(text, str):
            raise Fault(f"register {register} holds a number, not the text of a macro")
        if len(self.frames) == MAX_CALL_DEPTH:
            raise Fault(f"macros are nested deeper than the limit of {MAX_CALL_DEPTH:,}")
        if (macro := self._macros.get((register, text))) is None:
            if self._macros_size > _CACHED_CHARACTERS:
                self._macros, self._macros_size = {}, 0
            source = Source(f"<register {register}>", text.removeprefix("\ufeff"))
            macro = source, Readings(source.text, self.registers).start
            self._macros[register, text] = macro
            self._macros_size += len(text)
        return macro

    def warn(self, step: Instruction, message: str) -> None:
        if self.on_warning and kind_of(message) not in self.warned:
            self.on_warning(error_at(self._source(), step.start, f"warning: {message}"))
        self.warned.add(kind_of(message))

    def begin_pass(self, loop: Instruction) -> Instruction:
        # Compiled code neither traces nor counts the macros that it has in line.
        if self._trace or len(self.frames) > MAX_CALL_DEPTH - DEEPEST:
            return loop
        if loop.profile is None:
            loop.profile = LoopProfile().begin_pass
        return loop.profile(self, loop) or loop

    def _execute(self) -> None:
        step, trace = Readings(self._program.text, self.registers).start, self._trace
        try:
            while True:  # Python 3.11 optimises no other form of `while`
                last = step.action(self, step) or step
                if trace and step.end > step.start:
                    trace(self._describe(step))
                step = last.next
        except Finished:
            pass
        except Fault as fault:
            offset = step.start if fault.offset is None else fault.offset
            raise self._error(offset, fault.message) from None

    def _source(self) -> Source:
        """Return the text that is running."""
        return self.frames[-1].source if self.frames else self._program

    def _error(self, offset: int, message: str) -> Error:
        """Return an error in the running text. In a macro, it first shows the program's `M`."""
        if not self.frames:
            return error_at(self._program, offset, message)
        error = error_at(self._program, self.frames[0].call.start, f"in a macro: {message}")
        error.trace = error_at(self._source(), offset, message).report().split("\n")
        return error

    def _describe(self, step: Instruction) -> str:
        """Return the line that --trace shows for a step."""
        spelling = step.modifiers + self._source().text[step.start : step.end][:40]
        text = "  " * min(len(self.saved), 20) + escape(spelling)
        pre, post = (
            "" if value is None else quote(value) if isinstance(value, str) else value
            for value in (self.values.pre, self.values.post)
        )
        return f"{text:<11} pre={pre} post={post}"


def error_at(source: Source, offset: int, message: str) -> Error:
    """Return an error at an offset in a text whose lines may end with LF, CRLF or CR."""
    lines = Source(source.name, unify_line_ends(source.text), source.first_line)
    return lines.error(offset - source.text.count("\r\n", 0, offset + 1), message)
