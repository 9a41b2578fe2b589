"""Warnings about code that is valid, but probably not what was meant."""

from collections.abc import Iterable

from .errors import quote
from .hints import name_odd_character, suggest
from .nodes import Bracket, Node, Statement, Text
from .parser import CONDITIONS
from .scope import Scope
from .values.conversions import Value, describe, is_true, reading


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
        hint = name_odd_character(word) or suggest(word, builtins)
    return f"{describe(head)} is no builtin, so its arguments are ignored{hint}"


def _is_always_true(word: Node) -> bool:
    if isinstance(word, Bracket):
        return is_true("".join(part if isinstance(part, str) else "0" for part in word.parts))
    return isinstance(word, Text) and is_true(word)
