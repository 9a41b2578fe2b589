"""The syntax tree. A node is a Form, or for a literal just its number."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any

from .numbers.operators import Binary
from .numbers.values import Number
from .tokenizer import Code

Site = tuple[Code, int]
"""The place of a token, for errors: its line, and its index there."""


class Form:
    """Any node but a literal."""

    @cached_property
    def parts(self) -> Iterable["Node"]:
        """The nodes that evaluating this one may evaluate or assign to."""
        return ()


Node = Number | Form


class Variable(Form):
    """A global variable."""

    def __init__(self, name: str, site: Site) -> None:
        self.name = name
        self.site = site


class Parameter(Form):
    """A parameter of the function around it, and its index among them."""

    def __init__(self, name: str, index: int, site: Site) -> None:
        self.name = name
        self.index = index
        self.site = site


class Unary(Form):
    """A prefix operator: a sign, `!` or `~`."""

    def __init__(self, function: Callable[[Any], Number], operand: Node, site: Site) -> None:
        self.function = function
        self.operand = operand
        self.site = site
        self.symbol = site[0].tokens[site[1]]
        self.parts = [operand]


class Chain(Form):
    """Binary operators applied from left to right. Being flat, a long one needs no recursion."""

    def __init__(self, first: Node, links: list[tuple[Binary, Node, Site]]) -> None:
        self.first = first
        self.links = links
        self.symbol = links[-1][0].symbol
        """The last operator, which gives the chain its value."""

    @cached_property
    def parts(self) -> Iterable[Node]:  # lazily, since most chains are only ever walked once
        return [self.first, *(operand for _, operand, _ in self.links)]


class Conditional(Form):
    """`test ? then : otherwise`."""

    def __init__(self, test: Node, then: Node, otherwise: Node) -> None:
        self.test = test
        self.then = then
        self.otherwise = otherwise
        self.parts = test, then, otherwise


class Assign(Form):
    """An assignment. For `x += y` and `x++`, the `value` is the whole of `x + y` or `x + 1`."""

    def __init__(self, target: Variable | Parameter, value: Node, site: Site) -> None:
        self.target = target
        self.value = value
        self.site = site
        self.parts = target, value

    @staticmethod
    def given_by(argument: Node) -> "Assign | None":
        """Return the assignment if an argument is just `name = value`."""
        step = argument.steps[0] if type(argument) is Sequence and not argument.steps[1:] else None
        return step if type(step) is Assign and step.site[0].tokens[step.site[1]] == "=" else None


class Sequence(Form):
    """Steps that are evaluated in turn, as in `(a; b)`. The last gives the value."""

    def __init__(self, steps: list[Node]) -> None:
        self.steps = self.parts = steps


class While(Form):
    """`while (test) body`."""

    def __init__(self, test: Node, body: Node, site: Site) -> None:
        self.test = test
        self.body = body
        self.site = site
        self.parts = test, body


class Call(Form):
    """A call by name. `ticks` says which arguments have a tick before them, to make them lazy."""

    def __init__(self, name: str, arguments: list[Node], ticks: list[bool], site: Site) -> None:
        self.name = name
        self.arguments = self.parts = arguments
        self.ticks = ticks
        self.site = site

    def is_lazy(self, function: "Define") -> bool:
        """Whether a tick, here or in the function's head, may make an argument lazy."""
        return True in self.ticks or True in function.ticks


class Define(Form):
    """The definition of a function. `ticks` says which of its parameters are lazy.

    A call that leaves out arguments passes 0 for each, and `body` begins by assigning the defaults.
    """

    def __init__(
        self, head: Call, parameters: dict[str, int], body: Node, fuller: "Define | None" = None
    ) -> None:
        self.site = head.site
        self.name = head.name
        self.parameters = parameters
        """The index of each parameter, by its name."""
        self.ticks = head.ticks
        self.body = body
        self.fuller = fuller
        """The version for one more argument, which assigns one default fewer."""
        self.most = len(head.ticks)
        self.fewest: int = fuller.fewest - 1 if fuller else self.most


def descendants(root: Node) -> Iterator[Form]:
    """Yield a node and all below it, except literals and the bodies of definitions."""
    waiting = [root]
    while waiting:
        if isinstance(node := waiting.pop(), Form):
            yield node
            waiting += node.parts


def with_bodies(roots: Iterable[Node]) -> Iterator[Form]:
    """Yield all the nodes of some trees, also those in the bodies of definitions."""
    waiting = [*roots]
    while waiting:
        for node in descendants(waiting.pop()):
            yield node
            if isinstance(node, Define):
                waiting.append(node.body)
