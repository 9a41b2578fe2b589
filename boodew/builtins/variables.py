"""The builtins that make, change and read variables, and a call's arguments."""

from ..state import State
from ..unwinding import BadCall, Fault
from ..values.containers import list_of
from ..values.conversions import Value, index, number
from .registry import ALL, ARITHMETIC, FIRST, Roles, Trait, Writer, builtin, wrong_count


def _write_var(code: Writer, arguments: list[str]) -> str | None:
    name, value = code.literal(arguments[0]), [*arguments, code.constant(False)][1]
    return None if name is None else code.declare(name, value)


@builtin("var NAME [VALUE]", _write_var, Trait.ASSIGNS, Roles(names=FIRST))
def declare(state: State, arguments: list[Value]) -> Value:
    value = arguments[1] if len(arguments) > 1 else False
    state.scope.bind(state.text(arguments[0]), value)
    return value


def _write_set(code: Writer, arguments: list[str]) -> str | None:
    name = code.literal(arguments[0])
    return None if name is None else code.write(name, arguments[1])


@builtin("set NAME VALUE", _write_set, Trait.ASSIGNS, Roles(names=FIRST))
def assign(state: State, arguments: list[Value]) -> Value:
    state.scope.find(state.text(arguments[0])).value = arguments[1]
    return arguments[1]


def _write_increase(code: Writer, arguments: list[str]) -> str | None:
    if (name := code.literal(arguments[0])) is None:
        return None
    old = code.number(code.read(name))
    step = code.number(arguments[1]) if arguments[1:] else "1.0"
    return code.write(name, code.assign(f"{old} + {step}", float))


@builtin("incr NAME [BY]", _write_increase, Trait.YIELDS_SCALAR)
def increase(state: State, arguments: list[Value]) -> Value:
    cell = state.scope.find(state.text(arguments[0]))
    cell.value = total = number(cell.value) + (number(arguments[1]) if arguments[1:] else 1.0)
    return total


def _write_params(code: Writer, arguments: list[str]) -> str | None:
    names = [name for name in map(code.literal, arguments) if name is not None]
    if len(names) < len(arguments) or (values := code.arguments(len(names))) is None:
        return None
    for name, value in zip(names, values, strict=True):
        code.declare(name, value)
    return code.constant("")


@builtin("params NAME...", _write_params, roles=Roles(names=ALL))
def name_arguments(state: State, arguments: list[Value]) -> Value:
    names, given = [state.text(name) for name in arguments], state.scope.arguments
    if len(given) != len(names):
        kind = BadCall if state.scope.depth else Fault
        raise kind(wrong_count(" ".join(["params", *names]), len(names), given))
    for name, value in zip(names, given, strict=True):
        state.scope.bind(name, value)
    return ""


def _write_look_up(code: Writer, arguments: list[str]) -> str | None:
    name = code.literal(arguments[0])
    return None if name is None else code.read(name)


@builtin("$ NAME", _write_look_up, Trait.PURE)
def look_up(state: State, arguments: list[Value]) -> Value:
    return state.scope.find(state.text(arguments[0])).value


@builtin("defined NAME", traits=ARITHMETIC)
def is_defined(state: State, arguments: list[Value]) -> Value:
    return state.scope.is_bound(state.text(arguments[0]))


@builtin("args FROM", traits=Trait.PURE | Trait.YIELDS_LIST)
def own_arguments(state: State, arguments: list[Value]) -> Value:
    return list_of(state.scope.arguments[index(arguments[0]) :])
