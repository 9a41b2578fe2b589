"""The public API: the calculator as it is seen by a Python program, which we call the host."""

from collections.abc import Callable

from .calls import Builtin
from .errors import Source, normalize
from .evaluator import HOT, Evaluator
from .nodes import Define, Node
from .numbers.values import MAX_DIGITS, Fault, HostNumber, Number, plain
from .state import State
from .tokenizer import Code, Tokenizer, is_name, lines_of

MAX_REENTRIES = 100


class Calculator:
    """Evaluates text, which can reach only the functions and variables given here."""

    def __init__(
        self,
        *,
        strict: bool = False,
        max_steps: int | None = None,
        on_print: Callable[[HostNumber], object] | None = None,
        digits: int | None = None,
        on_row: Callable[[tuple[HostNumber, ...]], object] | None = None,
    ) -> None:
        """Make a calculator that has only the built-in functions and constants.

        `strict` makes it an error to read an unset variable. `max_steps` bounds the work of each
        evaluation, and so its time and memory. `on_print` is given each number that the text
        passes to `print`, and `on_row` a tuple for each `row`. With `digits`, numbers other than
        integers are Decimals of that precision, not floats.
        """
        if digits is not None and not (type(digits) is int and 1 <= digits <= MAX_DIGITS):
            raise ValueError(f"digits must be an int from 1 to {MAX_DIGITS:,}")
        self._state = State(strict, lambda value: on_print and on_print(plain(value)), digits)
        self._arithmetic = self._state.arithmetic
        meter = None
        if max_steps is not None:
            from .meter import Meter  # the command never needs it

            meter = Meter(max_steps, self._arithmetic, digits)
        self._evaluator = Evaluator(self._state, meter)
        self._running = 0
        self._state.on_row = lambda values: on_row and on_row(tuple(map(plain, values)))
        for name, listener in ("print", on_print), ("row", on_row):
            if listener:
                builtin = self._state.functions[name]
                assert isinstance(builtin, Builtin)
                self._evaluator.set_function(name, builtin._replace(calls_host=True))

    def evaluate(self, text: str) -> HostNumber | None:
        """Return the value of the last line, None if it defines a function, or raise Error."""
        return self.compile(text)()

    def compile(self, text: str) -> Callable[..., HostNumber | None]:
        """Parse once. The result sets the variables given as keywords, then evaluates."""
        if (meter := self._evaluator.meter) and len(text) > meter.longest_text:
            message = f"the text is so long that it takes {meter.exhausted()}"
            raise Source("<expression>", normalize(text[:100])).error(0, message)
        codes = iter(Tokenizer("<expression>", lines_of(normalize(text))).take_code, None)
        with self._evaluator.stack:
            lines = [(code, self._evaluator.parse(code)) for code in codes]
        runs = 0

        def run(**variables: HostNumber) -> HostNumber | None:
            nonlocal runs
            runs += 1
            for name, value in variables.items():
                self.set_variable(name, value)
            return self._run(lines, often=runs > HOT)

        return run

    def get_variable(self, name: str) -> HostNumber:
        """Return a variable, or raise KeyError if it was never set.

        A fraction that is too large for a float raises OverflowError.
        """
        return plain(self._state.variables[name])

    def set_variable(self, name: str, value: HostNumber) -> None:
        """Set a variable, or raise ValueError."""
        try:
            self._state.write(_checked_name(name), self._arithmetic.from_host(value))
        except Fault as fault:
            raise ValueError(str(fault)) from None

    def add_function(self, name: str, function: Callable[..., HostNumber]) -> None:
        """Add or replace a function.

        A TypeError, ValueError or ArithmeticError from it becomes an Error at the call.
        """
        from .numbers.costs import Costs  # the command may never need it

        def adapter(*arguments: Number) -> Number:
            try:
                return self._arithmetic.from_host(function(*map(plain, arguments)))
            except (TypeError, ValueError) as error:
                raise Fault(f"{name}: {error}") from error

        builtin = Builtin(adapter, 0, None, Costs.copy, pure=False, calls_host=True)
        self._evaluator.set_function(_checked_name(name), builtin)

    def format(self, value: HostNumber) -> str:
        """Return a number as the command would print it, in the current radix."""
        return self._arithmetic.format(self._arithmetic.from_host(value), self._state.radix)

    def _run(self, lines: list[tuple[Code, list[Node]]], often: bool) -> HostNumber | None:
        """Evaluate parsed lines, perhaps from inside a function of the host's."""
        if self._evaluator.meter and not self._running:
            self._evaluator.meter.reset()
        elif self._running == MAX_REENTRIES and lines:  # each takes C stack, which has no guard
            message = f"host functions call back deeper than the limit of {MAX_REENTRIES}"
            raise lines[0][0].error(0, message)
        self._running += 1
        try:
            with self._evaluator.stack:
                for code, steps in lines:
                    if self._running == 1:
                        self._state.start_line()
                    value = self._evaluator.run(code, steps, often)
        finally:
            self._running -= 1
        if not (lines and steps) or isinstance(steps[-1], Define):
            return None
        try:
            return plain(value)
        except OverflowError as fault:
            raise self._state.locate(fault, code, steps[-1]) from None


def _checked_name(name: str) -> str:
    if not is_name(name):
        raise ValueError(f"{name!r} is not a name")
    return name
