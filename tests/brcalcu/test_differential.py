import random

import pytest

from brcalcu import Calculator, Error, evaluator
from brcalcu.numbers.operators import BINARY
from tests.support import output


def integer_expression(rng, depth):
    """Return the same expression for brcalcu and for bc, whose `/` truncates."""
    if depth == 0:
        return (str(rng.randrange(1, 10 ** rng.choice([1, 3, 25]))),) * 2
    (a, x), (b, y) = (integer_expression(rng, rng.randrange(depth)) for _ in range(2))
    shared = ["{} + {}", "{} - {}", "{} * {}", "({} - {})", "(-({}) * {})", "{} % (({})^2 + 1)"]
    shared += ["(({}) < ({}))", "(({}) == ({}))", "(({}) && ({}))", "(({})^3 - {})"]
    if rng.random() < 0.1:
        return f"((({a}) - ({a}) % 7) / 7)", f"(({x}) / 7)"
    form = rng.choice(shared)
    return form.replace("^", "**").format(a, b), form.format(x, y)


@pytest.mark.needs("bc")
@pytest.mark.parametrize("form", ["{}\n", "f() = {}; f()\n"], ids=["walked", "compiled"])
def test_same_integers_as_bc(form):
    rng = random.Random(5)
    ours, theirs = zip(*(integer_expression(rng, 5) for _ in range(1500)), strict=True)
    expected = output("bc", stdin="\n".join(theirs) + "\n", env={"BC_LINE_LENGTH": "0"})
    assert output("brcalcu", stdin="".join(map(form.format, ours))).split() == expected.split()


def any_expression(rng, depth, functions):
    def more():
        return any_expression(rng, depth - 1, functions)

    name = rng.choice("abxy")
    if depth <= 0:
        return rng.choice([name, name, "1", "2", "3", "0", "2.5", "pi", f"{name}++", f"--{name}"])
    forms = [
        lambda: f"({more()} {rng.choice([s for s in BINARY if s not in ('**', '<<')])} {more()})",
        lambda: f"({more()} {rng.choice('+-*<')} {more()} {rng.choice('+-*')} {more()})",
        lambda: f"({name} {rng.choice(['=', '+=', '-=', '{='])} {more()})",
        lambda: f"({more()} ? {more()} : {rng.choice('-!~')} {more()})",
        lambda: f"(print({more()})' {more()})",
        lambda: f"(n{depth}{len(functions)} = 0' while (n{depth}{len(functions)}++ < 4) {more()})",
        lambda: f"atan2({more()}, {more()})",
        lambda: name,
    ]
    if functions and rng.random() < 0.3:
        first, second = (rng.choice(["", "'"]) + more() for _ in range(2))
        return f"{rng.choice(functions)}({first}{rng.choice(['', f', {second}'])})"
    return rng.choice(forms)()


def outcome(program, max_steps, prints):
    """Calls go in line only where the host cannot step in, so `print` may leave a trace instead."""
    printed = []
    calculator = Calculator(max_steps=max_steps, on_print=printed.append if prints else None)
    if not prints:
        calculator.evaluate("print(v) = trace = (trace * 31 + v) % 1000003' v")
    try:
        result = calculator.evaluate(program)
    except Error as error:
        result = str(error)
    return repr([printed, result, [calculator.evaluate(name) for name in [*"abxy", "trace"]]])


@pytest.mark.parametrize("prints", [True, False], ids=["guarded", "in line"])
def test_compiled_code_does_what_the_walk_does(prints, monkeypatch):
    monkeypatch.setattr(evaluator, "HOT", 1)
    rng = random.Random(6)
    for _ in range(1000):
        lines, functions = ["a = 1' b = 2"], []
        for name in "fg":
            x, y = rng.choices(["", "'"], k=2)
            default = "2" if y else any_expression(rng, 1, functions)
            lines.append(f"{name}({x}x, {y}y = {default}) = {any_expression(rng, 3, functions)}")
            functions.append(name)
        program = "\n".join([*lines, f"g({any_expression(rng, 2, functions)}, a)"])
        program += f"' {any_expression(rng, 3, functions)}"
        walked = outcome(program, 300, prints)
        assert "limit of 300" in walked or outcome(program, None, prints) == walked, program
