"""Lists, and what lists and strings have in common as sequences."""

from typing import TYPE_CHECKING

from ..state import State, as_list
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, Dict, List, check_count, list_of
from ..values.conversions import Value, as_number, describe, index, number
from ..values.strings import Numeral, Rope
from .comparing import are_equal
from .registry import builtin, formula

if TYPE_CHECKING:
    from ..codegen.control_flow import Writer


@builtin(
    "list [ITEM...]", lambda code, arguments: code.assign(f"list_of([{', '.join(arguments)}])")
)
def make(state: State, arguments: list[Value]) -> Value:
    return list_of(list(arguments))


@builtin("range [FROM] TO", formula())
def count_up(state: State, arguments: list[Value]) -> Value:
    start, stop = [0, *map(_integer, arguments)][-2:]
    _make_room(state, stop - start)
    return list_of(list(map(str if state.classic else float, range(start, stop))))


@builtin("repeat N VALUE", formula())
def repeat(state: State, arguments: list[Value]) -> Value:
    _make_room(state, count := index(arguments[0]))
    return list_of([arguments[1]] * count)


@builtin(
    "len SEQUENCE",
    formula(
        "0.0 + {0}.length if type({0}) is List else 0.0 + len({0}) if type({0}) is str else {call}",
        kind=int,
    ),
)
def length(state: State, arguments: list[Value]) -> Value:
    value = arguments[0]
    if isinstance(value, (List, Rope)):
        return state.whole(value.length)
    return state.whole(len(value.read() if isinstance(value, Dict) else _text(state, value)))


_write_item = formula(
    "{0}.items[{1:index}] if type({0}) is List and {1:index} < {0}.reach"
    " else {0}.at({1:index}) if type({0}) is List and {1:index} < {0}.length"
    " else {0}.start[{1:index}] if type({0}) is Rope and {1:index} < len({0}.start)"
    " else {0}[{1:index}] if isinstance({0}, str) and {1:index} < len({0}) else {call}"
)


def _write_at(code: "Writer", arguments: list[str]) -> str | None:
    """An item is looked up once for as long as the sequence and the position stay the same."""
    fact = f"item {code.index(arguments[1])}", arguments[0]
    item = code.facts.get(fact) or _write_item(code, arguments)
    if item and arguments[0].isidentifier():
        code.facts[fact] = item
    return item


@builtin("at SEQUENCE INDEX", _write_at)
def item_at(state: State, arguments: list[Value]) -> Value:
    sequence = arguments[0]
    if isinstance(sequence, List):
        return sequence.at(position_in(sequence.length, arguments[1]))
    text = _text(state, sequence)
    position = position_in(len(text), arguments[1])
    return text.cut(position, position + 1) if isinstance(text, Rope) else text[position]


@builtin(
    "last SEQUENCE",
    formula("{0}.at({0}.length - 1) if type({0}) is List and {0}.length else {call}"),
)
def last(state: State, arguments: list[Value]) -> Value:
    sequence = arguments[0]
    size = sequence.length if isinstance(sequence, List) else len(_text(state, sequence))
    if not size:
        raise Fault("an empty list or string has no `last`; test its `len` first")
    return item_at(state, [sequence, size - 1.0])


@builtin(
    "slice SEQUENCE FROM [TO]",
    formula(
        "{0}.part({1:index}, {0}.length) if type({0}) is List"
        " else {0}[{1:index} :] if isinstance({0}, str) else {call}",
        "{0}.part({1:index}, {2:index}) if type({0}) is List"
        " else {0}[{1:index} : {2:index}] if isinstance({0}, str) else {call}",
    ),
)
def part(state: State, arguments: list[Value]) -> Value:
    sequence, start = arguments[0], index(arguments[1])
    stop = index(arguments[2]) if len(arguments) > 2 else None
    if isinstance(sequence, List):
        return sequence.part(start, sequence.length if stop is None else stop)
    text = _text(state, sequence)
    stop = len(text) if stop is None else stop
    return state.text(text.cut(start, stop) if isinstance(text, Rope) else text[start:stop])


def _write_append(code: "Writer", arguments: list[str]) -> str:
    call = code.plain_call(arguments)
    if len(arguments) != 2:
        return code.assign(call)
    original, item = arguments
    with code.update(arguments) as (result, is_last_use):
        code.emit(f"if type({original}) is not List: {call}")
        is_whole = f"{original}.items and len({original}.items) == {original}.reach"
        with code.suite(f"if {is_last_use} and {is_whole} < {MAX_LIST_LENGTH}"):
            code.emit(f"{original}.items.append({item})")
            code.emit(f"{original}.length = {original}.reach = {original}.length + 1")
            code.deliver(original, result)
        code.emit(f"else: {result} = {original}.appended({item})")
    return result


@builtin("append LIST [ITEM...]", _write_append)
def append(state: State, arguments: list[Value]) -> Value:
    return as_list(arguments[0]).extended(arguments[1:])


@builtin("insert LIST INDEX ITEM", formula())
def insert(state: State, arguments: list[Value]) -> Value:
    original, position = as_list(arguments[0]), index(arguments[1])
    if position == original.length:
        return original.appended(arguments[2])
    items = original.copy()
    items.insert(position_in(original.length, arguments[1]), arguments[2])
    return list_of(items)


def without_item(original: List, where: Value) -> List:
    position = position_in(original.length, where)
    if position == 0:
        return original.part(1, original.length)
    if position == original.length - 1:
        return original.part(0, position)
    items = original.copy()
    del items[position]
    return list_of(items)


@builtin("concat LIST...", formula())
def concatenate(state: State, arguments: list[Value]) -> Value:
    first = as_list(arguments[0])
    more: list[Value] = []
    for argument in arguments[1:]:
        more += state.items(argument)
        check_count(len(more))
    return first.extended(more)


@builtin("reverse SEQUENCE", formula("{0}[::-1] if type({0}) is str else {call}"))
def reverse(state: State, arguments: list[Value]) -> Value:
    if isinstance(arguments[0], List):
        return list_of(state.items(arguments[0])[::-1])
    return state.text(_text(state, arguments[0]))[::-1]


@builtin(
    "find SEQUENCE ITEM",
    formula(
        "0.0 + {0}.find({1}) if isinstance({0}, str) and isinstance({1}, str) else {call}", kind=int
    ),
)
def find(state: State, arguments: list[Value]) -> Value:
    sequence, sought = arguments
    if isinstance(sequence, List):
        before = 0
        for items in sequence.stretches():
            state.spend(len(items))
            if (position := _position_of(state, sought, items)) >= 0:
                return state.whole(before + position)
            before += len(items)
        return state.whole(-1)
    return state.whole(state.text(_text(state, sequence)).find(state.text(sought)))


def _position_of(state: State, sought: Value, items: list[Value]) -> int:
    """Python can search by itself among floats for a number, and among strings for a word."""
    real, kinds = as_number(sought), set(map(type, items))
    if real is None and isinstance(sought, str) and kinds <= {str, Numeral}:
        state.spend(characters=len(sought) * len(items))
        return items.index(sought) if sought in items else -1
    if real is not None and real == real and kinds == {float}:
        return items.index(real) if real in items else -1
    for position, item in enumerate(items):
        if are_equal(state, item, sought):
            return position
    return -1


def position_in(length: int, value: Value) -> int:
    position = index(value)
    if position >= length:
        raise Fault(f"no item {describe(value)}: the length is {length}, and items count from 0")
    return position


def _text(state: State, value: Value) -> str | Rope:
    """Return a sequence that is no list. Unlike `state.text`, it counts no steps for a string."""
    if isinstance(value, Dict):
        raise Fault("a dictionary has no positions; use `get`, `has` or its `keys`")
    return value if isinstance(value, (str, Rope)) else state.text(value)


def _integer(value: Value) -> int:
    if not (real := number(value)).is_integer():
        raise Fault(f"{describe(value)} is not a whole number")
    return int(real)


def _make_room(state: State, count: int) -> None:
    check_count(count)
    state.spend(max(count, 0))
