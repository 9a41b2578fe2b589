"""Builds and runs the Python function for a loop, and hands its state back to the evaluator.

None of the user's text is in the code: numbers, strings and register names arrive as globals.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import count, repeat
from typing import Any

from ..accumulator import Accumulator
from ..control import FOR_EVER, nothing
from ..instructions import Instruction
from ..state import Frame, State, Workspace
from ..values import Fault, Value, number, wrap

EVERY_REGISTER = "*"

_TEMPLATE = """\
def run(state, passes):
 registers = state.registers
 {loads}
 try:
{body}
 finally:
  {stores}
"""
_FIRST_LINE = 5  # of the body


class Variable(str):
    """The name of a local variable, which stands in for the value that it will hold."""

    is_number = False


class Snapshot:
    """The evaluator's state before an instruction, in terms of the function's variables."""

    def __init__(
        self, step: Instruction, workspace: Workspace, loops: list[tuple[Value, int]]
    ) -> None:
        self.step = step
        self.values = [
            Accumulator().copy_from(values) for values in (*workspace.saved, workspace.values)
        ]
        self.frames = [*workspace.frames]
        self.loops = [*loops]

    def restore(self, state: State, variables: Mapping[str, Any]) -> None:
        def actual(value: Any) -> Any:
            return variables.get(value, 0) if isinstance(value, Variable) else value

        depth = len(state.saved)
        state.loops += [[actual(passes), depth + inner] for passes, inner in self.loops]
        for frame in self.frames:
            pre, post = map(actual, frame.outer)
            state.frames.append(Frame(frame.call, frame.source, (pre, post)))
        for values in self.values:
            state.saved.append(copy := Accumulator().copy_from(values))
            copy.pre, copy.post = actual(values.pre), actual(values.post)
        state.values = state.saved.pop()


class Line:
    """A Python statement, with the lines under it. An error in it is reported at `offset`."""

    def __init__(self, code: str, snapshot: Snapshot, offset: int) -> None:
        self.code = code
        self.snapshot = snapshot
        self.offset = offset
        self.body: list[Line] = []


class Exit:
    """A place where compiled code returns, and the evaluator takes over.

    If `is_outdated`, the loop should be compiled again, with the registers in `shares` left in the
    state's table and not held in local variables.
    """

    def __init__(self, snapshot: Snapshot, is_outdated: bool, shares: Collection[str]) -> None:
        self.snapshot = snapshot
        self.is_outdated = is_outdated
        self.shares = shares
        self.before = Instruction(nothing, snapshot.step.start)
        self.before.next = snapshot.step


class LoopFunction:
    """The Python function for one loop: its variables and constants, its source, and its runs."""

    def __init__(self, state: State, loop: Instruction, shared: set[str]) -> None:
        self.state = state
        self._loop = loop
        self._shared = shared
        self._share_strings(state.registers)
        self._globals: dict[str, Any] = {"number": number, "wrap": wrap}
        self._locals: dict[str, Variable] = {}
        self._serials = count()
        self._lines: list[Line] = []

    def variable(self, is_number: bool) -> Variable:
        variable = Variable(f"v{next(self._serials)}")
        variable.is_number = is_number
        return variable

    def name(self, value: object) -> str:
        """Return the name that a value has in the code."""
        if isinstance(value, Variable) or value is None:
            return f"{value}"
        self._globals[name := f"k{next(self._serials)}"] = value
        return name

    def is_shared(self, register: str) -> bool:
        """Whether a register stays in the state's table. Others are locals, and hold numbers."""
        return register in self._shared or EVERY_REGISTER in self._shared

    def local(self, register: str) -> Variable:
        if register not in self._locals:
            self._locals[register] = self.variable(is_number=True)
        return self._locals[register]

    def define(self, body: list[Line]) -> None:
        places = [(name, self.name(register)) for register, name in self._locals.items()]
        source = _TEMPLATE.format(
            loads="; ".join(f"{name} = registers.get({key}, 0)" for name, key in places),
            body="\n".join(self._lay_out(body, "  ")),
            stores="; ".join(f"registers[{key}] = {name}" for name, key in places) or "pass",
        )
        exec(source, self._globals)

    def run(self, state: State) -> tuple[Instruction, bool]:
        """Run the loop. Return the last instruction run, and whether this code is outdated."""
        if self._share_strings(self._locals):
            return self._loop, True
        passes, _ = state.loops.pop()
        try:
            left = self._globals["run"](
                state, range(passes, 0, -1) if passes > 0 else repeat(FOR_EVER)
            )
        except BaseException as error:
            self._locate_error(state, error)
            raise
        if left is None:
            return self._loop.target, False
        exit_, variables = left
        exit_.snapshot.restore(state, variables)
        self._shared.update(exit_.shares)
        return exit_.before, exit_.is_outdated

    def _share_strings(self, registers: Collection[str]) -> bool:
        """Mark those registers that hold a string as shared, and return whether there are any."""
        strings = [name for name in registers if isinstance(self.state.registers.get(name), str)]
        self._shared.update(strings)
        return bool(strings)

    def _lay_out(self, lines: list[Line], indent: str) -> Iterator[str]:
        for line in lines:
            self._lines.append(line)
            yield indent + line.code + (" pass" if line.code[-1] == ":" and not line.body else "")
            yield from self._lay_out(line.body, indent + " ")

    def _locate_error(self, state: State, error: BaseException) -> None:
        """Give an error the position and the macros that it would have had in the evaluator."""
        inner = error.__traceback__ and error.__traceback__.tb_next
        if inner and 0 <= (index := (inner.tb_lineno or 0) - _FIRST_LINE) < len(self._lines):
            line = self._lines[index]
            line.snapshot.restore(state, inner.tb_frame.f_locals)
            if isinstance(error, Fault):
                error.offset = line.offset
