"""Keeps compiled code, for as long as the functions stay as they are."""

from collections.abc import Callable
from typing import Any

from .compiler import Compiled, Compiler, Laziness, TooComplex
from .nodes import Define, Node
from .runtime import Frame, Lazy, RunStack
from .state import State
from .values import Number

Walk = Callable[[Node, Frame, int], Number]
"""Evaluates at the given height, without compiling."""

_KEPT = 1000  # loops and expressions


class Linker:
    """A function is compiled once for each pattern of lazy arguments that it is called with,
    so an ordinary argument is never tested for being lazy."""

    def __init__(self, state: State, stack: RunStack, walk: Walk) -> None:
        self._state = state
        self._stack = stack
        self._walk = walk
        self._functions: dict[tuple[Define, Laziness], Compiled] = {}
        self._fragments: dict[Node, Compiled | None] = {}
        self._spreaders: dict[int, Callable[..., Number]] = {}

    def fragment(self, node: Node, height: int) -> Compiled | None:
        """Return what Compiler.fragment does, or None if the node must be walked."""
        if isinstance(node, int | float):  # as keys, 1 and 1.0 would be confused
            return None
        if node not in self._fragments:
            if len(self._fragments) == _KEPT:
                self._fragments.clear()
            try:
                self._fragments[node] = self._compiler(height).fragment(node)
            except TooComplex:
                self._fragments[node] = None
        return self._fragments[node]

    def call(
        self, function: Define, arguments: list[Number | Lazy], depth: int, height: int
    ) -> Number:
        laziness = tuple([isinstance(argument, tuple) for argument in arguments])
        compiled = self._function(function, laziness, height)
        return self._spreader(len(arguments))(compiled, depth, height + 2, arguments)

    def _function(self, function: Define, laziness: Laziness, height: int) -> Compiled:
        def walk(depth: int, height: int, *arguments: Number | Lazy) -> Number:
            return self._walk(function.body, Frame(list(arguments), depth + 1), height)

        if (function, laziness) not in self._functions:
            try:
                self._functions[function, laziness] = self._compiler(height).function(
                    function, laziness
                )
            except TooComplex:
                self._functions[function, laziness] = walk
        return self._functions[function, laziness]

    def _compiler(self, height: int) -> Compiler:
        return Compiler(self._state, self._stack, height, self._link)

    def _link(self, names: dict[str, Any], name: str, function: Define, laziness: Laziness) -> None:
        """Make `names[name]` the function. It is compiled when it is first called."""

        def stub(depth: int, height: int, *arguments: Number | Lazy) -> Number:
            names[name] = self._function(function, laziness, height)
            return self.call(function, list(arguments), depth, height + 1)

        names[name] = stub

    def _spreader(self, count: int) -> Callable[..., Number]:
        """Return the equal of `f(d, h, *a)`, which as written would use up the C stack."""
        if count not in self._spreaders:
            arguments = "".join(f", a[{index}]" for index in range(count))
            self._spreaders[count] = eval(f"lambda f, d, h, a: f(d, h{arguments})", {})
        return self._spreaders[count]
