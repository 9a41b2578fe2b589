import random

import pytest

from tests.support import output

BINARY = {
    **{word: f"({{}} {word} {{}})" for word in ["+", "-", "*", "<", ">", "<=", ">=", "!="]},
    "=": "({} == {})",
    "dup * 1 + /": "({0} / ({1} * {1} + 1))",
    "dup * 1 + %": "({0} % ({1} * {1} + 1))",
    "0 + swap 0 + swap atan2": "atan2({} + 0, {} + 0)",  # awk may lose the sign of a zero
}
UNARY = {
    "neg": "(-{})",
    "trunc": "int({})",
    "sin": "sin({})",
    "cos exp": "exp(cos({}))",
    "dup * sqrt": "sqrt({0} * {0})",
    "dup * 1 + ln": "log({0} * {0} + 1)",
}


def expression(rng, depth):
    """Return the same expression for rsc and for awk."""
    if depth == 0:
        field, number = rng.randrange(3), round(rng.uniform(0, 9), 2)
        return rng.choice([(f"${field}", f"${field + 1}"), (str(number), str(number))])
    table, count = rng.choice([(UNARY, 1), (BINARY, 2), (BINARY, 2), ({"?": "({} ? {} : {})"}, 3)])
    word = rng.choice(list(table))
    ours, theirs = zip(*(expression(rng, depth - 1) for _ in range(count)), strict=True)
    return " ".join([*ours, word]), table[word].format(*theirs)


@pytest.mark.needs("gawk")
@pytest.mark.parametrize("seed", range(5))
def test_same_doubles_as_gawk(seed):
    rng = random.Random(seed)
    draw = rng.uniform
    data = "".join(
        f"{draw(-99, 99):.3f} {draw(1, 999):03.0f} {draw(-1, 1):e}\n" for _ in range(4000)
    )
    pairs = [expression(rng, 3) for _ in range(20)]
    ours = output("rsc", " ".join(f"{rpn} ." for rpn, _ in pairs), stdin=data)
    script = "; ".join(f'printf "%.17g\\n", {infix}' for _, infix in pairs)
    theirs = output("gawk", f"{{{script}}}", stdin=data)
    assert list(map(float, ours.split())) == list(map(float, theirs.split()))
