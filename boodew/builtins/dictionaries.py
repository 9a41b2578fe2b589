"""Dictionaries, and what they share with lists. The empty string serves as an empty one."""

from sys import getrefcount
from typing import TYPE_CHECKING, Any

from ..state import State
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, Dict, List, dict_of, list_of
from ..values.conversions import Value, describe
from .lists import position_in, without_item
from .registry import builtin, formula

if TYPE_CHECKING:
    from ..codegen.control_flow import Writer

_IS_READY = "type({0}) is Dict and {0}.items is not None"


@builtin("dict KEY [VALUE...]", formula())
def make(state: State, arguments: list[Value]) -> Value:
    if len(arguments) % 2 == 0:
        return dict_of(dict(zip(map(state.text, arguments[::2]), arguments[1::2], strict=True)))
    if len(arguments) == 1 and _is_empty_string(arguments[0]):
        return dict_of({})
    raise Fault(
        f"`dict` takes keys and values in pairs, and {describe(arguments[-1])} is left over"
    )


@builtin(
    "get DICT KEY [DEFAULT]",
    formula(
        f"{{0}}.items[{{1:text}}] if {_IS_READY} and {{1:text}} in {{0}}.items else {{call}}",
        f"{{0}}.items.get({{1:text}}, {{2}}) if {_IS_READY} else {{call}}",
    ),
)
def get(state: State, arguments: list[Value]) -> Value:
    key = state.text(arguments[1])
    value = _dictionary(arguments[0]).read().get(key, arguments[2] if arguments[2:] else None)
    if value is None:
        raise Fault(
            f"the dictionary has no key {describe(key)}; test with `has`, or give a default"
        )
    return value


@builtin(
    "has DICT KEY", formula(f"{{1:text}} in {{0}}.items if {_IS_READY} else {{call}}", kind=bool)
)
def has(state: State, arguments: list[Value]) -> Value:
    return state.text(arguments[1]) in _dictionary(arguments[0]).read()


def _write_put(code: "Writer", arguments: list[str]) -> str:
    """The key is converted only once it is known whether it is a position."""
    (container, key, value), call = arguments, code.plain_call(arguments)
    with code.update(arguments) as (result, is_last_use):
        with code.suite(f"if type({container}) is List"):
            position = code.index(key)
            with code.suite(f"if {is_last_use} and {position} < {container}.reach"):
                code.emit(f"{container}.items[{position}] = {value}")
                code.deliver(container, result)
            code.emit(f"elif {position} >= {container}.length: {call}")
            code.emit(f"else: {result} = {container}.put({position}, {value})")
        with code.suite(f"elif type({container}) is Dict"):
            text = code.text(key)
            has_room = f"not {container}.order and len({container}.items) < {MAX_LIST_LENGTH}"
            is_free = f"{is_last_use} and {container}.items"
            with code.suite(f"if {is_free} and ({text} in {container}.items or {has_room})"):
                code.emit(f"{container}.items[{text}] = {value}")
                code.deliver(container, result)
            code.emit(f"else: {result} = {container}.put({text}, {value})")
        code.emit(f"else: {result} = {call}")
    return result


@builtin("put DICT|LIST KEY|INDEX VALUE", _write_put)
def put(state: State, arguments: list[Value]) -> Value:
    container, key, value = arguments
    if isinstance(container, List):
        return container.put(position_in(container.length, key), value)
    return _dictionary(container).put(state.text(key), value)


def _write_get_nested(code: "Writer", arguments: list[str]) -> str:
    """One name for every level, so that none is left with a reference to a container."""
    data, inner = code.assign(arguments[0]), code.constant(_inner)
    for key in arguments[1:]:
        name = key if code.written(key) is None else code.text(key)
        is_there = f"{_IS_READY.format(data)} and type({name}) is str and {name} in {data}.items"
        code.emit(f"{data} = {data}.items[{name}] if {is_there} else {inner}(state, {data}, {key})")
    return data


@builtin("get-in DATA KEY...", _write_get_nested)
def get_nested(state: State, arguments: list[Value]) -> Value:
    data = arguments[0]
    for key in arguments[1:]:
        data = _inner(state, data, key)
    return data


def _inner(state: State, data: Value, key: Value, *default: Value) -> Value:
    if isinstance(data, List):
        return data.at(position_in(data.length, key))
    if not isinstance(data, Dict) and not _is_empty_string(data):
        raise Fault(f"{describe(data)} is no list or dictionary, so it has no {describe(key)}")
    return get(state, [data, key, *default])


def _write_put_nested(code: "Writer", arguments: list[str]) -> str:
    data, *path, value = arguments
    with code.update(arguments) as (result, is_last_use):
        overwrite = f"{code.constant(_overwrite)}(state, {data}, [{', '.join(path)}], {value})"
        call = code.plain_call(arguments)
        code.emit(f"{result} = {data} if {is_last_use} and {overwrite} else {call}")
    return result


def _overwrite(state: State, data: Value, path: list[Value], value: Value) -> bool:
    """Replace an item in place, if nothing else refers to a container on the way to it."""
    items: Any = None
    place: int | str
    for key in path:
        if items and getrefcount(data) > 3:  # its holder, `data` and the argument
            return False
        if type(data) is Dict and (items := data.items):
            place = key if type(key) is str else state.text(key)
            if place not in items:
                return False
        elif type(data) is List and (items := data.items):
            place = data.start + position_in(data.length, key)
        else:
            return False
        data = items[place]
    items[place] = value
    return True


@builtin("put-in DATA KEY... VALUE", _write_put_nested)
def put_nested(state: State, arguments: list[Value]) -> Value:
    data, *path, value = arguments
    state.spend(len(path))
    containers = [data]
    for key in path[:-1]:
        containers.append(_inner(state, containers[-1], key, ""))
    for container, key in zip(reversed(containers), reversed(path), strict=True):
        value = put(state, [container, key, value])
    return value


@builtin("remove DICT|LIST KEY|INDEX", formula())
def remove(state: State, arguments: list[Value]) -> Value:
    if isinstance(arguments[0], List):
        return without_item(arguments[0], arguments[1])
    return _dictionary(arguments[0]).without(state.text(arguments[1]))


@builtin("keys DICT", formula())
def keys(state: State, arguments: list[Value]) -> Value:
    entries = _dictionary(arguments[0]).copy()
    state.spend(len(entries))
    return list_of(list(entries))


def _dictionary(value: Value) -> Dict:
    if isinstance(value, Dict):
        return value
    if _is_empty_string(value):
        return dict_of({})
    raise Fault(f"{describe(value)} is not a dictionary; make one with `dict`, or start from `[]`")


def _is_empty_string(value: Value) -> bool:
    return isinstance(value, str) and not value
