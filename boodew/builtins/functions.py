"""The builtins that call a function for each item of a list."""

from itertools import compress

from ..state import Caller, State
from ..values.containers import list_of
from ..values.conversions import Value, is_true
from .comparing import sorted_positions
from .registry import MODIFIER, REST, Roles, Trait, builtin

_PREDICATE = Roles(tests=REST, callbacks=REST)


@builtin("map LIST FUNCTION", roles=Roles(callbacks=REST))
def transform(state: State, arguments: list[Value]) -> Value:
    return list_of(_apply(state, arguments[1], state.items(arguments[0])))


@builtin("filter LIST FUNCTION", None, Trait.PURE | Trait.YIELDS_LIST, _PREDICATE)
def select(state: State, arguments: list[Value]) -> Value:
    caller = Caller(state, arguments[1])
    items = state.items(arguments[0])
    return list_of(list(compress(items, [is_true(caller.run([item])) for item in items])))


@builtin("fold LIST START FUNCTION")
def fold(state: State, arguments: list[Value]) -> Value:
    result, caller = arguments[1], Caller(state, arguments[2])
    for item in state.items(arguments[0]):
        result = caller.run([result, item])
    return result


@builtin("sort LIST [KEY]", traits=MODIFIER)
def sort(state: State, arguments: list[Value]) -> Value:
    items = state.items(arguments[0])
    keys = state.items(list_of(_apply(state, arguments[1], items))) if arguments[1:] else items
    return list_of([items[position] for position in sorted_positions(state, keys)])


def _apply(state: State, function: Value, items: list[Value]) -> list[Value]:
    caller = Caller(state, function)
    return [caller.run([item]) for item in items]
