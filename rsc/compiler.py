"""Steps as one Python function that loops over rows.

The stack exists only here, as a list of Python names, so `$0 2 * .` becomes:

    def run(rows, variables, groups=None):
        printed = []
        for [f0] in rows:
            t0 = f0 * k0
            printed.append(t0)
        return printed

None of the user's text is in that code: numbers and names reach it as the globals k0, k1, ...
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol

from .arithmetic.base import Arithmetic, Number, Variables
from .literals import read_literal
from .routine import Collect, Key, Literal, Load, Print, PrintText, Put, Routine, Step, Store, When
from .words import Word

Row = Sequence[Any]
"""Numbers, with None for a gap, and then texts."""

Printed = list[Any]
"""The numbers and texts of whole runs, each of which prints as many, and in the same order.

A record is followed by the column and the value of each change to it.
"""


class Runner(Protocol):
    """A compiled routine, which runs once for each row.

    One that ends with `Collect` adds its values to a list in `groups`, and prints only a key.
    """

    def __call__(
        self, rows: Iterable[Row], variables: Variables, groups: Mapping[Any, Printed] = ...
    ) -> Printed: ...


def compile_routine(
    routine: Routine,
    arithmetic: Arithmetic,
    from_row: Sequence[Key],
    missing: Number | str | None = None,
    columns: Mapping[str, int] | None = None,
) -> Runner:
    """Compile for rows that hold the inputs `from_row`, and then the routine's texts.

    Its other inputs are variables. `missing` is as the option, and `columns` gives the place of
    each named field that is changed, once the header has come.
    """
    compiler = _Compiler(routine, arithmetic, from_row, missing, columns or {})
    for step in routine.steps:
        compiler.add(step)
    return compiler.finish()


class _Compiler:
    def __init__(
        self,
        routine: Routine,
        arithmetic: Arithmetic,
        from_row: Sequence[Key],
        missing: Number | str | None,
        columns: Mapping[str, int],
    ) -> None:
        self._routine = routine
        self._arithmetic = arithmetic
        self._columns = columns
        self._fields = {key: f"f{index}" for index, key in enumerate(from_row)}
        self._texts = {key: f"x{index}" for index, key in enumerate(routine.texts)}
        self._known = dict(self._fields)
        """What `$` gives for the fields, and for whatever this run has set."""
        self._changed: dict[Key, str] = {}
        self._variables: dict[Key, str] = {}
        self._globals: dict[str, Any] = {"__builtins__": {}, **arithmetic.functions}
        self._stack: list[str] = []
        self._printed: list[str] = []
        self._gaps = set(self._fields.values() if missing == "keep" else ())
        """The names that may hold None."""
        skipped = self._fields.values() if missing == "skip" else ()
        self._body = [f"if {field} is None: continue" for field in skipped]

    def add(self, step: Step) -> None:
        match step:
            case Word():
                self._apply(step)
            case Load(key=key) if key in self._known:
                self._stack.append(self._known[key])
            case Load(key=key):
                self._push(self._variable(key))  # a copy, which a later `:` cannot change
            case Store(name=name):
                value = self._known[name] = self._stack.pop()
                unless_gap = f"if {value} is not None: " * (value in self._gaps)
                self._body.append(f"{unless_gap}{self._variable(name)} = {value}")
            case Put(key=key):
                self._known[key] = self._changed[key] = self._stack.pop()
            case When():
                self._body.append(f"if not {self._stack.pop()}: continue")
            case Print():
                self._printed.append(self._stack.pop())
            case PrintText(key=text):
                self._printed.append(self._texts[text])
                for key in (change.key for change in step.changes):
                    column = self._columns.get(key, key) if isinstance(key, str) else key
                    self._printed += self._constant(column), self._changed[key]
            case Collect():
                keys = [self._texts[key] for key in step.keys]
                self._body.append(self._append(f"groups[{', '.join(keys)}]"))
                self._printed = keys[:1]
            case Literal():
                self._stack.append(self._constant(read_literal(step.text, self._arithmetic)))

    def _apply(self, word: Word) -> None:
        operands = self._stack[-word.takes :]
        del self._stack[-word.takes :]
        for expression in word.leaves:
            gaps = [
                o for n, o in enumerate(operands) if o in self._gaps and f"{{{n}}}" in expression
            ]
            guard = "".join(f"None if {gap} is None else " for gap in gaps)
            self._push(((gaps and word.with_gaps) or guard + expression).format(*operands))
            if gaps:
                self._gaps.add(self._stack[-1])

    def finish(self) -> Runner:
        lines = [
            "def run(rows, variables, groups=None):",
            "printed = []",
            *(f"{v} = variables.get({self._constant(n)})" for n, v in self._variables.items()),
            f"for [{', '.join([*self._fields.values(), *self._texts.values()])}] in rows:",
            *(f" {line}" for line in [*self._body, self._append("printed")]),
            *map(self._save, self._routine.stores),
            "return printed",
        ]
        exec("\n ".join(lines), self._globals)
        run: Runner = self._globals["run"]
        return run

    def _append(self, target: str) -> str:
        """Return code that adds all that the run prints to a list, once no `when` can end it."""
        values = ", ".join(self._printed)
        return target + (
            f".append({values})" if len(self._printed) == 1 else f".extend(({values}))"
        )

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

    def _constant(self, value: object) -> str:
        name = f"k{len(self._globals)}"
        self._globals[name] = value
        return name
