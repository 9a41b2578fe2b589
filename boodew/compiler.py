"""Turns code that runs often into a Python function, with the parts in codegen/.

The compiler knows no builtin by name. Each one may declare an in-line form, and any other is
reached through State.call, just as when the tree is walked. Such code is opaque: it may use or
change any variable. So are a function, a computed body, and whatever is too large to compile.

A host may replace a builtin at any time, so code that can reach the host checks for that before
each statement.

The code is written twice. A dry run shows whether any of it is opaque, and which variables it
declares and updates. The second time, the function is written with that knowledge.
"""

from functools import partial

from .builtins import Builtin, Table, Trait
from .call_depth import COMPILING
from .codegen.control_flow import NOWHERE, ControlFlow, Destination, Store
from .codegen.facts import OPAQUE, Action, Operand
from .codegen.frame import Frame
from .codegen.ownership import Ownership
from .codegen.python_source import PythonSource
from .codegen.variables import Variables
from .codegen.writer import Recipe, Writer
from .nodes import Block, Bracket, Code, Compiled, Node, Statement
from .state import Caller, State
from .tokenizer import is_one_word
from .unwinding import Failure

# Past these, the tree is walked instead. They keep clear of CPython's limits on nesting.
_DEEPEST_NODE = 30
_DEEPEST_INDENT = 70
_MOST_WORDS = 5000
_MOST_ARGUMENTS = 20


def compile_code(state: State, builtins: Table, code: Code, count: int | None) -> Compiled:
    """Compile a string as a body, or as the head of a statement with `count` arguments."""
    if count is not None and code.is_one_word:
        compiler = _Compiler(state, builtins, None)
        return compiler.compile(lambda _: compiler.forward(code.statements[0].words[0], count))
    compiler = _Compiler(state, builtins, count)
    return compiler.compile(lambda _: compiler.node(code))


def compile_recipe(state: State, builtins: Table, recipe: Recipe) -> Compiled:
    """Compile the code that `recipe` writes, such as the rest of a running loop."""
    return _Compiler(state, builtins, None).compile(recipe)


class _Compiler:
    """Writes Python source for a tree. Each builtin supplies the code for its own calls."""

    def __init__(self, state: State, builtins: Table, argument_count: int | None) -> None:
        self._state, self._builtins = state, builtins
        self._source = source = PythonSource()
        source.globals |= {"state": state, "scope": state.scope, "stack": state.depth}
        source.globals |= {"text": state.text, "call": state.call, "execute": state.execute}
        self._frame = frame = Frame(source, state.scope, argument_count)
        self._ownership = ownership = Ownership(source)
        self._variables = variables = Variables(source, frame, ownership)
        self._flow = ControlFlow(source, variables, ownership, self._body, frame.is_function)
        self._writer = partial(Writer, state.classic, state.has_host, source, variables, self._flow)
        self._nesting = 0
        self._words = 0
        self._fits: dict[Node, bool] = {}

    def compile(self, recipe: Recipe) -> Compiled:
        frame, variables = self._frame, self._variables
        outer = self._state.depth.descend(COMPILING)
        try:
            effects = self._flow.dry_run(lambda: recipe(self._writer()))
            frame.is_leaf = OPAQUE not in effects
            for name in dict.fromkeys(name for action, name in effects if action is Action.UPDATE):
                self._ownership.track(variables.local(name))
            if frame.argument_count is not None:
                frame.enter({f"{n}": variables.local(f"{n}") for n in range(frame.argument_count)})
                if frame.is_leaf and not self._state.has_host:  # a host may give any cell a range
                    frame.drop_cells(variables.outer_names)
            self._source.emit(f"return {recipe(self._writer())}")
        finally:
            self._state.depth.levels = outer
        exec(frame.definition(), self._source.globals)
        run: Compiled = self._source.globals["run"]
        return run

    def forward(self, name: Node, count: int) -> Operand:
        """Write a function that passes its arguments on to a builtin, as `map` needs one."""
        arguments = [self._source.new_name() for _ in range(count)]
        self._source.emit(f"[{', '.join(arguments)}] = arguments")
        return self._dispatch(self.node(name), arguments, None)

    def node(self, node: Node, into: Destination = None) -> Operand:
        """Write the code that evaluates a word or a body, and return its value."""
        if isinstance(node, str) or (isinstance(node, Block) and not node.statements):
            return self._source.constant(node if isinstance(node, str) else "")
        is_too_deep = self._nesting > _DEEPEST_NODE or self._source.indent > _DEEPEST_INDENT
        if is_too_deep or not self._has_room_for(node):
            return self._walk(node)
        outer = self._state.depth.descend(COMPILING)
        self._nesting += 1
        if isinstance(node, Bracket):
            parts = ", ".join(self._operands(list(node.parts)))
            result = self._source.assign(f"state.fill({self._source.constant(node)}, [{parts}])")
        else:
            for statement in node.statements[:-1]:
                self._statement(statement, NOWHERE)
            result = self._statement(node.statements[-1], into)
        self._nesting -= 1
        self._state.depth.levels = outer
        return result

    def _has_room_for(self, node: Bracket | Block) -> bool:
        """Whether a node is within _MOST_WORDS. A dry run and the real one get the same answer."""
        if node not in self._fits:
            self._words += _size(node)
            self._fits[node] = self._words <= _MOST_WORDS
        return self._fits[node]

    def _body(self, body: Operand, into: Destination) -> Operand:
        if (text := self._source.literal(body)) is not None:
            try:
                code = self._state.parse(text)
            except Failure:  # an error only if this body is ever run
                pass
            else:
                return self.node(code, into)
        return self._opaque(f"execute({body})")

    def _statement(self, statement: Statement, into: Destination) -> Operand:
        if statement.is_doubtful:
            return self._walk(Block([statement]))
        head, *arguments = self._operands(statement.words, self._store(statement))
        outer, self._source.site = self._source.site, statement.site or self._source.site
        result = self._dispatch(head, arguments, into)
        self._source.site = outer
        return result

    def _store(self, statement: Statement) -> Store | None:
        """Return the destination of VALUE, if the statement is one like `set NAME VALUE`."""
        match statement.words:
            case [str(head), str(name), _]:
                builtin = self._builtins.find(head, 2)
                return Store(name) if builtin and Trait.ASSIGNS in builtin.traits else None
        return None

    def _operands(self, words: list[Node], into: Destination = None) -> list[Operand]:
        """Write the code for each word. Earlier values are copied if it may change variables."""
        operands: list[Operand] = []
        effects = self._variables.effects
        for word in words:
            line, start = len(self._source.lines), len(effects)
            operand = self.node(word, into)
            if any(action in (Action.WRITE, Action.OPAQUE) for action, _ in effects[start:]):
                operands = [self._variables.snapshot(earlier, line) for earlier in operands]
            operands.append(operand)
        return operands

    def _dispatch(self, head: Operand, arguments: list[Operand], into: Destination) -> Operand:
        """Write a call. Where a host may have replaced builtins, the code checks that first."""
        if self._frame.is_leaf or not self._state.has_host:
            return self._call(head, arguments, into)
        result = self._flow.new_result(into)
        with self._source.suite(f"if state.builtins_version == {self._state.builtins_version}"):
            self._flow.deliver(self._call(head, arguments, result), result)
        with self._source.suite("else"):
            self._flow.deliver(self._call_by_name(head, arguments), result)
        return result

    def _call(self, head: Operand, arguments: list[Operand], into: Destination) -> Operand:
        """Write a statement whose words have been evaluated."""
        word, count = self._source.literal(head), len(arguments)
        if word is None or not is_one_word(word):
            return self._call_function(head, arguments)
        builtin = self._builtins.find(word, count)
        if builtin is None and not arguments:
            return head
        fits = builtin and builtin.fewest <= count <= min(builtin.most, _MOST_ARGUMENTS)
        result = self._inline(builtin, arguments, into) if builtin and fits else None
        return self._call_by_name(head, arguments) if result is None else result

    def _inline(
        self, builtin: Builtin, arguments: list[Operand], into: Destination
    ) -> Operand | None:
        """Write a call in the builtin's in-line form, or return None if it has none.

        An argument that the builtin may keep is marked as shared, so nothing changes it in place.
        """
        if builtin.inline is None:
            return None
        code, traits = self._writer(builtin.function, into), builtin.traits
        target = into.name if isinstance(into, Store) and arguments[1:] else None
        if builtin.in_place and target and arguments[0] == self._variables.local(target):
            self._ownership.share(*arguments[1:])
            self._variables.note_update(target)
            change = partial(builtin.in_place, code, arguments)
            derive = partial(builtin.inline, code, arguments)
            return self._ownership.update(arguments[0], change, derive)
        if Trait.YIELDS_SCALAR not in traits:
            self._ownership.share(*arguments[1:] if Trait.INSPECTS in traits else arguments)
        return builtin.inline(code, arguments)

    def _call_function(self, head: Operand, arguments: list[Operand]) -> Operand:
        caller = self._source.constant(Caller(self._state, None, self._source.site))
        self._source.emit(f"if {head} is not {caller}.head: {caller}.retarget({head})")
        return self._opaque(f"{self._source.assign(f'{caller}.run')}([{', '.join(arguments)}])")

    def _call_by_name(self, head: Operand, arguments: list[Operand]) -> Operand:
        site = self._source.constant(self._source.site)
        return self._opaque(f"call({head}, [{', '.join(arguments)}], {site})")

    def _walk(self, node: Node) -> Operand:
        return self._opaque(f"state.evaluate({self._source.constant(node)})")

    def _opaque(self, expression: str) -> Operand:
        self._variables.note_opaque()
        return self._source.assign(expression)


def _size(node: Bracket | Block) -> int:
    if isinstance(node, Bracket):
        return len(node.parts)
    return sum(len(statement.words) for statement in node.statements)
