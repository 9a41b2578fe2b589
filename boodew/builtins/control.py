"""Conditions, loops, errors and the ways out of them.

A loop is walked until it has made many passes. The rest of it is then handed to the compiler.
"""

import sys
from collections.abc import Iterator
from contextlib import ExitStack

from ..errors import Error
from ..nodes import Site
from ..state import State
from ..unwinding import Break, Continue, Exit, Fault, Return
from ..values.conversions import Value, describe, is_true, number
from .registry import ALL, FIRST, REST, THIRD, Roles, Trait, Writer, builtin, formula

MAX_MESSAGE_LENGTH = 200

_LOOP = Roles(names=FIRST, bodies=THIRD)


@builtin("^ VALUE", lambda code, arguments: arguments[0])
def identity(state: State, arguments: list[Value]) -> Value:
    return arguments[0]


@builtin("pick COND A B", formula("{1} if {0:truth} else {2}"), roles=Roles(conditions=FIRST))
def pick(state: State, arguments: list[Value]) -> Value:
    return arguments[1] if is_true(arguments[0]) else arguments[2]


def _write_choice(code: Writer, arguments: list[str]) -> str:
    condition, *bodies = arguments
    if code.is_guard and not bodies[1:]:
        code.flow.guard(condition)
        return code.flow.run_guard(bodies[0])
    result = code.new_result()
    with code.suite(f"if {code.truth(condition)}"):
        code.flow.run(bodies[0], result)
    with code.suite("else"):
        if bodies[1:]:
            code.flow.run(bodies[1], result)
        else:
            code.flow.deliver("False", result)
    return result


@builtin("? COND THEN [ELSE]", _write_choice, Trait.INSPECTS, Roles(conditions=FIRST, bodies=REST))
def choose(state: State, arguments: list[Value]) -> Value:
    if is_true(arguments[0]):
        return state.execute(arguments[1])
    return state.execute(arguments[2]) if len(arguments) > 2 else False


def _write_cond(code: Writer, arguments: list[str]) -> str:
    result, bodies = code.new_result(), [code.snapshot(body) for body in arguments]
    with ExitStack() as otherwise:
        for test, body in zip(bodies[::2], bodies[1::2], strict=False):
            with code.suite(f"if {code.flow.test(test)}"):
                code.flow.run(body, result)
            otherwise.enter_context(code.suite("else"))
        if len(bodies) % 2:
            code.flow.run(bodies[-1], result)
        else:
            code.flow.deliver("False", result)
    return result


@builtin("cond TEST BODY... [ELSE]", _write_cond, roles=Roles(tests=slice(0, -1, 2), bodies=ALL))
def choose_first(state: State, arguments: list[Value]) -> Value:
    for test, body in zip(arguments[::2], arguments[1::2], strict=False):
        if is_true(state.execute(test)):
            return state.execute(body)
    return state.execute(arguments[-1]) if len(arguments) % 2 else False


def _stopping_early(usage: str, goes_on: bool) -> None:
    """Declare a builtin that runs bodies for as long as their truth is `goes_on`."""

    def write(code: Writer, arguments: list[str]) -> str:
        bodies = [code.snapshot(body) for body in arguments]
        if code.is_guard and goes_on:
            return [code.flow.run_guard(body) for body in bodies][-1]
        result = code.assign(f"{not goes_on}", bool)
        with ExitStack() as passed:
            for body in bodies:
                truth = code.flow.test(body)
                passed.enter_context(code.suite(f"if {truth}" if goes_on else f"if not {truth}"))
            code.flow.deliver(f"{goes_on}", result)
        return result

    @builtin(usage, write, Trait.YIELDS_SCALAR, Roles(tests=ALL))
    def run(state: State, arguments: list[Value]) -> Value:
        for body in arguments:  # no generator, which would take C stack
            if is_true(state.execute(body)) != goes_on:
                return not goes_on
        return goes_on


_stopping_early("all BODY...", True)
_stopping_early("any BODY...", False)


def _passes(count: float) -> range:
    """Return the counter's values for `loop`. An infinite count gives as good as endless ones."""
    return range(int(count) if 0.0 <= count < 1e18 else sys.maxsize if count > 0.0 else 0)


def _write_count(code: Writer, arguments: list[str]) -> str | None:
    if (name := code.literal(arguments[0])) is None or not code.flow.can_nest:
        return None
    passes = code.assign(f"{code.constant(_passes)}({code.number(arguments[1])})")
    body = code.snapshot(arguments[2])
    result, position, real = code.new_result(), code.new_name(), code.assign("-1.0", float)

    def write_pass() -> None:
        code.emit(f"{real} += 1.0")
        counter = code.assign(f"str({position})") if code.classic else real
        code.note_index(counter, position)
        code.declare(name, counter)
        code.flow.run(body, result)

    code.flow.deliver("False", result)
    code.flow.loop(f"for {position} in {passes}", write_pass, result)
    return result


@builtin("loop NAME N BODY", _write_count, roles=_LOOP)
def count(state: State, arguments: list[Value]) -> Value:
    name, passes = state.text(arguments[0]), _passes(number(arguments[1]))
    return _iterate(state, name, map(str if state.classic else float, passes), arguments[2])


def _write_each(code: Writer, arguments: list[str]) -> str | None:
    if (name := code.literal(arguments[0])) is None or not code.flow.can_nest:
        return None
    items = code.assign(f"state.walk({arguments[1]})")
    return _write_passes(code, name, items, arguments[2], "False")


@builtin("each NAME LIST BODY", _write_each, roles=_LOOP._replace(callbacks=THIRD))
def each(state: State, arguments: list[Value]) -> Value:
    return _iterate(state, state.text(arguments[0]), state.walk(arguments[1]), arguments[2])


def _write_passes(code: Writer, name: str, values: str, body: str, so_far: str) -> str:
    """Write a loop over a Python iterator. `so_far` is its value if it makes no pass."""
    result, value, body = code.new_result(), code.new_name(), code.snapshot(body)

    def write_pass() -> None:
        code.declare(name, value)
        code.flow.run(body, result)

    code.flow.deliver(so_far, result)
    code.flow.loop(f"for {value} in {values}", write_pass, result)
    return result


def _iterate(state: State, name: str, values: Iterator[Value], body: Value) -> Value:
    """Run a body with `name` bound to each value."""

    def write_rest(code: Writer) -> str:
        return _write_passes(code, name, "arguments[0]", code.constant(body), "arguments[1]")

    result: Value = False
    for value in values:
        state.scope.bind(name, value)
        try:
            result = state.execute(body)
        except Break:
            break
        except Continue:
            pass
        if rest := state.compiled_loop(body, ("each", name), write_rest):
            return rest([values, result])
    return result


def _write_while(code: Writer, arguments: list[str], so_far: str = "False") -> str | None:
    if not code.flow.can_nest:
        return None
    result, (condition, body) = code.new_result(), map(code.snapshot, arguments)

    def write_pass() -> None:
        code.flow.run_guard(condition)
        code.flow.run(body, result)

    code.flow.deliver(so_far, result)
    code.flow.loop("while True", write_pass, result)  # Python 3.11 optimises no other `while`
    return result


@builtin("while COND BODY", _write_while, Trait.RETESTS, Roles(tests=FIRST, bodies=REST))
def repeat(state: State, arguments: list[Value]) -> Value:
    condition, body = arguments

    def write_rest(code: Writer) -> str:
        written = code.constant(condition) if isinstance(condition, str) else "arguments[1]"
        return _write_while(code, [written, code.constant(body)], "arguments[0]") or ""

    key = ("while", condition if isinstance(condition, str) else None)
    result: Value = False
    while True:
        try:
            if not is_true(state.execute(condition)):
                return result
            result = state.execute(body)
        except Break:
            return result
        except Continue:
            pass
        if rest := state.compiled_loop(body, key, write_rest):
            return rest([result, condition])


@builtin("break", lambda code, arguments: code.flow.jump("break"))
def leave_loop(state: State, arguments: list[Value]) -> Value:
    raise Break


@builtin("continue", lambda code, arguments: code.flow.jump("continue"))
def next_pass(state: State, arguments: list[Value]) -> Value:
    raise Continue


def _write_do(code: Writer, arguments: list[str]) -> str | None:
    if not code.flow.can_nest:
        return None
    with code.flow.returning(result := code.new_result()):
        code.flow.run(arguments[0], result)
    return result


@builtin("do BODY", _write_do, roles=Roles(bodies=ALL))
def do(state: State, arguments: list[Value]) -> Value:
    try:
        return state.execute(arguments[0])
    except Return as returned:
        return returned.value


def _write_return(code: Writer, arguments: list[str]) -> str:
    return code.flow.leave(arguments[0] if arguments else code.constant(""))


@builtin("return [VALUE]", _write_return)
def leave(state: State, arguments: list[Value]) -> Value:
    raise Return(arguments[0] if arguments else "")


def _write_try(code: Writer, arguments: list[str]) -> str | None:
    if (name := code.literal(arguments[1])) is None or not code.flow.can_nest:
        return None
    # A result of its own, since the body may fill it and then fail.
    result, message = code.new_result() and code.flow.new_result(), code.assign("None")
    handler = code.snapshot(arguments[2])
    with code.flow.attempt():
        code.flow.run(arguments[0], result)
    code.emit(f"except Fault as fault: {message} = fault.message")
    with code.suite(f"if {message} is not None"):
        code.declare(name, message)
        code.flow.run(handler, result)
    return result


@builtin("try BODY NAME HANDLER", _write_try, Trait.CATCHES, Roles(bodies=slice(0, None, 2)))
def attempt(state: State, arguments: list[Value]) -> Value:
    try:
        return state.execute(arguments[0])
    except Fault as fault:
        message = fault.message
    state.scope.bind(state.text(arguments[1]), message)
    return state.execute(arguments[2])


class _UserError(Fault):
    """Raised by `error`. `try` gets the whole message, but a report shows only its start."""

    def as_error(self, fallback: Site) -> Error:
        if len(self.message) > MAX_MESSAGE_LENGTH:
            self.message = self.message[:MAX_MESSAGE_LENGTH] + "..."
        return super().as_error(fallback)


@builtin("error TEXT", formula())
def fail(state: State, arguments: list[Value]) -> Value:
    raise _UserError(state.text(arguments[0]))


@builtin("exit [N]", formula())
def stop(state: State, arguments: list[Value]) -> Value:
    status = number(arguments[0]) if arguments else 0.0
    if not (0 <= status <= 255 and status.is_integer()):
        raise Fault(f"an exit status is a whole number from 0 to 255, not {describe(status)}")
    raise Exit(int(status))
