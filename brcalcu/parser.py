"""Parses tokens into a tree, by precedence climbing."""

import re
from functools import cached_property

import numlit

from .calls import Builtin, RunStack
from .errors import Error, quote
from .nodes import (
    Assign,
    Call,
    Chain,
    Conditional,
    Define,
    Form,
    Node,
    Parameter,
    Sequence,
    Site,
    Unary,
    Variable,
    While,
)
from .numbers.literals import read_literal
from .numbers.operators import (
    ASSIGNMENT,
    ASSIGNMENTS,
    CONDITIONAL,
    NOT_PERCENT,
    POWER,
    PREFIX,
    REPEATED,
    STEPS,
    TICKS,
    UNARY,
    Binary,
)
from .state import State
from .tokenizer import END, Code, is_name

MAX_NESTING = 10_000

_SHALLOW = 8  # levels of nesting that fit in the stack's spare frames
_FRAMES_PER_LEVEL = 6
_ENDS = frozenset([END, ")", ",", ";", ":"])


class Parser:
    """Parses one Code, inside `with stack:`."""

    def __init__(self, code: Code, state: State, stack: RunStack) -> None:
        self._code = code
        self._state = state
        self._arithmetic = state.arithmetic
        self._binary = state.arithmetic.infix
        self._stack = stack
        self._tokens = code.tokens
        self._at = 0
        self._depth = 0
        self._body_closed_at = -1
        self._parameters: dict[str, int] = {}
        self._deferred = 0  # bodies, loops and arguments around the current token
        self._in_builtins = 0  # how many of those are arguments of built-in functions
        self.defines_late = False
        """Whether a function may get defined while a loop or another function runs."""
        self.dropped: list[tuple[Node, int]] = []
        """Each step whose value is not used, with the index of the token after it."""

    def parse(self) -> list[Node]:
        """Return the steps of the line, or raise Error."""
        while self._tokens[self._at] == ";":
            self._at += 1
        steps = self._steps(takes_semicolons=True) if self._tokens[self._at] != END else []
        if self._tokens[self._at] != END:
            raise self._unexpected("an operator")
        return steps

    def _steps(self, takes_semicolons: bool) -> list[Node]:
        """Parse expressions joined by ticks and, if it `takes_semicolons`, by those too."""
        steps = [self._expression(0)]
        while self._tokens[self._at] not in (END, ")"):
            end = self._at
            may_go_on = end == self._body_closed_at
            while takes_semicolons and self._accept(";"):
                may_go_on = True
            if self._tokens[self._at] in TICKS:
                self._at += 1
            elif not may_go_on or self._tokens[self._at] in _ENDS:
                break
            self.dropped.append((steps[-1], end))
            steps.append(self._expression(0))
        return steps

    def _sequence(self, takes_semicolons: bool) -> Node:
        """Parse steps, and return them as one node."""
        steps = self._steps(takes_semicolons)
        # In parentheses, an assignment is a value like any other, and so is printed.
        return steps[0] if len(steps) == 1 and type(steps[0]) is not Assign else Sequence(steps)

    def _body(self) -> Node:
        """Parse the body of a loop or function, and the semicolon that may close it."""
        self._deferred += 1
        body = 0 if self._tokens[self._at] == ";" else self._sequence(takes_semicolons=False)
        self._deferred -= 1
        if self._accept(";"):
            self._body_closed_at = self._at
        return body

    def _expression(self, above: int) -> Node:
        """Parse an operand, and the operators after it whose precedence is `above` a level."""
        if self._depth >= _SHALLOW:
            self._make_room()
        self._depth += 1
        tokens = self._tokens
        node = self._operand()
        links: list[tuple[Binary, Node, Site]] = []
        while (binary := self._binary.get(tokens[self._at])) and binary.precedence > above:
            site = (self._code, self._at)
            if tokens[self._at] not in STEPS:
                self._at += 1
            elif self._is_two_signs():  # the token is read again, as the sign of the right side
                tokens[self._at] = STEPS[tokens[self._at]]
            else:
                break
            right = self._expression(binary.precedence - (binary.precedence == POWER))
            links.append((self._version(binary), right, site))
        if links:
            node = Chain(node, links)
        if above < CONDITIONAL and tokens[self._at] == "?":
            node = self._conditional(node)
        elif above < ASSIGNMENT and tokens[self._at] in ASSIGNMENTS:
            node = self._assignment(node)
        self._depth -= 1
        return node

    def _version(self, binary: Binary) -> Binary:
        """Return an operator, or its other version inside a loop, a function or a user's call."""
        return REPEATED.get(binary, binary) if self._deferred > self._in_builtins else binary

    def _is_two_signs(self) -> bool:
        """Whether the `--` or `++` after an operand is as in `5--3`. `(x)-- - 1` stays an error."""
        before, after = self._tokens[self._at - 1], self._tokens[self._at + 1]
        starts_operand = after in ("(", "!", "~") or after.isidentifier() or _is_literal(after)
        if before == ")":
            return starts_operand
        return _is_literal(before) and (starts_operand or after in UNARY)

    def _make_room(self) -> None:
        """Get Python frames for one more level of nesting, or refuse it."""
        if self._depth > MAX_NESTING:
            raise self._error(f"nested deeper than the limit of {MAX_NESTING:,}")
        self._stack.reserve(self._stack.base + _FRAMES_PER_LEVEL * self._depth)

    def _conditional(self, test: Node) -> Node:
        self._at += 1
        then = self._sequence(takes_semicolons=False)
        if not self._accept(":"):
            raise self._unexpected("the `:` that goes with `?`")
        return Conditional(test, then, self._expression(0))

    def _assignment(self, target: Node) -> Node:
        site, symbol = (self._code, self._at), self._tokens[self._at]
        self._at += 1
        if isinstance(target, Call) and symbol == "=":
            return self._definition(target)
        if not isinstance(target, Variable | Parameter):
            hint = "; `==` compares" if symbol == "=" else ""
            raise self._code.error(site[1], f"{quote(symbol)} needs a variable on its left{hint}")
        value = self._expression(0)
        if applied := ASSIGNMENTS[symbol]:
            value = Chain(target, [(self._version(self._binary[applied]), value, site)])
        return Assign(target, value, site)

    def _definition(self, head: Call) -> Node:
        """Parse a function's body. Its `head` has been read as if it were a call."""
        parameters: dict[str, int] = {}
        defaults: list[Node] = []
        for index, argument in enumerate(head.arguments):
            if (parameter := self._declared(argument)) is None:
                raise self._code.error(head.site[1], "the parameters of a function must be names")
            name, site = parameter.name, parameter.site
            if parameters.setdefault(name, index) != index:
                raise self._code.error(site[1], f"two parameters are named {quote(name)}")
            if default := Assign.given_by(argument):
                if head.ticks[index] and isinstance(default.value, Form):
                    raise self._code.error(site[1], "a lazy parameter's default must be a literal")
                defaults.append(Assign(Parameter(name, index, site), default.value, site))
            elif defaults:
                raise self._code.error(site[1], "parameters with defaults must come last")
        if self._tokens[self._at] == ";":
            raise self._unexpected("a value")
        self.defines_late |= self._deferred > 0
        outer, self._parameters = self._parameters, parameters
        function = Define(head, parameters, self._body())
        self._parameters = outer
        for assignment in reversed(defaults):
            function = Define(head, parameters, Sequence([assignment, function.body]), function)
        return function

    def _declared(self, argument: Node) -> Variable | Parameter | None:
        """Return the name that an argument declares, if it stands in the head of a definition."""
        name = default.target if (default := Assign.given_by(argument)) else argument
        return name if isinstance(name, Variable | Parameter) else None

    @cached_property
    def _after_parentheses(self) -> dict[int, str]:
        """For the index of each `(`, the token after its `)`, if the line may define a function."""
        opened, following = [], {}
        for at, token in enumerate(self._tokens if "=" in self._tokens else ()):
            if token == "(":
                opened.append(at)
            elif token == ")" and opened:
                following[opened.pop()] = self._tokens[at + 1]
        return following

    def _operand(self) -> Node:
        token = self._tokens[self._at]
        if "1" <= token < ":" and token.isdigit() and len(token) < 100:  # by far the most common
            self._at += 1
            return int(token)
        site = (self._code, self._at)
        if token == "(":
            return self._parenthesized()
        if is_name(token):
            self._at += 1
            return self._call(token, site) if self._accept("(") else self._name(token, site)
        if token in UNARY or token in STEPS:
            self._at += 1
            operand = self._expression(PREFIX)
            if token in STEPS:
                return self._increment(operand, site)
            return Unary(self._arithmetic.unary[token], operand, site)
        return self._while(site) if token == "while" else self._literal(token)

    def _literal(self, token: str) -> Node:
        if not _is_literal(token):
            raise self._unexpected("a value")
        try:
            value = read_literal(token, self._arithmetic)
        except numlit.LiteralError as why:
            raise self._error(f"bad number {quote(token)}: {why}") from None
        self._at += 1
        return value

    def _name(self, name: str, site: Site) -> Node:
        """Parse a variable or parameter, and a `++` or `--` after it."""
        index = self._parameters.get(name)
        node = Variable(name, site) if index is None else Parameter(name, index, site)
        if self._tokens[self._at] not in STEPS:
            return node
        self._at += 1
        return self._increment(node, (self._code, self._at - 1))

    def _increment(self, target: Node, site: Site) -> Node:
        """Return the node for the `++` or `--` at a site."""
        symbol = self._tokens[site[1]]
        if not isinstance(target, Variable | Parameter):
            raise self._code.error(site[1], _needs_variable(symbol))
        value = Chain(target, [(self._binary[STEPS[symbol]], 1, site)])
        return Sequence([Assign(target, value, site)])

    def _parenthesized(self) -> Node:
        opening = self._at
        self._at += 1
        node = self._sequence(takes_semicolons=True)
        self._close(opening)
        return node

    def _call(self, name: str, site: Site) -> Node:
        arguments: list[Node] = []
        ticks: list[bool] = []
        outer, is_head = self._parameters, self._after_parentheses.get(site[1] + 1) == "="
        if is_head:  # a default sees the parameters before it, and no others
            self._parameters = {}
        is_builtin = not is_head and isinstance(self._state.functions.get(name), Builtin)
        self._deferred += 1
        self._in_builtins += is_builtin
        while self._accept(",") if arguments else self._tokens[self._at] != ")":
            ticks.append(self._tokens[self._at] in TICKS)
            self._at += ticks[-1]
            arguments.append(self._sequence(takes_semicolons=True))
            if is_head and (parameter := self._declared(arguments[-1])):
                self._parameters[parameter.name] = len(arguments) - 1
        self._parameters = outer
        self._deferred -= 1
        self._in_builtins -= is_builtin
        self._close(site[1] + 1)
        return Call(name, arguments, ticks, site)

    def _while(self, site: Site) -> Node:
        self._at += 1
        if self._tokens[self._at] != "(":
            raise self._unexpected("`(` after `while`")
        self._deferred += 1
        test = self._parenthesized()
        self._deferred -= 1
        return While(test, self._body(), site)

    def _close(self, opening: int) -> None:
        if self._tokens[self._at] == END:
            raise self._code.error(opening, "this `(` is never closed")
        if not self._accept(")"):
            raise self._unexpected("an operator or `)`")

    def _accept(self, token: str) -> bool:
        found = self._tokens[self._at] == token
        self._at += found
        return found

    def _unexpected(self, expected: str) -> Error:
        """Return the error for the current token, with a hint if its cause is a common one."""
        from .hints import name_odd_character

        token = self._tokens[self._at]
        if token in STEPS:
            return self._error(_needs_variable(token))
        found = quote(token) if token else "the end of the line"
        odd = "" if token in TICKS else name_odd_character(token)
        return self._error(f"expected {expected}, not {found}{self._likely_cause() or odd}")

    def _likely_cause(self) -> str:
        """Return a hint if the text at the current token is in some other notation."""
        if self._tokens[self._at] == "," and not self._deferred:
            if re.match(r"\d{3}(?!\d)", self._tokens[self._at + 1]):
                return "; write a number without commas between its digits"
            return "; a decimal is written with a point"
        if self._tokens[self._at - 1] == "%":
            return f"; {NOT_PERCENT}"
        return self._state.keyword_hint(self._tokens[: self._at + 1])

    def _error(self, message: str) -> Error:
        return self._code.error(self._at, message)


def _is_literal(token: str) -> bool:
    return "0" <= token.removeprefix(".") < ":"


def _needs_variable(step: str) -> str:
    return f"{quote(step)} needs a variable; for two signs, write `{step[0]} {step[0]}`"
