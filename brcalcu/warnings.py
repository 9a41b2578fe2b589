"""Warnings about lines that are valid, but probably not what was meant.

For speed, cli/session.py loads this only when a line may need it: for suspect text, several
steps or an unset name. A new check of lines needs its trigger there.
"""

import re
from collections.abc import Callable, Iterable, Iterator

from . import notation
from .errors import Error, Source, quote
from .nodes import (
    Assign,
    Call,
    Chain,
    Define,
    Form,
    Node,
    Parameter,
    Site,
    Unary,
    Variable,
    While,
    descendants,
    with_bodies,
)
from .numbers.operators import TESTS, TICKS
from .state import State
from .tokenizer import Code

_BC_SETTINGS = {
    "scale": "use `-p` for decimals, or `--digits` for precision",
    "digits": "use `--digits`",
    "obase": "set `radix`",
    "ibase": "write the radix in each number, as in `0xFF`, `0b101` or `3x12`",
}

_NOT_DIVISION = "`//` starts a comment; write `floor(a / b)`, or `div(a, b)` to round toward zero"

# A tick straight after a value, and a group of three digits if one comes straight after that.
_ATTACHED = re.compile(rf"(?<=[\w)])[{''.join(sorted(TICKS))}](?:\d\d\d\b)?", re.ASCII)
_STRAY_RETURN = re.compile(r"(?<=[\w.)])\r[ \t]*(?!//)[-+*/%<>=!&|^?{}]")
_DIVISOR = re.compile(r"\s*-?(\.?\d[\d.]*(?:[eE][-+]?\d+)?|0[xXbB][\da-fA-F]+|([a-zA-Z_]\w*))\s*")


class Linter:
    """Looks for likely mistakes, and reports each kind once."""

    def __init__(self, state: State, report: Callable[[Error], None]) -> None:
        self._state = state
        self._report = report
        self.given: set[str] = set()
        """The kinds of warning that have been reported."""
        self._settings: dict[str, Site] = {}  # assigned, and so far not read
        self._read: set[str] = set()
        self._assigned = {"_"}

    def warn(self, kind: str, site: Site, message: str) -> None:
        if kind not in self.given:
            self._give(kind, site[0].error(site[1], message))

    def check_notation(self, code: Code, steps: list[Node]) -> None:
        """Check a line, before it runs, for notation that means something else here."""
        look_up = self._look_up_after(steps)
        for find in notation.CHECKS:
            if find.__name__ not in self.given and (found := next(find(code, steps, look_up), ())):
                self.warn(find.__name__, (code, found[0]), found[1])
        self._check_comments(code)

    def check_line(self, code: Code, steps: list[Node], dropped: list[tuple[Node, int]]) -> None:
        """Check the steps of a line before they run. `dropped` is as in `Parser.dropped`."""
        if "dropped" not in self.given:
            self._check_dropped(code, steps, dropped)
        if not _BC_SETTINGS.keys().isdisjoint(code.tokens):
            self._note_settings(code, steps)

    def check_returns(self, text: str) -> None:
        """Warn of a CR that splits an EXPR before an operator, as in "$a - 2"."""
        found = _STRAY_RETURN.search(text)
        before = text[: found.start()] if found else ""
        if before and before.count("(") == before.count(")"):
            message = "a carriage return ends the line here; remove it with `tr -d '\\r'`"
            self._give("return", Source("<expression>", text).error(len(before), message))

    def check_settings(self) -> None:
        """Warn of bc's settings that are assigned but unread. Call before printing, and last."""
        for name, site in self._settings.items():
            self.warn(name, site, f"`{name}` means nothing here; {_BC_SETTINGS[name]}")
        self._settings.clear()

    def is_assigned(self, name: str, steps: list[Node]) -> bool:
        """Whether the steps of a line, or any function, assign to a variable."""
        functions = self._state.functions.values()
        for roots in steps, (function for function in functions if isinstance(function, Define)):
            if name not in self._assigned:
                self._assigned.update(self._names_assigned(roots))
        return name in self._assigned

    def check_unset(self, variable: Variable, steps: list[Node]) -> None:
        """Warn of a variable that was read while unset, unless it is a counter starting at 0."""
        if "unset" in self.given or self.is_assigned(variable.name, steps):
            return
        alike = self._state.variable_hint(variable.name, sorted(self._assigned))
        hint = _advice_on_parameter(variable, steps) or alike
        message = f"nothing assigns {quote(variable.name)}{hint or ', so it is 0; set it first'}"
        self.warn("unset", variable.site, message)

    def check_is_test(self, code: Code, step: Node, value: object) -> None:
        """Warn unless the value that `-q` tests is the 1 or 0 of a test.

        A variable, a choice or a call of the user's function may pass one on.
        """
        if isinstance(step, Chain | Unary):
            may_be_test = step.symbol in TESTS
        elif isinstance(step, Call):
            may_be_test = isinstance(self._state.functions[step.name], Define)
        else:
            may_be_test = isinstance(step, Form)
        if not (may_be_test and value in (0, 1)):
            message = "-q prints no result, unlike `bc -q`; leave it out, or end with a comparison"
            self.warn("quiet", (code, 0), message)

    def note_noise(self, code: Code, user: str) -> None:
        """Warn that the operator or function `user` made an integer of a double beyond 2**53."""
        if "noise" not in self.given:
            at = code.tokens.index(user) if code.tokens.count(user) == 1 else 0
            message = "a double of 2**53 or more becomes an integer, whose low digits are noise"
            self.warn("noise", (code, at), f"{message}; use `--digits`")

    def _give(self, kind: str, warning: Error) -> None:
        if kind not in self.given:
            self.given.add(kind)
            warning.message = f"warning: {warning.message}"
            self._report(warning)

    def _look_up_after(self, steps: list[Node]) -> notation.LookUp:
        """Return a way to find functions, among them those that the steps of a line will define."""
        defined = {step.name: step for step in steps if isinstance(step, Define)}
        return lambda name: defined.get(name) or self._state.functions.get(name)

    def _check_comments(self, code: Code) -> None:
        """Warn of a `//` comment that looks like a divisor."""
        for number, line in enumerate(code.lines, code.first_line):
            before, _, comment = line.partition("#")[0].partition("//")
            if not (before.strip() and (divisor := _DIVISOR.fullmatch(comment.rstrip("; ")))):
                continue
            name = divisor[2]
            if not name or name in self._state.variables or _is_set_in(code, name):
                source = Source(code.name, line, number)
                self._give("comment", source.error(len(before), _NOT_DIVISION))

    def _check_dropped(
        self, code: Code, steps: list[Node], dropped: list[tuple[Node, int]]
    ) -> None:
        """Warn of the first step whose value seems to be lost by mistake."""
        look_up = self._look_up_after(steps)
        effective: set[Node] = set()
        attached = {*_ATTACHED.findall(" ".join(code.lines))}
        for step, at in dropped:
            if _has_effect(step, look_up, effective):
                effective.add(step)
            if message := _advice_on_dropped(code, step, at, step in effective, attached):
                self.warn("dropped", (code, at), message)
                return

    def _note_settings(self, code: Code, steps: list[Node]) -> None:
        """Record where bc's settings are assigned and read.

        `scale` is also a natural name for a variable, so only one that is never read is suspect.
        `digits` is more so, and must also be given a number other than 0.
        """
        for node in with_bodies(steps):
            if not (isinstance(node, Variable) and node.name in _BC_SETTINGS):
                continue
            after = code.tokens[node.site[1] + 1 : node.site[1] + 3]
            if after[0] != "=" or (node.name == "digits" and not "1" <= after[1] < ":"):
                self._read.add(node.name)
                self._settings.pop(node.name, None)
            elif node.name not in self._read:
                self._settings.setdefault(node.name, node.site)

    def _names_assigned(self, roots: Iterable[Node]) -> Iterator[str]:
        for node in with_bodies(roots):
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


def _advice_on_parameter(variable: Variable, steps: list[Node]) -> str:
    """Return a hint if an unset variable is a parameter of a function earlier in its line."""
    code, at = variable.site
    for step in reversed(steps):
        if isinstance(step, Define) and step.site[0] is code and variable.name in step.parameters:
            between = code.tokens[step.site[1] + 1 : at]
            if ";" in between and step.name not in between:  # or it is the argument of a call
                return f"; a `;` ended the body of `{step.name}`, so put that body in parentheses"
    return ""


def _advice_on_dropped(
    code: Code, step: Node, at: int, has_effect: bool, attached: set[str]
) -> str | None:
    """Say what a dropped step was probably meant to be, or return None if it seems meant.

    `at` is the index of the token that ends it, and `attached` what _ATTACHED finds in the line.
    """
    before, mark, after = code.tokens[at - 1 : at + 2]
    if mark == "'" and before.isdigit() and mark + after in attached:
        return "`'` drops the value before it; write a number without marks between its digits"
    is_cube = mark in ("\u00b3", "\udcb3") and mark in attached and step != 0
    if is_cube and (not has_effect or after in ("+", "-")):
        return "`\u00b3` drops the value before it; for a cube, write `**3`"
    # The description has `x ' y`, and 0 is the way to write a step that does nothing.
    is_plain = isinstance(step, Variable) or not isinstance(step, Form)
    if has_effect or step == 0 or (mark in TICKS and is_plain and mark not in attached):
        return None
    if isinstance(step, Chain) and step.symbol == "==":
        return "the comparison before this is dropped; to assign, write `=`"
    return "the value before this is dropped; to see it, use `print` or give it a line of its own"


def _has_effect(step: Node, look_up: notation.LookUp, known: set[Node]) -> bool:
    """Whether a step may be there for more than its value, as `assert(x > 0)` is.

    A parameter may be lazy, and then do anything. The steps in `known` have an effect.
    """
    called = set()
    for node in descendants(step):
        if node in known or isinstance(node, Assign | While | Define | Parameter):
            return True
        if isinstance(node, Call):
            called.add(look_up(node.name))
    bodies = [f.body for f in called if isinstance(f, Define)]
    is_pure = all(isinstance(f, Define) or (f and f.pure) for f in called)
    return not (is_pure and all(map(_only_computes, with_bodies(bodies))))


def _only_computes(node: Form) -> bool:
    """Whether a node in a function's body can neither have an effect nor make it an assertion."""
    if isinstance(node, Chain):
        return all(binary.symbol in ("+", "-", "*") for binary, _, _ in node.links)
    return isinstance(node, Variable | Parameter | Unary)


def _is_set_in(code: Code, name: str) -> bool:
    """Whether a line seems to use a name as a variable. `w = 3 // w` only explains `w`."""
    return name in code.tokens[1:] or (code.tokens[0] == name and ";" in code.tokens)


def _is_parameter(node: Node, index: int) -> bool:
    return isinstance(node, Parameter) and node.index == index
