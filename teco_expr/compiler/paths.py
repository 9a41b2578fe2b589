"""Writes the Python code for instructions, by running them on names of variables, not on values.

A Path takes the place of the evaluator's state. It knows which arguments there are and which
operators wait, so none of that is left in the code, only the arithmetic and the calls.
"""

from ..accumulator import Accumulator
from ..commands import STREAMING
from ..instructions import Instruction
from ..operators import Operation
from ..state import Arguments, Function, Macro, Workspace, kind_of
from ..values import LARGEST, SMALLEST, Value
from .function import EVERY_REGISTER, Exit, Line, LoopFunction, Snapshot, Variable


class GiveUp(Exception):
    """This instruction cannot be compiled, and is left to the evaluator. See `Exit`."""

    def __init__(self, is_outdated: bool, *shares: str) -> None:
        self.is_outdated = is_outdated
        self.shares = shares


class Path(Workspace):
    """One route through the branches of a loop, and the Python lines written for it so far."""

    def __init__(self, function: LoopFunction, step: Instruction, block: list[Line]) -> None:
        super().__init__(_Values(self))
        self.function = function
        self.step = step
        """The instruction that it has come to."""
        self.block = block
        """Where its lines go."""
        self.depth = 0
        """How far they are indented."""
        self.loops: list[tuple[Value, int]] = []
        self.snapshot = Snapshot(step, self, self.loops)

    def branch(self, header: str, last: Instruction) -> "Path":
        """Return a path that goes on after `last`, in a block under `header`."""
        path = Path(self.function, last.next, self.emit(header).body)
        *path.saved, path.values = (_Values(path).copy_from(v) for v in (*self.saved, self.values))
        path.frames, path.loops, path.snapshot = [*self.frames], [*self.loops], self.snapshot
        path.depth = self.depth + 1
        return path

    def position(self) -> list[int]:
        """Return a key that sorts paths by how far through the text they are."""
        return [*(frame.call.start for frame in self.frames), self.step.start]

    def is_inside(self, register: str) -> bool:
        return any(frame.call.register == register for frame in self.frames)

    def shape(self) -> object:
        """Return what two paths must have in common to be merged: all but their values."""
        pending = [
            (v.pre is None, v.post is None, v.has_comma, v.operator, v.prefixes)
            for v in (*self.saved, self.values)
        ]
        return self.step, self.frames, pending

    def merge(self, branches: list["Path"]) -> None:
        """Merge branches that have the same `shape`, and go on from where they have met."""
        first = branches[0]
        self.step, self.frames = first.step, first.frames
        merged = []
        for versions in zip(*([*path.saved, path.values] for path in branches), strict=True):
            merged.append(values := _Values(self).copy_from(versions[0]))
            values.pre = self._merge_value(branches, [version.pre for version in versions])
            values.post = self._merge_value(branches, [version.post for version in versions])
        *self.saved, self.values = merged

    def _merge_value(self, branches: list["Path"], versions: list[Value | None]) -> Value | None:
        if all(version is versions[0] for version in versions):
            return versions[0]
        variable = self.function.variable(all(map(_is_number, versions)))
        for path, version in zip(branches, versions, strict=True):
            path.emit(f"{variable} = {self.function.name(version)}")
        return variable

    def emit(self, code: str, offset: int | None = None) -> Line:
        line = Line(code, self.snapshot, self.snapshot.step.start if offset is None else offset)
        self.block.append(line)
        return line

    def assign(self, code: str, is_number: bool, offset: int | None = None) -> Variable:
        variable = self.function.variable(is_number)
        self.emit(f"{variable} = {code}", offset)
        return variable

    def expression(self, operation: Operation, *operands: Value) -> str:
        names = [self.function.name(self.values.number(operand)) for operand in operands]
        return operation.code.format(*names, apply=self.function.name(operation.apply))

    def exit_code(self, is_outdated: bool, *shares: str) -> str:
        """Return a statement that has the evaluator run this instruction, from its start."""
        return f"return {self.function.name(Exit(self.snapshot, is_outdated, shares))}, locals()"

    def fetch(self, register: str) -> Value:
        if self.function.is_shared(register):
            return self.assign(f"registers.get({self.function.name(register)}, 0)", False)
        return self.assign(self.function.local(register), True)

    def store(self, register: str, value: Value) -> None:
        self._store_all({register: value})

    def swap_arguments(self, pre: Value, post: Value) -> tuple[Value, Value]:
        outer = self.fetch("..X"), self.fetch("..Y")
        self._store_all({"..X": pre, "..Y": post})
        return outer

    def _store_all(self, values: dict[str, Value]) -> None:
        function = self.function
        for register, value in values.items():  # all checks first, since an exit undoes nothing
            if not (_is_number(value) or function.is_shared(register)):
                self.emit(
                    f"if type({function.name(value)}) is str: {self.exit_code(True, register)}"
                )
        for register, value in values.items():
            if function.is_shared(register):
                self.emit(f"registers[{function.name(register)}] = {function.name(value)}")
            else:
                self.emit(f"{function.local(register)} = {function.name(value)}")

    def call(self, function: Function, arguments: Arguments) -> Value | None:
        reaches_host = self.function.state.has_host and function in STREAMING
        used = EVERY_REGISTER if reaches_host else self.step.register
        if used and not self.function.is_shared(used):
            raise GiveUp(True, used)
        names = ", ".join(["state", *map(self.function.name, arguments)])
        code, result = (
            f"{self.function.name(function)}({names})",
            function.__annotations__["return"],
        )
        if result is not None:
            return self.assign(code, result is int)
        self.emit(code)
        return None

    def macro(self, register: str) -> Macro:
        state = self.function.state
        macro = state.macro(register)
        text = self.function.name(state.fetch(register))
        self.emit(f"if {self.fetch(register)} != {text}: {self.exit_code(True)}")
        return macro

    def warn(self, step: Instruction, message: str) -> None:
        if kind_of(message) not in self.function.state.warned:
            raise GiveUp(True)


class _Values(Accumulator):
    """An accumulator that emits code for arithmetic on variables, and folds that on constants."""

    __slots__ = ("_path",)

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path

    def fresh(self) -> Accumulator:
        return _Values(self._path)

    def number(self, value: Value) -> Value:
        if not isinstance(value, Variable):
            return super().number(value)
        if value.is_number:
            return value
        return self._path.assign(f"{value} if type({value}) is int else number({value})", True)

    def calculate(self, operation: Operation, offset: int, left: Value, right: Value) -> Value:
        if not (isinstance(left, Variable) or isinstance(right, Variable)):
            return super().calculate(operation, offset, left, right)
        path = self._path
        result = path.assign(path.expression(operation, left, right), True, offset)
        if operation.overflows:
            path.emit(
                f"if {result} > {LARGEST} or {result} < {SMALLEST}: {result} = wrap({result})"
            )
        return result


def _is_number(value: Value | None) -> bool:
    return value.is_number if isinstance(value, Variable) else isinstance(value, int)
