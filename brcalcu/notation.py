"""Finds everyday notation that this language reads as something else, for warnings.py.

Each check yields the index of a token, and what to say about it. cli/session.py must count the
notation as suspect, or the check is not run.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from .nodes import Chain, Node, with_bodies
from .numbers.operators import COMPARISONS, NOT_PERCENT
from .tokenizer import Code

Findings = Iterator[tuple[int, str]]

_BIT_WORK = re.compile(r"[&|~]|<<|>>|(?:[&|^]|<<|>>)=|0[bB]\w*|\d+[xX]\w+")
_OTHER_RADIX = re.compile(rf"{_BIT_WORK.pattern}|\^|oct|hex|bin|rad|radix")
_DECIMAL = re.compile(r"\.?\d[\d.eE+-]*")
_PERCENT = re.compile(r"%\s*(?:[-+]|$)")
_ARITHMETIC = re.compile(r"(?:[-+*/%<>]|\*\*)=?")


def _carets(code: Code, steps: list[Node]) -> Findings:
    """Find `2^10`: a `^` beside a decimal literal, in a line that does not work on bits.

    Tokens tell more than the tree here: in `3*2^10` the operands are not literals.
    """
    tokens = code.tokens
    if any(_BIT_WORK.fullmatch(token) or re.fullmatch(r"0\d+", token) for token in tokens):
        return
    for at in [at for at, token in enumerate(tokens) if token == "^"]:
        sides = tokens[at - 1], tokens[at + 2] if tokens[at + 1] == "-" else tokens[at + 1]
        literals = [float(side) for side in sides if _DECIMAL.fullmatch(side)]
        # With a fraction, `^` is an error that says why.
        if literals and not any(0 < literal % 1 < 1 for literal in literals):
            yield at, "`^` is exclusive or; the power is `**`"


def _ranges(code: Code, steps: list[Node]) -> Findings:
    """Find `50 < t < 100`: comparisons of one precedence in a row, without parentheses."""
    for chain in (node for node in with_bodies(steps) if isinstance(node, Chain)):
        for (first, _, _), (second, _, site) in pairwise(chain.links):
            if first.symbol in COMPARISONS and first.precedence == second.precedence:
                remedy = f"write `a {first.symbol} b && b {second.symbol} c`"
                yield site[1], f"this compares the 1 or 0 of the comparison before it; {remedy}"


def _percentages(code: Code, steps: list[Node]) -> Findings:
    """Find `20% + 5`: a `%` that touches its number, before a sign or the end of the line."""
    for at, (_, _, token) in enumerate(code.places(), 1):
        if _DECIMAL.fullmatch(token[0]) and _PERCENT.match(token.string, token.end()):
            yield at, NOT_PERCENT


def _octals(code: Code, steps: list[Node]) -> Findings:
    """Find `1030 - 0745`: a leading 0 that matters, in arithmetic that shows no work on bits."""
    tokens = code.tokens
    if any(map(_ARITHMETIC.fullmatch, tokens[1:])) and not any(map(_OTHER_RADIX.fullmatch, tokens)):
        for at, token in enumerate(tokens):
            if re.fullmatch(r"0+[1-7]\d+", token):
                yield at, "a leading 0 means octal; leave it out, or write octal as in `8x745`"


def _products(code: Code, steps: list[Node]) -> Findings:
    """Find `24x7`: a radix of 10 or more, with only decimal digits and no leading 0."""
    for at, token in enumerate(code.tokens):
        if re.fullmatch(r"[1-9]\d[xX](?:[1-9]\d*|0)", token):
            yield at, "`x` marks a radix; multiply with `*`, or write a radix as in `24x07`"


CHECKS = [_carets, _ranges, _percentages, _octals, _products]
