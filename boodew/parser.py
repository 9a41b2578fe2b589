"""Builds the tree of nodes.py from tokens."""

import re
from collections.abc import Iterator
from contextlib import suppress

from .builtins import Table
from .errors import quote
from .nodes import Block, Bracket, Code, Node, Owner, Statement, Text, site_in
from .tokenizer import END, TEXT, WORD, BadSyntax, Token, Tokenizer, TooDeep, Unpaired, is_one_word
from .unwinding import Fault, Limit
from .values.conversions import parse_word

LONGEST_COMMENT = 200
"""So much of a line is searched for the start or the end of a comment."""

_NOTHING_TO_CONTINUE = (
    "`...` has no statement to continue; from standard input or the prompt each line runs at once,"
    " so put both lines inside `do [...]`"
)
_ESCAPE_ATTEMPT = r"[@\\][][]|\[\^\]|\[[][]\]\)"  # as in [@@], [\[], [[^]]] and (split x [[])
_LONE_SIGNS = (
    "; for a plain `@`, `[` or `]` at any depth, write `(chr 64)`, `(chr 91)` or `(chr 93)`,"
    r" or in a pattern `\x40`, `\x5b` or `\x5d`"
)
_COMMENT_WITH_WORDS = r"#[^\S\n][^\n;()\[\]#]*\w"
_COMMENT_START = r"(?m)(?:^|;|(?<=\[) )[ \t]*#"


def parse(text: str, owner: Owner, builtins: Table) -> Code:
    """Parse the code `text`, which is the text of `owner`, or raise a Failure."""
    tokenizer = Tokenizer()
    try:
        code = _build(text, owner, tokenizer.tokenize(text), builtins)
        if tokenizer.open:
            opener, offset = tokenizer.open[-1]
            raise Unpaired(f"this `{opener}` is never closed", offset)
    except BadSyntax as bad:
        where = f", in the computed code {quote(text)}" if owner is None else ""
        kind = Limit if isinstance(bad, TooDeep) else Fault
        # A body's brackets were paired when it was first read, unless an `@` hid one of them.
        is_hidden = isinstance(owner, Text) and text.count("[") != text.count("]")
        is_escape = isinstance(bad, Unpaired) and (is_hidden or re.search(_ESCAPE_ATTEMPT, text))
        message, offset, hint = bad.message, bad.offset, _LONE_SIGNS if is_escape else ""
        if isinstance(bad, Unpaired) and (stray := _bracket_in_comment(text, bad.offset)):
            message, offset = f"this `{text[stray]}` has no partner", stray
            hint = "; a comment inside brackets is part of that string, so its brackets must pair"
        raise kind(message + where + hint).blame(site_in(owner, offset)) from None
    return code


def _bracket_in_comment(text: str, fault: int) -> int | None:
    """Return the offset of a comment's lone bracket, if that explains the unpaired one at `fault`.

    An extra `[` leaves an earlier one open, and an extra `]` leaves a later one nothing to close.
    """
    lone = []
    with suppress(BadSyntax):
        for kind, start, end in Tokenizer().tokenize(text):
            if kind == TEXT:
                for comment in re.compile(_COMMENT_START).finditer(text, start, end):
                    lone += _lone_brackets(text, comment.end())
    alike = [at for at in lone if text[at] == text[fault] and (at > fault) == (text[at] == "[")]
    return min(alike, key=lambda at: abs(at - fault), default=None)


def _lone_brackets(text: str, start: int) -> list[int]:
    """Return the offsets of the brackets that have no partner in the rest of a line."""
    lone: list[int] = []
    for mark in re.compile(r"@+.|[][\n]").finditer(text, start, start + LONGEST_COMMENT):
        if mark[0] == "\n":
            break
        if mark[0] == "]" and lone and text[lone[-1]] == "[":
            lone.pop()
        elif mark[0] in "[]":
            lone.append(mark.start())
    return lone


def _build(text: str, owner: Owner, tokens: Iterator[Token], builtins: Table) -> Code:
    """Build the tree. It does not recurse, so deep nesting needs no room on Python's stack."""
    code = Code(is_one_word(text))
    inner: Block | Bracket = code
    statement: Statement | None = None
    around: list[tuple[Block | Bracket, Statement | None]] = []
    words: dict[str, str] = {}
    starts_line = True
    for kind, start, end in tokens:
        if kind == END:
            if statement:
                statement.end = start
            statement = None
        elif kind in (")", "]"):
            node = inner if isinstance(inner, Block) else _simplify(inner)
            inner, statement = around.pop()
            if isinstance(inner, Bracket):
                assert isinstance(node, Block)
                inner.parts.append(node)
            elif statement:
                statement.words.append(node)
                statement.is_doubtful |= kind == "]" and _ends_in_condition(statement, builtins)
        elif isinstance(inner, Bracket):
            inner.starts.append(start)
            if kind == TEXT:
                inner.parts.append(text[start:end])
        elif starts_line and text.startswith("...", start) and _continues(text, start, end):
            if not inner.statements:
                raise BadSyntax(_NOTHING_TO_CONTINUE, start)
            statement = inner.statements[-1]
        else:
            if statement is None:
                statement = Statement(site_in(owner, start), starts_line)
                is_joined_on = text[start] == "$" and end > start + 1
                statement.is_doubtful = is_joined_on and owner is not None
                inner.statements.append(statement)
            if kind == WORD:
                word = text[start:end]
                statement.words.append(words.get(word) or words.setdefault(word, parse_word(word)))
                if word == "#" and re.compile(_COMMENT_WITH_WORDS).match(text, start):
                    statement.comment = statement.comment or start
        if kind in ("(", "@(", "["):
            around.append((inner, statement))
            inner, statement = Bracket(site_in(owner, start)) if kind == "[" else Block([]), None
        starts_line = kind == END and text[start] == "\n"
    return code


def _continues(text: str, start: int, end: int) -> bool:
    """Whether a word that starts with dots is a `...` with another word after it."""
    return end - start == 3 and bool(re.compile(r"[^\S\n]*[^\s;)]").match(text, end))


def _simplify(bracket: Bracket) -> Node:
    """Return a bracket as its string, if it has no `@(...)`."""
    pieces = [part for part in bracket.parts if isinstance(part, str)]
    return bracket.fill(pieces) if len(pieces) == len(bracket.parts) else bracket


def _ends_in_condition(statement: Statement, builtins: Table) -> bool:
    """Whether the last word so far is one that the statement's builtin tests."""
    head, count = statement.words[0], len(statement.words) - 1
    builtin = builtins.find(head, count) if isinstance(head, str) else None
    return builtin is not None and count - 1 in range(count)[builtin.roles.conditions]
