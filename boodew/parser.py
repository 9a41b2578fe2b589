"""Tokens as a tree."""

from collections.abc import Iterator

from .errors import quote
from .nodes import Block, Bracket, Node, Owner, Statement, site_in
from .signals import Fault
from .tokenizer import END, TEXT, WORD, BadSyntax, Token, Tokenizer, is_one_word


def parse(text: str, owner: Owner) -> Block:
    """Parse the code `text`, which is the text of `owner`, or raise Fault."""
    tokenizer = Tokenizer()
    try:
        block = _Parser(text, owner, tokenizer.tokenize(text)).parse_block()
        if tokenizer.open:
            opener, offset = tokenizer.open[-1]
            raise BadSyntax(f"this `{opener}` is never closed", offset)
    except BadSyntax as bad:
        where = f", in the computed code {quote(text)}" if owner is None else ""
        raise Fault(bad.message + where).blame(site_in(owner, bad.offset)) from None
    block.is_one_word = is_one_word(text)
    return block


class _Parser:
    def __init__(self, text: str, owner: Owner, tokens: Iterator[Token]) -> None:
        self._text = text
        self._owner = owner
        self._tokens = tokens

    def parse_block(self) -> Block:
        block, statement = Block(), None
        for kind, start, end in self._tokens:
            if kind == ")":
                break
            if kind == END:
                statement = None
                continue
            if statement is None:
                statement = Statement(site_in(self._owner, start))
                block.statements.append(statement)
            if kind == WORD:
                statement.words.append(self._text[start:end])
            else:
                statement.words.append(self.parse_block() if kind == "(" else self._bracket(start))
        return block

    def _bracket(self, offset: int) -> Node:
        bracket = Bracket(site_in(self._owner, offset))
        for kind, start, end in self._tokens:
            if kind == "]":
                break
            bracket.starts.append(start)
            bracket.parts.append(self._text[start:end] if kind == TEXT else self.parse_block())
        pieces = [part for part in bracket.parts if isinstance(part, str)]
        return bracket.fill(pieces) if len(pieces) == len(bracket.parts) else bracket
