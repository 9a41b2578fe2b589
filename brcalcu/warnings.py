"""Warnings about lines that are valid, but probably not what was meant."""

import re
from collections.abc import Callable, Iterable, Iterator

from .errors import Error, quote
from .nodes import Assign, Call, Define, Form, Node, Parameter, Site, Variable, descendants
from .state import State
from .tokenizer import Code

_BC_SETTINGS = {
    "scale": "use `-p` for decimals, or `--digits` for precision",
    "obase": "set `radix`",
    "ibase": "write the radix in each number, as in `0xFF`, `0b101` or `3x12`",
}

_OTHER_BITWISE = frozenset(["&", "|", "~", "<<", ">>", "&=", "|=", "^=", "<<=", ">>="])
# With a fraction, `^` is an error that says why.
_WHOLE_DECIMAL = re.compile(r"(0|[1-9]\d*)(\.0*)?([eE]\+?\d+)?")


class Advisor:
    """Gives each kind of warning once."""

    def __init__(self, state: State, report: Callable[[Error], None]) -> None:
        self._state = state
        self._report = report
        self._given: set[str] = set()
        self._settings: dict[str, Site] = {}  # assigned, and so far not read
        self._read: set[str] = set()
        self._assigned = {"_"}

    def warn(self, kind: str, site: Site, message: str) -> None:
        if kind not in self._given:
            self._given.add(kind)
            self._report(site[0].error(site[1], f"warning: {message}"))

    def check_line(self, code: Code, steps: list[Node]) -> None:
        if "caret" not in self._given:
            self._check_carets(code)
        if not _BC_SETTINGS.keys().isdisjoint(code.tokens):
            self._note_settings(code, steps)

    def check_settings(self) -> None:
        """Call before a result is printed, and at the end."""
        for name, site in self._settings.items():
            self.warn(name, site, f"`{name}` means nothing here; {_BC_SETTINGS[name]}")
        self._settings.clear()

    def check_unset(self, variable: Variable, steps: list[Node]) -> None:
        """A counter may start out unset, so the name must be one that nothing assigns."""
        if "unset" in self._given or variable.name in self._assigned:
            return
        functions = self._state.functions.values()
        for roots in steps, (function for function in functions if isinstance(function, Define)):
            self._assigned.update(self._names_assigned(roots))
            if variable.name in self._assigned:
                return
        from .hints import suggest

        hint = suggest(variable.name, [*self._state.variables, *sorted(self._assigned)])
        message = f"nothing assigns {quote(variable.name)}{hint or ', so it is 0; set it first'}"
        self.warn("unset", variable.site, message)

    def _check_carets(self, code: Code) -> None:
        """Tokens tell more than the tree here: in `3*2^10` the operands are not literals."""
        tokens = code.tokens
        if not _OTHER_BITWISE.isdisjoint(tokens):
            return
        for at in [at for at, token in enumerate(tokens) if token == "^"]:
            after = tokens[at + 2] if tokens[at + 1] == "-" else tokens[at + 1]
            if _WHOLE_DECIMAL.fullmatch(after) and _WHOLE_DECIMAL.fullmatch(tokens[at - 1]):
                self.warn("caret", (code, at), "`^` is exclusive or; the power is `**`")

    def _note_settings(self, code: Code, steps: list[Node]) -> None:
        """`scale` is also a natural name for a variable, so only one that is not read counts."""
        for node in _with_bodies(steps):
            if not (isinstance(node, Variable) and node.name in _BC_SETTINGS):
                continue
            if code.tokens[node.site[1] + 1] != "=":
                self._read.add(node.name)
                self._settings.pop(node.name, None)
            elif node.name not in self._read:
                self._settings.setdefault(node.name, node.site)

    def _names_assigned(self, roots: Iterable[Node]) -> Iterator[str]:
        for node in _with_bodies(roots):
            if isinstance(node, Assign) and isinstance(node.target, Variable):
                yield node.target.name
            elif isinstance(node, Call):
                for index, argument in enumerate(node.arguments):
                    if isinstance(argument, Variable) and self._assigns_to(node, index):
                        yield argument.name

    def _assigns_to(self, call: Call, index: int) -> bool:
        """Whether a call takes an argument lazily, and it or a call below it assigns to that."""
        waiting, seen = [(call, index)], set()
        while waiting:
            call, index = waiting.pop()
            function = self._state.functions.get(call.name)
            if not isinstance(function, Define) or (function, index) in seen:
                continue
            if not (call.ticks[index] or True in function.ticks[index : index + 1]):
                continue
            seen.add((function, index))
            for node in descendants(function.body):
                if isinstance(node, Assign) and _is_parameter(node.target, index):
                    return True
                if isinstance(node, Call):
                    passed = enumerate(node.arguments)
                    waiting += [(node, at) for at, each in passed if _is_parameter(each, index)]
        return False


def _is_parameter(node: Node, index: int) -> bool:
    return isinstance(node, Parameter) and node.index == index


def _with_bodies(roots: Iterable[Node]) -> Iterator[Form]:
    waiting = [*roots]
    while waiting:
        for node in descendants(waiting.pop()):
            yield node
            if isinstance(node, Define):
                waiting.append(node.body)
