"""Lists and strings."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from ..signals import Fault
from ..values import MAX_LIST_LENGTH, List, Value, as_number, describe, index, is_true, join
from .control import iterate
from .registry import builtin

if TYPE_CHECKING:
    from ..evaluator import Machine


@builtin(".. [VALUE...]")
def concatenate(machine: Machine, arguments: list[Value]) -> Value:
    return join([machine.text(argument) for argument in arguments])


@builtin("list [ITEM...]")
def make(machine: Machine, arguments: list[Value]) -> Value:
    return List(list(arguments))


@builtin("len SEQUENCE")
def length(machine: Machine, arguments: list[Value]) -> Value:
    return machine.whole(_sequence(machine, arguments[0])[1])


@builtin("at SEQUENCE INDEX")
def item_at(machine: Machine, arguments: list[Value]) -> Value:
    (items, size), position = _sequence(machine, arguments[0]), index(arguments[1])
    if position >= size:
        raise Fault(
            f"no item {describe(arguments[1])}: the length is {size}, and items count from 0"
        )
    return items[position]


@builtin("slice SEQUENCE FROM [TO]")
def part(machine: Machine, arguments: list[Value]) -> Value:
    (items, size), start = _sequence(machine, arguments[0]), index(arguments[1])
    piece = items[start : min(index(arguments[2]), size) if len(arguments) > 2 else size]
    return piece if isinstance(piece, str) else List(piece)


@builtin("append LIST [ITEM...]")
def append(machine: Machine, arguments: list[Value]) -> Value:
    return _list(arguments[0]).extended(arguments[1:])


@builtin("each NAME LIST BODY")
def each(machine: Machine, arguments: list[Value]) -> Value:
    return iterate(machine, machine.text(arguments[0]), _list(arguments[1]).copy(), arguments[2])


@builtin("map LIST FUNCTION")
def transform(machine: Machine, arguments: list[Value]) -> Value:
    return List([machine.call(arguments[1], [item]) for item in _list(arguments[0]).copy()])


@builtin("filter LIST FUNCTION")
def select(machine: Machine, arguments: list[Value]) -> Value:
    items = _list(arguments[0]).copy()
    return List([item for item in items if is_true(machine.call(arguments[1], [item]))])


@builtin("fold LIST START FUNCTION")
def fold(machine: Machine, arguments: list[Value]) -> Value:
    result = arguments[1]
    for item in _list(arguments[0]).copy():
        result = machine.call(arguments[2], [result, item])
    return result


@builtin("sort LIST [KEY]")
def sort(machine: Machine, arguments: list[Value]) -> Value:
    items = _list(arguments[0]).copy()
    keys = [machine.call(arguments[1], [item]) for item in items] if len(arguments) > 1 else items

    def rank(position: int) -> tuple[bool, float | str]:
        value = as_number(keys[position])
        if value is None or math.isnan(value):
            return True, machine.text(keys[position])
        return False, value

    return List([items[position] for position in sorted(range(len(items)), key=rank)])


@builtin("split TEXT [SEPARATOR]")
def split(machine: Machine, arguments: list[Value]) -> Value:
    text = machine.text(arguments[0])
    separator = machine.text(arguments[1]) if len(arguments) > 1 else None
    if separator == "":
        return List(list(text[: MAX_LIST_LENGTH + 1]))
    return List(list(text.split(separator, MAX_LIST_LENGTH)))


@builtin("join LIST [SEPARATOR]")
def join_items(machine: Machine, arguments: list[Value]) -> Value:
    separator = machine.text(arguments[1]) if len(arguments) > 1 else " "
    return join([machine.text(item) for item in _list(arguments[0]).copy()], separator)


def _list(value: Value) -> List:
    if not isinstance(value, List):
        raise Fault(f"{describe(value)} is not a list; make one with `list` or `split`")
    return value


def _sequence(machine: Machine, value: Value) -> tuple[list[Value] | str, int]:
    if isinstance(value, List):
        return value.items, value.length
    text = machine.text(value)
    return text, len(text)
