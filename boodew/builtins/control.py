"""Conditions, loops and the ways out of them."""

from collections.abc import Iterable, Iterator

from ..signals import Break, Continue, Exit, Fault, Return
from ..state import State
from ..values import Value, describe, is_true, number
from .registry import builtin

MAX_MESSAGE_LENGTH = 200


@builtin("^ VALUE")
def identity(state: State, arguments: list[Value]) -> Value:
    return arguments[0]


@builtin("? COND THEN [ELSE]")
def choose(state: State, arguments: list[Value]) -> Value:
    if is_true(arguments[0]):
        return state.execute(arguments[1])
    return state.execute(arguments[2]) if len(arguments) > 2 else False


@builtin("loop NAME N BODY")
def count(state: State, arguments: list[Value]) -> Value:
    name, last = state.text(arguments[0]), number(arguments[1]) - 1

    def counters() -> Iterator[Value]:
        counter = 0
        while counter <= last:
            yield state.whole(counter)
            counter += 1

    return iterate(state, name, counters(), arguments[2])


@builtin("while COND BODY")
def repeat(state: State, arguments: list[Value]) -> Value:
    result: Value = False
    while True:
        try:
            if not is_true(state.execute(arguments[0])):
                return result
            result = state.execute(arguments[1])
        except Break:
            return result
        except Continue:
            pass


def iterate(state: State, name: str, values: Iterable[Value], body: Value) -> Value:
    """Run a body with `name` bound to each value."""
    result: Value = False
    for value in values:
        state.scope.bind(name, value)
        try:
            result = state.execute(body)
        except Break:
            break
        except Continue:
            pass
    return result


@builtin("break")
def leave_loop(state: State, arguments: list[Value]) -> Value:
    raise Break


@builtin("continue")
def next_pass(state: State, arguments: list[Value]) -> Value:
    raise Continue


@builtin("do BODY")
def do(state: State, arguments: list[Value]) -> Value:
    try:
        return state.execute(arguments[0])
    except Return as returned:
        return returned.value


@builtin("return VALUE")
def leave(state: State, arguments: list[Value]) -> Value:
    raise Return(arguments[0])


@builtin("error TEXT")
def fail(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    raise Fault(text if len(text) <= MAX_MESSAGE_LENGTH else text[:MAX_MESSAGE_LENGTH] + "...")


@builtin("exit [N]")
def stop(state: State, arguments: list[Value]) -> Value:
    status = number(arguments[0]) if arguments else 0.0
    if not (0 <= status <= 255 and status.is_integer()):
        raise Fault(f"an exit status is a whole number from 0 to 255, not {describe(status)}")
    raise Exit(int(status))
