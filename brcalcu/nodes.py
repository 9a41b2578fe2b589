"""Parsed expressions. A literal is just its number."""

from collections.abc import Callable, Iterator

from .operators import Binary
from .tokenizer import Code
from .values import Number

Site = tuple[Code, int]
"""A token, by its index."""


class Variable:
    def __init__(self, name: str, site: Site) -> None:
        self.name = name
        self.site = site


class Parameter:
    def __init__(self, name: str, index: int, site: Site) -> None:
        self.name = name
        self.index = index
        self.site = site


class Unary:
    def __init__(self, function: Callable[[Number], Number], operand: "Node", site: Site) -> None:
        self.function = function
        self.operand = operand
        self.site = site


class Chain:
    """Binary operators applied from left to right. Being flat, a long one needs no recursion."""

    def __init__(self, first: "Node", links: list[tuple[Binary, "Node", Site]]) -> None:
        self.first = first
        self.links = links


class Conditional:
    def __init__(self, test: "Node", then: "Node", otherwise: "Node") -> None:
        self.test = test
        self.then = then
        self.otherwise = otherwise


class Assign:
    """Also stands for `x += y` and `x++`, whose `value` is then `x + y`."""

    def __init__(self, target: Variable | Parameter, value: "Node", site: Site) -> None:
        self.target = target
        self.value = value
        self.site = site


class Sequence:
    def __init__(self, steps: list["Node"]) -> None:
        self.steps = steps


class While:
    def __init__(self, test: "Node", body: "Node", site: Site) -> None:
        self.test = test
        self.body = body
        self.site = site


class Call:
    def __init__(self, name: str, arguments: list["Node"], ticks: list[bool], site: Site) -> None:
        self.name = name
        self.arguments = arguments
        self.ticks = ticks
        self.site = site


class Define:
    def __init__(self, name: str, ticks: list[bool], body: "Node") -> None:
        self.name = name
        self.ticks = ticks
        self.body = body
        self.arity = len(ticks)


Node = (
    int
    | float
    | Variable
    | Parameter
    | Unary
    | Chain
    | Conditional
    | Assign
    | Sequence
    | While
    | Call
    | Define
)


def descendants(root: Node) -> Iterator[Node]:
    """Yield a node and all that it holds, short of the bodies of definitions."""
    waiting = [root]
    while waiting:
        node = waiting.pop()
        yield node
        match node:
            case Unary():
                waiting.append(node.operand)
            case Chain():
                waiting += [node.first, *(operand for _, operand, _ in node.links)]
            case Conditional():
                waiting += [node.test, node.then, node.otherwise]
            case Assign():
                waiting += [node.target, node.value]
            case Sequence():
                waiting += node.steps
            case While():
                waiting += [node.test, node.body]
            case Call():
                waiting += node.arguments
