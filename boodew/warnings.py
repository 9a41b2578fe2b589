"""Warnings about code that is valid, but probably not what was meant.

Some need the statement to run. The others, called slips, are found when code is first parsed.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .builtins import Table
from .errors import Source, quote
from .hints import name_odd_character
from .nodes import Block, Bracket, Node, Site, Statement, Text
from .parser import CONDITIONS
from .scope import Scope, suggest_name
from .values.conversions import Value, describe, is_true, reading


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_UPDATES = _names("append concat insert put put-in remove replace reverse slice sort")
_TEXTS = _names("chr env lower read reverse slice trim upper")
_BUILDERS = _names(".. format join replace")  # of text, which may be meant as code
_FACTS = _names(
    """!= % * + - / < <= == > >= abs and atan2 ceil compare cos defined eof exp find floor has int
    is-number len log match max min not or ord pow round same sin sqrt"""
)
_OTHER_VALUES = _names("$ args at dict filter get get-in keys last list range repeat split")
_NO_EFFECT = (_UPDATES | _TEXTS | _BUILDERS | _FACTS | _OTHER_VALUES) - {"read"}
_NEVER_CODE = _FACTS | _TEXTS | {"all", "any", "incr"}
_TAKE_SEPARATORS = _BUILDERS | _names("!= == append find list same split")

_LONGEST_COMMENT = 200
_CHANGE = r"\b(?:set|incr|var) +([^\s;()\[\]]+)"
_INSIDE_WORD = r"(?<=[^\s@\[])@[^@\[\](]"

_RESULTS = {
    **dict.fromkeys(["loop", "each"], slice(2, None)),
    **dict.fromkeys(["?", "while", "cond"], slice(1, None)),
    "do": slice(None),
    "try": slice(None, None, 2),
}
"""The arguments that are bodies whose value is the builtin's own."""


def about_statement(statement: Statement, scope: Scope) -> str | None:
    """Return the warning, if any, for a statement that the parser found doubtful."""
    head, *arguments = statement.words
    assert isinstance(head, str)
    if head in CONDITIONS:
        if any(map(_is_always_true, arguments[: CONDITIONS[head]])):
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

    def _name(self, statement: Statement) -> str:
        """Return the first word, unless it is computed or the host has given it a meaning."""
        head = statement.words[0]
        is_added = head in self._builtins.added and head != "env"
        return head if isinstance(head, str) and not is_added else ""

    def _maker(self, word: Node) -> str:
        """Return the name of the builtin whose result a word in parentheses is."""
        if not isinstance(word, Block) or not word.statements:
            return ""
        name = self._name(last := word.statements[-1])
        source = last.words[1] if name in ("at", "last") and last.words[1:] else None
        if isinstance(source, Block) and "split" in map(self._name, source.statements[-1:]):
            return "slice"  # which is as much a piece of some text
        return name if last.words[1:] or name in ("read", "eof") else ""

    def _mark_bodies(self, statement: Statement, drops: bool) -> None:
        name, arguments = self._name(statement), statement.words[1:]
        for position in range(len(arguments))[_RESULTS.get(name, slice(0))]:
            is_test = name == "cond" and position % 2 == 0 and position < len(arguments) - 1
            if not is_test and isinstance(body := arguments[position], Text):
                body.bracket.is_dropped = drops
                body.bracket.is_tried = self._is_tried or (name == "try" and position == 0)

    def _dropped(self, statement: Statement) -> Iterator[Slip]:
        name, arguments = self._name(statement), statement.words[1:]
        # Within `try`, a value may be worked out just to see whether that fails.
        if arguments and name in (_UPDATES if self._is_tried else _NO_EFFECT):
            remedy = "keep it with `set`, or show it with `echo`"
            if name in _UPDATES and (variable := _variable(arguments[0])):
                remedy = f"values never change, so write {quote(f'set {variable} ({name} ...)')}"
            yield _slip("dropped", statement, f"the result of `{name}` is dropped; {remedy}")

    def _wrapped(self, first: Statement, second: Statement, is_inner: bool) -> Iterator[Slip]:
        name, head, count = self._name(first), second.words[0], len(first.words) - 1
        if not second.starts_line:
            return
        if is_inner and name in _NO_EFFECT:
            is_wrapped = True
        elif _bracket_of(head) and not second.words[1:]:
            is_wrapped = (name == "?" and count == 2) or (name == "cond" and count % 2 == 0)
        elif _bracket_of(head):
            is_wrapped = name == "cond" and count % 2 == 0 and bool(_bracket_of(second.words[1]))
        else:
            is_open = is_inner or name in ("echo", "print", "warn")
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
            if is_changed or self._maker(condition) in _NEVER_CODE:
                problem = (
                    "a condition in parentheses is worked out only once, and its result is run"
                )
                yield _slip("while", statement, f"{problem}; write `while [...]`, in brackets")

    def _data_run(self, statement: Statement, is_result: bool) -> Iterator[Slip]:
        head, is_alone = statement.words[0], len(statement.words) == 1
        maker = self._maker(head)
        is_built = maker in _BUILDERS and is_result and isinstance(self._owner, Text)
        if maker == "read" or (is_alone and (maker in _TEXTS or is_built)):
            problem = "the text from these parentheses is the first word, so it is run as code"
            yield _slip("data", statement, f"{problem}; to yield it, leave them out")

    def _lost_semicolon(self, statement: Statement, is_inner: bool) -> Iterator[Slip]:
        name, end = self._name(statement), statement.end
        stands_apart = end > 0 and self._text.startswith(" ;", end - 1)
        is_odd = stands_apart and (is_inner or end == len(self._text) - 1)
        if name in _TAKE_SEPARATORS and (is_odd or self._text.startswith(";)", end)):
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
