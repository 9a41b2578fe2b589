"""Evaluates a routine, by compiling it into one Python function that loops over rows.

The stack exists only here, as a list of Python names, so `$0 2 * .` becomes:

    def run(rows, variables, groups=None):
        printed = []
        for [f0] in rows:
            t0 = f0 * k0
            printed.append(t0)
        return printed

A gap is None. A range is a list of numbers, on which a word works in a comprehension.

None of the user's text is in that code: numbers and names reach it as the globals k0, k1, ...
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any, Protocol

from .arithmetic.base import Arithmetic, Number, Variables
from .fields import LINE, Field, Key, Range
from .literals import read_literal
from .routine import Collect, Literal, Load, Print, PrintText, Put, Routine, Step, Store, Test, When
from .words import Across, Word

_KEYED = "[]"  # the values of `$s[shop]` are a dict, which is the variable `s[]`

Row = Sequence[Any]
"""Numbers and ranges, texts, the columns of each range that is changed, and each test's verdict.

A line that has already failed the test before `only` is no such row, but just its text.
"""

Printed = list[Any]
"""The numbers and texts of whole runs, each of which prints as many, and in the same order.

A range is one item. A record is followed by the columns and the value of each change to it,
which are both None if `only` has left the record alone.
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
    columns: Mapping[Field, range] | None = None,
) -> Runner:
    """Compile for rows that start with the inputs `from_row`, and go on as `Row` says.

    Its other inputs are variables. `missing` is as the option, and `columns` gives the cells of
    each field that is changed.
    """
    compiler = _Compiler(routine, arithmetic, from_row, missing, columns or {})
    for step in routine.steps:
        compiler.add(step)
    return compiler.finish()


class _Compiler:
    """Writes the loop's body, one assignment for each value that a step computes."""

    def __init__(
        self,
        routine: Routine,
        arithmetic: Arithmetic,
        from_row: Sequence[Key],
        missing: Number | str | None,
        columns: Mapping[Field, range],
    ) -> None:
        self._routine = routine
        self._arithmetic = arithmetic
        self._columns = columns
        self._fields = {key: f"f{index}" for index, key in enumerate(from_row)}
        self._texts = {key: f"x{index}" for index, key in enumerate(routine.texts)}
        changed_ranges = [key for key in routine.changed if isinstance(key, Range)]
        self._spans = {key: f"s{index}" for index, key in enumerate(changed_ranges)}
        self._verdicts = {test: f"b{index}" for index, test in enumerate(routine.tests.values())}
        self._known = dict(self._fields)
        """What `$` gives for the fields, and for whatever this run has set."""
        self._changed: dict[Key, str] = {}
        self._variables: dict[str, str] = {}
        self._keyed: defaultdict[str, dict[str, str]] = defaultdict(dict)
        """For each name as in `:s[shop]`, the texts and values that this run has set, in order."""
        self._globals: dict[str, Any] = {"__builtins__": {}, **arithmetic.functions}
        self._stack: list[str] = []
        self._printed: list[str] = []
        self._gaps = set(self._fields.values() if missing == "keep" else ())
        """The names that may hold None."""
        self._ranges = {name for key, name in self._fields.items() if isinstance(key, Range)}
        """The names that hold lists. It is their items that may be None."""
        self._body: list[str] = []
        for field in self._fields.values() if missing == "skip" else ():
            is_range = field in self._ranges
            test = f"[e for e in {field} if e is None]" if is_range else f"{field} is None"
            self._body.append(f"if {test}: continue")

    def add(self, step: Step) -> None:
        match step:
            case Across():
                self._summarise(step)
            case Word():
                self._apply(step)
            case Load(key=Field(place=str(name)), by=by) if by is not None:
                self._load_keyed(name, self._texts[by])
            case Load(key=key) if key.format and key.plain in self._changed:
                self._stack.append(self._changed[key.plain])
            case Load(key=key) if key in self._known:
                self._stack.append(self._known[key])
            case Load(key=Field(place=str(name))):
                self._push(self._variable(name))  # a copy, which a later `:` cannot change
            case Test():
                self._push(f"ONE if {self._verdicts[step.condition]} else ZERO")
            case Store(name=name, by=by) if by is not None:
                self._store_keyed(name, self._texts[by])
            case Store(name=name):
                value = self._known[Field(name)] = self._stack.pop()
                self._assign(self._variable(name), value)
            case Put(key=key):
                if isinstance(key, Range) and self._stack[-1] not in self._ranges:
                    value = self._stack.pop()
                    code = f"[{value} for e in {self._spans[key]}]"
                    self._push(code, is_range=True, may_be_gap=value in self._gaps)
                self._known[key] = self._changed[key] = self._stack.pop()
            case When(keeps_line=True):
                keep = self._print_unchanged(self._texts[LINE])
                self._body.append(f"if not {self._rounded(self._stack.pop())}: {keep}")
            case When():
                self._body.append(f"if not {self._rounded(self._stack.pop())}: continue")
            case Print():
                self._printed.append(self._stack.pop())
            case PrintText(key=text):
                self._printed.append(self._texts[text])
                for key in (change.key for change in step.changes):
                    self._printed += self._place(key), self._changed[key]
            case Collect():
                keys = [self._texts[key] for key in step.keys]
                self._body.append(self._append(f"groups[{', '.join(keys)}]"))
                self._printed = keys[:1]
            case Literal():
                self._stack.append(self._constant(read_literal(step.text, self._arithmetic)))

    def _apply(self, word: Word) -> None:
        """Compute what a word leaves. With a range r, `2 *` is `[e0 * k0 for e0 in (r)]`."""
        operands = self._pop(word.takes)
        items = [f"e{n}" if name in self._ranges else name for n, name in enumerate(operands)]
        for expression, used in zip(word.leaves, word.sources, strict=True):
            gaps = [items[n] for n in used if operands[n] in self._gaps]
            code = (gaps and word.with_gaps) or _unless_gap(gaps) + expression
            code = code.format(*items, rounded=[*map(self._rounded, items)])
            lists = {items[n]: operands[n] for n in used if operands[n] in self._ranges}
            if lists:
                join = self._constant(zip) if len(lists) > 1 else ""
                code = f"[{code} for {', '.join(lists)} in {join}({', '.join(lists.values())})]"
            self._push(code, is_range=bool(lists), may_be_gap=bool(gaps))

    def _assign(self, target: str, value: str) -> None:
        """Keep a value for later runs, unless it is a gap."""
        unless_gap = f"if {value} is not None: " * (value in self._gaps)
        self._body.append(f"{unless_gap}{target} = {value}")

    def _store_keyed(self, name: str, text: str) -> None:
        self._keyed[name].pop(text, None)
        value = self._keyed[name][text] = self._stack.pop()
        self._assign(f"{self._variable(name + _KEYED)}[{text}]", value)

    def _load_keyed(self, name: str, text: str) -> None:
        """Look a text up, and then in what this run has set, since a gap is kept only there."""
        default, own = self._known.get(Field(name)) or self._variable(name), self._keyed[name]
        may_be_gap = not self._gaps.isdisjoint([default, *own.values()])
        self._push(f"{self._variable(name + _KEYED)}.get({text}, {default})", may_be_gap=may_be_gap)
        for other, value in own.items():
            self._body.append(f"if {text} == {other}: {self._stack[-1]} = {value}")

    def _summarise(self, word: Across) -> None:
        values, *others = self._pop(word.takes)
        if values in self._gaps:
            values = f"[e for e in {values} if e is not None]"
        tally = self._constant(lru_cache(partial(self._arithmetic.tally, word.tally)))
        gaps = [name for name in others if name in self._gaps]
        code = _unless_gap(gaps) + word.leaves[0].format(values, *others, tally=tally)
        self._push(code, may_be_gap=bool(gaps))

    def finish(self) -> Runner:
        kinds = self._fields, self._texts, self._spans, self._verdicts
        row = f"[{', '.join(name for kind in kinds for name in kind.values())}]"
        loop = [f"for {row} in rows:"]
        if self._routine.only:
            keep = f" if row.__class__ is {self._constant(str)}: {self._print_unchanged('row')}"
            loop = ["for row in rows:", keep, f" {row} = row"]
        lines = [
            "def run(rows, variables, groups=None):",
            "printed = []",
            *(f"variables.setdefault({self._constant(n + _KEYED)}, {{}})" for n in self._keyed),
            *(f"{v} = variables.get({self._constant(n)})" for n, v in self._variables.items()),
            *loop,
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
        call = f"append({values})" if len(self._printed) == 1 else f"extend(({values}))"
        return f"{target}.{call}"

    def _print_unchanged(self, line: str) -> str:
        """Return code that ends a run by printing a line as it came."""
        return f"printed += [{line}{', None, None' * len(self._routine.changed)}]; continue"

    def _save(self, name: str) -> str:
        """Return code that saves a variable, unless no run got as far as its `:`."""
        variable = self._variable(name)
        return f"if {variable} is not None: variables[{self._constant(name)}] = {variable}"

    def _place(self, key: Key) -> str:
        """Return the name that holds the columns of a changed field or range."""
        return self._spans[key] if isinstance(key, Range) else self._constant(self._columns[key])

    def _rounded(self, name: str) -> str:
        """Return code for a value without guard digits. A zero keeps its sign, and a gap stays."""
        may_have_any = self._arithmetic.has_guard_digits and name not in self._globals
        return f"({name} and rounded({name}))" if may_have_any else name

    def _pop(self, count: int) -> list[str]:
        return [self._stack.pop() for _ in range(count)][::-1]

    def _push(self, expression: str, is_range: bool = False, may_be_gap: bool = False) -> None:
        name = f"t{len(self._body)}"
        self._body.append(f"{name} = {expression}")
        self._stack.append(name)
        if is_range:
            self._ranges.add(name)
        if may_be_gap:
            self._gaps.add(name)

    def _variable(self, name: str) -> str:
        return self._variables.setdefault(name, f"v{len(self._variables)}")

    def _constant(self, value: object) -> str:
        name = f"k{len(self._globals)}"
        self._globals[name] = value
        return name


def _unless_gap(names: list[str]) -> str:
    """Return the start of an expression that is a gap if any of these is."""
    return "".join(f"None if {name} is None else " for name in names)
