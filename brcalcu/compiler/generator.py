"""Writes a resolved function, loop or expression as a Python function named `run`.

In it `d` is the depth and `h` the height. Parameters are p0, p1, ..., and variables that are cached
in locals v0, v1, .... Constants are k0, k1, ..., and intermediate results t1, t2, ....
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from ..calls import MAX_CALL_DEPTH, Frame, Lazy, constant, not_assignable, too_deep
from ..nodes import (
    Assign,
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
    descendants,
)
from ..numbers.fraction import Fraction
from ..numbers.operators import AND, BINARY, NOT, OR, Binary
from ..numbers.values import GAPLESS, SMALL, Number, checked
from ..state import State
from .python_source import PythonSource
from .resolved_nodes import BuiltinCall, Captured, Guarded, Inlined, Thunk, UserCall
from .resolver import TooComplex

Link = Callable[[dict[str, Any], str, Define], None]
Arguments = tuple[Number | Lazy, ...] | list[Number | Lazy]

_DEEPEST_LOOP = 12  # CPython's limit is 20 nested blocks
_ONE_DIGIT = 2**30 - 1  # CPython compares integers up to this much more quickly


class Compiler:
    """Writes one function. Most methods emit lines, and return a name that holds the value."""

    def __init__(self, state: State, arguments: Arguments, link: Link) -> None:
        """`arguments` are those of the first call. Their types only guide the choice of code."""
        self._state = state
        self._link = link
        self._has_doubles = (inexact := state.arithmetic.inexact_type) is float
        self._parameters = [f"p{index}" for index in range(len(arguments))]
        self._lazy = {index for index, each in enumerate(arguments) if isinstance(each, tuple)}
        helpers = state.read, state.write, Frame, checked, constant, not_assignable, too_deep
        named = {helper.__name__: helper for helper in (*helpers, Fraction, _as_double)}
        self._out = PythonSource({"variables": state.variables, "Inexact": inexact, **named})
        self.globals = self._out.globals
        """The globals of the code, to which the linker adds `linker` and `stack`."""
        self._own_level = self._loops = 0
        self._is_guarded = self._keeps_integers = False
        self._locals: dict[str, str] = {}
        self._assigned: set[str] = set()  # on every path to the line being written
        self._not_integers: set[str] = set()  # as far as can be guessed
        self._doubles: dict[str, str] = {}
        """For each name that seems to keep one fraction, a name for its nearest double."""
        for parameter, argument in zip(self._parameters, arguments, strict=True):
            self._guess_type(parameter, argument)

    def function(self, body: Node) -> str:
        """Compile a body, to be called with its caller's depth."""
        with self._out.suite(f"def run({', '.join(['d', 'h', *self._parameters])})"):
            self._check_depth(0)
            self._own_level = 1
            self._body(body, self._value)
        return self._out.source()

    def fragment(self, node: Node) -> str:
        """Compile code without parameters. A loop can be given its value so far, to resume it."""
        with self._out.suite("def run(d, h, so_far=0)"):
            resume = partial(self._while, so_far="so_far")
            self._body(node, resume if isinstance(node, While) else self._value)
        return self._out.source()

    def _body(self, root: Node, write: Callable[[Any], str]) -> None:
        """Write a function's body. A loop keeps variables in locals, if no other code sees them."""
        nodes = list(descendants(root))
        has_loop = any(isinstance(node, While) for node in nodes)
        if has_locals := has_loop and not any(map(self._calls_out, nodes)):
            names = dict.fromkeys(node.name for node in nodes if isinstance(node, Variable))
            self._locals = {name: f"v{n}" for n, name in enumerate(names) if name != "radix"}
        keys = {local: self._out.constant(name) for name, local in self._locals.items()}
        for name, local in self._locals.items():
            self._out.emit(f"{local} = variables.get({keys[local]})")
            self._guess_type(local, self._state.variables.get(name))
        for parameter in self._parameters_in(root):
            self._out.emit(f"{parameter}: object")  # for a closure's `nonlocal` to find
        with self._frame():
            inputs = [*keys, *self._parameters] if has_locals and self._has_doubles else []
            if inputs and not any(map(_may_leave_integers, nodes)):  # one test serves every pass
                kinds = f"map(type, [{', '.join(inputs)}])"
                with self._branch(f"if {{float, Fraction}}.isdisjoint({kinds})"):
                    self._keeps_integers = True
                    self._out.emit(f"return {write(root)}")
                    self._keeps_integers = False
            changed = {self._local(node.target) for node in nodes if isinstance(node, Assign)}
            for name in [n for n in inputs if n in self._not_integers and n not in changed]:
                self._doubles[name] = self._out.assign(f"_as_double({name})")
            self._out.emit(f"return {write(root)}")
        if keys:
            with self._out.suite("finally"):
                for local, key in keys.items():
                    self._out.emit(f"if {local} is not None: variables[{key}] = {local}")

    def _local(self, node: Variable | Parameter) -> str | None:
        return f"p{node.index}" if isinstance(node, Parameter) else self._locals.get(node.name)

    @contextmanager
    def _frame(self) -> Iterator[None]:
        """Open the body of a Python function, with room on the stack and places for its errors."""
        self._out.emit("if h > stack.room: stack.make_room(h)")
        with self._out.located():
            yield

    def _value(self, node: Node) -> str:
        match node:
            case Variable():
                return self._variable(node)
            case Parameter():
                name = f"p{node.index}"
                return self._out.assign(f"{name}[0](h + 1)") if node.index in self._lazy else name
            case Unary() if node.function is NOT:
                return self._out.assign(f"1 if not ({self._test(node.operand)}) else 0")
            case Unary():
                call = f"{self._out.constant(node.function)}({self._value(node.operand)})"
                return self._out.assign(call, node.site)
            case Chain():
                value = self._value(node.first)
                for binary, operand, site in node.links:
                    value = self._binary(value, binary, operand, site)
                return value
            case Conditional():
                return self._conditional(node)
            case Assign():
                value = self._value(node.value)
                self._store(node.target, value, node.site)
                return value
            case Sequence():
                return [self._value(step) for step in node.steps][-1]
            case While():
                return self._while(node, "0")
            case BuiltinCall():
                return self._builtin_call(node)
            case UserCall():
                return self._user_call(node)
            case Inlined():
                self._check_depth(node.levels, node.site)
                return self._value(node.value)
            case Guarded():
                return self._guarded(node)
            case Captured():
                return self._out.assign(f"constant({self._value(node.value)})")
            case Thunk():
                return self._thunk(node.value)
        name = self._guess_type(self._out.constant(node), node)
        if type(node) is Fraction and self._has_doubles:
            self._doubles[name] = self._out.constant(_as_double(node))
        return name

    def _variable(self, node: Variable) -> str:
        is_set, local = self._is_set(node.name), self._locals.get(node.name)
        if local and is_set:
            return local
        read = f"read({self._out.constant(node)})"
        if local:
            value = self._out.assign(f"{local} if {local} is not None else {read}", node.site)
            return self._guess_type(value, local)
        key = self._out.constant(node.name)
        otherwise = "" if is_set else f" if {key} in variables else {read}"
        value = self._out.assign(f"variables[{key}]{otherwise}", node.site)
        return self._guess_type(value, self._state.variables.get(node.name))

    def _store(self, target: Variable | Parameter, value: str, site: Site | None = None) -> None:
        if isinstance(target, Parameter):
            name = self._guess_type(f"p{target.index}", value)
            is_lazy = target.index in self._lazy
            self._out.emit(f"{name}[1]({value})" if is_lazy else f"{name} = {value}", site)
            return
        key = self._out.constant(target.name)
        if target.name == "radix":
            self._out.emit(f"write({key}, {value})", site)
        elif local := self._locals.get(target.name):
            if not self._is_set(target.name):  # `read` may suggest its name
                self._out.emit(f"if {local} is None: variables[{key}] = {value}")
            self._out.emit(f"{self._guess_type(local, value)} = {value}")
        else:
            self._out.emit(f"variables[{key}] = {value}")
        self._assigned.add(target.name)

    def _is_set(self, name: str) -> bool:
        """Whether a variable is sure to be set here, and so needs no check."""
        return name in self._state.variables or name in self._assigned

    @contextmanager
    def _branch(self, opening: str) -> Iterator[None]:
        """Open a suite that may not be run."""
        assigned = self._assigned.copy()
        with self._out.suite(opening):
            yield
        self._assigned = assigned

    def _snapshot(self, value: str, later: list[Node]) -> str:
        """Copy a variable that the `later` nodes might change before its use, as in `x + x++`."""
        nodes = (node for root in later for node in descendants(root))
        if value[0] in "pv" and any(isinstance(n, Assign) or self._calls_out(n) for n in nodes):
            return self._guess_type(self._out.assign(value), value)
        return value

    def _binary(self, left: str, binary: Binary, operand: Node, site: Site) -> str:
        if binary in (AND, OR):
            result = self._out.assign(f"1 if {left} else 0")
            with self._branch(f"if {result}" if binary is AND else f"if not {result}"):
                self._out.emit(f"{result} = 1 if {self._test(operand)} else 0")
            return result
        left = self._snapshot(left, [operand])
        right = self._value(operand)
        call = f"{self._out.constant(binary.function)}({left}, {right})"
        unsure = [left] if type(operand) is int else [left, right]
        integers = " and ".join(f"type({name}) is int" for name in unsure)
        alike = f"type({left}) is type({right})"
        if self._keeps_integers:
            integers = alike = "True"
        elif type(operand) is Fraction or (type(operand) is int and abs(operand) <= GAPLESS):
            alike = "True"
        sides = self._beside(left, right, binary), self._beside(right, left, binary)
        inline = binary.inline.format(*sides, call=call, integers=integers, alike=alike)
        result = self._out.assign(inline, site)
        if binary.grows:
            self._guess_type(self._guess_type(result, left), right)
            self._check_size(result, _directions(binary, left == right, operand), site)
        return result

    def _beside(self, name: str, other: str, binary: Binary) -> str:
        """Return an operand, in a form that needs no conversion where the other is a double."""
        if name not in self._doubles or binary.symbol in "{}":  # those yield the operand itself
            return name
        return f"({self._doubles[name]} if type({other}) is float else {name})"

    def _check_size(self, result: str, directions: tuple[str, ...], site: Site) -> None:
        """Write a call of `checked`, for the case that a result is large.

        Either form is right for any number, but each is quicker for the types that it expects.
        """
        expects_integer = self._keeps_integers or result not in self._not_integers
        bounds = [_ONE_DIGIT, SMALL] if expects_integer else [float(SMALL)]
        tests = [" and ".join(f"{result} {way}{bound}" for bound in bounds) for way in directions]
        guard = "" if expects_integer else f"type({result}) is not Fraction and "
        self._out.emit(f"if {guard}({' or '.join(tests)}): checked({result})", site)

    def _guess_type(self, name: str, example: object) -> str:
        """Note that a name is unlikely to hold an integer, and return it.

        That is so if `example` is a fraction or a double, or a name that is likely to hold one.
        """
        if isinstance(example, float | Fraction) or example in self._not_integers:
            self._not_integers.add(name)
        return name

    def _test(self, node: Node) -> str:
        """Return a condition. A comparison is tested directly, and not turned into 1 or 0."""
        return self._out.condition(self._value(node))

    def _conditional(self, node: Conditional) -> str:
        result, test = self._out.new_name(), self._test(node.test)
        for opening, branch in (f"if {test}", node.then), ("else", node.otherwise):
            with self._branch(opening):
                self._out.emit(f"{result} = {self._value(branch)}")
        return result

    def _while(self, node: While, so_far: str) -> str:
        if self._loops == _DEEPEST_LOOP:
            raise TooComplex
        self._loops += 1
        result = self._out.assign(so_far)
        with self._branch("while True"):  # Python 3.11 optimises no other form of `while`
            self._out.emit(f"if not ({self._test(node.test)}): break")
            self._out.emit(f"{result} = {self._value(node.body)}")
        self._loops -= 1
        return result

    def _arguments(self, nodes: list[Node]) -> list[str]:
        return [self._snapshot(self._value(node), nodes[n + 1 :]) for n, node in enumerate(nodes)]

    def _builtin_call(self, node: BuiltinCall) -> str:
        builtin, names = node.builtin, self._arguments(node.arguments)
        call = f"{self._out.constant(builtin.function)}({', '.join(names)})"
        if builtin.calls_host:
            self._out.emit("stack.host_height = h")
        return self._out.assign(call, node.site)

    def _user_call(self, node: UserCall) -> str:
        level = self._own_level + node.levels
        arguments = [f"d + {level}", "h + 1", *self._arguments(node.arguments)]
        callee = self._out.constant(None)
        self._link(self.globals, callee, node.function)
        if self._is_guarded:  # evaluating the arguments may have redefined what the callee calls
            walker = f"linker.walker({self._out.constant(node.function)})"
            callee = f"({walker} if linker.is_stale else {callee})"
        return self._out.assign(f"{callee}({', '.join(arguments)})", node.site)

    def _check_depth(self, levels: int, site: Site | None = None) -> None:
        deepest = MAX_CALL_DEPTH - self._own_level - levels
        self._out.emit(f"if d == {deepest}: raise too_deep()", site)

    def _guarded(self, node: Guarded) -> str:
        """Write a call that goes to the evaluator once a function has been redefined."""
        self._is_guarded = True
        result, own = self._out.new_name(), f"[{', '.join(self._parameters)}]"
        with self._out.suite("if linker.is_stale"):
            frame = self._out.assign(f"Frame({own}, d + {self._own_level})")
            self._out.emit(f"{result} = linker.walk({self._out.constant(node.call)}, {frame}, h)")
            self._out.emit(f"{own} = {frame}.arguments")
        with self._branch("else"):
            self._out.emit(f"{result} = {self._value(node.value)}")
        return result

    def _thunk(self, node: Node) -> str:
        """Write a lazy argument as closures, and return a name that holds the Lazy."""
        if isinstance(node, Parameter) and node.index in self._lazy:
            return f"p{node.index}"
        with self._closure("h", node) as getter, self._frame():
            self._out.emit(f"return {self._value(node)}")
        setter = "not_assignable"
        if isinstance(node, Variable | Parameter):
            with self._closure("value", node) as setter:
                self._store(node, "value")
        return self._out.assign(f"{getter}, {setter}")

    @contextmanager
    def _closure(self, parameter: str, body: Node) -> Iterator[str]:
        name = self._out.new_name()
        with self._branch(f"def {name}({parameter})"):
            if shared := dict.fromkeys([*self._parameters, *self._parameters_in(body)]):
                self._out.emit(f"nonlocal {', '.join(shared)}")
            yield name

    def _parameters_in(self, root: Node) -> list[str]:
        return [*{f"p{n.index}": n for n in descendants(root) if isinstance(n, Parameter)}]

    def _calls_out(self, node: Form) -> bool:
        """Whether a node runs code that might read or set variables."""
        if isinstance(node, BuiltinCall):
            return not node.builtin.pure
        if isinstance(node, Parameter):
            return node.index in self._lazy
        return isinstance(node, UserCall | Guarded)


def _as_double(value: object) -> object:
    """Return a fraction as a double, if it is sure to fit. Leave anything else as it is."""
    return value.approximate() if type(value) is Fraction and abs(value) < SMALL else value


def _may_leave_integers(node: Form) -> bool:
    """Whether a node may give a fraction or a double though every local holds an integer."""
    if isinstance(node, Chain) and any(link[0].symbol in ("/", "**") for link in node.links):
        return True
    if isinstance(node, Variable):
        return node.name == "radix"  # which is never kept in a local
    return isinstance(node, BuiltinCall) or any(
        isinstance(part, float | Fraction) for part in node.parts
    )


def _directions(binary: Binary, is_with_itself: bool, operand: Node) -> tuple[str, ...]:
    """Return the comparisons that can find a result too large: `x + 1` can only go up."""
    up, down = "> ", "< -"
    is_positive = type(operand) is int and operand > 0
    if (binary is BINARY["+"] and is_positive) or (binary is BINARY["*"] and is_with_itself):
        return (up,)
    return (down,) if binary is BINARY["-"] and is_positive else (up, down)
