"""Evaluates by walking the tree, and hands functions and busy loops to the compiler."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .calls import (
    FAULTS,
    MAX_STACK,
    Builtin,
    Frame,
    Lazy,
    RunStack,
    StackFull,
    constant,
    error_at,
    not_assignable,
)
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
from .numbers.fraction import Fraction
from .numbers.operators import AND, OR
from .numbers.values import SMALL, Fault, Number, checked
from .parser import Parser
from .state import State
from .tokenizer import Code

if TYPE_CHECKING:
    from .compiler.linker import Linker
    from .meter import Meter

HOT = 50  # after so many runs, walking has cost about as much as compiling will
_LAZY = 10  # a meter charges for the memory of a lazy argument as for so many nodes


class Evaluator:
    """Parses and runs lines, which must be done inside `with evaluator.stack:`.

    With a `meter`, nothing is compiled, since only the walk counts steps.
    """

    def __init__(self, state: State, meter: "Meter | None" = None) -> None:
        self.state = state
        self.meter = meter
        self.stack = RunStack()
        self.dropped: list[tuple[Node, int]] = []
        """The steps of the latest line whose values are not used, as in `Parser.dropped`."""
        self._compiles = meter is None
        self._linker: Linker | None = None
        self._top = Frame([], 0)
        self._walkers: dict[type, Callable[[Any, Frame, int], Number]] = {
            int: _literal,
            state.arithmetic.inexact_type: _literal,
            Fraction: _literal,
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
        parser = Parser(code, self.state, self.stack)
        steps = parser.parse()
        if parser.defines_late:  # compiled code relies on the functions staying as they are
            self._compiles = False
        self.dropped = parser.dropped
        return steps

    def run(self, code: Code, steps: list[Node], often: bool = False) -> Number:
        """Return the value of the last step, or raise Error. What runs `often` is compiled."""
        value: Number = 0
        evaluate = self._evaluate_hot if often else self._evaluate
        if self.meter:
            self.meter.site = (code, 0)
        try:
            for step in steps:
                value = evaluate(step, self._top, self.stack.base)
        except StackFull:
            message = f"calls and lazy arguments go past the limit of {MAX_STACK:,} levels of stack"
            raise code.error(0, message) from None
        return value

    def set_function(self, name: str, function: Builtin | Define) -> None:
        """Define a function, and discard the compiled code, which may have used the old one."""
        self.state.functions[name] = function
        self.state.has_host |= isinstance(function, Builtin) and function.calls_host
        if self._linker:
            self._linker.is_stale = True
        self._linker = None

    def _link(self) -> "Linker":
        if self._linker is None:
            from .compiler.linker import Linker  # plain arithmetic never needs it

            self._linker = Linker(self.state, self.stack, self._evaluate)
        return self._linker

    def _evaluate(self, node: Node, frame: Frame, height: int) -> Number:
        """Return the value of a node, from the method for its class.

        Each of those is given a height (see calls.py) that includes its own Python frame.
        """
        if self.meter:
            self.meter.visit(height)
        if height > self.stack.room:
            self.stack.make_room(height)
        return self._walkers[type(node)](node, frame, height + 2)

    def _evaluate_hot(self, node: Node, frame: Frame, height: int) -> Number:
        """Return the value of a node that is run often, by compiling it if that can be done."""
        if compiled := self._compiled(node, frame, height):
            return compiled(frame.depth, height + 2)
        return self._evaluate(node, frame, height + 1)

    def _compiled(self, node: Node, frame: Frame, height: int) -> Callable[..., Number] | None:
        return self._link().fragment(node, height) if self._may_compile(frame) else None

    def _may_compile(self, frame: Frame) -> bool:
        """Whether code here may be compiled. It could not see a walked function's parameters."""
        return self._compiles and not frame.arguments

    def _count_step(self, site: Site) -> None:
        if self.meter:
            self.meter.step(site)

    def _variable(self, node: Variable, frame: Frame, height: int) -> Number:
        try:
            return self.state.read(node)
        except Fault as fault:
            raise error_at(fault, node.site) from None

    def _parameter(self, node: Parameter, frame: Frame, height: int) -> Number:
        argument = frame.arguments[node.index]
        return argument[0](height + 1) if isinstance(argument, tuple) else argument

    def _unary(self, node: Unary, frame: Frame, height: int) -> Number:
        value = self._evaluate(node.operand, frame, height)
        if self.meter:
            self.meter.operate(node.site, "~" if node.symbol == "~" else "sign", value)
        try:
            return node.function(value)
        except FAULTS as fault:
            raise error_at(fault, node.site) from None

    def _chain(self, node: Chain, frame: Frame, height: int) -> Number:
        if height > self.stack.room:  # for speed, this goes past _evaluate
            self.stack.make_room(height)
        height += 1
        walkers, meter = self._walkers, self.meter
        if meter:
            meter.visit(height, len(node.links))
        value = walkers[type(node.first)](node.first, frame, height)
        for binary, operand, site in node.links:
            if binary is (OR if value else AND):
                value = 1 if value else 0
                continue
            kind = type(operand)
            right: Any = operand if kind is int else walkers[kind](operand, frame, height)
            if meter:
                meter.operate(site, binary.symbol, value, right)
            try:
                value = binary.function(value, right)
                if binary.grows and type(value) is not Fraction and not -SMALL < value < SMALL:
                    checked(value)
            except FAULTS as fault:
                raise error_at(fault, site) from None
        return value

    def _conditional(self, node: Conditional, frame: Frame, height: int) -> Number:
        branch = node.then if self._evaluate(node.test, frame, height) else node.otherwise
        return self._evaluate(branch, frame, height)

    def _assign(self, node: Assign, frame: Frame, height: int) -> Number:
        value = self._evaluate(node.value, frame, height)
        try:
            self._store(node.target, frame, value)
        except Fault as fault:
            raise error_at(fault, node.site) from None
        return value

    def _store(self, target: Variable | Parameter, frame: Frame, value: Number) -> None:
        if isinstance(target, Variable):
            self.state.write(target.name, value)
        elif isinstance(argument := frame.arguments[target.index], tuple):
            argument[1](value)
        else:
            frame.arguments[target.index] = value

    def _sequence(self, node: Sequence, frame: Frame, height: int) -> Number:
        for step in node.steps:
            value = self._evaluate(step, frame, height)
        return value

    def _while(self, node: While, frame: Frame, height: int) -> Number:
        value: Number = 0
        passes = 0
        while self._evaluate(node.test, frame, height):
            self._count_step(node.site)
            value = self._evaluate(node.body, frame, height)
            passes += 1
            if passes == HOT and (rest := self._compiled(node, frame, height)):
                return rest(frame.depth, height + 1, value)
        return value

    def _define(self, node: Define, frame: Frame, height: int) -> Number:
        self.set_function(node.name, node)
        return 0

    def _call(self, node: Call, frame: Frame, height: int) -> Number:
        self._count_step(node.site)
        try:
            function = self.state.resolve(node)
            if isinstance(function, Builtin):
                values = [self._evaluate(each, frame, height + 1) for each in node.arguments]
                if self.meter:
                    self.meter.apply(node, function, values)
                self.stack.host_height = height
                return function.function(*values)
            if self.meter:
                self.meter.visit(height, len(node.arguments))
            is_worth_trying = node.is_lazy(function) and self._may_compile(frame)
            if is_worth_trying and (compiled := self._link().lazy_loop(node, function, height)):
                return compiled(frame.depth, height + 1)
            arguments = [
                self._argument(argument, ticked, declared, frame, height + 2, node.site)
                for argument, ticked, declared in zip(
                    node.arguments, node.ticks, function.ticks, strict=False
                )
            ]
            arguments += [0] * (function.most - function.fewest)
            if self._compiles:
                return self._link().call(function, arguments, frame.depth, height + 1)
            return self._evaluate(function.body, Frame(arguments, frame.depth + 1), height)
        except FAULTS as fault:
            raise error_at(fault, node.site) from None

    def _argument(
        self, node: Node, ticked: bool, declared: bool, frame: Frame, height: int, site: Site
    ) -> Number | Lazy:
        """Return an argument's value, or a Lazy if it is `ticked` here or `declared` lazy."""
        if not (ticked or declared):
            return self._evaluate(node, frame, height)
        if isinstance(node, Parameter):
            own = frame.arguments[node.index]
            if isinstance(own, tuple):
                return own
            if ticked:
                return constant(own) if declared else own
        if self.meter:
            self.meter.visit(height, _LAZY)
        uses = 0

        def evaluate(height: int) -> Number:
            nonlocal uses
            self._count_step(site)
            uses += 1
            return (self._evaluate_hot if uses > HOT else self._evaluate)(node, frame, height)

        if isinstance(node, Variable | Parameter):
            return evaluate, lambda value: self._store(node, frame, value)
        return evaluate, not_assignable


def _literal(node: Number, frame: Frame, height: int) -> Number:
    return node
