"""Equality and order.

No test or comparison may make the whole text of a large value where its length or its start
decides, or a loop that tests a growing value would take quadratic time.
"""

import math
from collections.abc import Callable, Iterator
from itertools import groupby
from operator import ge, gt, itemgetter, le, lt
from typing import Any

from ..state import CHARACTERS_PER_WORD, State
from ..values.containers import Container, List, size_of
from ..values.conversions import EXACT_BELOW, Value, as_number, exact_number, is_user_data, number
from ..values.formatter import start_of_text
from ..values.strings import PREFIX_LENGTH, Rope
from .registry import ARITHMETIC, Trait, Writer, builtin, formula

Rank = tuple[Any, ...]

_EQUALITY = ARITHMETIC | Trait.TAKES_SEPARATOR
_LARGE = (Container, Rope)
_ARE_STRINGS = "isinstance({0}, str) and isinstance({1}, str)"

_END, _NUMBER, _TEXT = range(3)
_LIST = (_TEXT, "(list", 0)  # among other text, lists stand where their own would
_RANKING = 100  # the cost of ranking an item, in characters copied


def are_equal(state: State, left: Value, right: Value) -> bool:
    """Compare as `==` does: as numbers if both are, and otherwise as text."""
    if type(left) is Rope:  # the other is quicker to show that it is no number
        left, right = right, left
    if (a := as_number(left)) is not None and (b := as_number(right)) is not None:
        return a == b and (abs(a) < EXACT_BELOW or not _break_tie(left, right))
    if isinstance(left, str) and isinstance(right, str) and len(left) < PREFIX_LENGTH:
        return left == right
    if is_user_data(left) or is_user_data(right):
        return left is right
    return _have_same_text(state, left, right)


def _break_tie(left: Value, right: Value) -> int:
    """Return -1, 0 or 1 for two numbers that round to one double."""
    if left == right:
        return 0
    a, b = _exact_rank(left), _exact_rank(right)
    return (a > b) - (a < b) if a and b else 0


def _exact_rank(value: Value) -> Rank | None:
    """Return what to compare in place of a text's double, or None if the double will do.

    A long whole number goes by its value. Any other text that overflows, such as 12e3456, may be a
    hash, so it also goes by its spelling.
    """
    real = exact_number(value)
    if isinstance(real, int):
        return real, ""
    if real not in (math.inf, -math.inf) or type(value) is float:
        return None
    import decimal

    text = str(value).strip().replace("\u2212", "-")
    context = decimal.Context(len(text), Emax=decimal.MAX_EMAX, clamp=0, traps=[])
    return context.create_decimal(text), "" if text.endswith("inf") else text


def _write_tie(code: Writer, arguments: list[str], real: str) -> str | None:
    """Return an expression for `_break_tie` at the double `real`, or None if it is sure to be 0."""
    written = map(as_number, map(code.literal, arguments))
    is_small = any(value is not None and abs(value) < EXACT_BELOW for value in written)
    if is_small or float in map(code.type_of, arguments):
        return None
    call = f"{code.constant(_break_tie)}({', '.join(arguments)})"
    return f"(0 if {-EXACT_BELOW} < {real} < {EXACT_BELOW} else {call})"


def _ordering(sign: str, holds: Callable[[float, float], bool]) -> None:
    """Declare a builtin that compares two numbers."""

    def write(code: Writer, arguments: list[str]) -> str:
        a, b = map(code.number, arguments)
        if tie := _write_tie(code, arguments, a):
            return code.condition(f"{a} {sign[0]} {b} or {a} == {b} and {tie} {sign} 0")
        return code.condition(f"{a} {sign} {b}")

    @builtin(f"{sign} A B", write, ARITHMETIC)
    def run(state: State, arguments: list[Value]) -> Value:
        a, b = number(arguments[0]), number(arguments[1])
        return holds(_break_tie(*arguments), 0) if a == b else holds(a, b)


_ordering("<", lt)
_ordering(">", gt)
_ordering("<=", le)
_ordering(">=", ge)


def _write_equal(code: Writer, arguments: list[str]) -> str:
    """Write `==`, with short cuts for two numbers, and for a string against a literal."""
    general = f"{code.constant(are_equal)}(state, {', '.join(arguments)})"
    for known, other in (arguments, arguments[::-1]):
        if real := code.known_number(known):
            is_exact = f" and not {tie}" if (tie := _write_tie(code, arguments, real)) else ""
            if other_real := code.known_number(other):
                return code.condition(f"{real} == {other_real}{is_exact}")
            quick = f"{other} == {real} if type({other}) is float"
            quick += f" else {other}.number == {real}{is_exact} if type({other}) is Numeral"
            return code.assign(f"{quick} else {general}", bool)
        if code.literal(known) is not None:
            quick = f"{other} == {code.text(known)} if type({other}) is str"
            return code.assign(f"{quick} else {general}", bool)
    quick = "{0} == {1} if type({0}) is type({1}) is float".format(*arguments)
    return code.assign(f"{quick} else {general}", bool)


@builtin("== A B", _write_equal, _EQUALITY)
def equal(state: State, arguments: list[Value]) -> Value:
    return are_equal(state, arguments[0], arguments[1])


def _write_unequal(code: Writer, arguments: list[str]) -> str:
    return code.condition(f"not {_write_equal(code, arguments)}")


@builtin("!= A B", _write_unequal, _EQUALITY)
def unequal(state: State, arguments: list[Value]) -> Value:
    return not equal(state, arguments)


@builtin(
    "same A B", formula(f"{{0}} == {{1}} if {_ARE_STRINGS} else {{call}}", kind=bool), _EQUALITY
)
def same(state: State, arguments: list[Value]) -> Value:
    return _have_same_text(state, arguments[0], arguments[1])


@builtin(
    "compare A B",
    formula(f"0.0 + ({{0}} > {{1}}) - ({{0}} < {{1}}) if {_ARE_STRINGS} else {{call}}", kind=int),
    ARITHMETIC,
)
def compare(state: State, arguments: list[Value]) -> Value:
    return state.whole(_compare_texts(state, arguments[0], arguments[1]))


def _have_same_text(state: State, left: Value, right: Value) -> bool:
    """Whether two texts are equal. Values of different sizes are told apart without their text."""
    if isinstance(right, Container):
        left, right = right, left
    if isinstance(left, Container) and isinstance(right, Container):
        may_be = size_of(left) == size_of(right)
    elif isinstance(left, Container):
        may_be = isinstance(right, (str, Rope)) and size_of(left) < len(right)
    elif isinstance(left, (str, Rope)) and isinstance(right, (str, Rope)):
        may_be = len(left) == len(right)
    else:
        may_be = True
    return may_be and _compare_texts(state, left, right) == 0


def _compare_texts(state: State, left: Value, right: Value) -> int:
    """Return -1, 0 or 1 by code points. Of large values, ever longer prefixes are compared."""
    if not isinstance(left, _LARGE) and not isinstance(right, _LARGE):
        a, b = state.text(left), state.text(right)
        return (a > b) - (a < b)
    most = PREFIX_LENGTH
    while True:
        a, b = _start(state, left, most), _start(state, right, most)
        if a != b or len(a) < most:
            return (a > b) - (a < b)
        most *= 8


def _start(state: State, value: Value, most: int) -> str:
    text = start_of_text(value, state.classic, most)
    state.spend(len(text) // CHARACTERS_PER_WORD if isinstance(value, Container) else 0, len(text))
    return text


def sorted_positions(state: State, keys: list[Value]) -> list[int]:
    """Return the positions of the keys in their order: numbers, then text, lists item by item."""
    if List in map(type, keys):
        return _sort_by_items(state, keys)
    ranks: list[Any] = [key if type(key) is float else exact_number(key) for key in keys]
    numbers: list[int] = []
    texts: list[int] = []
    for position, rank in enumerate(ranks):
        if rank is None or rank != rank:
            ranks[position] = state.text(keys[position])
            texts.append(position)
        else:
            numbers.append(position)
    return sorted(numbers, key=ranks.__getitem__) + sorted(texts, key=ranks.__getitem__)


def _sort_by_items(state: State, keys: list[Value]) -> list[int]:
    """Sort keys of which some are lists: by their first items, then ties by the next, and so on."""
    ranks = [_ranks(state, key) for key in keys]
    order: list[int] = []
    ties = [list(range(len(keys)))]
    while ties:
        tie = ties.pop()
        ranked = [(next(ranks[position], None), position) for position in tie] if tie[1:] else []
        if not ranked or ranked[0][0] is None:  # keys that are equal so far end together
            order += tie
            continue
        ranked.sort(key=itemgetter(0))
        ties += reversed([[p for _, p in group] for _, group in groupby(ranked, itemgetter(0))])
    return order


def _ranks(state: State, key: Value) -> Iterator[Rank]:
    """Yield a sortable tuple for each word of a key's text, so that nested lists become flat."""
    unfinished = [iter([key])]
    while unfinished:
        state.spend(characters=_RANKING)
        value = next(unfinished[-1], None)
        if value is None:
            unfinished.pop()
            yield (_END,)
        elif isinstance(value, List):
            unfinished.append(state.walk(value))
            yield _LIST
        elif (real := exact_number(value)) is not None and real == real:
            yield _NUMBER, real
        else:
            yield _TEXT, state.text(value)
