"""The calling convention that walked and compiled code share, and the limits on calls.

Both pass two counts down. The depth is the number of the user's calls in progress. The height is
the number of Python frames in use, which lazy arguments can make far larger. If you add a Python
call to a path that recurses, add it to the height.
"""

from collections.abc import Callable
from typing import NamedTuple, NoReturn

from .errors import Error
from .nodes import Site
from .numbers.values import Fault, Number
from .python_stack import Stack

MAX_CALL_DEPTH = 50_000
MAX_STACK = 1_000_000

_SPARE = 50  # frames for what is not counted: built-in functions, imports, the host's own code

Lazy = tuple[Callable[[int], Number], Callable[[Number], object]]
"""An unevaluated argument: how to evaluate it at a given height, and how to assign to it."""

FAULTS = (Fault, ArithmeticError)
"""What an operator or a built-in function may raise."""


class Builtin(NamedTuple):
    """A function written in Python, which takes from `fewest` to `most` arguments."""

    function: Callable[..., Number]
    fewest: int
    most: int | None
    cost: Callable[..., float]
    """The method of `numbers.costs.Costs` that holds it to `max_steps`."""
    pure: bool = True
    """Whether it neither reads nor sets a variable."""
    calls_host: bool = False
    """Whether it may do anything, even redefine functions. It is then not `pure`."""


class Frame:
    """The arguments of a call that is being walked, and the depth of its body."""

    __slots__ = ("arguments", "depth")

    def __init__(self, arguments: list[Number | Lazy], depth: int) -> None:
        if depth > MAX_CALL_DEPTH:
            raise too_deep()
        self.arguments = arguments
        self.depth = depth


class StackFull(Exception):
    """Ends a run whose calls and lazy arguments need more than MAX_STACK frames of Python."""


class RunStack(Stack):
    """Room on Python's stack. A run's heights start at `base`, above any run that led to it."""

    def __init__(self) -> None:
        super().__init__(MAX_STACK)
        self.base = 0
        self.host_height = _SPARE
        """The height of the latest call to the host."""
        self._outer: list[tuple[int, int]] = []

    def __enter__(self) -> None:
        super().__enter__()
        self._outer.append((self.base, self.host_height))
        self.base = self.host_height + _SPARE
        self.reserve(self.base)

    def __exit__(self, *exception: object) -> None:
        self.base, self.host_height = self._outer.pop()
        super().__exit__()

    def make_room(self, height: int) -> None:
        """Make room for a height, or refuse it. Needed only when it is above `room`."""
        if height > MAX_STACK:
            raise StackFull
        self.reserve(height)


def error_at(fault: Exception, site: Site) -> Error:
    """Return one of FAULTS as an error that points at a token."""
    message = str(fault)
    if isinstance(fault, ZeroDivisionError):
        message = "division by zero"
    elif isinstance(fault, OverflowError):
        message = "overflow: the number is too large for a double"
    return site[0].error(site[1], message)


def too_deep() -> Fault:
    return Fault(f"calls are nested deeper than the limit of {MAX_CALL_DEPTH:,}")


def not_assignable(value: Number) -> NoReturn:
    """Refuse an assignment, as the setter of a Lazy that is no variable."""
    raise Fault("this lazy parameter cannot be assigned to, since its argument is no variable")


def constant(value: Number) -> Lazy:
    """Return a Lazy that always gives the same value."""
    return (lambda height: value), not_assignable
