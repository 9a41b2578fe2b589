"""Follows the branches of a loop, and writes the Python statements that nest them."""

from .. import control
from ..commands.registers import macro
from ..instructions import Instruction
from ..operators import EXITS, TESTS
from ..state import State
from ..values import Fault, Value
from .function import Line, LoopFunction, Snapshot
from .paths import GiveUp, Path

_MOST_LOOPS = 15  # CPython allows 20 nested blocks
_MOST_RECURSIONS = 12  # further copies, in one function, of macros that call themselves
_MOST_STEPS = 20_000  # in one function, where branches that do not meet repeat the same ones


def compile_loop(state: State, loop: Instruction, shared: set[str], deepest: int) -> LoopFunction:
    function = LoopFunction(state, loop, shared)
    body: list[Line] = []
    counter = function.variable(is_number=True)
    _Flow(deepest).loop(Path(function, loop, body), f"for {counter} in passes:", counter)
    function.define(body)
    return function


class _Flow:
    """Compiles the instructions that branch, into Python's `for`, `while`, `if` and `break`.

    A method that compiles a step returns whether the path goes on after it.
    """

    def __init__(self, deepest: int) -> None:
        self._deepest = deepest
        self._steps = self._recursions = 0
        self._branching = {
            control.start_loop: self._start_loop,
            control.end_loop: self._end_loop,
            control.leave_loop: self._leave_loop,
            control.test: self._test,
        }

    def loop(self, path: Path, header: str, passes: Value) -> None:
        inside = path.branch(header, path.step)
        inside.loops.append((passes, len(path.saved)))
        while self._advance(inside):
            pass
        path.step = path.step.target.next

    def _advance(self, path: Path) -> bool:
        step, length = path.step, len(path.block)
        path.snapshot = Snapshot(step, path, path.loops)
        self._steps += 1
        try:
            if self._is_too_much(path):
                raise GiveUp(False)
            if step.next is step and step.action is not control.finish:
                raise GiveUp(True)  # no run has needed this reading yet
            if step.action in self._branching:
                return self._branching[step.action](path)
            path.step = (step.action(path, step) or step).next
            return True
        except GiveUp as why:
            code = path.exit_code(why.is_outdated, *why.shares)
        except Fault:  # the evaluator will raise it, unless a macro has been defined by then
            code = path.exit_code(True)
        del path.block[length:]
        path.emit(code)
        return False

    def _is_too_much(self, path: Path) -> bool:
        if path.step.action is macro and path.is_inside(path.step.register):
            self._recursions += 1
            if self._recursions > _MOST_RECURSIONS:
                return True
        return self._steps > _MOST_STEPS or max(path.depth, len(path.saved)) >= self._deepest

    def _start_loop(self, path: Path) -> bool:
        if len(path.loops) == _MOST_LOOPS:
            raise GiveUp(False)
        if (count := path.values.take_one()) is None:
            self.loop(path, "while True:", control.FOR_EVER)
        else:
            counter = path.function.variable(is_number=True)
            passes = path.function.name(path.values.number(count))
            self.loop(path, f"for {counter} in range({passes}, 0, -1):", counter)
        return True

    def _end_loop(self, path: Path) -> bool:
        if path.step.target.target is not path.step:  # this reading ends the loop elsewhere
            raise GiveUp(False)
        control.discard(path, path.step)
        path.emit("continue")
        return False

    def _leave_loop(self, path: Path) -> bool:
        value, operation = path.values.take_one(), EXITS[str(path.step.operand)]
        condition = "state.search_failed" if value is None else path.expression(operation, value)
        path.emit(f"if {condition}: break")
        path.step = path.step.next
        return True

    def _test(self, path: Path) -> bool:
        """Follow both branches until they meet with the same arguments, which may be past `'`."""
        step = path.step
        condition = path.expression(TESTS[str(step.operand)], control.take_tested(path.values))
        branches = [path.branch(f"if {condition}:", step), path.branch("else:", step.target)]
        while len(branches) == 2 and branches[0].shape() != branches[1].shape():
            behind = min(branches, key=Path.position)
            if not self._advance(behind):
                branches.remove(behind)
        path.merge(branches)
        return True
