"""Runs code by walking its tree, and hands what runs often to the compiler."""

import sys
from collections.abc import Callable

from .builtins import BUILTINS
from .errors import Error, Source, quote
from .lines import Lines
from .nodes import Block, Bracket, Node, Site, Statement, Text
from .parser import parse
from .signals import Fault, Return, Signal
from .state import State
from .tokenizer import is_one_word
from .values import Value, check_length, describe

MAX_CALL_DEPTH = 20_000
MAX_STACK = 500_000  # Python frames; a call, body or parenthesis in progress takes a few
MAX_WARNINGS = 100

HOT = 40  # runs of a string, by which walking it has cost about as much as compiling will
_CACHED_STRINGS = 2000
_CACHED_CHARACTERS = 1_000_000


class Machine(State):
    """One interpreter."""

    def __init__(
        self,
        lines: Lines,
        write: Callable[[str], object],
        warn: Callable[[Error], object],
        classic: bool,
    ) -> None:
        super().__init__(lines, write, classic)
        self.builtins = dict(BUILTINS)
        self.compiled: dict[Block, Callable[[], Value]] = {}
        """Clear this when `builtins` or the scope's ranges change."""
        self._parsed: dict[tuple[str, Bracket | None], Block] = {}
        self._parsed_size = 0
        self._warn = warn
        self._warned: set[str] = set()
        self._depth = 0
        self._outermost = Site(Source("", ""), 0)

    def run(self, source: Source) -> Value:
        """Run a script, or raise Error."""
        result: Value = ""
        outer, self._outermost = self._outermost, Site(source, 0)
        # Adding and taking away, unlike saving and restoring, is safe beside other threads.
        sys.setrecursionlimit(sys.getrecursionlimit() + MAX_STACK)
        try:
            for statement in parse(source.text, source).statements:
                self._outermost = statement.site or self._outermost
                # A loop that is met only once would never grow hot as a whole.
                if statement.words[0] in ("loop", "while"):
                    result = self._compile(statement)()
                else:
                    result = self._evaluate_statement(statement)
        except Signal as signal:
            raise signal.as_error(self._outermost) from None
        except RecursionError:
            message = f"bodies and calls are nested past the limit of {MAX_STACK:,} levels of stack"
            raise self._outermost.error(message) from None
        finally:
            sys.setrecursionlimit(sys.getrecursionlimit() - MAX_STACK)
            self._outermost = outer
        return result

    def execute(self, body: Value) -> Value:
        if not isinstance(body, str) or (body not in self.builtins and _is_literal(body)):
            return body
        block = self.parse(body)
        return self.compiled[block]() if block in self.compiled else self._warm_up(block)

    def call(self, head: Value, arguments: list[Value], site: Site | None = None) -> Value:
        block = head.block if type(head) is Text else None
        if block is None or block.is_one_word:
            if not isinstance(head, str):
                return self._literal(head, arguments, site)
            if builtin := self.builtins.get(head):
                try:
                    if not builtin.fewest <= len(arguments) <= builtin.most:
                        raise builtin.wrong_count(len(arguments))
                    return builtin.function(self, arguments)
                except Signal as signal:
                    signal.blame(site)
                    raise
            if is_one_word(head):
                return self._literal(head, arguments, site)
            try:
                block = self.parse(head)
            except Fault as fault:
                raise fault.blame(site) from None

        # A function call. It is the hottest path there is, so the usual frame is made in line.
        scope = self.scope
        visible, outer, depth = scope.visible, scope.frame, self._depth
        if depth == MAX_CALL_DEPTH:
            raise Fault(f"calls are nested deeper than the limit of {depth:,}").blame(site)
        hidden = visible.get("0") if len(arguments) == 1 else None
        if hidden is None:
            frame = scope.enter(arguments)
        else:
            frame = scope.frame = {"0": hidden}
            visible["0"] = arguments[0]
        try:
            self._depth = depth + 1
            return self.compiled[block]() if block in self.compiled else self._warm_up(block)
        except Return as returned:
            return returned.value
        except Signal as signal:
            signal.leave_call(site)
            raise
        finally:
            self._depth, scope.frame = depth, outer
            if hidden is None or len(frame) > 1:
                scope.restore(frame)
            else:
                visible["0"] = hidden

    def parse(self, code: str) -> Block:
        """Parse each distinct string once. Equal strings from two brackets keep their places."""
        owner = code if isinstance(code, Text) else None
        if owner is not None and owner.block:
            return owner.block
        key = (code, None if owner is None else owner.bracket)
        if key not in self._parsed:
            if len(self._parsed) >= _CACHED_STRINGS or self._parsed_size > _CACHED_CHARACTERS:
                self._parsed, self._parsed_size = {}, 0
            self._parsed[key] = parse(code, owner)
            self._parsed_size += len(code)
        if owner is not None:
            owner.block = self._parsed[key]
        return self._parsed[key]

    def evaluate(self, node: Node) -> Value:
        if isinstance(node, str):
            return node
        if isinstance(node, Bracket):
            return self.fill(node, [self.evaluate(part) for part in node.parts])
        result: Value = ""
        for statement in node.statements:
            result = self._evaluate_statement(statement)
        return result

    def _evaluate_statement(self, statement: Statement) -> Value:
        words = statement.words
        values = [word if isinstance(word, str) else self.evaluate(word) for word in words]
        return self.call(values[0], values[1:], statement.site)

    def fill(self, bracket: Bracket, parts: list[Value]) -> str:
        try:
            pieces = [self.text(part) for part in parts]
            check_length(sum(map(len, pieces)))
        except Fault as fault:
            raise fault.blame(bracket.site) from None
        return bracket.fill(pieces)

    def _warm_up(self, block: Block) -> Value:
        block.runs += 1
        if block.runs <= HOT:
            return self.evaluate(block)
        if len(self.compiled) >= _CACHED_STRINGS:
            self.compiled.clear()
        block.runs = 0  # so that it must earn its place again if it is dropped
        self.compiled[block] = function = self._compile(block)
        return function()

    def _compile(self, code: Block | Statement) -> Callable[[], Value]:
        from .compiler import compile_code  # a short script never needs it

        return compile_code(self, self.builtins, code)

    def _literal(self, head: Value, arguments: list[Value], site: Site | None) -> Value:
        if arguments and len(self._warned) < MAX_WARNINGS:
            from .hints import name_odd_character, suggest

            word = head if isinstance(head, str) else ""
            if (name := describe(head)) not in self._warned:
                self._warned.add(name)
                if word in self.scope.visible:
                    hint = f"; to call the variable, write {quote(f'($ {word})')}"
                else:
                    hint = name_odd_character(word) or suggest(word, self.builtins)
                message = f"warning: {name} is no builtin, so its arguments are ignored{hint}"
                self._warn((site or self._outermost).error(message))
        return head


def _is_literal(code: str) -> bool:
    return code.block.is_one_word if type(code) is Text and code.block else is_one_word(code)
