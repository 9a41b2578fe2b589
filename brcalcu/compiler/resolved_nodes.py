"""The nodes that the resolver puts in place of calls, for the generator.

`levels` counts the inlined calls around a node, which add to the depth of the compiled code.
"""

from ..calls import Builtin
from ..nodes import Call, Define, Form, Node, Site


class BuiltinCall(Form):
    """A call of a built-in function."""

    def __init__(self, builtin: Builtin, arguments: list[Node], site: Site) -> None:
        self.builtin = builtin
        self.arguments = self.parts = arguments
        self.site = site


class UserCall(Form):
    """A call of a defined function."""

    def __init__(self, function: Define, arguments: list[Node], levels: int, site: Site) -> None:
        self.function = function
        self.arguments = self.parts = arguments
        self.levels = levels
        self.site = site


class _Wrapper(Form):
    def __init__(self, value: Node) -> None:
        self.value = value
        self.parts = [value]


class Thunk(_Wrapper):
    """A lazy argument."""


class Captured(_Wrapper):
    """An ordinary parameter, ticked: its value at the call, passed as a lazy argument."""


class Inlined(_Wrapper):
    """The body of an inlined call, which still counts toward the limit on depth."""

    def __init__(self, value: Node, levels: int, site: Site) -> None:
        super().__init__(value)
        self.levels = levels
        self.site = site


class Guarded(_Wrapper):
    """A resolved call, which is walked instead once the host has redefined any function."""

    def __init__(self, value: Node, call: Call) -> None:
        super().__init__(value)
        self.call = call
