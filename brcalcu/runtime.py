"""What walked and compiled code must agree on."""

from collections.abc import Callable
from typing import NoReturn

from .errors import Error
from .nodes import Site
from .values import Fault, Number

MAX_CALL_DEPTH = 50_000

Lazy = tuple[Callable[[], Number], Callable[[Number], object]]
"""An unevaluated argument: how to evaluate it, and how to assign to it."""

FAULTS = (Fault, ArithmeticError)


def blame(fault: Exception, site: Site) -> Error:
    """Return one of FAULTS as an error at a token."""
    message = str(fault)
    if isinstance(fault, ZeroDivisionError):
        message = "division by zero"
    elif isinstance(fault, OverflowError):
        message = "overflow: the number is too large for a double"
    return site[0].error(site[1], message)


def too_deep() -> Fault:
    return Fault(f"calls are nested deeper than the limit of {MAX_CALL_DEPTH:,}")


def not_assignable(value: Number) -> NoReturn:
    raise Fault("this lazy parameter cannot be assigned to, since its argument is no variable")


def constant(value: Number) -> Lazy:
    return (lambda: value), not_assignable
