"""Finds everyday notation that this language reads as something else, for warnings.py.

Each check yields the index of a token, and what to say about it. It is run only on lines that match
`SUSPECT` in cli/session.py, and a test shows that this lets each check through.
"""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from .calls import Builtin
from .nodes import Assign, Call, Chain, Conditional, Define, Node, Sequence, While, with_bodies
from .numbers.operators import COMPARISONS, NOT_PERCENT, STEPS
from .tokenizer import Code

Findings = Iterator[tuple[int, str]]
LookUp = Callable[[str], Builtin | Define | None]
"""Returns the function that has a name, if any has."""

_BIT_WORK = re.compile(r"[&|~]|<<|>>|(?:[&|^]|<<|>>)=|0[bB]\w*|\d+[xX]\w+")
_OTHER_RADIX = re.compile(rf"{_BIT_WORK.pattern}|\^|oct|hex|bin|rad|radix|07?777|0666")
_DECIMAL = re.compile(r"-?\.?\d[\d.eE+-]*")
_PERCENT = re.compile(r"%\s*(?:[-+]|$)")
_ARITHMETIC = re.compile(r"(?:[-+*/%<>]|\*\*)=?")


def _carets(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `2^10`: a `^` beside a decimal literal, in a line that does not work on bits.

    Tokens tell more than the tree here: in `3*2^10` the operands are not literals.
    """
    tokens = code.tokens
    if any(_BIT_WORK.fullmatch(token) or re.fullmatch(r"0\d+", token) for token in tokens):
        return
    for at in [at for at, token in enumerate(tokens) if token == "^"]:
        sides = tokens[at - 1], tokens[at + 1] + (tokens[at + 2] if tokens[at + 1] == "-" else "")
        # Nobody writes a power of 1 or to 1, but `x ^ 1` is the way to flip a bit.
        literals = [float(side) for side in sides if side != "1" and _DECIMAL.fullmatch(side)]
        # With a fraction, `^` is an error that says why.
        if literals and not any(0 < literal % 1 < 1 for literal in literals):
            yield at, "`^` is exclusive or; the power is `**`"


def _ranges(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `50 < t < 100`: comparisons of one precedence in a row, without parentheses."""
    for chain in (node for node in with_bodies(steps) if isinstance(node, Chain)):
        for (first, _, _), (second, _, site) in pairwise(chain.links):
            if first.symbol in COMPARISONS and first.precedence == second.precedence:
                remedy = f"write `a {first.symbol} b && b {second.symbol} c`"
                yield site[1], f"this compares the 1 or 0 of the comparison before it; {remedy}"


def _percentages(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `20% + 5`: a `%` that touches its number, before a sign or the end of the line."""
    for at, (_, _, token) in enumerate(code.places(), 1):
        if _DECIMAL.fullmatch(token[0]) and _PERCENT.match(token.string, token.end()):
            yield at, NOT_PERCENT


def _octals(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `1030 - 0745`: a leading 0 that matters, in arithmetic or in a call.

    It is taken as meant if the line, or that of a function it calls, shows work on bits or modes.
    """
    tokens = code.tokens
    called = [look_up(name) for name, after in pairwise(tokens) if after == "("]
    lines = {code, *(function.site[0] for function in called if isinstance(function, Define))}
    if any(_OTHER_RADIX.fullmatch(token) for line in lines for token in line.tokens):
        return
    if any(called) or any(map(_ARITHMETIC.fullmatch, tokens[1:])):
        for at, token in enumerate(tokens):
            if re.fullmatch(r"0+[1-7]\d+", token):
                yield at, "a leading 0 means octal; leave it out, or write octal as in `8x745`"


def _products(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `24x7`: a radix of 10 or more, with only decimal digits and no leading 0."""
    for at, token in enumerate(code.tokens):
        if re.fullmatch(r"[1-9]\d[xX](?:[1-9]\d*|0)", token):
            yield at, "`x` marks a radix; multiply with `*`, or write a radix as in `24x07`"


def _increments(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `while (n--)`: a `++` or `--` after a variable, whose value is used."""
    used = [*_operands(steps, look_up)]
    while used:
        match used.pop():
            case Sequence(parts=[*_, last]) | Chain(symbol="&&" | "||", parts=[*_, last]):
                used.append(last)
            case Conditional(parts=[_, *branches]):
                used += branches
            case Assign(target=target, site=(_, at)) if code.tokens[at] in STEPS:
                new, back = code.tokens[at] + target.name, "-" if code.tokens[at] == "++" else "+"
                remedy = f"write `({new} {back} 1)` for the old one, or `{new}` for the new"
                if target.site[1] < at:
                    yield at, f"unlike in C, this gives the new value; {remedy}"


def _operands(steps: list[Node], look_up: LookUp) -> Iterator[Node]:
    """Yield the nodes that are tested, computed with or assigned. A user's call may be lazy."""
    for node in with_bodies(steps):
        if isinstance(node, While | Conditional):
            yield node.test
        elif isinstance(node, Chain) and node.symbol in ("&&", "||"):  # as in `x > 0 && n++`
            yield from [*node.parts][:-1]
        elif isinstance(node, Call):
            yield from node.parts if isinstance(look_up(node.name), Builtin) else ()
        elif not isinstance(node, Sequence):
            yield from node.parts


def _keywords(code: Code, steps: list[Node], look_up: LookUp) -> Findings:
    """Find `g(1, c = 9)`: an argument that assigns to the name of another parameter."""
    for call in with_bodies(steps):
        if isinstance(call, Call) and isinstance(function := look_up(call.name), Define):
            names = function.parameters
            places = zip(names, call.arguments, call.ticks, function.ticks, strict=False)
            for own, argument, *ticks in places:
                given = Assign.given_by(argument)
                if given and not any(ticks) and given.target.name in names.keys() - {own}:
                    remedy = f"fill in `{call.name}({', '.join(names)})` in order, without names"
                    yield given.target.site[1], f"this value goes to `{own}`; {remedy}"


CHECKS = [_carets, _ranges, _percentages, _octals, _products, _increments, _keywords]
