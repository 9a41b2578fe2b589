"""Dictionaries, and what they share with lists. The empty string serves as an empty one."""

from ..state import State
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, Dict, List, dict_of, list_of
from ..values.conversions import Value, describe, hint_for_dict
from .lists import position_in, without_item
from .registry import ACCESSOR, ARITHMETIC, MODIFIER, Trait, Writer, builtin, formula

_HAS_ITEMS = "type({0}) is Dict and {0}.items is not None"
_IS_PLAIN = "type({0}) is Dict and {0}.order is None"  # Python's dict alone has the keys' order


@builtin("dict KEY [VALUE...]", formula(), Trait.PURE)
def make(state: State, arguments: list[Value]) -> Value:
    if len(arguments) % 2 == 0:
        return dict_of(dict(zip(map(state.text, arguments[::2]), arguments[1::2], strict=True)))
    if len(arguments) == 1 and _is_empty_string(arguments[0]):
        return dict_of({})
    odd = describe(arguments[-1])
    raise Fault(f"`dict` takes keys and values in pairs, and {odd} is left over")


@builtin(
    "get DICT KEY [DEFAULT]",
    formula(
        f"{{0}}.items[{{1:text}}] if {_HAS_ITEMS} and {{1:text}} in {{0}}.items else {{call}}",
        f"{{0}}.items.get({{1:text}}, {{2}}) if {_HAS_ITEMS} else {{call}}",
    ),
    ACCESSOR,
)
def get(state: State, arguments: list[Value]) -> Value:
    default = arguments[2] if arguments[2:] else None
    return _look_up(arguments[0], state.text(arguments[1]), default, "give a default")


def _look_up(dictionary: Value, key: str, default: Value | None, remedy: str) -> Value:
    if (value := _dictionary(dictionary).read().get(key, default)) is None:
        raise Fault(f"the dictionary has no key {describe(key)}; test with `has`, or {remedy}")
    return value


@builtin(
    "has DICT KEY",
    formula(f"{{1:text}} in {{0}}.items if {_HAS_ITEMS} else {{call}}", kind=bool),
    ARITHMETIC,
)
def has(state: State, arguments: list[Value]) -> Value:
    return state.text(arguments[1]) in _dictionary(arguments[0]).read()


def _write_put(code: Writer, arguments: list[str]) -> str:
    """Write `put`, with a branch for a list and one for a dictionary: their keys differ."""
    (target, key, value), call, result = arguments, code.call(arguments), code.new_name()
    with code.suite(f"if type({target}) is List"):
        position = code.index(key)
        code.emit(f"if {position} >= {target}.length: {call}")
        code.emit(f"{result} = {target}.put({position}, {value})")
    with code.suite(f"elif type({target}) is Dict"):
        code.emit(f"{result} = {target}.put({code.text(key)}, {value})")
    code.emit(f"else: {result} = {call}")
    return result


def _put_in_place(code: Writer, arguments: list[str], result: str) -> None:
    target, key, value = arguments
    with code.suite(f"if type({target}) is List"):
        position = code.index(key)
        with code.suite(f"if {position} < {target}.length"):
            code.emit(f"{target}.items[{position}] = {value}; {result} = {target}")
    with code.suite(f"elif {_IS_PLAIN.format(target)} and len({target}.items) < {MAX_LIST_LENGTH}"):
        code.emit(f"{target}.items[{code.text(key)}] = {value}; {result} = {target}")


@builtin("put DICT|LIST KEY|INDEX VALUE", _write_put, MODIFIER, in_place=_put_in_place)
def put(state: State, arguments: list[Value]) -> Value:
    container, key, value = arguments
    if isinstance(container, List):
        return container.put(position_in(container.length, key), value)
    return _dictionary(container).put(state.text(key), value)


def _write_get_nested(code: Writer, arguments: list[str]) -> str:
    data, inner = code.assign(arguments[0]), code.constant(_child)
    for key in arguments[1:]:
        name = key if code.literal(key) is None else code.text(key)
        is_there = f"{_HAS_ITEMS.format(data)} and type({name}) is str and {name} in {data}.items"
        code.emit(f"{data} = {data}.items[{name}] if {is_there} else {inner}(state, {data}, {key})")
    return data


@builtin("get-in DATA KEY...", _write_get_nested, ACCESSOR)
def get_nested(state: State, arguments: list[Value]) -> Value:
    data = arguments[0]
    for key in arguments[1:]:
        data = _child(state, data, key)
    return data


def _child(state: State, data: Value, key: Value, default: Value = None) -> Value:
    """Go one level down into a list or dictionary."""
    if isinstance(data, List):
        return data.at(position_in(data.length, key))
    if not isinstance(data, Dict) and not _is_empty_string(data):
        problem = f"{describe(data)} is no list or dictionary, so it has no {describe(key)}"
        raise Fault(problem + hint_for_dict(data))
    return _look_up(data, state.text(key), default, "catch this with `try`")


@builtin("put-in DATA KEY... VALUE", formula(), MODIFIER)
def put_nested(state: State, arguments: list[Value]) -> Value:
    data, *path, value = arguments
    state.spend(len(path))
    containers = [data]
    for key in path[:-1]:
        containers.append(_child(state, containers[-1], key, ""))
    for container, key in zip(reversed(containers), reversed(path), strict=True):
        value = put(state, [container, key, value])
    return value


def _remove_in_place(code: Writer, arguments: list[str], result: str) -> None:
    """Delete a key, or any item but the first, which `without_item` takes off more cheaply."""
    target, key = arguments
    with code.suite(f"if type({target}) is List"):
        position = code.index(key)
        with code.suite(f"if 0 < {position} < {target}.length"):
            code.emit(f"del {target}.items[{position}]; {result} = {target}")
            code.emit(f"{target}.length = {target}.direct_length = {target}.length - 1")
    with code.suite(f"elif {_IS_PLAIN.format(target)}"):
        code.emit(f"{target}.items.pop({code.text(key)}, None); {result} = {target}")


@builtin("remove DICT|LIST KEY|INDEX", formula(), MODIFIER, in_place=_remove_in_place)
def remove(state: State, arguments: list[Value]) -> Value:
    if isinstance(arguments[0], List):
        return without_item(arguments[0], arguments[1])
    return _dictionary(arguments[0]).without(state.text(arguments[1]))


@builtin("keys DICT", formula(), ACCESSOR | Trait.YIELDS_LIST)
def keys(state: State, arguments: list[Value]) -> Value:
    entries = _dictionary(arguments[0]).copy()
    state.spend(len(entries))
    return list_of(list(entries))


def _dictionary(value: Value) -> Dict:
    if isinstance(value, Dict):
        return value
    if _is_empty_string(value):
        return dict_of({})
    hint = hint_for_dict(value) or "; make one with `dict`, or start from `[]`"
    raise Fault(f"{describe(value)} is not a dictionary{hint}")


def _is_empty_string(value: Value) -> bool:
    return isinstance(value, str) and not value
