"""Counts work inside values, such as a copy, toward a host's `max_steps`.

Values know nothing of their interpreter, so each run leaves its `spend` in a context variable.
"""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from contextvars import ContextVar


@cache
def meter() -> "ContextVar[Callable[[int, int], None] | None]":
    """Return the context variable that holds the `State.spend` of the run in progress."""
    from contextvars import ContextVar  # a script with only small values never needs it

    return ContextVar("meter", default=None)


def charge(characters: int) -> None:
    """Count as much work as copying so many characters. This may raise Limit, so call it first."""
    if spend := meter().get():
        spend(0, characters)
