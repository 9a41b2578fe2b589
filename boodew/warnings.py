"""Warnings about code that is valid, but probably not what was meant.

Some need the statement to run. The others, called slips, are found when code is first parsed.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .builtins import Builtin, Table, Trait
from .builtins.registry import NO_ROLES, Roles
from .errors import Source, quote
from .hints import name_odd_character
from .nodes import Block, Bracket, Node, Site, Statement, Text
from .scope import Scope, suggest_name
from .values.conversions import Value, describe, is_true, reading

_LONGEST_COMMENT = 200
_CHANGE = r"\b(?:set|incr|var) +([^\s;()\[\]]+)"
_INSIDE_WORD = r"(?<=[^\s@\[])@[^@\[\](]"


def about_statement(statement: Statement, scope: Scope, builtins: Table) -> str | None:
    """Return the warning, if any, for a statement that the parser found doubtful."""
    head, *arguments = statement.words
    assert isinstance(head, str)
    if builtin := builtins.find(head, len(arguments)):
        if any(map(_is_always_true, arguments[builtin.roles.conditions])):
            remedy = "to run it, write it in parentheses"
            return f"a bracket is a string, so as a condition it is always true; {remedy}"
    elif not arguments and (head[1].isalpha() or scope.is_bound(head[1:])):  # `$5` may be a price
        return f"{quote(head)} is only a word; to read the variable, write {reading(head[1:])}"
    return None


def about_literal(head: Value, scope: Scope, builtins: Iterable[str]) -> str:
    """Return the warning for a literal that is given arguments."""
    word = head[:1000] if isinstance(head, str) else ""
    if scope.is_bound(name := word) or scope.is_bound(name := word.removeprefix("$")):
        hint = f"; to call the variable, write {reading(name)}"
    else:
        hint = name_odd_character(word) or suggest_name(word, builtins)
    return f"{describe(head)} is no builtin, so its arguments are ignored{hint}"


def _is_always_true(word: Node) -> bool:
    if isinstance(word, Bracket):
        return is_true("".join(part if isinstance(part, str) else "0" for part in word.parts))
    return isinstance(word, Text) and is_true(word)


class Slip(NamedTuple):
    kind: str
    site: Site
    message: str


class Review:
    """Finds the slips in one piece of code. The bodies in it have their turn when they are run."""

    def __init__(self, owner: Source | Text, builtins: Table) -> None:
        self._owner = owner
        self._text = owner if isinstance(owner, Text) else owner.text
        self._is_tried = isinstance(owner, Text) and owner.bracket.is_tried
        self._builtins = builtins

    def of_code(self, code: Block, is_dropped: bool, previous: Statement | None) -> Iterator[Slip]:
        """`previous` is the statement before a script that comes a line at a time."""
        if previous and code.statements:
            yield from self._wrapped(previous, code.statements[0], False)
        waiting = [(code, is_dropped)]
        for block, is_unused in waiting:
            statements, is_inner = block.statements, block is not code
            for statement, following in zip(statements, [*statements[1:], None], strict=False):
                drops = is_unused or following is not None
                slips = [
                    *self._lost_semicolon(statement, is_inner),
                    *(self._wrapped(statement, following, is_inner) if following else ()),
                    *self._fixed_condition(statement),
                    *self._data_run(statement, not is_inner and not drops),
                    *(self._dropped(statement) if drops else ()),
                ]
                yield from slips[:1]  # the others would be its consequences
                self._mark_bodies(statement, drops)
                for word in statement.words:
                    if isinstance(word, Block):
                        waiting.append((word, False))
                    elif bracket := _bracket_of(word):
                        yield from self._lost_at_sign(bracket)
                        waiting += [(p, False) for p in bracket.parts if isinstance(p, Block)]

    def _builtin(self, statement: Statement) -> Builtin | None:
        head = statement.words[0]
        count = len(statement.words) - 1
        return self._builtins.find(head, count) if isinstance(head, str) else None

    def _name(self, statement: Statement) -> str:
        """Return the name of the standard builtin that a statement calls, if any."""
        builtin = self._builtin(statement)
        return builtin.name if builtin and builtin.name not in self._builtins.added else ""

    def _traits(self, statement: Statement) -> Trait:
        return builtin.traits if (builtin := self._builtin(statement)) else Trait.NONE

    def _roles(self, statement: Statement) -> Roles:
        return builtin.roles if (builtin := self._builtin(statement)) else NO_ROLES

    def _maker(self, word: Node) -> Trait:
        """Return the traits of the builtin whose result a word in parentheses is."""
        if not isinstance(word, Block) or not word.statements:
            return Trait.NONE
        name = self._name(last := word.statements[-1])
        source = last.words[1] if name in ("at", "last") and last.words[1:] else None
        if isinstance(source, Block) and "split" in map(self._name, source.statements[-1:]):
            return Trait.PURE | Trait.YIELDS_DATA
        return self._traits(last)

    def _mark_bodies(self, statement: Statement, drops: bool) -> None:
        name, arguments = self._name(statement), statement.words[1:]
        roles, positions = self._roles(statement), range(len(arguments))
        for position in positions[roles.bodies]:
            body = arguments[position]
            if position not in positions[roles.tests] and isinstance(body, Text):
                body.bracket.is_dropped = drops
                body.bracket.is_tried = self._is_tried or (name == "try" and position == 0)

    def _dropped(self, statement: Statement) -> Iterator[Slip]:
        (name, *arguments), traits = statement.words, self._traits(statement)
        # Within `try`, a value may be worked out just to see whether that fails.
        if arguments and (Trait.MODIFIES if self._is_tried else Trait.PURE) in traits:
            remedy = "keep it with `set`, or show it with `echo`"
            if Trait.MODIFIES in traits and (variable := _variable(arguments[0])):
                remedy = f"values never change, so write {quote(f'set {variable} ({name} ...)')}"
            yield _slip("dropped", statement, f"the result of `{name}` is dropped; {remedy}")

    def _wrapped(self, first: Statement, second: Statement, is_inner: bool) -> Iterator[Slip]:
        name, head, count = self._name(first), second.words[0], len(first.words) - 1
        if not second.starts_line:
            return
        if is_inner and Trait.PURE in self._traits(first):
            is_wrapped = True
        elif _bracket_of(head) and not second.words[1:]:
            is_wrapped = (name == "?" and count == 2) or (name == "cond" and count % 2 == 0)
        elif _bracket_of(head):
            is_wrapped = name == "cond" and count % 2 == 0 and bool(_bracket_of(second.words[1]))
        else:
            is_open = is_inner or Trait.PRINTS in self._traits(first)
            is_wrapped = is_open and isinstance(head, Block) and self._is_indented(first, second)
        if is_wrapped:
            remedy = "to continue the one before, start the line with `...`"
            yield _slip("wrapped", second, f"this line is a statement of its own; {remedy}")

    def _is_indented(self, first: Statement, second: Statement) -> bool:
        """Whether the second starts to the right of the first.

        The first line of the code shows nothing, since it follows a `[` or `boodew -e '`.
        """
        assert first.site and second.site
        offsets = first.site.offset, second.site.offset
        left, right = (offset - self._text.rfind("\n", 0, offset) for offset in offsets)
        return first.site.owner is self._owner and left <= offsets[0] and left < right

    def _fixed_condition(self, statement: Statement) -> Iterator[Slip]:
        if self._name(statement) == "while" and len(statement.words) == 3:
            _, condition, body = statement.words
            name = _variable(condition)
            is_changed = name and isinstance(body, Text) and name in re.findall(_CHANGE, body)
            if is_changed or self._maker(condition) & (Trait.YIELDS_SCALAR | Trait.YIELDS_DATA):
                problem = (
                    "a condition in parentheses is worked out only once, and its result is run"
                )
                yield _slip("while", statement, f"{problem}; write `while [...]`, in brackets")

    def _data_run(self, statement: Statement, is_result: bool) -> Iterator[Slip]:
        head, is_alone = statement.words[0], len(statement.words) == 1
        maker = self._maker(head)
        is_built = Trait.BUILDS_TEXT in maker and is_result and isinstance(self._owner, Text)
        is_input = Trait.YIELDS_DATA in maker and Trait.PURE not in maker
        if is_input or (is_alone and (Trait.YIELDS_DATA in maker or is_built)):
            problem = "the text from these parentheses is the first word, so it is run as code"
            yield _slip("data", statement, f"{problem}; to yield it, leave them out")

    def _lost_semicolon(self, statement: Statement, is_inner: bool) -> Iterator[Slip]:
        name, end = self._name(statement), statement.end
        stands_apart = end > 0 and self._text.startswith(" ;", end - 1)
        is_odd = stands_apart and (is_inner or end == len(self._text) - 1)
        is_odd = is_odd or self._text.startswith(";)", end)
        if is_odd and Trait.TAKES_SEPARATOR in self._traits(statement):
            message = f"a `;` ends this statement, so `{name}` does not get it; write `[;]`"
            yield _slip("semicolon", statement, message)

    def _lost_at_sign(self, bracket: Bracket) -> Iterator[Slip]:
        text = self._text
        for start in bracket.starts:
            if text[start - 1] == "@" and re.compile(_INSIDE_WORD).match(text, start - 1):
                line = text[max(start - _LONGEST_COMMENT, 0) : start].rpartition("\n")[2]
                if not re.search(r"(^|[;\[])\s*#", line):
                    remedy = "write one more `@` for each bracket around it"
                    message = f"reading a bracket drops this `@`; {remedy}"
                    yield Slip("@", Site(self._owner, start - 1), message)
                return


def _slip(kind: str, statement: Statement, message: str) -> Slip:
    assert statement.site
    return Slip(kind, statement.site, message)


def _bracket_of(word: Node) -> Bracket | None:
    return word.bracket if isinstance(word, Text) else word if isinstance(word, Bracket) else None


def _variable(word: Node) -> str:
    """Return NAME if the word is `($ NAME)`."""
    if isinstance(word, Block) and len(word.statements) == 1:
        match word.statements[0].words:
            case ["$", str(name)]:
                return name
    return ""
