"""The interface between the compiler and the in-line form of a builtin.

An in-line form is given a Writer, and an operand for each argument. It writes Python lines that do
the builtin's work, and returns the operand that has the result. For `(half X)`:

    def _write_half(code, arguments):
        return code.assign(f"{code.number(arguments[0])} / 2.0", float)

Put no text of the script's into a line; pass it through `constant`. The lines may use the globals
that python_source.py lists, and `state`. Most builtins need no such function, only a `formula`.
"""

from collections.abc import Callable
from functools import partial

from . import conversions
from .control_flow import GUARD, ControlFlow, Destination
from .facts import Known, Operand
from .python_source import PythonSource
from .variables import Variables


class Writer:
    """What a builtin's in-line form calls to write the Python for one statement.

    Most of its methods come from the other classes of codegen/, and are described there.
    """

    def __init__(
        self,
        classic: bool,
        has_host: bool,
        source: PythonSource,
        variables: Variables,
        flow: ControlFlow,
        function: object = None,
        destination: Destination = None,
    ) -> None:
        self._source, self._function, self._destination = source, function, destination
        self.classic, self.has_host = classic, has_host

        # Lines and operands.
        self.emit, self.suite = source.emit, source.suite
        self.assign, self.condition = source.assign, source.condition
        self.constant, self.new_name = source.constant, source.new_name
        self.literal, self.type_of = source.literal, source.type_of

        # An operand as a Python float, int, str or bool.
        self.known_number = partial(conversions.known_number, source)
        self.number = partial(conversions.number, source)
        self.index = partial(conversions.index, source)
        self.text = partial(conversions.text, source)
        self.truth = partial(conversions.truth, source)

        # For the few builtins that use variables, or that run other code.
        self.read, self.write, self.declare = variables.read, variables.write, variables.declare
        self.arguments, self.snapshot = variables.arguments, variables.snapshot
        self.note_opaque = variables.note_opaque
        self.flow = flow
        self.is_guard = destination == GUARD
        """Whether the statement is a loop's condition, and so may use `flow.guard`."""

    def call(self, arguments: list[Operand]) -> str:
        """Return an expression that calls the builtin's function, for the cases not written out."""
        return f"{self.constant(self._function)}(state, [{', '.join(arguments)}])"

    def new_result(self) -> Operand:
        """Return a Python variable for the statement's value, for each branch to assign."""
        return self.flow.new_result(self._destination)

    def item(self, arguments: list[Operand], look_up: "Inline") -> Operand | None:
        """Return a sequence's item. `look_up` writes the code, unless it was fetched already."""
        sequence, index = arguments[0], self.index(arguments[1])
        item = self._source.facts.get(Known.ITEM, sequence, index) or look_up(self, arguments)
        if item and sequence.isidentifier():  # a condition may mean something else the next time
            self._source.facts.add(Known.ITEM, sequence, item, index)
        return item

    def note_index(self, value: Operand, index: Operand) -> None:
        """Note that `index` holds a value as an int, which then need not be converted."""
        self._source.facts.add(Known.INDEX, value, index)


Inline = Callable[[Writer, list[Operand]], Operand | None]
"""Writes a builtin's work and returns its value, or writes nothing and returns None."""

InPlace = Callable[[Writer, list[Operand], Operand], None]
"""Writes lines that change the first argument in place if they can, and then assign it to the name
given. That argument was made by such a builtin, and nothing else refers to it or to its items."""

Recipe = Callable[[Writer], Operand]
"""Writes a whole function, whose Python parameter is the list `arguments`."""
