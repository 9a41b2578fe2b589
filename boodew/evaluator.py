"""Runs code by walking its tree, and hands what runs often to the compiler.

A string is compiled once it has run HOT times, and the rest of a loop after as many passes. The
walk handles all code, and compiled code must give the same results.
"""

import re
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING

from .builtins import Builtin, Table
from .builtins.registry import wrong_count
from .call_depth import BODY, BUILTIN, FUNCTION, NODE, TOO_DEEP
from .errors import Error, Source
from .input import Lines
from .nodes import Block, Bracket, Code, Compiled, Node, Site, Statement, Text
from .parser import parse
from .state import CHARACTERS_PER_WORD, State, Write
from .tokenizer import is_one_word
from .unwinding import Failure, Fault, Return, Signal
from .values.conversions import Value, describe
from .values.strings import Rope, check_length

if TYPE_CHECKING:
    from .codegen.writer import Recipe

MAX_WARNINGS = 100

HOT = 40  # runs of a string, by which walking it has cost about as much as compiling will
_CACHED_STRINGS = 2000
_CACHED_CHARACTERS = 1_000_000


class Machine(State):
    """The evaluator: one interpreter's state, its builtins, and its caches of parsed code."""

    def __init__(
        self,
        lines: Lines,
        write: Write,
        write_error: Write,
        warn: Callable[[Error], object],
        classic: bool,
        strict: bool,
    ) -> None:
        super().__init__(lines, write, write_error, classic)
        self.builtins = Table()
        self.warned: set[str] = set()
        """What has drawn a warning, and will draw no other."""
        self.running: list[Site] = []
        """Where each script or library in progress has got to. Computed code is blamed on it."""
        self._warn = warn
        self._strict = strict
        self._previous: Statement | None = None
        """The last statement of a script to have run."""
        self._data_names: set[str] = set()
        self._hot: float = HOT
        self._compiled: list[Code] = []
        self._parsed: dict[tuple[str, Bracket | None], Code] = {}
        self._parsed_size = 0

    def add_builtin(self, builtin: Builtin) -> None:
        self.builtins.add(builtin)
        self.builtins_version += 1
        self._drop_compiled()

    def run(self, source: Source, is_dropped: bool = False) -> Value:
        """Run a script, or raise Error. `is_dropped` says that nothing will use its value."""
        with self.depth:
            try:
                return self.include(source, is_dropped)
            except Signal as signal:
                raise signal.as_error(Site(source, 0)) from None

    def run_function(self, function: Value, arguments: list[Value], site: Site) -> Value:
        """Call a function for the host, or raise Error: at `site` if it has no better place."""
        with self.depth:
            try:
                self.running.append(site)
                return self.call(function, arguments)
            except RecursionError:
                raise site.error(TOO_DEEP) from None
            except Signal as signal:
                raise signal.as_error(site) from None
            finally:
                self.running.pop()

    def include(self, source: Source, is_dropped: bool = False) -> Value:
        """Run the text of a file in the current frame."""
        result: Value = ""
        try:
            self.running.append(Site(source, 0))
            code = parse(source.text, source, self.builtins)
            if not _is_trivial(source.text):
                follows = source.first_line > 1  # it is a further line of standard input
                self._review(code, source, is_dropped, self._previous if follows else None)
            for statement in code.statements:
                self.running[-1] = statement.site or self.running[-1]
                result = self.evaluate(Block([statement]))
                self._previous = statement
        except RecursionError:  # the host has left us less room than is usual
            raise self.running[-1].error(TOO_DEEP) from None
        except Signal as signal:
            signal.blame(self.running[-1])
            raise
        finally:
            self.running.pop()
        return result

    def evaluate(self, node: Node) -> Value:
        if isinstance(node, str):
            return node
        outer = self.depth.descend(NODE)
        try:
            if isinstance(node, Bracket):
                parts = []
                for part in node.parts:  # a comprehension would be one more frame
                    parts.append(self.evaluate(part))
                return self.fill(node, parts)
            result: Value = ""
            for statement in node.statements:
                if statement.is_doubtful:
                    self._check_doubtful(statement)
                values = []
                for word in statement.words:
                    values.append(word if isinstance(word, str) else self.evaluate(word))
                result = self.call(values[0], values[1:], statement.site)
            return result
        finally:
            self.depth.levels = outer

    def execute(self, body: Value) -> Value:
        code = body.code if type(body) is Text else None
        if code is None:
            if not isinstance(body, (str, Rope)):
                return body
            text = body if isinstance(body, str) else str(body)
            if type(text) is not Text and is_one_word(text) and not self.builtins.find(text, 0):
                return body
            code = self.parse(text)
        outer = self.depth.descend(BODY)
        try:
            compiled = code.compiled.get(None) or self._compile_if_hot(code, None)
            return compiled([]) if compiled else self.evaluate(code)
        finally:
            self.depth.levels = outer

    def call(self, head: Value, arguments: list[Value], site: Site | None = None) -> Value:
        depth, count = self.depth, len(arguments)
        outer = depth.levels
        try:
            callee = self._callee(head, count)
            if isinstance(callee, Builtin):
                if not callee.fewest <= count <= callee.most:
                    raise Fault(wrong_count(callee.usage, callee.fewest, arguments))
                depth.descend(BUILTIN)
                self.site = site or self.running[-1]
                return callee.function(self, arguments)
            if callee is None:
                return self._warn_of_literal(head, site) if arguments else head
            depth.descend(FUNCTION)
            compiled = callee.compiled.get(count) or self._compile_if_hot(callee, count)
            return compiled(arguments) if compiled else self._walk_function(callee, arguments)
        except Signal as signal:
            signal.blame(site)
            raise
        finally:
            depth.levels = outer

    def _callee(self, head: Value, count: int) -> Builtin | Code | None:
        """Return what the head of a statement stands for; None if it is a literal."""
        if type(head) is Text and head.code and not head.code.is_one_word:
            return head.code
        if not isinstance(head, str):
            return self._callee(str(head), count) if type(head) is Rope else None
        return self.builtins.find(head, count) or (None if is_one_word(head) else self.parse(head))

    def _walk_function(self, code: Code, arguments: list[Value]) -> Value:
        """Call a function that is not compiled."""
        scope = self.scope
        depth, outer_arguments = scope.depth + 1, scope.arguments
        self.depth.check(depth)
        try:
            scope.depth = depth
            scope.bind_arguments(arguments)
            return self.evaluate(code)
        except Return as returned:
            return returned.value
        except Signal as signal:
            signal.has_left_call = True
            raise
        finally:
            scope.depth, scope.arguments = depth - 1, outer_arguments
            scope.leave(depth)

    def parse(self, text: str) -> Code:
        """Parse a string, with a cache. Equal strings from two brackets keep their own places."""
        owner = text if isinstance(text, Text) else None
        if owner is not None and owner.code:
            return owner.code
        key = (text, None if owner is None else owner.bracket)
        if (code := self._parsed.get(key)) is None:
            if len(self._parsed) >= _CACHED_STRINGS or self._parsed_size > _CACHED_CHARACTERS:
                self._parsed, self._parsed_size = {}, 0
            self.spend(len(text) // CHARACTERS_PER_WORD)
            self._parsed[key] = code = parse(text, owner, self.builtins)
            self._parsed_size += len(text)
            if owner is not None and not owner.bracket.is_reviewed:
                owner.bracket.is_reviewed = True  # once, however it is filled in
                self._review(code, owner, owner.bracket.is_dropped)
        if owner is not None:
            owner.code = code
        return code

    def fill(self, bracket: Bracket, parts: list[Value]) -> str:
        try:
            pieces = [self.text(part) for part in parts]
            check_length(sum(map(len, pieces)))
        except Failure as failure:
            raise failure.blame(bracket.site) from None
        return bracket.fill(pieces)

    def compiled_call(self, head: Value, count: int) -> Compiled | None:
        if type(head) is Text and head.code and not head.code.is_one_word:
            return head.code.compiled.get(count)
        if not isinstance(head, str):
            return None
        if (builtin := self.builtins.find(head, count)) and builtin.inline:
            code = self.parse(builtin.name)
            return code.compiled.get(count) or self._compile_if_hot(code, count)
        code_so_far = self._parsed.get((head, None))
        return code_so_far.compiled.get(count) if code_so_far else None

    def compiled_loop(self, body: Value, key: Hashable, recipe: "Recipe") -> Compiled | None:
        if not isinstance(body, str):
            return None
        try:
            code = self.parse(body)
        except Fault:  # an error only if the body is ever run
            return None
        code.passes += 1
        if key not in code.compiled and code.passes > self._hot:
            from .compiler import compile_recipe

            code.passes = code.runs = 0
            self._cache_compiled(code, key, compile_recipe(self, self.builtins, recipe))
        return code.compiled.get(key)

    def _compile_if_hot(self, code: Code, count: int | None) -> Compiled | None:
        """Count a run as a body, or as a call with `count` arguments, and compile what is hot."""
        code.runs += 1
        if code.runs <= self._hot:
            return None
        from .compiler import compile_code  # a short script never needs it

        code.runs = 0  # so that it must earn its place again if it is dropped
        return self._cache_compiled(code, count, compile_code(self, self.builtins, code, count))

    def _cache_compiled(self, code: Code, key: Hashable, compiled: Compiled) -> Compiled:
        if len(self._compiled) >= _CACHED_STRINGS:
            self._drop_compiled()
        self._compiled.append(code)
        code.compiled[key] = compiled
        return compiled

    def _drop_compiled(self) -> None:
        while self._compiled:
            self._compiled.pop().compiled.clear()

    def _review(
        self, code: Code, owner: Source | Text, is_dropped: bool, previous: Statement | None = None
    ) -> None:
        """Warn of likely mistakes in new code. Even a strict run goes on, as it may well work."""
        from .warnings import Review

        review = Review(owner, self.builtins, self.scope, self.warned, self._data_names)
        for slip in review.slips(code, is_dropped, previous):
            if self._is_first_warning(slip.kind):
                self._warn((slip.site or self.running[-1]).error(f"warning: {slip.message}"))

    def _check_doubtful(self, statement: Statement) -> None:
        """Warn of a statement that the parser found suspect, if it proves to be a mistake."""
        from .warnings import about_statement

        message = about_statement(statement, self.scope, self.builtins)
        if message and (self._strict or self._is_first_warning(message)):
            self._report(message, statement.site)

    def _warn_of_literal(self, head: Value, site: Site | None) -> Value:
        """Warn that a word which is no builtin was given arguments, and return the word."""
        if self._strict or self._is_first_warning(describe(head)):
            from .warnings import about_literal

            self._report(about_literal(head, self.scope, self.builtins.all()), site)
        return head

    def _is_first_warning(self, subject: str) -> bool:
        """Whether a warning on this subject should be shown. It is then noted as shown."""
        if subject in self.warned or len(self.warned) == MAX_WARNINGS:
            return False
        self.warned.add(subject)
        return True

    def _report(self, message: str, site: Site | None) -> None:
        """Show a warning, or in a strict run raise it as an error."""
        if self._strict:
            raise Fault(message).blame(site)
        self._warn((site or self.running[-1]).error(f"warning: {message}"))


def _is_trivial(script: str) -> bool:
    """Whether a script is too simple to draw a warning, so that warnings.py need not be loaded."""
    may_be_a_slip = r"[\n;#[\\]|\(\s*[a-z(]|\$\S"
    return script.startswith("echo ") and not re.search(may_be_a_slip, script.strip())
