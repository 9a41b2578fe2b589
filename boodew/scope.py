"""Dynamic scope, with a look-up that costs the same at any call depth.

`visible` holds the innermost binding of each name. A frame records the bindings that it hides,
and puts them back when its call ends.
"""

from .errors import quote
from .formatter import shortest
from .signals import Fault
from .values import Value, as_number, describe

Frame = dict[str, Value | None]


class Scope:
    def __init__(self) -> None:
        self.visible: dict[str, Value] = {}
        self.frame: Frame = {}
        self.ranges: dict[str, tuple[float, float]] = {}
        """The bounds that the host has put on some names."""

    def enter(self, arguments: list[Value]) -> Frame:
        """Start a frame that holds the arguments of a call."""
        frame: Frame = {}
        self.frame = frame
        for position, argument in enumerate(arguments):
            name = f"{position}"
            frame[name] = self.visible.get(name)
            self.visible[name] = argument
        return frame

    def restore(self, frame: Frame) -> None:
        for name, hidden in frame.items():
            if hidden is None:
                del self.visible[name]
            else:
                self.visible[name] = hidden

    def look_up(self, name: str) -> Value:
        if name not in self.visible:
            raise self.unknown(name)
        return self.visible[name]

    def bind(self, name: str, value: Value) -> None:
        """Give the current frame a variable."""
        self.check(name, value)
        if name not in self.frame:
            self.frame[name] = self.visible.get(name)
        self.visible[name] = value

    def assign(self, name: str, value: Value) -> None:
        """Change the nearest variable of that name."""
        self.look_up(name)
        self.check(name, value)
        self.visible[name] = value

    def check(self, name: str, value: Value) -> None:
        if name in self.ranges:
            (low, high), given = self.ranges[name], as_number(value)
            if given is None or not low <= given <= high:
                bounds = f"a number from {shortest(low)} to {shortest(high)}"
                raise Fault(f"{quote(name)} must be {bounds}, not {describe(value)}")

    def unknown(self, name: str) -> Fault:
        from .hints import suggest

        if name.isdigit():
            hint = "; arguments count from 0, and this one was not given"
        else:
            hint = suggest(name, self.visible) or "; make it with `var`"
        return Fault(f"unknown variable {quote(name)}{hint}")
