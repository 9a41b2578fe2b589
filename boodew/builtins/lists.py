"""Lists, and what lists and strings have in common as sequences."""

from ..state import State, as_list
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, Dict, List, check_count, list_of
from ..values.conversions import Value, as_number, describe, index, number
from ..values.strings import Numeral, Rope
from .comparing import are_equal
from .registry import ACCESSOR, ARITHMETIC, MODIFIER, Trait, Writer, builtin, formula

_SUBSEQUENCE = MODIFIER | Trait.YIELDS_DATA


def _write_list(code: Writer, arguments: list[str]) -> str:
    return code.assign(f"list_of([{', '.join(arguments)}])")


@builtin("list [ITEM...]", _write_list, Trait.PURE | Trait.TAKES_SEPARATOR)
def make(state: State, arguments: list[Value]) -> Value:
    return list_of(list(arguments))


@builtin("range [FROM] TO", formula(), Trait.PURE)
def count_up(state: State, arguments: list[Value]) -> Value:
    start, stop = [0, *map(_integer, arguments)][-2:]
    _check_size(state, stop - start)
    return list_of(list(map(str if state.classic else float, range(start, stop))))


@builtin("repeat N VALUE", formula(), Trait.PURE)
def repeat(state: State, arguments: list[Value]) -> Value:
    _check_size(state, count := index(arguments[0]))
    return list_of([arguments[1]] * count)


@builtin(
    "len SEQUENCE",
    formula(
        "0.0 + {0}.length if type({0}) is List else 0.0 + len({0}) if type({0}) is str else {call}",
        kind=int,
    ),
    ARITHMETIC,
)
def length(state: State, arguments: list[Value]) -> Value:
    value = arguments[0]
    if isinstance(value, (List, Rope)):
        return state.whole(value.length)
    return state.whole(len(value.read() if isinstance(value, Dict) else _text(state, value)))


_write_item = formula(
    "{0}.items[{1:index}] if type({0}) is List and {1:index} < {0}.direct_length"
    " else {0}.at({1:index}) if type({0}) is List and {1:index} < {0}.length"
    " else {0}.start[{1:index}] if type({0}) is Rope and {1:index} < len({0}.start)"
    " else {0}[{1:index}] if isinstance({0}, str) and {1:index} < len({0}) else {call}"
)


@builtin("at SEQUENCE INDEX", lambda code, arguments: code.item(arguments, _write_item), ACCESSOR)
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
    ACCESSOR,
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
    _SUBSEQUENCE,
)
def part(state: State, arguments: list[Value]) -> Value:
    sequence, start = arguments[0], index(arguments[1])
    stop = index(arguments[2]) if len(arguments) > 2 else None
    if isinstance(sequence, List):
        return sequence.part(start, sequence.length if stop is None else stop)
    text = _text(state, sequence)
    stop = len(text) if stop is None else stop
    return state.text(text.cut(start, stop) if isinstance(text, Rope) else text[start:stop])


def _append_in_place(code: Writer, arguments: list[str], result: str) -> None:
    target, *items = arguments
    most = MAX_LIST_LENGTH - len(items)
    with code.suite(f"if type({target}) is List and {target}.length <= {most}"):
        for item in items:
            code.emit(f"{target}.items.append({item})")
        code.emit(f"{target}.length = {target}.direct_length = {target}.length + {len(items)}")
        code.emit(f"{result} = {target}")


@builtin(
    "append LIST [ITEM...]",
    formula("{0}.appended({1}) if type({0}) is List else {call}"),
    MODIFIER | Trait.TAKES_SEPARATOR,
    in_place=_append_in_place,
)
def append(state: State, arguments: list[Value]) -> Value:
    return as_list(arguments[0]).extended(arguments[1:])


@builtin("insert LIST INDEX ITEM", formula(), MODIFIER)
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


@builtin("concat LIST...", formula(), MODIFIER)
def concatenate(state: State, arguments: list[Value]) -> Value:
    first = as_list(arguments[0])
    more: list[Value] = []
    for argument in arguments[1:]:
        more += state.items(argument)
        check_count(len(more))
    return first.extended(more)


@builtin("reverse SEQUENCE", formula("{0}[::-1] if type({0}) is str else {call}"), _SUBSEQUENCE)
def reverse(state: State, arguments: list[Value]) -> Value:
    if isinstance(arguments[0], List):
        return list_of(state.items(arguments[0])[::-1])
    return state.text(_text(state, arguments[0]))[::-1]


@builtin(
    "find SEQUENCE ITEM",
    formula(
        "0.0 + {0}.find({1}) if isinstance({0}, str) and isinstance({1}, str) else {call}", kind=int
    ),
    ARITHMETIC | Trait.TAKES_SEPARATOR | Trait.YIELDS_POSITION,
)
def find(state: State, arguments: list[Value]) -> Value:
    sequence, sought = arguments
    if isinstance(sequence, List):
        before = 0
        for items in sequence.chunks():
            state.spend(len(items))
            if (position := _position_of(state, sought, items)) >= 0:
                return state.whole(before + position)
            before += len(items)
        return state.whole(-1)
    return state.whole(state.text(_text(state, sequence)).find(state.text(sought)))


def _position_of(state: State, sought: Value, items: list[Value]) -> int:
    """Return the position of the first item that is `==`, or -1.

    Python's own search serves for a number among floats, and for a word among strings.
    """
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
    """Return a value as a position below `length`, or raise a Fault."""
    position = index(value)
    if position >= length:
        raise Fault(f"no item {describe(value)}: the length is {length}, and items count from 0")
    return position


def _text(state: State, value: Value) -> str | Rope:
    """Return a sequence that is no list as text. Unlike `state.text`, it leaves a rope as it is."""
    if isinstance(value, Dict):
        raise Fault("a dictionary has no positions; use `get`, `has` or its `keys`")
    return value if isinstance(value, (str, Rope)) else state.text(value)


def _integer(value: Value) -> int:
    if not (real := number(value)).is_integer():
        raise Fault(f"{describe(value)} is not a whole number")
    return int(real)


def _check_size(state: State, count: int) -> None:
    check_count(count)
    state.spend(max(count, 0))
