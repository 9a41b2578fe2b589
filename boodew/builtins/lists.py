"""Lists and strings."""

import math

from ..signals import Fault
from ..state import State
from ..values import MAX_LIST_LENGTH, List, Value, as_number, describe, index, is_true, join
from .control import iterate
from .registry import builtin


@builtin(".. [VALUE...]")
def concatenate(state: State, arguments: list[Value]) -> Value:
    return join([state.text(argument) for argument in arguments])


@builtin("list [ITEM...]")
def make(state: State, arguments: list[Value]) -> Value:
    return List(list(arguments))


@builtin("len SEQUENCE")
def length(state: State, arguments: list[Value]) -> Value:
    return state.whole(_sequence(state, arguments[0])[1])


@builtin("at SEQUENCE INDEX")
def item_at(state: State, arguments: list[Value]) -> Value:
    (items, size), position = _sequence(state, arguments[0]), index(arguments[1])
    if position >= size:
        raise Fault(
            f"no item {describe(arguments[1])}: the length is {size}, and items count from 0"
        )
    return items[position]


@builtin("slice SEQUENCE FROM [TO]")
def part(state: State, arguments: list[Value]) -> Value:
    (items, size), start = _sequence(state, arguments[0]), index(arguments[1])
    piece = items[start : min(index(arguments[2]), size) if len(arguments) > 2 else size]
    return piece if isinstance(piece, str) else List(piece)


@builtin("append LIST [ITEM...]")
def append(state: State, arguments: list[Value]) -> Value:
    return _list(arguments[0]).extended(arguments[1:])


@builtin("each NAME LIST BODY")
def each(state: State, arguments: list[Value]) -> Value:
    return iterate(state, state.text(arguments[0]), _list(arguments[1]).copy(), arguments[2])


@builtin("map LIST FUNCTION")
def transform(state: State, arguments: list[Value]) -> Value:
    return List([state.call(arguments[1], [item]) for item in _list(arguments[0]).copy()])


@builtin("filter LIST FUNCTION")
def select(state: State, arguments: list[Value]) -> Value:
    items = _list(arguments[0]).copy()
    return List([item for item in items if is_true(state.call(arguments[1], [item]))])


@builtin("fold LIST START FUNCTION")
def fold(state: State, arguments: list[Value]) -> Value:
    result = arguments[1]
    for item in _list(arguments[0]).copy():
        result = state.call(arguments[2], [result, item])
    return result


@builtin("sort LIST [KEY]")
def sort(state: State, arguments: list[Value]) -> Value:
    items = _list(arguments[0]).copy()
    keys = [state.call(arguments[1], [item]) for item in items] if len(arguments) > 1 else items

    def rank(position: int) -> tuple[bool, float | str]:
        value = as_number(keys[position])
        if value is None or math.isnan(value):
            return True, state.text(keys[position])
        return False, value

    return List([items[position] for position in sorted(range(len(items)), key=rank)])


@builtin("split TEXT [SEPARATOR]")
def split(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    separator = state.text(arguments[1]) if len(arguments) > 1 else None
    if separator == "":
        return List(list(text[: MAX_LIST_LENGTH + 1]))
    return List(list(text.split(separator, MAX_LIST_LENGTH)))


@builtin("join LIST [SEPARATOR]")
def join_items(state: State, arguments: list[Value]) -> Value:
    separator = state.text(arguments[1]) if len(arguments) > 1 else " "
    return join([state.text(item) for item in _list(arguments[0]).copy()], separator)


def _list(value: Value) -> List:
    if not isinstance(value, List):
        raise Fault(f"{describe(value)} is not a list; make one with `list` or `split`")
    return value


def _sequence(state: State, value: Value) -> tuple[list[Value] | str, int]:
    if isinstance(value, List):
        return value.items, value.length
    text = state.text(value)
    return text, len(text)
