"""Evaluates by walking the tree, and hands functions and busy loops to the compiler."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from .functions import Builtin
from .nodes import (
    Assign,
    Call,
    Chain,
    Conditional,
    Define,
    Node,
    Parameter,
    Sequence,
    Site,
    Unary,
    Variable,
    While,
)
from .operators import AND, OR
from .parser import Parser
from .runtime import FAULTS, MAX_CALL_DEPTH, Lazy, blame, constant, not_assignable, too_deep
from .state import State
from .tokenizer import Code
from .values import SMALL, Fault, Number, checked

if TYPE_CHECKING:
    from .linker import Linker

MAX_STACK = 1_000_000  # Python frames; a call or an operator in progress takes a few
HOT = 50  # runs, by which walking has cost about as much as compiling will


class Frame:
    __slots__ = ("arguments", "depth")

    def __init__(self, arguments: list[Number | Lazy], depth: int) -> None:
        self.arguments = arguments
        self.depth = depth


@contextmanager
def room_on_stack() -> Iterator[None]:
    """Parse and evaluate inside this."""
    # Adding and taking away, unlike saving and restoring, is safe beside other threads.
    sys.setrecursionlimit(sys.getrecursionlimit() + MAX_STACK)
    try:
        yield
    finally:
        sys.setrecursionlimit(sys.getrecursionlimit() - MAX_STACK)


class Machine:
    """With `max_steps`, nothing is compiled, since only the walk counts steps."""

    def __init__(self, state: State, max_steps: int | None = None) -> None:
        self.state = state
        self.max_steps = max_steps
        self.steps = 0
        self._compiles = max_steps is None
        self._linker: Linker | None = None
        self._top = Frame([], 0)
        self._walkers: dict[type, Callable[[Any, Frame], Number]] = {
            int: _literal,
            float: _literal,
            Variable: self._variable,
            Parameter: self._parameter,
            Unary: self._unary,
            Chain: self._chain,
            Conditional: self._conditional,
            Assign: self._assign,
            Sequence: self._sequence,
            While: self._while,
            Call: self._call,
            Define: self._define,
        }

    def parse(self, code: Code) -> list[Node]:
        parser = Parser(code)
        steps = parser.parse()
        if parser.defines_late:  # compiled code relies on the functions staying as they are
            self._compiles = False
        return steps

    def run(self, code: Code, steps: list[Node], often: bool = False) -> Number:
        """Return the value of the last step, or raise Error. `often` is worth compiling."""
        value: Number = 0
        try:
            for step in steps:
                compiled = self._link().fragment(step) if often and self._compiles else None
                value = compiled(0) if compiled else self._evaluate(step, self._top)
        except RecursionError:
            message = f"calls and lazy arguments go past the limit of {MAX_STACK:,} levels of stack"
            raise code.error(0, message) from None
        return value

    def set_function(self, name: str, function: Builtin | Define) -> None:
        self.state.functions[name] = function
        self._linker = None

    def _walk_function(
        self, function: Define, arguments: list[Number | Lazy], depth: int
    ) -> Number:
        """Call from `depth`, without compiling this function."""
        if depth == MAX_CALL_DEPTH:
            raise too_deep()
        return self._evaluate(function.body, Frame(arguments, depth + 1))

    def _link(self) -> "Linker":
        if self._linker is None:
            from .linker import Linker  # plain arithmetic never needs it

            self._linker = Linker(self.state, self._walk_function)
        return self._linker

    def _evaluate(self, node: Node, frame: Frame) -> Number:
        return self._walkers[type(node)](node, frame)

    def _count_step(self, site: Site) -> None:
        self.steps += 1
        if self.max_steps is not None and self.steps > self.max_steps:
            raise blame(Fault(f"more than the limit of {self.max_steps:,} steps"), site)

    def _variable(self, node: Variable, frame: Frame) -> Number:
        try:
            return self.state.read(node.name)
        except Fault as fault:
            raise blame(fault, node.site) from None

    def _parameter(self, node: Parameter, frame: Frame) -> Number:
        argument = frame.arguments[node.index]
        return argument[0]() if isinstance(argument, tuple) else argument

    def _unary(self, node: Unary, frame: Frame) -> Number:
        try:
            return node.function(self._evaluate(node.operand, frame))
        except FAULTS as fault:
            raise blame(fault, node.site) from None

    def _chain(self, node: Chain, frame: Frame) -> Number:
        walkers = self._walkers
        value = walkers[type(node.first)](node.first, frame)
        for binary, operand, site in node.links:
            if binary is (OR if value else AND):
                value = 1 if value else 0
                continue
            right = operand if type(operand) is int else walkers[type(operand)](operand, frame)
            if self.max_steps is not None:
                self._count_step(site)
            try:
                value = binary.function(value, right)
                if not -SMALL < value < SMALL and binary.grows:
                    checked(value)
            except FAULTS as fault:
                raise blame(fault, site) from None
        return value

    def _conditional(self, node: Conditional, frame: Frame) -> Number:
        branch = node.then if self._evaluate(node.test, frame) else node.otherwise
        return self._evaluate(branch, frame)

    def _assign(self, node: Assign, frame: Frame) -> Number:
        value = self._evaluate(node.value, frame)
        try:
            self._store(node.target, frame, value)
        except Fault as fault:
            raise blame(fault, node.site) from None
        return value

    def _store(self, target: Variable | Parameter, frame: Frame, value: Number) -> None:
        if isinstance(target, Variable):
            self.state.write(target.name, value)
        elif isinstance(argument := frame.arguments[target.index], tuple):
            argument[1](value)
        else:
            frame.arguments[target.index] = value

    def _sequence(self, node: Sequence, frame: Frame) -> Number:
        for step in node.steps:
            value = self._evaluate(step, frame)
        return value

    def _while(self, node: While, frame: Frame) -> Number:
        value: Number = 0
        passes = 0
        while self._evaluate(node.test, frame):
            self._count_step(node.site)
            value = self._evaluate(node.body, frame)
            passes += 1
            if passes == HOT and self._may_compile(frame) and (rest := self._link().fragment(node)):
                return rest(frame.depth, value)
        return value

    def _define(self, node: Define, frame: Frame) -> Number:
        self.set_function(node.name, node)
        return 0

    def _call(self, node: Call, frame: Frame) -> Number:
        self._count_step(node.site)
        try:
            function = self.state.resolve(node)
            if isinstance(function, Builtin):
                return function.function(*[self._evaluate(a, frame) for a in node.arguments])
            arguments = [
                self._argument(argument, ticked, declared, frame, node.site)
                for argument, ticked, declared in zip(
                    node.arguments, node.ticks, function.ticks, strict=True
                )
            ]
            if self._compiles:
                return self._link().call(function, arguments, frame.depth)
            return self._walk_function(function, arguments, frame.depth)
        except FAULTS as fault:
            raise blame(fault, node.site) from None

    def _argument(
        self, node: Node, ticked: bool, declared: bool, frame: Frame, site: Site
    ) -> Number | Lazy:
        if not (ticked or declared):
            return self._evaluate(node, frame)
        if isinstance(node, Parameter):
            own = frame.arguments[node.index]
            if isinstance(own, tuple):
                return own
            if ticked:
                return constant(own) if declared else own
        uses = 0

        def evaluate() -> Number:
            nonlocal uses
            self._count_step(site)
            uses += 1
            is_hot = uses > HOT and self._may_compile(frame)
            compiled = self._link().fragment(node) if is_hot else None
            return compiled(frame.depth) if compiled else self._evaluate(node, frame)

        if isinstance(node, Variable | Parameter):
            return evaluate, lambda value: self._store(node, frame, value)
        return evaluate, not_assignable

    def _may_compile(self, frame: Frame) -> bool:
        """Compiled code cannot see the parameters of a function that is being walked."""
        return self._compiles and not frame.arguments


def _literal(node: Number, frame: Frame) -> Number:
    return node
