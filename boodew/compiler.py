"""Code that runs often, as a Python function.

The compiler knows no builtin by name. Each one may declare an in-line form, and any other is
reached through State.call, just as when the tree is walked. Such code is unseen: it may use or
change any variable. A function that runs nothing unseen is closed: it needs no frame, and its
own variables need no cells.
"""

from .builtins import Builtin, Table
from .call_depth import COMPILING
from .codegen.control_flow import NOWHERE, Recipe, Writer
from .codegen.python_source import Operand
from .codegen.variables import UNSEEN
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
    compiler = _Compiler(state, builtins)
    return compiler.compile(
        lambda _: compiler.node(code) if count is None else compiler.head(code, count)
    )


def compile_recipe(state: State, builtins: Table, recipe: Recipe) -> Compiled:
    return _Compiler(state, builtins).compile(recipe)


class _Compiler(Writer):
    def __init__(self, state: State, builtins: Table) -> None:
        super().__init__(state.scope, state.classic, state.has_host)
        self.globals |= {"state": state, "scope": state.scope, "stack": state.depth}
        self.globals |= {"text": state.text, "call": state.call, "execute": state.execute}
        self._state = state
        self._builtins = builtins
        self._builtin: Builtin | None = None
        self._is_closed = True
        self._nesting = 0
        self._words = 0
        self._fits: dict[Node, bool] = {}
        self._entry: list[str] = []
        self._exit: list[str] = []

    def compile(self, recipe: Recipe) -> Compiled:
        outer = self._state.depth.descend(COMPILING)
        try:
            self._is_closed = UNSEEN not in self.survey(lambda: recipe(self))
            if self._is_closed and self.is_function:
                self._free_from_cells()
            self.emit(f"return {recipe(self)}")
        finally:
            self._state.depth.levels = outer
        exec(self._text(), self.globals)
        run: Compiled = self.globals["run"]
        return run

    def _free_from_cells(self) -> None:
        """Keep a closed function's own variables in Python's alone.

        They need cells only if a host may give them a range, or a misspelt name is to be mended.
        """
        self.cell_free = set(map(str, range(self.argument_count or 0)))
        own = self.hidden.keys() - self.outer_names
        outer = self.outer_names - self.hidden.keys()
        if not self.has_host and all(map(self._state.scope.is_bound, outer)):
            self.cell_free |= own
            self.hidden = {name: self.hidden[name] for name in self.hidden if name not in own}

    def _text(self) -> str:
        opening = [*(f"{hidden} = ..." for hidden in self.hidden.values()), *self._entry]
        lines = ["def run(arguments):", *(f" {line}" for line in opening), " try:"]
        # The line that failed tells which statement to blame, at no cost until then.
        sites = [None] * (len(lines) + 1) + [line.site for line in self.lines]
        lines += [f"  {line.text}" for line in self.lines]
        if self.is_function:
            lines.append(" except Return as returned: return returned.value")
            self._exit += [
                f"if {hidden} is not ...: {self.cell(name)}.restored = {hidden}"
                for name, hidden in self.hidden.items()
            ]
        lines += [
            " except Signal as signal:",
            f"  signal.blame({self.constant(sites)}[signal.__traceback__.tb_lineno])",
            f"  signal.has_left_call |= {self.is_function}",
            "  raise",
            " finally:",
            *(f"  {line}" for line in self._exit or ["pass"]),
        ]
        return "\n".join(lines)

    def head(self, code: Code, count: int) -> Operand:
        """Write a function, or the call of the builtin that a single word names."""
        names = [str(position) for position in range(count)]
        arguments = [self.mirror(name) for name in names]
        self._entry, self._exit = [f"[{', '.join(arguments)}] = arguments"], []
        if code.is_one_word:
            return self._guarded(self.node(code.statements[0].words[0]), arguments, None)
        self.argument_count = count
        self._entry.append("depth = scope.depth + 1")
        self._entry.append("if depth + stack.levels > stack.room: stack.check(depth)")
        self.take_arguments(names)
        if not self._is_closed:
            self._open_frame(names)
        return self.node(code)

    def _open_frame(self, names: list[str]) -> None:
        self._entry.append("outer = scope.arguments")
        self._entry.append("scope.depth = depth; scope.arguments = arguments")
        self._exit.append("scope.depth = depth - 1; scope.arguments = outer")
        self._exit.append("if scope.top >= depth: scope.leave(depth)")
        for name in names:
            cell, hidden = self.cell(name), self.new_name("h")
            self._entry.append(f"{hidden} = {cell}.value; {cell}.value = {self.mirror(name)}")
            self._exit.append(f"{cell}.value = {hidden}")

    def node(self, node: Node, destination: Operand | None = None) -> Operand:
        if isinstance(node, str):
            return self.constant(node)
        is_too_deep = self._nesting > _DEEPEST_NODE or self._indent > _DEEPEST_INDENT
        if is_too_deep or not self._has_room_for(node):
            return self._walk(node)
        outer = self._state.depth.descend(COMPILING)
        self._nesting += 1
        if isinstance(node, Bracket):
            parts = ", ".join(self._operands(list(node.parts)))
            result = self.assign(f"state.fill({self.constant(node)}, [{parts}])")
        else:
            result = self.constant("")
            for statement in node.statements:
                is_last = statement is node.statements[-1]
                result = self._statement(statement, destination if is_last else NOWHERE)
        self._nesting -= 1
        self._state.depth.levels = outer
        return result

    def _has_room_for(self, node: Bracket | Block) -> bool:
        """The answer is kept, so that a survey and the code that it is for are alike."""
        if node not in self._fits:
            self._words += _size(node)
            self._fits[node] = self._words <= _MOST_WORDS
        return self._fits[node]

    def body(self, body: Operand, destination: Operand | None = None) -> Operand:
        if (text := self.written(body)) is not None:
            try:
                code = self._state.parse(text)
            except Failure:  # an error only if this body is ever run
                pass
            else:
                return self.node(code, destination)
        return self._unseen(f"execute({body})")

    def plain_call(self, arguments: list[Operand]) -> str:
        assert self._builtin
        return f"{self.constant(self._builtin.function)}(state, [{', '.join(arguments)}])"

    def _hiding(self, cell: Operand) -> str:
        if not self.is_function:
            return f"scope.hide({cell})"
        if self._is_closed:
            return f"{cell}.value"
        return f"{cell}.value if scope.top < depth else scope.hand_over({cell})"

    def _statement(self, statement: Statement, destination: Operand | None) -> Operand:
        if statement.is_doubtful:
            return self._walk(Block([statement]))
        head, *arguments = self._operands(statement.words)
        outer, self.site = self.site, statement.site or self.site
        result = self._guarded(head, arguments, destination)
        self.site = outer
        return result

    def _operands(self, words: list[Node]) -> list[Operand]:
        """Write each word. One that changes variables must not change the words before it."""
        operands: list[Operand] = []
        for word in words:
            line, effects = len(self.lines), len(self.effects)
            operand = self.node(word)
            if any(effect.is_change for effect in self.effects[effects:]):
                operands = [self.copy_at(line, earlier) for earlier in operands]
            operands.append(operand)
        return operands

    def _guarded(
        self, head: Operand, arguments: list[Operand], destination: Operand | None
    ) -> Operand:
        """Where a host may have replaced any builtin by now, check that it has not."""
        self.destination = destination
        if self._is_closed or not self.has_host:
            return self._dispatch(head, arguments)
        result = self.destination = self.new_result()
        with self.suite(f"if state.edition == {self._state.edition}"):
            self.deliver(self._dispatch(head, arguments), result)
        with self.suite("else"):
            self.deliver(self._call(head, arguments), result)
        return result

    def _dispatch(self, head: Operand, arguments: list[Operand]) -> Operand:
        word = self.written(head)
        if word is None or not is_one_word(word):
            caller = self.constant(Caller(self._state, None, self.site))
            self.emit(f"if {head} is not {caller}.head: {caller}.aim({head})")
            return self._unseen(f"{self.assign(f'{caller}.run')}([{', '.join(arguments)}])")
        count = len(arguments)
        self._builtin = builtin = self._builtins.find(word, count)
        if builtin is None and not arguments:
            return head
        fits = builtin and builtin.fewest <= count <= min(builtin.most, _MOST_ARGUMENTS)
        result = builtin.inline(self, arguments) if builtin and fits and builtin.inline else None
        return self._call(head, arguments) if result is None else result

    def _call(self, head: Operand, arguments: list[Operand]) -> Operand:
        return self._unseen(f"call({head}, [{', '.join(arguments)}], {self.constant(self.site)})")

    def _walk(self, node: Node) -> Operand:
        return self._unseen(f"state.evaluate({self.constant(node)})")

    def _unseen(self, expression: str) -> Operand:
        self.lose_control()
        return self.assign(expression)


def _size(node: Bracket | Block) -> int:
    if isinstance(node, Bracket):
        return len(node.parts)
    return sum(len(statement.words) for statement in node.statements)
