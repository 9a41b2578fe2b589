"""Code that runs often, as a Python function.

Variables, arithmetic, conditions and loops with written-out bodies become plain Python. All
else goes through State.call, just as when the tree is walked, so a new builtin needs nothing
here. None of the script's text is in the generated code: it arrives as the globals k0, k1, ...
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from .builtins import BUILTINS, Builtin
from .nodes import Block, Bracket, Node, Site, Statement
from .signals import Break, Continue, Fault
from .state import State
from .tokenizer import is_one_word
from .values import Value, as_number, is_true, number

# Past these, the tree is walked instead. They keep clear of CPython's limits on nested blocks.
_DEEPEST_INDENT = 14
_DEEPEST_NODE = 50
_MOST_LINES = 5000

_ARITHMETIC = {"+": "{0} + {1}", "-": "{0} - {1}", "*": "{0} * {1}"}
_ORDER = {"<": "{0} < {1}", ">": "{0} > {1}", "<=": "{0} <= {1}", ">=": "{0} >= {1}"}
_EQUALITY = {"==": "{0} == {1}", "!=": "{0} != {1}"}


def compile_code(
    state: State, builtins: dict[str, Builtin], code: Block | Statement
) -> Callable[[], Value]:
    compiler = _Compiler(state, builtins)
    result = compiler.node(code) if isinstance(code, Block) else compiler.statement(code)
    return compiler.finish(result)


def _number_at(value: Value, site: Site | None) -> float:
    try:
        return number(value)
    except Fault as fault:
        raise fault.blame(site) from None


class _Compiler:
    """Each method emits lines, and returns the Python name that then holds the value."""

    def __init__(self, state: State, builtins: dict[str, Builtin]) -> None:
        self._builtins = builtins
        self._state = state
        self._globals: dict[str, Any] = {
            "call": state.call,
            "fill": state.fill,
            "walk": state.evaluate,
            "scope": state.scope,
            "visible": state.scope.visible,
            "number": _number_at,
            "is_true": is_true,
            "Break": Break,
            "Continue": Continue,
        }
        self._lines = ["def run():", " frame = scope.frame"]
        self._types: dict[str, type] = {}
        self._indent = 1
        self._depth = 0
        self._site: Site | None = None

    def finish(self, result: str) -> Callable[[], Value]:
        self._emit(f"return {result}")
        exec("\n".join(self._lines), self._globals)
        run: Callable[[], Value] = self._globals["run"]
        return run

    def node(self, node: Node) -> str:
        if isinstance(node, str):
            return self._constant(node)
        if self._depth > _DEEPEST_NODE or len(self._lines) + _size(node) > _MOST_LINES:
            return self._assign(f"walk({self._constant(node)})")
        self._depth += 1
        if isinstance(node, Bracket):
            parts = ", ".join([self.node(part) for part in node.parts])
            result = self._assign(f"fill({self._constant(node)}, [{parts}])")
        else:
            results = [self.statement(statement) for statement in node.statements]
            result = results[-1] if results else self._constant("")
        self._depth -= 1
        return result

    def statement(self, statement: Statement) -> str:
        head, *arguments = [self.node(word) for word in statement.words]
        outer, self._site = self._site, statement.site or self._site
        result = self._shortcut(self._written(head), arguments) or self._assign(
            self._call(head, arguments)
        )
        self._site = outer
        return result

    def _shortcut(self, name: str | None, arguments: list[str]) -> str | None:
        """Emit the work of a builtin in line, or emit nothing and return None."""
        if name and name not in self._builtins and is_one_word(name) and not arguments:
            return self._constant(name)
        if name not in BUILTINS or self._builtins[name] is not BUILTINS[name]:
            return None
        match name, arguments:
            case "$", [variable] if self._is_free_name(variable):
                return self._look_up(variable)
            case "var", [variable, value] if self._is_free_name(variable):
                return self._bind(variable, value)
            case "set", [variable, value] if self._is_free_name(variable):
                self._look_up(variable)
                self._emit(f"visible[{variable}] = {value}")
                return value
            case "^", [value]:
                return value
            case "not", [value]:
                return self._assign(f"not {self._truth(value)}", bool)
            case _, [left, right] if name in _ARITHMETIC or name in _ORDER:
                expression = (_ARITHMETIC | _ORDER)[name].format(*map(self._number, arguments))
                return self._assign(expression, bool if name in _ORDER else float)
            case _, [left, right] if name in _EQUALITY:
                return self._equality(name, left, right)
            case "?", [condition, *bodies] if len(bodies) in (1, 2):
                if blocks := self._parse(bodies):
                    return self._choose(condition, blocks)
            case "while", [_, _]:
                if blocks := self._parse(arguments):
                    return self._while(*blocks)
            case "loop", [variable, count, body] if self._is_free_name(variable):
                if blocks := self._parse([body]):
                    return self._loop(variable, count, *blocks)
        return None

    def _look_up(self, variable: str) -> str:
        with self._suite("try"):
            result = self._assign(f"visible[{variable}]")
        with self._suite("except KeyError"):
            self._emit(f"raise scope.unknown({variable}).blame({self._constant(self._site)})")
        return result

    def _bind(self, variable: str, value: str) -> str:
        with self._suite(f"if {variable} not in frame"):
            self._emit(f"frame[{variable}] = visible.get({variable})")
        self._emit(f"visible[{variable}] = {value}")
        return value

    def _equality(self, name: str, left: str, right: str) -> str:
        a, b = self._known_number(left) or left, self._known_number(right) or right
        quick = _EQUALITY[name].format(a, b)
        general = self._call(self._constant(name), [left, right])
        return self._assign(f"{quick} if type({a}) is type({b}) is float else {general}", bool)

    def _choose(self, condition: str, blocks: list[Block]) -> str:
        result = self._assign("False")
        for opening, block in zip([f"if {self._truth(condition)}", "else"], blocks, strict=False):
            with self._suite(opening):
                self._emit(f"{result} = {self.node(block)}")
        return result

    def _while(self, condition: Block, body: Block) -> str:
        result = self._assign("False")
        with self._suite("while True"), self._one_pass():
            self._emit(f"if not {self._truth(self.node(condition))}: break")
            self._emit(f"{result} = {self.node(body)}")
        return result

    def _loop(self, variable: str, count: str, body: Block) -> str:
        last = self._assign(f"{self._number(count)} - 1.0")
        result, counter = self._assign("False"), self._assign("0.0")
        with self._suite("while True"):  # Python 3.11 optimises no other form of `while`
            self._emit(f"if not {counter} <= {last}: break")
            self._bind(variable, f"str(int({counter}))" if self._state.classic else counter)
            self._emit(f"{counter} += 1.0")
            with self._one_pass():
                self._emit(f"{result} = {self.node(body)}")
        return result

    @contextmanager
    def _one_pass(self) -> Iterator[None]:
        with self._suite("try"):
            yield
        self._emit("except Break: break")
        self._emit("except Continue: pass")

    def _parse(self, bodies: list[str]) -> list[Block] | None:
        """Return the bodies parsed, if they are all written out and can be put in line."""
        texts = [text for body in bodies if (text := self._written(body)) is not None]
        if len(texts) < len(bodies) or self._indent > _DEEPEST_INDENT:
            return None
        try:
            return [self._state.parse(text) for text in texts]
        except Fault:  # an error only if that body is ever run
            return None

    def _call(self, head: str, arguments: list[str]) -> str:
        return f"call({head}, [{', '.join(arguments)}], {self._constant(self._site)})"

    def _number(self, value: str) -> str:
        if known := self._known_number(value):
            return known
        site = self._constant(self._site)
        return f"({value} if type({value}) is float else number({value}, {site}))"

    def _known_number(self, value: str) -> str | None:
        if self._types.get(value) is float:
            return value
        written = as_number(self._written(value))
        return None if written is None else self._constant(written)

    def _truth(self, value: str) -> str:
        return value if self._types.get(value) is bool else f"is_true({value})"

    def _written(self, value: str) -> str | None:
        """Return the string that a name holds, if that is known before the code runs."""
        constant = self._globals.get(value)
        return constant if isinstance(constant, str) else None

    def _is_free_name(self, variable: str) -> bool:
        name = self._written(variable)
        return name is not None and name not in self._state.scope.ranges

    def _constant(self, value: object) -> str:
        name = f"k{len(self._globals)}"
        self._globals[name] = value
        return name

    def _assign(self, expression: str, kind: type = object) -> str:
        name = f"t{len(self._lines)}"
        self._emit(f"{name} = {expression}")
        self._types[name] = kind
        return name

    @contextmanager
    def _suite(self, opening: str) -> Iterator[None]:
        self._emit(f"{opening}:")
        self._indent += 1
        yield
        self._indent -= 1

    def _emit(self, line: str) -> None:
        self._lines.append(" " * self._indent + line)


def _size(node: Bracket | Block) -> int:
    if isinstance(node, Bracket):
        return len(node.parts)
    return sum(len(statement.words) for statement in node.statements)
