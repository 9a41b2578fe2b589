"""Lists and dictionaries: values that never change, yet are cheap to derive from one another.

Versions of a container share one Python list or dict, which only one of them holds at a time. A
change is made in place and the new version takes over; the old one keeps a link to it, and what
was overwritten. Reading an old version undoes the changes along the links.

Each change or undoing uses up one `credit`, and a version that has none makes a copy instead.
The work done by then has paid for the copy, which ends the chain that an old version keeps
alive, and parts two versions that are used in turn.

Using one version may thus change another's `items`. Never keep `items` while other code runs: loop
over `copy()` or `chunks()`.

No call is made in the middle of a change, since that is where Python may raise KeyboardInterrupt.
"""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from ..unwinding import Limit
from .meter import charge

MAX_LIST_LENGTH = 10_000_000

SMALL = 24
"""Up to this size, a copy costs no more than a link."""

_ITEMS_PER_CREDIT = 8
_COPIES_PER_CHANGE = 50  # items copied in the time that one change takes
_ITEM, _ENTRY = 2, 10  # the cost of copying one from a list or dictionary, in characters


def check_count(count: float, kind: str = "list") -> None:
    """Raise Limit if a list or dictionary of this size would be too long."""
    if count > MAX_LIST_LENGTH:
        raise Limit(f"a {kind} would be longer than the limit of {MAX_LIST_LENGTH:,} items")


class Container:
    """One version of a list or dictionary.

    It is made by `list_of` or `dict_of`: an __init__ would add a third to the cost of a change.
    """

    __slots__ = ("credit", "direct_length", "items", "key", "link", "old")
    credit: int
    """How many more changes may be made by linking, before one makes a copy."""
    direct_length: int
    """A list's length if `items[position]` can be used directly, and otherwise 0.

    So `position < direct_length` checks at once the bounds, `start` and that `items` is here.
    """
    items: Any
    """The Python list or dict. None while another version holds it: this version is then the
    same as `link`, except that it has `old` at `key`."""
    link: "Container"
    key: Any
    old: object

    def reroot(self) -> Any:
        """Return this version's items, by undoing the changes made since. It then holds them."""
        path, holder = [], self
        while holder.items is None:
            path.append(holder)
            holder = holder.link
        items = holder.items
        charge(len(path) * _ENTRY)
        self.credit -= len(path)
        if path and self.credit < 0:
            charge(len(items) * _ENTRY)
            items = items.copy()
            for version in reversed(path):
                self._exchange(items, version.key, version.old)
            self.items = items
            del self.link, self.old
            return items
        for version in reversed(path):
            holder.old = self._exchange(items, version.key, version.old)
            holder.items, holder.direct_length = None, 0
            holder.link, holder.key = version, version.key
            version.items, holder = items, version
            del version.link, version.old
        return items

    def chunks(self) -> Iterator[list[object]]:
        """Yield the items, or the keys and values in turn, in copies of growing length.

        So a reader who stops early has paid for little more than was read.
        """
        raise NotImplementedError

    @staticmethod
    def _exchange(items: Any, key: Any, value: object) -> object:
        """Store a value, and return the one that was there."""
        raise NotImplementedError


class List(Container):
    """A list: the `length` items from `start` on, so that taking some off the front is cheap."""

    __slots__ = ("length", "start")
    start: int
    length: int

    def reroot(self) -> Any:
        items = super().reroot()
        self.direct_length = 0 if self.start else self.length
        return items

    def copy(self) -> list[object]:
        items: list[object] = self.items or self.reroot()
        return items[self.start : self.start + self.length]

    def chunks(self) -> Iterator[list[object]]:
        done = 0
        while done < self.length:
            stop = min(2 * done + SMALL, self.length)
            yield (self.items or self.reroot())[self.start + done : self.start + stop]
            done = stop

    def at(self, position: int) -> object:
        key = self.start + position
        if self.items is None and (items := self.link.items):  # as in the middle of a swap
            return self.old if key == self.key else items[key]
        return (self.items or self.reroot())[key]

    def put(self, position: int, item: object) -> "List":
        items = self.items or self.reroot()
        if self.credit <= 0:
            items = self.copy()
            items[position] = item
            return list_of(items)
        new = List()
        new.items, new.credit = items, self.credit - 1
        new.start, new.length, new.direct_length = self.start, self.length, self.direct_length
        self.key = key = self.start + position
        self.old = items[key]
        self.items, self.direct_length, self.link = None, 0, new
        items[key] = item
        return new

    def appended(self, item: object) -> "List":
        items, end = self.items or self.reroot(), self.start + self.length
        if self.credit <= 0 or self.length == MAX_LIST_LENGTH:
            items = items[self.start : end]
            items.append(item)
            return list_of(items)
        if end == len(items):
            items.append(None)
        new = self.put(self.length, item)
        new.length += 1
        new.direct_length = 0 if new.start else new.length
        return new

    def extended(self, more: list[object]) -> "List":
        if len(more) * _COPIES_PER_CHANGE > self.length:
            check_count(self.length + len(more))
            return list_of(self.copy() + more)
        result = self
        for item in more:
            result = result.appended(item)
        return result

    def part(self, start: int, stop: int) -> "List":
        """Return the slice from `start` up to `stop`."""
        items, stop = self.items or self.reroot(), stop if stop < self.length else self.length
        if self.credit <= 0 or 2 * (stop - start) <= self.length:
            return list_of(items[self.start + start : self.start + stop])
        new = self.put(0, items[self.start])  # a change that changes nothing
        new.start, new.length = self.start + start, stop - start
        new.direct_length = 0 if new.start else new.length
        return new

    @staticmethod
    def _exchange(items: list[object], key: int, value: object) -> object:
        old, items[key] = items[key], value
        return old


class Dict(Container):
    """A dictionary, whose keys are text. `old` is None in a version that lacks `key`."""

    __slots__ = ("order",)
    order: List | None
    """The keys in the order of their adding. It is kept only once a key has been removed, since
    undoing a removal upsets the order of Python's dict."""

    def read(self) -> dict[str, object]:
        """Return the entries without a copy, and in no order. Use them at once."""
        items: dict[str, object] = self.items or self.reroot()
        return items

    def copy(self) -> dict[str, object]:
        items = self.read()
        if self.order is None:
            return items.copy()
        added: list[Any] = self.order.copy()
        latest_first = dict.fromkeys(reversed(added))
        return {key: items[key] for key in reversed(latest_first) if key in items}

    def chunks(self) -> Iterator[list[object]]:
        plain, done = dict_of(self.copy()) if self.order else self, 0
        while entries := list(islice(plain.read().items(), done, 2 * done + SMALL)):
            yield list(chain.from_iterable(entries))
            done += len(entries)

    def put(self, key: str, value: object) -> "Dict":
        items, order = self.items or self.reroot(), self.order
        old = items.get(key)
        if old is None and len(items) >= MAX_LIST_LENGTH:
            check_count(len(items) + 1, "dictionary")
        if self.credit <= 0 or (order and order.length == MAX_LIST_LENGTH):
            items = self.copy() if order else items.copy()
            items[key] = value
            return dict_of(items)
        new = Dict()
        new.order = order.appended(key) if order and old is None else order
        new.items, new.credit = items, self.credit - 1
        self.key, self.old = key, old
        self.items, self.link = None, new
        items[key] = value
        return new

    def without(self, key: str) -> "Dict":
        """Return the dictionary without a key.

        A copy that is due anyway gets no `order`, so that compiled code may change it in place.
        """
        if key not in self.read():
            return self
        if self.credit <= 0 or self.order is None:
            new = dict_of(self.copy())
            if self.credit > 0:  # its next copy will be slow, so that is put off for longer
                new.order, new.credit = list_of(list(new.items)), len(new.items)
        else:
            new = self.put(key, None)
        del new.items[key]
        return new

    @staticmethod
    def _exchange(items: dict[str, object], key: str, value: object) -> object:
        old = items.get(key)
        if value is None:
            del items[key]
        else:
            items[key] = value
        return old


def size_of(container: Container) -> int:
    return container.length if isinstance(container, List) else len(container.reroot())


def list_of(items: list[Any]) -> List:
    """Make a list, which takes over `items`."""
    length = len(items)
    new = List()
    new.items, new.start, new.length = items, 0, length
    new.direct_length, new.credit = length, 0
    if length > SMALL:
        check_count(length)
        charge(length * _ITEM)
        new.credit = length // _ITEMS_PER_CREDIT
    return new


def dict_of(items: dict[str, object]) -> Dict:
    """Make a dictionary, which takes over `items`."""
    new = Dict()
    new.items, new.order, new.credit = items, None, 0
    if len(items) > SMALL:
        charge(len(items) * _ENTRY)
        new.credit = len(items) // _ITEMS_PER_CREDIT
    return new
