import random
import re

import pytest

from tests.support import output

BINARY = {
    **{word: f"({{}} {word} {{}})" for word in ["+", "-", "*", "<", ">", "<=", ">=", "!="]},
    "=": "({} == {})",
    "and": "({} && {})",
    "or": "({} || {})",
    "dup * 1 + /": "({0} / ({1} * {1} + 1))",
    "dup * 1 + %": "({0} % ({1} * {1} + 1))",
    "0 + swap 0 + swap atan2": "atan2({} + 0, {} + 0)",  # awk may lose the sign of a zero
}
UNARY = {
    "neg": "(-{})",
    "not": "(!{})",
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
        fields = [(f"${field}", f"${field + 1}"), (f"${field - 3}", f"$(NF - {2 - field})")]
        return rng.choice([rng.choice(fields), (str(number), str(number))])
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


def labelled_table(rng):
    draw, pick, labels = rng.uniform, rng.choice, ["tea", "caf\udce9", "1", "1.0"]
    return "".join(
        f"{draw(-99, 99):.3f} {draw(0, 3):.0f} {pick(labels)} "
        f"k{rng.randrange(50)} {'x ' * rng.randrange(3)}{draw(1, 9):.2f}\n"
        for _ in range(6000)
    )


def for_labelled(rng):
    """Return an expression on the numbers of `labelled_table`."""
    while True:
        ours, theirs = expression(rng, 2)
        if "$" in ours and not {"$2", "$-2", "$-3"} & set(ours.split()):
            return ours, theirs


@pytest.mark.needs("gawk")
@pytest.mark.parametrize("seed", range(4))
def test_same_rows_and_texts_as_gawk(seed):
    rng = random.Random(seed)
    data, (value, awk_value) = labelled_table(rng), for_labelled(rng)
    program = f"$0 0 > $1 not or when @2 @-1 echo {value} 0 + ."
    script = f'$1 > 0 || !$2 {{printf "%s\\t%s\\t%s\\t%.17g\\n", $3, $NF, $0, {awk_value}}}'
    ours, theirs = (
        [
            (text, float(number))
            for text, number in re.findall(r"(.*)\t(.*)", output(*c, stdin=data))
        ]
        for c in (["rsc", program], ["gawk", "-b", script])
    )
    assert ours == theirs
    assert 3000 < len(ours) < 6000


@pytest.mark.needs("gawk")
@pytest.mark.parametrize("seed", range(4))
def test_same_summaries_as_gawk(seed):
    rng = random.Random(seed)
    data, (value, awk_value) = labelled_table(rng), for_labelled(rng)
    summaries = " ".join(f"$x {word} ," for word in ["sum", "mean", "stddev", "lowest", "highest"])
    script = f"""
        $2 {{ k = $3 " " $4; if (!(k in n)) keys[++groups] = k; v[k][++n[k]] = {awk_value} }}
        END {{ for (g = 1; g <= groups; g++) {{
            k = keys[g]; sum = squares = 0; count = asort(v[k], x)
            for (i in x) sum += x[i]
            for (i in x) squares += (x[i] - sum / count) ^ 2
            printf "%s %d %.17g %.17g %.17g %.17g %.17g\\n", k, count, sum, sum / count,
                sqrt(squares / (count - 1)), x[1], x[count]
        }} }}"""
    program = f"$1 when {value} :x count , {summaries}"
    ours = output("rsc", "-g", "2", "-g", "3", program, stdin=data).splitlines()
    theirs = output("gawk", "-b", script, stdin=data).splitlines()
    assert len(ours) == 200
    for left, right in zip(map(str.split, ours), map(str.split, theirs), strict=True):
        assert left[:3] == right[:3]
        assert [*map(float, left[3:])] == pytest.approx([*map(float, right[3:])], 1e-9, 1e-9)
