"""Compiles functions and loops on demand, and caches them until a function is redefined.

Compiled code assumes that no function is redefined while it runs. A host's function could do that,
so code that can reach one inlines no call, and hands its calls back to the evaluator once
`is_stale` is set.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ..calls import Frame, Lazy, RunStack
from ..nodes import Call, Define, Form, Node
from ..numbers.values import Number
from ..state import State
from .generator import Arguments, Compiler
from .resolver import Laziness, Resolver, TooComplex, Walk, may_loop

Compiled = Callable[..., Number]
"""Compiled code. It takes a depth and a height (see calls.py), and then any arguments."""

_CACHE_SIZE = 1000  # loops and expressions

# A lazy loop is compiled before it has run, on the guess that it will be busy. Thousands of short
# ones, or a nest that is too complex at every level, must not go on paying for that.
_MOST_SPECULATIONS = 1000
_FAILURE_COST = 50


class Linker:
    """The compiled code for one set of function definitions.

    A function is compiled once for each pattern of lazy arguments that it is called with, so an
    ordinary argument is never tested for being lazy.
    """

    def __init__(self, state: State, stack: RunStack, walk: Walk) -> None:
        self.is_stale = False
        """Set when a function is redefined, for the code that is still running."""
        self.walk = walk
        self._state = state
        self._stack = stack
        self._functions: dict[tuple[Define, Laziness], Compiled] = {}
        self._fragments: dict[Node, Compiled | None] = {}
        self._loops: dict[Define, bool] = {}
        self._speculations = 0  # since anything was last seen to be busy
        self._unpackers: dict[int, Compiled] = {}
        # Lines that differ only in their names and numbers have the same source.
        self._code = lru_cache(_CACHE_SIZE)(lambda source: compile(source, "<compiled>", "exec"))

    def fragment(self, node: Node, height: int) -> Compiled | None:
        """Return a loop or expression as compiled code, or None if it must be walked."""
        if not isinstance(node, Form):  # as keys, 1 and 1.0 would be confused
            return None
        if node not in self._fragments:
            self._speculations = 0
            if len(self._fragments) == _CACHE_SIZE:
                self._fragments.clear()
            self._fragments[node] = self._build(node, (), height, Compiler.fragment)
        return self._fragments[node]

    def lazy_loop(self, call: Call, function: Define, height: int) -> Compiled | None:
        """Return a call as compiled code, if it may use its lazy arguments over and over."""
        if function not in self._loops:
            self._loops[function] = may_loop(self._state, function)
        if not self._loops[function] or (speculations := self._speculations) >= _MOST_SPECULATIONS:
            return None
        compiled = self.fragment(call, height)
        self._speculations = speculations + (1 if compiled else _FAILURE_COST)
        return compiled

    def call(self, function: Define, arguments: Arguments, depth: int, height: int) -> Number:
        """Call a user's function, and compile it first if need be."""
        compiled = self._function(function, arguments, height)
        return self._unpacker(len(arguments))(compiled, depth, height + 2, arguments)

    def walker(self, function: Define) -> Compiled:
        """Return a stand-in for a function's compiled code, which walks it."""

        def walk(depth: int, height: int, *arguments: Number | Lazy) -> Number:
            return self.walk(function.body, Frame(list(arguments), depth + 1), height)

        return walk

    def _function(self, function: Define, arguments: Arguments, height: int) -> Compiled:
        laziness = tuple([isinstance(argument, tuple) for argument in arguments])
        if (function, laziness) not in self._functions:
            compiled = self._build(function.body, arguments, height, Compiler.function)
            self._functions[function, laziness] = compiled or self.walker(function)
        return self._functions[function, laziness]

    def _build(
        self, root: Node, arguments: Arguments, height: int, write: Callable[[Compiler, Node], str]
    ) -> Compiled | None:
        """Resolve a tree, write it as Python and load that, or return None if it is too complex."""
        laziness = tuple(isinstance(argument, tuple) for argument in arguments)
        try:
            tree = Resolver(self._state, self._stack, self.walk, height, laziness).resolve(root)
            compiler = Compiler(self._state, arguments, self._link)
            source = write(compiler, tree)
        except TooComplex:
            return None
        names = compiler.globals
        names.update(linker=self, stack=self._stack)
        exec(self._code(source), names)
        run: Compiled = names["run"]
        return run

    def _link(self, names: dict[str, Any], name: str, function: Define) -> None:
        """Make `names[name]` the function. It is compiled when it is first called."""

        def stub(depth: int, height: int, *arguments: Number | Lazy) -> Number:
            names[name] = self._function(function, arguments, height)
            return self.call(function, arguments, depth, height + 1)

        names[name] = stub

    def _unpacker(self, count: int) -> Compiled:
        """Return a function that does `f(d, h, *a)` without `*`, which would use the C stack."""
        if count not in self._unpackers:
            arguments = "".join(f", a[{index}]" for index in range(count))
            self._unpackers[count] = eval(f"lambda f, d, h, a: f(d, h{arguments})", {})
        return self._unpackers[count]
