"""Steps as one Python function that loops over rows.

The stack exists only here, as a list of Python names, so `$0 2 * .` becomes:

    def run(rows, variables):
        printed = []
        for [f0] in rows:
            t0 = f0 * k0
            printed.append(t0)
        return printed

None of the user's text is in that code: numbers and names reach it as the globals k0, k1, ...
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from .routine import Key, Load, Print, PrintText, Routine, Step, Store, When
from .words import MODULES, Word

Row = Sequence[float | str]
Printed = list[Any]
"""The numbers and texts of whole runs, each of which prints as many, and in the same order."""

Runner = Callable[[Iterable[Row], dict[str, float]], Printed]
"""Runs once for each row, with these variables."""


def compile_routine(routine: Routine, from_row: Sequence[Key]) -> Runner:
    """Compile for rows that hold the inputs `from_row`, and then the routine's texts.

    Its other inputs are variables.
    """
    compiler = _Compiler(routine, from_row)
    for step in routine.steps:
        compiler.add(step)
    return compiler.finish()


class _Compiler:
    def __init__(self, routine: Routine, from_row: Sequence[Key]) -> None:
        self._routine = routine
        self._fields = {key: f"f{index}" for index, key in enumerate(from_row)}
        self._texts = {key: f"x{index}" for index, key in enumerate(routine.texts)}
        self._variables: dict[Key, str] = {}
        self._assigned: set[str] = set()
        self._globals: dict[str, Any] = {"__builtins__": {}, **MODULES}
        self._stack: list[str] = []
        self._body: list[str] = []
        self._printed: list[str] = []

    def add(self, step: Step) -> None:
        match step:
            case Word():
                operands = self._stack[-step.takes :]
                del self._stack[-step.takes :]
                for expression in step.leaves:
                    self._push(expression.format(*operands))
            case Load(key=key) if key in self._fields and key not in self._assigned:
                self._stack.append(self._fields[key])
            case Load(key=key):
                self._push(self._variable(key))  # a copy, which a later `:` cannot change
            case Store(name=name):
                self._assigned.add(name)
                self._body.append(f"{self._variable(name)} = {self._stack.pop()}")
            case When():
                self._body.append(f"if not {self._stack.pop()}: continue")
            case Print():
                self._printed.append(self._stack.pop())
            case PrintText(key=text):
                self._printed.append(self._texts[text])
            case float():
                self._stack.append(self._constant(step))

    def finish(self) -> Runner:
        lines = [
            "def run(rows, variables):",
            "printed = []",
            *(f"{v} = variables.get({self._constant(n)})" for n, v in self._variables.items()),
            f"for [{', '.join([*self._fields.values(), *self._texts.values()])}] in rows:",
            *(f" {line}" for line in [*self._body, self._print_all()]),
            *map(self._save, self._routine.stores),
            "return printed",
        ]
        exec("\n ".join(lines), self._globals)
        run: Runner = self._globals["run"]
        return run

    def _print_all(self) -> str:
        """Printing comes last, so that a run that `when` ends leaves nothing."""
        values = ", ".join(self._printed)
        return f"printed.append({values})" if len(self._printed) == 1 else f"printed += ({values})"

    def _save(self, name: str) -> str:
        """A variable is still unset if no run got as far as its `:`."""
        variable = self._variable(name)
        return f"if {variable} is not None: variables[{self._constant(name)}] = {variable}"

    def _push(self, expression: str) -> None:
        name = f"t{len(self._body)}"
        self._body.append(f"{name} = {expression}")
        self._stack.append(name)

    def _variable(self, name: Key) -> str:
        return self._variables.setdefault(name, f"v{len(self._variables)}")

    def _constant(self, value: float | Key) -> str:
        name = f"k{len(self._globals)}"
        self._globals[name] = value
        return name
