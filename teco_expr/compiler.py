"""Makes a busy stretch of plain arithmetic, such as `QB+1UB QB*3&7+QAUA`, a single step.

The step takes the place of the stretch's first instruction, and jumps past the rest. At anything
unusual it changes nothing and does what that instruction did, so errors come from the ordinary
path. None of the user's text is in the code: numbers and register names arrive as globals.
"""

from typing import Any

from . import control
from .commands.registers import fetch, store
from .instructions import Action, Instruction
from .operators import BINARY
from .state import State
from .values import LARGEST, SMALLEST, wrap

HOT = 40  # runs, by which interpreting has cost about as much as compiling will

_TEMPLATE = """
def run(state, step):
    values, registers = state.values, state.registers
    {loads}
    if values.operator or values.prefixes or values.has_comma{any_string}:
        return ordinary(state, step)
    try:
        {body}
    except ZeroDivisionError:
        return ordinary(state, step)
    {stores}
    values.post = {result}
    return {end}
"""


def watch_arithmetic(code: list[Instruction]) -> None:
    """Arrange for each stretch to be compiled once it has run often."""
    start = 0
    while start < len(code):
        end = _stretch_end(code, start)
        if end > start + 1:
            _watch(code, start, end)
        start = max(end, start + 1)


def _stretch_end(code: list[Instruction], at: int) -> int:
    """Pass over terms joined by operators, again and again while a `U` ends them."""

    def is_term(index: int) -> bool:
        return index < len(code) and code[index].action in (fetch, control.literal)

    while is_term(at):
        at += 1
        while (
            is_term(at + 1) and code[at].action is control.operator and code[at].operand in BINARY
        ):
            at += 2
        if at == len(code) or code[at].action is not store:
            break
        at += 1
    return at


def _watch(code: list[Instruction], start: int, end: int) -> None:
    ordinary, runs = code[start].action, 0

    def count(state: State, step: Instruction) -> int | None:
        nonlocal runs
        runs += 1
        if runs >= HOT:
            step.action = ordinary  # which is how _compile knows the instruction
            step.action = _compile(code[start:end], end)
        return ordinary(state, step)

    code[start].action = count


def _compile(stretch: list[Instruction], end: int) -> Action:
    names: dict[str, Any] = {"ordinary": stretch[0].action, "wrap": wrap}
    registers: dict[str, str] = {}
    loads: dict[str, str] = {}
    stores: dict[str, str] = {}
    body, function = [], None

    def constant(value: object) -> str:
        names[name := f"k{len(names)}"] = value
        return name

    for step in stretch:
        if step.action is control.operator:
            function = constant(BINARY[str(step.operand)])
            continue
        if step.action is control.literal:
            term = constant(step.operand)
        else:
            term = registers.setdefault(step.register, f"r{len(registers)}")
        if step.action is store:
            body.append(f"{term} = value")
            stores[term] = f"registers[{constant(step.register)}] = {term}"
            continue
        if step.action is fetch and term not in stores:
            loads[term] = f"{term} = registers.get({constant(step.register)}, 0)"
        body.append(f"value = {function}(value, {term})" if function else f"value = {term}")
        if function:
            body.append(f"if value > {LARGEST} or value < {SMALLEST}: value = wrap(value)")
        function = None

    source = _TEMPLATE.format(
        loads="; ".join(loads.values()),
        any_string="".join(f" or type({name}) is str" for name in loads),
        body="\n        ".join(body),
        stores="; ".join(stores.values()),
        result="None" if stretch[-1].action is store else "value",
        end=end,
    )
    exec(source, names)
    run: Action = names["run"]
    return run
