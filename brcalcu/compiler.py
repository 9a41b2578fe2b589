"""A function, loop or expression as a Python function.

Each operation is a line of its own, so that a line number gives the place of an error.
None of the user's text is in the code: parameters are p0, p1, ..., `d` is the depth, `h` the
height, and numbers, names and callees arrive as globals.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from .functions import Builtin
from .nodes import (
    Assign,
    Call,
    Chain,
    Conditional,
    Define,
    Node,
    Parameter,
    Sequence,
    Site,
    Unary,
    Variable,
    While,
    descendants,
)
from .operators import AND, OR, STEPS, Binary
from .runtime import FAULTS, MAX_CALL_DEPTH, RunStack, blame, constant, not_assignable, too_deep
from .state import State
from .values import SMALL, Fault, Number, checked

Compiled = Callable[..., Number]
Laziness = tuple[bool, ...]
Link = Callable[[dict[str, Any], str, Define, Laziness], None]

# Past these, the tree is walked instead. They keep clear of CPython's limits on nesting.
_MOST_NODES = 3000
_DEEPEST_INDENT = 80
_DEEPEST_LOOP = 12

_FRAMES_PER_LEVEL = 5


class TooComplex(Exception):
    pass


class Compiler:
    """Good for one result. Most methods emit lines and return a name that holds the value."""

    def __init__(self, state: State, stack: RunStack, height: int, link: Link) -> None:
        self._state = state
        self._stack = stack
        self._height = height
        self._link = link
        self._sites: dict[int, Site] = {}
        self._globals: dict[str, Any] = {
            "variables": state.variables,
            "read": state.read,
            "write": state.write,
            "resolve": state.resolve,
            "stack": stack,
            "FAULTS": FAULTS,
            "locate": self._locate,
            **{f.__name__: f for f in (checked, constant, not_assignable, too_deep)},
        }
        self._lines: list[str] = []
        self._indent = self._loops = self._names = 0
        self._laziness: Laziness = ()
        self._locals: dict[str, str] = {}

    def function(self, function: Define, laziness: Laziness) -> Compiled:
        self._laziness = laziness
        with self._suite(f"def run({', '.join(['d', 'h', *self._parameters()])})"):
            self._emit(f"if d == {MAX_CALL_DEPTH}: raise too_deep()")
            self._emit("d += 1")
            with self._unit(function.body):
                self._emit(f"return {self._value(function.body)}")
        return self._finish()

    def fragment(self, node: Node) -> Compiled:
        """Compile code without parameters. A loop can be given its value so far, to resume it."""
        with self._suite("def run(d, h, so_far=0)"), self._unit(node):
            value = self._while(node, "so_far") if isinstance(node, While) else self._value(node)
            self._emit(f"return {value}")
        return self._finish()

    def _finish(self) -> Compiled:
        exec("\n".join(self._lines), self._globals)
        run: Compiled = self._globals["run"]
        return run

    def _locate(self, fault: Exception) -> Exception:
        assert fault.__traceback__ is not None
        return blame(fault, self._sites[fault.__traceback__.tb_lineno])

    @contextmanager
    def _unit(self, root: Node) -> Iterator[None]:
        """Keep variables in Python locals, where there is a loop and no one else can look."""
        nodes = list(islice(descendants(root), _MOST_NODES + 1))
        if len(nodes) > _MOST_NODES:
            raise TooComplex
        if any(isinstance(node, While) for node in nodes) and not any(map(self._calls_out, nodes)):
            names = {node.name for node in nodes if isinstance(node, Variable)}
            ready = sorted(name for name in names if self._is_plain(name))
            self._locals = {name: f"v{index}" for index, name in enumerate(ready)}
        slots = {
            local: f"variables[{self._constant(name)}]" for name, local in self._locals.items()
        }
        for local, slot in slots.items():
            self._emit(f"{local} = {slot}")
        with self._located():
            yield
        if slots:
            self._emit(
                "finally: " + "; ".join(f"{slot} = {local}" for local, slot in slots.items())
            )

    @contextmanager
    def _located(self) -> Iterator[None]:
        self._emit("if h > stack.room: stack.climb(h)")
        with self._suite("try"):
            yield
        self._emit("except FAULTS as fault: raise locate(fault) from None")

    def _value(self, node: Node) -> str:
        self._height += _FRAMES_PER_LEVEL
        self._stack.climb(self._height)
        value = self._dispatch(node)
        self._height -= _FRAMES_PER_LEVEL
        return value

    def _dispatch(self, node: Node) -> str:
        match node:
            case int() | float():
                return self._constant(node)
            case Variable() | Parameter():
                return self._load(node)
            case Unary():
                call = f"{self._constant(node.function)}({self._value(node.operand)})"
                return self._assign(call, node.site)
            case Chain():
                value = self._value(node.first)
                for binary, operand, site in node.links:
                    value = self._binary(value, binary, operand, site)
                return value
            case Conditional():
                return self._conditional(node)
            case Assign():
                value = self._value(node.value)
                self._emit(self._store(node.target, value), node.site)
                return value
            case Sequence():
                return [self._value(step) for step in node.steps][-1]
            case While():
                return self._while(node, "0")
            case Call():
                return self._call(node)
        raise TooComplex

    def _load(self, node: Variable | Parameter) -> str:
        if isinstance(node, Parameter):
            lazy = self._laziness[node.index]
            return self._assign(f"p{node.index}[0](h + 1)") if lazy else f"p{node.index}"
        if node.name in self._locals:
            return self._locals[node.name]
        name = self._constant(node.name)
        if self._is_plain(node.name):
            return self._assign(f"variables[{name}]")
        return self._assign(
            f"variables[{name}] if {name} in variables else read({name})", node.site
        )

    def _store(self, target: Variable | Parameter, value: str) -> str:
        """Return the statement that assigns."""
        if isinstance(target, Parameter):
            lazy = self._laziness[target.index]
            return f"p{target.index}[1]({value})" if lazy else f"p{target.index} = {value}"
        if target.name in self._locals:
            return f"{self._locals[target.name]} = {value}"
        name = self._constant(target.name)
        return (
            f"write({name}, {value})" if target.name == "radix" else f"variables[{name}] = {value}"
        )

    def _held(self, value: str, later: list[Node]) -> str:
        """Copy a variable if the code that comes before its use might change it."""
        nodes = (node for root in later for node in descendants(root))
        if value[0] in "pv" and any(isinstance(n, Assign) or self._calls_out(n) for n in nodes):
            return self._assign(value)
        return value

    def _binary(self, left: str, binary: Binary, operand: Node, site: Site) -> str:
        if binary in (AND, OR):
            result = self._assign(f"1 if {left} else 0")
            with self._suite(f"if {result}" if binary is AND else f"if not {result}"):
                self._emit(f"{result} = 1 if {self._test(operand)} else 0")
            return result
        left = self._held(left, [operand])
        right = self._value(operand)
        call = f"{self._constant(binary.function)}({left}, {right})"
        result = self._assign(binary.inline.format(left, right, call=call), site)
        # A small step cannot overflow a double, nor take an integer far past the limit.
        is_step = binary in STEPS.values() and isinstance(operand, int) and operand < SMALL
        if binary.grows and not is_step:
            self._emit(f"if {result} > {SMALL} or {result} < -{SMALL}: checked({result})", site)
        return result

    def _test(self, node: Node) -> str:
        """Return a condition. A comparison is tested directly, and not turned into 1 or 0."""
        value = self._value(node)
        opening, closing = f"{' ' * self._indent}{value} = 1 if ", " else 0"
        last = self._lines[-1]
        if isinstance(node, Chain) and last.startswith(opening) and last.endswith(closing):
            return self._lines.pop().removeprefix(opening).removesuffix(closing)
        return value

    def _conditional(self, node: Conditional) -> str:
        result, test = self._new_name(), self._test(node.test)
        for opening, branch in (f"if {test}", node.then), ("else", node.otherwise):
            with self._suite(opening):
                self._emit(f"{result} = {self._value(branch)}")
        return result

    def _while(self, node: While, so_far: str) -> str:
        if self._loops == _DEEPEST_LOOP:
            raise TooComplex
        self._loops += 1
        result = self._assign(so_far)
        with self._suite("while True"):  # Python 3.11 optimises no other form of `while`
            self._emit(f"if not ({self._test(node.test)}): break")
            self._emit(f"{result} = {self._value(node.body)}")
        self._loops -= 1
        return result

    def _call(self, node: Call) -> str:
        try:
            function = self._state.resolve(node)
        except Fault:  # an error only if the call is reached
            return self._assign(f"resolve({self._constant(node)})", node.site)
        passed: list[tuple[str, bool]] = []
        for index, argument in enumerate(node.arguments):
            ticks = (
                (node.ticks[index], function.ticks[index]) if isinstance(function, Define) else ()
            )
            name, lazy = self._argument(argument, *ticks)
            passed.append((self._held(name, node.arguments[index + 1 :]), lazy))
        arguments = [name for name, _ in passed]
        if isinstance(function, Builtin):
            callee = self._constant(function.function)
            if not function.pure:
                self._emit("stack.at_host = h")
        else:
            callee, arguments = self._constant(None), ["d", "h + 1", *arguments]
            self._link(self._globals, callee, function, tuple(lazy for _, lazy in passed))
        return self._assign(f"{callee}({', '.join(arguments)})", node.site)

    def _argument(
        self, node: Node, ticked: bool = False, declared: bool = False
    ) -> tuple[str, bool]:
        """Return a name, and whether it holds a Lazy."""
        if not (ticked or declared):
            return self._value(node), False
        if isinstance(node, Parameter):
            if self._laziness[node.index]:
                return f"p{node.index}", True
            if ticked:
                own = f"p{node.index}"
                return self._assign(f"constant({own})") if declared else own, declared
        with self._closure("h") as getter, self._located():
            self._emit(f"return {self._value(node)}")
        setter = "not_assignable"
        if isinstance(node, Variable | Parameter):
            with self._closure("value") as setter:
                self._emit(self._store(node, "value"))
        return self._assign(f"{getter}, {setter}"), True

    @contextmanager
    def _closure(self, parameter: str) -> Iterator[str]:
        name = self._new_name()
        with self._suite(f"def {name}({parameter})"):
            if self._laziness:
                self._emit(f"nonlocal {', '.join(self._parameters())}")
            yield name

    def _calls_out(self, node: Node) -> bool:
        """Whether a node runs code that might read or set variables."""
        if isinstance(node, Call):
            function = self._state.functions.get(node.name)
            return not (isinstance(function, Builtin) and function.pure)
        return isinstance(node, Parameter) and self._laziness[node.index]

    def _is_plain(self, name: str) -> bool:
        """Whether a variable needs no checks. Once set, it stays so."""
        return name in self._state.variables and name != "radix"

    def _parameters(self) -> list[str]:
        return [f"p{index}" for index in range(len(self._laziness))]

    def _new_name(self) -> str:
        self._names += 1
        return f"t{self._names}"

    def _constant(self, value: object) -> str:
        name = f"k{len(self._globals)}"
        self._globals[name] = value
        return name

    def _assign(self, expression: str, site: Site | None = None) -> str:
        name = self._new_name()
        self._emit(f"{name} = {expression}", site)
        return name

    @contextmanager
    def _suite(self, opening: str) -> Iterator[None]:
        if self._indent == _DEEPEST_INDENT:
            raise TooComplex
        self._emit(f"{opening}:")
        self._indent += 1
        yield
        self._indent -= 1

    def _emit(self, line: str, site: Site | None = None) -> None:
        self._lines.append(" " * self._indent + line)
        if site:
            self._sites[len(self._lines)] = site
