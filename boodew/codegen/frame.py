"""The entry and exit of a compiled function: its arguments, and the variables that it shadows.

A leaf runs no opaque code. Since nothing else can look at its variables, it need not tell `Scope`
of the call, and most of its variables need no cell.
"""

from ..scope import Scope
from .facts import Operand
from .python_source import PythonSource


class Frame:
    def __init__(self, source: PythonSource, scope: Scope, argument_count: int | None) -> None:
        """`argument_count` is None for a body or a loop, which runs in the frame of its caller."""
        self.argument_count = argument_count
        self.is_function = argument_count is not None
        self.is_leaf = True
        self.shadowed: dict[str, Operand] = {}
        """For each variable that is declared, the local that saves its outer value. That is `...`
        until the declaration has run."""
        self.without_cell: set[str] = set()
        """The variables that are kept in their local alone."""
        self._source, self._scope = source, scope
        self._cells: dict[str, Operand] = {}
        self._entry: list[str] = []
        self._exit: list[str] = []

    def cell(self, name: str) -> Operand:
        if name not in self._cells:
            self._cells[name] = self._source.constant(self._scope.keep(name))
        return self._cells[name]

    def shadow(self, name: str) -> None:
        """Write the saving of a variable's outer value, which comes back when the call ends."""
        saved, cell = self.shadowed.setdefault(name, self._source.new_name("h")), self.cell(name)
        value = f"{cell}.value" if self.is_function else f"scope.hide({cell})"
        if self.is_function and not self.is_leaf:
            value += f" if scope.top < depth else scope.hand_over({cell})"
        self._source.emit(f"if {saved} is ...: {saved} = {value}")

    def drop_cells(self, outer_names: set[str]) -> None:
        """Keep the variables of a function that calls no other in Python locals, not in the scope.

        `outer_names`, which may belong to a caller, are left out. If one of them is unknown,
        all keep their cells, for the sake of "did you mean".
        """
        if all(map(self._scope.is_bound, outer_names - self.shadowed.keys())):
            for name in self.shadowed.keys() - outer_names:
                self.without_cell.add(name)
                del self.shadowed[name]

    def enter(self, arguments: dict[str, Operand]) -> None:
        """Write the start and end of a call, given the local for each argument's name."""
        self._entry.append(f"[{', '.join(arguments.values())}] = arguments")
        self._entry.append("depth = scope.depth + 1")
        self._entry.append("if depth + stack.levels > stack.room: stack.check(depth)")
        if self.is_leaf:
            self.without_cell.update(arguments)
            return
        self._entry.append("outer = scope.arguments")
        self._entry.append("scope.depth = depth; scope.arguments = arguments")
        self._exit.append("scope.depth = depth - 1; scope.arguments = outer")
        self._exit.append("if scope.top >= depth: scope.leave(depth)")
        for name, local in arguments.items():
            cell, saved = self.cell(name), self._source.new_name("h")
            self._entry.append(f"{saved} = {cell}.value; {cell}.value = {local}")
            self._exit.append(f"{cell}.value = {saved}")

    def definition(self) -> str:
        """Return the whole text of the Python function `run`, around the lines written so far."""
        opening = [*(f"{saved} = ..." for saved in self.shadowed.values()), *self._entry]
        lines = ["def run(arguments):", *(f" {line}" for line in opening), " try:"]
        # The line that failed tells which statement to blame, at no cost until then.
        sites = [None] * (len(lines) + 1) + [line.site for line in self._source.lines]
        lines += [f"  {line.text}" for line in self._source.lines]
        if self.is_function:
            lines.append(" except Return as returned: return returned.value")
            for name, saved in self.shadowed.items():
                self._exit.append(f"if {saved} is not ...: {self.cell(name)}.restored = {saved}")
        lines += [
            " except Signal as signal:",
            f"  signal.blame({self._source.constant(sites)}[signal.__traceback__.tb_lineno])",
            f"  signal.has_left_call |= {self.is_function}",
            "  raise",
            " finally:",
            *(f"  {line}" for line in self._exit or ["pass"]),
        ]
        return "\n".join(lines)
