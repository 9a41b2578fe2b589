"""Bodies, loops and jumps in compiled code. The in-line form of a builtin is given a Writer."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..scope import Scope
from .python_source import Operand
from .variables import UNSEEN, Effect, Variables

NOWHERE = ""
"""The destination of a value that nothing will use."""

GUARD = "?"
"""The destination of a loop's condition. Its parts may each end the loop, so that the body can
count on all that they have worked out."""

_DEEPEST_BLOCKS = 14  # CPython refuses more than 20 nested loops and `try`s


class Writer(Variables):
    def __init__(self, scope: Scope, classic: bool, has_host: bool) -> None:
        super().__init__(scope)
        self.classic = classic
        self.has_host = has_host
        self.argument_count: int | None = None
        """None unless it is a function that is being written."""
        self._loops: list[Operand | None] = []
        """The Python loops around the next line: the result of each `do`, and None for others."""
        self._blocks = 0
        self._may_jump = False
        """Whether the pass being written may be cut short by `break` or `continue`."""
        self._is_surveying = False

    @abstractmethod
    def body(self, body: Operand, destination: Operand | None = None) -> Operand:
        """Write the running of a body."""

    @abstractmethod
    def plain_call(self, arguments: list[Operand]) -> str:
        """Return an expression that calls the function of the builtin being written."""

    @property
    def is_function(self) -> bool:
        return self.argument_count is not None

    @property
    def is_in_loop(self) -> bool:
        return bool(self._loops)

    @property
    def has_room(self) -> bool:
        """Whether another loop or `try` can be opened."""
        return self._blocks <= _DEEPEST_BLOCKS

    def new_result(self) -> Operand:
        """Return the place for a value that is delivered on several paths."""
        place = self.destination
        return self.new_name() if place is None or place == GUARD else place

    @property
    def is_guard(self) -> bool:
        return self.destination == GUARD

    def deliver(self, value: str, result: Operand) -> None:
        if result not in (NOWHERE, value):
            self.emit(f"{result} = {value}")

    def run(self, body: Operand, result: Operand) -> None:
        self.deliver(self.body(body, result), result)

    def run_pass(self, body: Operand, result: Operand) -> None:
        """Write a loop's body. If that is sure to replace the last pass's value, let go of it
        first: it may be a list that the body could then change in place."""
        start, effects, self._may_jump = len(self.lines), len(self.effects), False
        self.run(body, result)
        if result and not self._may_jump and UNSEEN not in self.effects[effects:]:
            self.insert(start, f"{result} = None")

    def guard(self, condition: Operand) -> None:
        """Write the end of the loop if a value is false."""
        if self.globals.get(condition) is not True:
            self.emit(f"if not {self.truth(condition)}: break")

    def run_guard(self, body: Operand) -> Operand:
        """Write a body as a loop's condition, and return the value that it has past that."""
        self.guard(self.body(body, GUARD))
        return self.constant(True)

    def steady(self, value: Operand) -> Operand:
        """Return an operand that is fit for use after a body has run."""
        return self.copy_at(len(self.lines), value)

    def survey(self, write: Callable[[], object]) -> list[Effect]:
        """Return the effects of some code, by writing it and taking it back."""
        before = dict(self.facts), self.destination, self._is_surveying
        lines, effects, self._is_surveying = len(self.lines), len(self.effects), True
        write()
        self.facts, self.destination, self._is_surveying = before
        found = self.effects[effects:]
        del self.lines[lines:], self.effects[effects:]
        return found

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Open a `try`. The caller adds its `except`."""
        start = len(self.effects)
        self._blocks += 1
        with self.suite("try"):
            yield
        self._blocks -= 1
        self.allow_for(self.effects[start:])

    def loop(self, opening: str, write_pass: Callable[[], None]) -> None:
        def write() -> None:
            with self._python_loop(opening, None):
                with self.attempt():
                    write_pass()
                self.emit("except Break: break")
                self.emit("except Continue: pass")

        may_jump = self._may_jump
        if not self._is_surveying:
            self.prepare_loop(self.survey(write))
        write()
        self._may_jump = may_jump

    @contextmanager
    def returning(self, result: Operand) -> Iterator[None]:
        """Open a stretch that `return` leaves, with its value in `result`."""
        with self._python_loop("while True", result):
            with self.attempt():
                yield
            with self.suite("except Return as returned"):
                self.deliver("returned.value", result)
            self.emit("break")

    @contextmanager
    def _python_loop(self, opening: str, result: Operand | None) -> Iterator[None]:
        self._loops.append(result)
        self._blocks += 1
        with self.suite(opening):
            yield
        self._blocks -= 1
        self._loops.pop()

    def jump(self, word: str) -> Operand:
        """Write a `break` or `continue`: as Python's own, if that goes to the right place."""
        self._may_jump = True
        is_direct = self._loops and self._loops[-1] is None
        self.emit(word if is_direct else f"raise {word.capitalize()}")
        return self.constant(False)

    def leave(self, value: Operand) -> Operand:
        """Write a `return`."""
        if self._loops and self._loops[-1] is not None:
            self.deliver(value, self._loops[-1])
            self.emit("break")
        elif self.is_function and all(result is None for result in self._loops):
            self.emit(f"return {value}")
        else:
            self.emit(f"raise Return({value})")
        return value

    @contextmanager
    def update(self, arguments: list[Operand]) -> Iterator[tuple[Operand, str]]:
        """Open an operation on the first argument. Yield the place for its result, and a
        condition under which it may make that by changing the argument in place."""
        original, result, start = arguments[0], self.new_name(), len(self.lines)
        yield result, "False" if original in arguments[1:] else self.is_last_use(original)
        self.offer(original, result, start)


Inline = Callable[[Writer, list[Operand]], Operand | None]
"""Writes a builtin's work and returns its value, or writes nothing and returns None."""

Recipe = Callable[[Writer], Operand]
"""Writes a whole function, whose Python parameter is the list `arguments`."""
