"""Prepares a tree for the generator: it works out constants, and settles what each call means.

Where it can, it inlines: it puts a function's body in place of the call, and a lazy argument in
place of each use of its parameter. A loop built from lazy arguments is then a plain loop.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple, NoReturn

from ..calls import Builtin, Frame, RunStack, not_assignable
from ..errors import Error
from ..nodes import (
    Assign,
    Call,
    Chain,
    Conditional,
    Define,
    Form,
    Node,
    Parameter,
    Sequence,
    Site,
    Unary,
    Variable,
    While,
    descendants,
)
from ..numbers.values import Fault, Number
from ..state import State
from .resolved_nodes import BuiltinCall, Captured, Guarded, Inlined, Thunk, UserCall

Laziness = tuple[bool, ...]
"""Which of a call's arguments are lazy."""

Walk = Callable[[Node, Frame, int], Number]
"""Evaluates at the given height, without compiling."""

_MOST_NODES = 3000
_FRAMES_PER_LEVEL = 6  # here or in the compiler, whichever takes more

# A call without lazy arguments gains less, so it is inlined only within these.
_SMALL_BODY = 40
_FEW_LEVELS = 3
_FEW_NODES = 500


class TooComplex(Exception):
    """The tree cannot be compiled, and must be walked."""


class _Scope(NamedTuple):
    """What the parameters of one body stand for, and the inlined calls that lead to it."""

    bindings: "list[int | _Unevaluated]"
    inside: tuple[Define, ...]


class _Unevaluated(NamedTuple):
    """A lazy argument, and the scope of the call that passed it."""

    node: Node
    scope: _Scope


class Resolver:
    """Resolves one tree. The parameters of inlined calls are numbered after the tree's own."""

    def __init__(
        self, state: State, stack: RunStack, walk: Walk, height: int, laziness: Laziness
    ) -> None:
        self._state = state
        self._stack = stack
        self._walk = walk
        self._height = height
        self._laziness = laziness
        self._guards = False
        self._nodes = 0
        self._parameters = len(laziness)

    def resolve(self, root: Node) -> Node:
        """Return a tree without Call nodes, with room on the stack to compile it."""
        self._guards = self._state.has_host and (
            True in self._laziness or _may_reach(self._state, root, self._calls_host)
        )
        return self._node(root, _Scope([*range(len(self._laziness))], ()))

    def _calls_host(self, node: Form, owner: str) -> bool:
        function = self._state.functions.get(node.name) if isinstance(node, Call) else None
        return isinstance(function, Builtin) and function.calls_host

    def _node(self, node: Node, scope: _Scope) -> Node:
        """Resolve a node, within the limits on the tree's size and on the stack."""
        self._nodes += 1
        if self._nodes > _MOST_NODES:
            raise TooComplex
        self._height += _FRAMES_PER_LEVEL
        self._stack.make_room(self._height)
        resolved = self._rebuild(node, scope)
        self._height -= _FRAMES_PER_LEVEL
        return resolved

    def _rebuild(self, node: Node, scope: _Scope) -> Node:
        match node:
            case Parameter():
                binding = scope.bindings[node.index]
                if isinstance(binding, _Unevaluated):
                    return self._node(binding.node, binding.scope)
                return Parameter(node.name, binding, node.site)
            case Unary():
                return self._folded(
                    Unary(node.function, self._node(node.operand, scope), node.site)
                )
            case Chain():
                return self._chain(node, scope)
            case Conditional():
                return Conditional(*[self._node(part, scope) for part in node.parts])
            case Assign():
                target, value = self._node(node.target, scope), self._node(node.value, scope)
                if isinstance(target, Variable | Parameter):
                    return Assign(target, value, node.site)
                return Unary(not_assignable, value, node.site)
            case Sequence():
                return Sequence([self._node(step, scope) for step in node.steps])
            case While():
                return While(self._node(node.test, scope), self._node(node.body, scope), node.site)
            case Call():
                resolved = self._call(node, scope)
                return Guarded(resolved, node) if self._guards else resolved
            case Define():
                raise TooComplex
        return node

    def _chain(self, chain: Chain, scope: _Scope) -> Node:
        """Resolve a chain, and work out the literals at its start, as in `1/3 * x`."""
        first = self._node(chain.first, scope)
        links = [
            (binary, self._node(operand, scope), site) for binary, operand, site in chain.links
        ]
        while links and not isinstance(first, Form) and not isinstance(links[0][1], Form):
            first = self._folded(Chain(first, [links.pop(0)]))
        return Chain(first, links) if links else first

    def _folded(self, node: Form) -> Node:
        """Return the value of an operator on literals, or else the node as it is."""
        if not any(isinstance(part, Form) for part in node.parts):
            with suppress(Error):  # which is an error only if the run comes to it
                return self._walk(node, Frame([], 0), self._height)
        return node

    def _call(self, call: Call, scope: _Scope) -> Node:
        try:
            function = self._state.resolve(call)
        except Fault as fault:  # an error only if the call is reached
            return Unary(partial(_fail, str(fault)), 0, call.site)
        if isinstance(function, Builtin):
            return BuiltinCall(function, [self._node(n, scope) for n in call.arguments], call.site)
        passed = [
            self._argument(argument, ticked, declared, scope)
            for argument, ticked, declared in zip(
                call.arguments, call.ticks, function.ticks, strict=False
            )
        ]
        passed += [0] * (function.most - function.fewest)
        if self._should_inline(function, call, scope):
            return self._inline(function, passed, scope, call.site)
        arguments: list[Node] = [
            Thunk(self._node(a.node, a.scope)) if isinstance(a, _Unevaluated) else a for a in passed
        ]
        return UserCall(function, arguments, len(scope.inside), call.site)

    def _argument(
        self, node: Node, ticked: bool, declared: bool, scope: _Scope
    ) -> Node | _Unevaluated:
        if ticked and isinstance(node, Parameter) and not self._is_lazy(scope.bindings[node.index]):
            value = self._node(node, scope)
            return Captured(value) if declared else value
        return _Unevaluated(node, scope) if ticked or declared else self._node(node, scope)

    def _is_lazy(self, binding: int | _Unevaluated) -> bool:
        return isinstance(binding, _Unevaluated) or True in self._laziness[binding : binding + 1]

    def _should_inline(self, function: Define, call: Call, scope: _Scope) -> bool:
        if self._guards or function in scope.inside:
            return False
        if call.is_lazy(function):
            return True
        size = len([*islice(descendants(function.body), _SMALL_BODY)])
        return size < _SMALL_BODY and len(scope.inside) < _FEW_LEVELS and self._nodes < _FEW_NODES

    def _inline(
        self, function: Define, passed: list[Node | _Unevaluated], scope: _Scope, site: Site
    ) -> Node:
        """Return steps that assign the ordinary arguments, and then evaluate the body."""
        steps: list[Node] = []
        bindings: list[int | _Unevaluated] = []
        for argument in passed:
            if isinstance(argument, _Unevaluated):
                bindings.append(argument)
                continue
            own = Parameter("", self._parameters, site)
            self._parameters += 1
            if isinstance(argument, Captured):  # inside a Sequence, it cannot be assigned to
                steps.append(Assign(own, argument.value, site))
                bindings.append(
                    _Unevaluated(Sequence([Parameter("", 0, site)]), _Scope([own.index], ()))
                )
            else:
                steps.append(Assign(own, argument, site))
                bindings.append(own.index)
        body = self._node(function.body, _Scope(bindings, (*scope.inside, function)))
        return Sequence([*steps, Inlined(body, len(scope.inside), site)])


def _fail(message: str, value: Number) -> NoReturn:
    raise Fault(message)


def may_loop(state: State, function: Define) -> bool:
    """Whether a call may come to a loop, or to a function that calls itself."""

    def loops(node: Form, owner: str) -> bool:
        return isinstance(node, While) or (
            isinstance(node, Call) and node.name in (owner, function.name)
        )

    return _may_reach(state, function.body, loops)


def _may_reach(state: State, root: Node, is_sought: Callable[[Form, str], bool]) -> bool:
    """Whether a tree, or a function that it calls, has a node that `is_sought`.

    That test is also given the name of the node's function. A large search gives up, with a yes.
    """
    waiting, seen, count = [(root, "")], set(), 0
    while waiting:
        body, owner = waiting.pop()
        for node in descendants(body):
            count += 1
            if count > _MOST_NODES or is_sought(node, owner):
                return True
            if isinstance(node, Call) and node.name not in seen:
                seen.add(node.name)
                if isinstance(function := state.functions.get(node.name), Define):
                    waiting.append((function.body, node.name))
    return False
