"""Bodies, loops and jumps in compiled code."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import dropwhile
from typing import NamedTuple

from . import conversions
from .facts import JUMP, OPAQUE, Action, Effect, Operand
from .ownership import Ownership
from .python_source import PythonSource
from .variables import Variables


class Store(NamedTuple):
    """Says that a value goes straight into the variable `name`, as in `set NAME VALUE`."""

    name: str


Destination = Operand | Store | None
"""Where a statement's value is going: a Python name, a special place, or None if anywhere."""

NOWHERE = ""
"""The destination of a value that nothing will use."""

GUARD = "?"
"""The destination of a loop's condition. Its parts may each end the loop, so that the body can
count on all that they have worked out."""

_DEEPEST_BLOCKS = 14  # CPython refuses more than 20 nested loops and `try`s


class ControlFlow:
    """Writes Python for bodies, loops and jumps. `write_body` compiles one body."""

    def __init__(
        self,
        source: PythonSource,
        variables: Variables,
        ownership: Ownership,
        write_body: Callable[[Operand, Destination], Operand],
        is_function: bool,
    ) -> None:
        self._source, self._variables, self._ownership = source, variables, ownership
        self._write_body = write_body
        self._is_function = is_function
        self._loops: list[Operand | None] = []
        """The Python loops around the next line: the result of each `do`, and None for others."""
        self._blocks = 0
        self._is_dry_run = False

    @property
    def can_nest(self) -> bool:
        """Whether another loop or `try` can be opened."""
        return self._blocks <= _DEEPEST_BLOCKS

    def new_result(self, destination: Destination = None) -> Operand:
        """Return a Python variable for a value that each of several branches assigns."""
        if isinstance(destination, str) and destination != GUARD:
            return destination
        return self._ownership.new_result()

    def deliver(self, value: str, result: Operand) -> None:
        """Write `result = value`, unless nothing will use that."""
        if result not in (NOWHERE, value):
            self._source.emit(f"{result} = {value}")

    def run(self, body: Operand, result: Operand) -> None:
        """Write the code of a body, which assigns its value to `result`."""
        self.deliver(self._write_body(body, result), result)

    def test(self, body: Operand) -> Operand:
        """Write a body, and return its value as a condition."""
        return conversions.truth(self._source, self._write_body(body, None))

    def guard(self, condition: Operand) -> None:
        """Write a `break` that is taken if the condition is false."""
        if self._source.globals.get(condition) is not True:
            self._variables.effects.append(JUMP)
            self._source.emit(f"if not {conversions.truth(self._source, condition)}: break")

    def run_guard(self, body: Operand) -> Operand:
        """Write a body that ends the loop if it is false. Return true, its value otherwise."""
        self.guard(self._write_body(body, GUARD))
        return self._source.constant(True)

    def dry_run(self, write: Callable[[], object]) -> list[Effect]:
        """Return the effects of some code, by writing it and taking it back."""
        source, effects = self._source, self._variables.effects
        facts, first_line, first_effect = source.facts.save(), len(source.lines), len(effects)
        self._is_dry_run = True
        write()
        self._is_dry_run = False
        found = effects[first_effect:]
        source.facts.restore(facts)
        del source.lines[first_line:], effects[first_effect:]
        return found

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Open a `try`. The caller adds its `except`."""
        start = len(self._variables.effects)
        self._blocks += 1
        with self._source.suite("try"):
            yield
        self._blocks -= 1
        self._variables.invalidate(self._variables.effects[start:])

    def loop(self, opening: str, write_pass: Callable[[], None], result: Operand) -> None:
        """Write a loop, such as "while True", whose passes deliver their values to `result`."""

        def write() -> None:
            with self._python_loop(opening, None):
                with self.attempt():
                    line, start = len(self._source.lines), len(self._variables.effects)
                    write_pass()
                    if _may_jump_after_update(self._variables.effects[start:]):
                        self._ownership.share(result, line=line)
                self._source.emit("except Break: break")
                self._source.emit("except Continue: pass")

        if not self._is_dry_run:
            self._variables.prepare_loop(self.dry_run(write))
        write()

    @contextmanager
    def returning(self, result: Operand) -> Iterator[None]:
        """Open a block that `return` leaves, with its value in `result`."""
        with self._python_loop("while True", result):
            with self.attempt():
                yield
            with self._source.suite("except Return as returned"):
                self.deliver("returned.value", result)
            self._source.emit("break")

    def jump(self, word: str) -> Operand:
        """Write a `break` or `continue`: as Python's own, if that goes to the right place."""
        self._variables.effects.append(JUMP)
        is_direct = self._loops and self._loops[-1] is None
        self._source.emit(word if is_direct else f"raise {word.capitalize()}")
        return self._source.constant(False)

    def leave(self, value: Operand) -> Operand:
        """Write a `return`."""
        if self._loops and self._loops[-1] is not None:
            self.deliver(value, self._loops[-1])
            self._source.emit("break")
        elif self._is_function and all(result is None for result in self._loops):
            self._source.emit(f"return {value}")
        else:
            self._source.emit(f"raise Return({value})")
        return value

    @contextmanager
    def _python_loop(self, opening: str, result: Operand | None) -> Iterator[None]:
        self._loops.append(result)
        self._blocks += 1
        with self._source.suite(opening):
            yield
        self._blocks -= 1
        self._loops.pop()


def _may_jump_after_update(effects: list[Effect]) -> bool:
    """Whether a pass of a loop may change a value in place, and then end early.

    The loop's result would then still be that of the pass before, which may be that very value.
    """
    later = dropwhile(lambda effect: effect.action is not Action.UPDATE, effects)
    return any(effect in (JUMP, OPAQUE) for effect in later)
