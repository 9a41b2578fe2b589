"""Keeps compiled code, for as long as the functions stay as they are."""

from collections.abc import Callable
from typing import Any

from .compiler import Compiled, Compiler, Laziness, TooComplex
from .nodes import Define, Node
from .runtime import Lazy
from .state import State
from .values import Number

Walk = Callable[[Define, list[Number | Lazy], int], Number]
"""Calls a function from the given depth, without compiling it."""

_KEPT = 1000  # loops and expressions


class Linker:
    """A function is compiled once for each pattern of lazy arguments that it is called with,
    so an ordinary argument is never tested for being lazy."""

    def __init__(self, state: State, walk: Walk) -> None:
        self._state = state
        self._walk = walk
        self._functions: dict[tuple[Define, Laziness], Compiled] = {}
        self._fragments: dict[Node, Compiled | None] = {}
        self._spreaders: dict[int, Callable[..., Number]] = {}

    def fragment(self, node: Node) -> Compiled | None:
        """Return what Compiler.fragment does, or None if the node must be walked."""
        if isinstance(node, int | float):  # as keys, 1 and 1.0 would be confused
            return None
        if node not in self._fragments:
            if len(self._fragments) == _KEPT:
                self._fragments.clear()
            try:
                self._fragments[node] = self._compiler().fragment(node)
            except TooComplex:
                self._fragments[node] = None
        return self._fragments[node]

    def call(self, function: Define, arguments: list[Number | Lazy], depth: int) -> Number:
        laziness = tuple([isinstance(argument, tuple) for argument in arguments])
        return self._spreader(len(arguments))(self._function(function, laziness), depth, arguments)

    def _function(self, function: Define, laziness: Laziness) -> Compiled:
        def walk(depth: int, *arguments: Number | Lazy) -> Number:
            return self._walk(function, list(arguments), depth)

        if (function, laziness) not in self._functions:
            try:
                self._functions[function, laziness] = self._compiler().function(function, laziness)
            except TooComplex:
                self._functions[function, laziness] = walk
        return self._functions[function, laziness]

    def _compiler(self) -> Compiler:
        return Compiler(self._state, self._link)

    def _link(self, names: dict[str, Any], name: str, function: Define, laziness: Laziness) -> None:
        """Make `names[name]` the function. It is compiled when it is first called."""

        def stub(depth: int, *arguments: Number | Lazy) -> Number:
            names[name] = self._function(function, laziness)
            return self.call(function, list(arguments), depth)

        names[name] = stub

    def _spreader(self, count: int) -> Callable[..., Number]:
        """Return the equal of `f(d, *a)`, which as written would use up the C stack."""
        if count not in self._spreaders:
            arguments = "".join(f", a[{index}]" for index in range(count))
            self._spreaders[count] = eval(f"lambda f, d, a: f(d{arguments})", {})
        return self._spreaders[count]
