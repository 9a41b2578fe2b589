"""The exceptions that unwind a running script."""

from .errors import Error
from .nodes import Site

_TRACED = 4  # calls shown from each end of a trace


class Exit(Exception):
    """The script ran `exit`."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status


class Signal(Exception):
    """A jump or failure on its way out of a script. Uncaught, it becomes an Error."""

    message: str
    site: Site | None = None
    has_left_call = False
    """Set on the way out of a function, so that the next site is known for that of its call."""

    def blame(self, site: Site | None) -> "Signal":
        """Offer a place for the message. The first offered, which is the innermost, is kept."""
        self.site = self.site or site
        return self

    def as_error(self, fallback: Site) -> Error:
        return (self.site or fallback).error(self.message)


class Break(Signal):
    message = "`break` outside a loop"


class Continue(Signal):
    message = "`continue` outside a loop"


class Return(Signal):
    message = "`return` outside a function or `do`; `exit` ends a script"

    def __init__(self, value: object) -> None:
        self.value = value


class Failure(Signal):
    """Something went wrong. `calls` gathers the function calls that it unwinds."""

    def __init__(self, message: str) -> None:
        self.message = message
        self.calls: list[Site] = []

    def blame(self, site: Site | None) -> Signal:
        if site:
            if self.site and self.has_left_call:
                self.calls.append(site)
            self.site, self.has_left_call = self.site or site, False
        return self

    def as_error(self, fallback: Site) -> Error:
        error = super().as_error(fallback)
        calls = self.calls
        left_out = len(calls) - 2 * _TRACED
        shown = calls[:_TRACED] + calls[-_TRACED:] if left_out > 0 else calls
        error.trace = [f"called from {site}" for site in shown]
        if left_out > 0:
            error.trace.insert(_TRACED, f"... {left_out:,} more")
        return error


class Fault(Failure):
    """A failure that `try` catches."""


class BadCall(Fault):
    """A wrong number of arguments. It is found inside a function, but blamed on the call."""

    def blame(self, site: Site | None) -> Signal:
        return super().blame(site) if self.site or self.has_left_call else self


class Limit(Failure):
    """A limit was reached, which no script can catch."""
