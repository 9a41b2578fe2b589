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

from .parser import Key, Load, Print, Routine, Step, Store
from .words import MODULES, Word

Row = Sequence[float]
Runner = Callable[[Iterable[Row], dict[str, float]], list[float]]
"""Runs once for each of one or more rows, and returns all that it printed.

The variables change only after the last row, so a run that the rows break off leaves no trace.
"""


def compile_routine(routine: Routine, from_row: Sequence[Key]) -> Runner:
    """Compile a routine for rows that hold the inputs `from_row`; the others are variables."""
    compiler = _Compiler(from_row)
    for step in routine.steps:
        compiler.add(step)
    return compiler.finish(routine)


class _Compiler:
    def __init__(self, from_row: Sequence[Key]) -> None:
        self._fields = {key: f"f{index}" for index, key in enumerate(from_row)}
        self._variables: dict[Key, str] = {}
        self._assigned: set[str] = set()
        self._globals: dict[str, Any] = {"__builtins__": {}, **MODULES}
        self._stack: list[str] = []
        self._body: list[str] = []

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
            case Print():
                self._body.append(f"printed.append({self._stack.pop()})")
            case _:
                self._stack.append(self._constant(step))

    def finish(self, routine: Routine) -> Runner:
        loaded = [name for name in routine.names if name not in self._fields]
        lines = [
            "def run(rows, variables):",
            "printed = []",
            *(f"{self._variable(name)} = variables[{self._constant(name)}]" for name in loaded),
            f"for [{', '.join(self._fields.values())}] in rows:",
            *(f" {line}" for line in self._body or ["pass"]),
            *(f"variables[{self._constant(n)}] = {self._variable(n)}" for n in routine.stores),
            "return printed",
        ]
        exec("\n ".join(lines), self._globals)
        run: Runner = self._globals["run"]
        return run

    def _push(self, expression: str) -> None:
        name = f"t{len(self._body)}"
        self._body.append(f"{name} = {expression}")
        self._stack.append(name)

    def _variable(self, name: Key) -> str:
        return self._variables.setdefault(name, f"v{len(self._variables)}")

    def _constant(self, value: float | str) -> str:
        name = f"k{len(self._globals)}"
        self._globals[name] = value
        return name
