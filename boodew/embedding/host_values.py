"""Values on their way to and from the host. Neither way recurses, or converts anything twice."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any

from ..unwinding import Failure
from ..values.containers import Dict, List, dict_of, list_of
from ..values.conversions import EXACT_BELOW, Value, is_true, number, parse_word
from ..values.strings import Rope


class Dictionary(dict[str, Any]):
    """A script's dictionary as the host sees it. Unlike a plain dict, it goes back as one."""


def to_number(value: object) -> float:
    """Read a value as a script's arithmetic does, so that "21" is 21.0, or raise ValueError."""
    try:
        return number(from_host(value))
    except Failure as failure:
        raise ValueError(failure.message) from None


def to_bool(value: object) -> bool:
    """Read a value as a script's condition does: "false", zero and "" are false."""
    return _is_container(value) or is_true(from_host(value))


def from_host(outermost: object) -> Value:
    """Convert a Python object to a script's value. A list that holds itself is a ValueError."""
    converted: dict[int, Value] = {}
    opened: set[int] = set()
    waiting = [outermost] if _is_container(outermost) else []

    def convert(item: object) -> Value:
        if item is None or isinstance(item, bool):
            return bool(item)
        if isinstance(item, int) and abs(item) >= EXACT_BELOW:  # as digits, it compares exactly
            return parse_word(str(Decimal(item)))  # str(item) has a limit on its length
        if isinstance(item, (int, float)):
            return float(item)
        return converted[id(item)] if _is_container(item) else item

    while waiting:
        container: Any = waiting[-1]
        items: Iterable[object] = container.values() if type(container) is Dictionary else container
        inner = [item for item in items if _is_container(item) and id(item) not in converted]
        if inner and id(container) in opened:
            raise ValueError("a list or dictionary cannot hold itself")
        opened.add(id(container))
        waiting += inner
        if not inner and id(waiting.pop()) not in converted:
            values = [convert(item) for item in items]
            if type(container) is Dictionary:
                entries = zip(map(str, container), values, strict=True)
                converted[id(container)] = dict_of(dict(entries))
            else:
                converted[id(container)] = list_of(values)
    return convert(outermost)


def _is_container(value: object) -> bool:
    return type(value) in (list, tuple, Dictionary)


def to_host(outermost: Value, spend: Callable[[int, int], None] = lambda *work: None) -> Any:
    """Convert a script's value to a Python object, and report the work to `spend`."""
    converted: dict[int, Any] = {}
    waiting: list[List | Dict] = []

    def convert(item: Value) -> object:
        if type(item) is str or not isinstance(item, (str, Rope, List, Dict)):
            return item
        if id(item) not in converted:
            if isinstance(item, (str, Rope)):
                spend(0, len(item))
                converted[id(item)] = str(item)
            else:
                converted[id(item)] = [] if isinstance(item, List) else Dictionary()
                waiting.append(item)
        return converted[id(item)]

    result = convert(outermost)
    while waiting:
        container = waiting.pop()
        items = container.copy()
        spend(len(items), 0)
        if isinstance(items, list):
            converted[id(container)].extend(map(convert, items))
        else:
            converted[id(container)].update((convert(key), convert(items[key])) for key in items)
    return result
