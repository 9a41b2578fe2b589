"""A function or power of exact arguments is right even where it magnifies their rounding."""

import decimal
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from brcalcu import Calculator, Error
from tests.support import output

WIDE = decimal.Context(prec=600, Emin=-(10**9), Emax=10**9)
IN_DECIMAL = {
    "({})**({})": lambda x, y: (y * x.ln()).exp(),
    "pow({}, {})": lambda x, y: (y * x.ln()).exp(),
    "log({}, {})": lambda x, y: x.ln() / y.ln(),
    "ln({})": Decimal.ln,
    "log2({})": lambda x: x.ln() / Decimal(2).ln(),
    "log10({})": Decimal.log10,
    "sqrt({})": Decimal.sqrt,
    "cbrt({})": lambda x: (x.ln() / 3).exp(),
    "exp({})": Decimal.exp,
    "sinh({})": lambda x: (x.exp() - (-x).exp()) / 2,
    "acosh({})": lambda x: (x + (x * x - 1).sqrt()).ln(),
    "atanh({})": lambda x: ((1 + x) / (1 - x)).ln() / 2,
}


def printed(text, digits):
    calculator = Calculator(digits=digits)
    return calculator.format(calculator.evaluate(text))


def assert_last_digit(text, digits, truth):
    error = WIDE.subtract(Decimal(printed(text, digits)), truth).copy_abs()
    assert error <= WIDE.scaleb(1, truth.adjusted() + 1 - (digits or 15)), (text, truth)


def hard_cases(rng, digits):
    """Yield forms and their arguments: next to 1, beyond any double, or with a large result."""
    gap = Fraction(rng.randrange(1, 99), rng.randrange(101, 999) * 10 ** rng.randrange(45))
    near = 1 + rng.choice([gap, -gap])
    size = rng.choice([1, -1]) * rng.randrange(1, 600)
    far, plain = gap * Fraction(10) ** size, Fraction(rng.randrange(2, 900), 91)
    reach = Fraction(rng.randrange(-4000, 4000), 7)
    yield "({})**({})", near, round(reach / gap / 4)
    yield "pow({}, {})", near, reach / gap / 4
    yield "({})**({})", plain, reach / 4
    yield "({})**({})", far, reach / 1300
    yield "log({}, {})", near, 1 + gap / 3
    yield from ((form, x) for form in ("ln({})", "log2({})", "log10({})") for x in (near, far))
    yield from [("sqrt({})", far / gap * plain), ("cbrt({})", far)]
    if digits:
        yield from [("exp({})", reach * 999), ("sinh({})", reach * 999)]
        yield from [("acosh({})", 1 + gap), ("atanh({})", 1 - gap)]


@pytest.mark.parametrize("digits", [None, 3, 10, 34])
def test_against_decimal(digits):
    rng = random.Random(digits or 0)
    for form, *values in (case for _ in range(40) for case in hard_cases(rng, digits)):
        with decimal.localcontext(WIDE, prec=150):
            truth = IN_DECIMAL[form](*(Decimal(v.numerator) / v.denominator for v in values))
        assert_last_digit(form.format(*values), digits, truth)


@pytest.mark.needs("bc")
def test_angles_against_bc():
    def bc(lines):
        program = "".join(f"{line}\n" for line in ["scale = 200", *lines])
        return output("bc", "-l", stdin=program, env={"BC_LINE_LENGTH": "0"}).split()

    pi = Fraction(bc(["4 * a(1)"])[0])
    forms = {"sin({})": "s({0})", "cos({})": "c({0})", "tan({})": "s({0}) / c({0})"}
    angles = [(pi * k / 2).limit_denominator(10**n) for k in (1, 2, 7) for n in (3, 12, 40)]
    cases = [(*pair, x) for pair in forms.items() for x in [*angles, Fraction(10**50, 3)]]
    cases.append(("acos({})", "2 * a(sqrt((1 - {0}) / (1 + {0})))", 1 - Fraction(1, 3 * 10**40)))
    truths = bc(theirs.format(x) for _, theirs, x in cases)
    for (ours, _, x), truth in zip(cases, truths, strict=True):
        for digits in 5, 34:
            assert_last_digit(ours.format(x), digits, Decimal(truth))


@pytest.mark.parametrize(
    ("text", "digits", "expected"),
    [
        ("round(1e9*(1+0.05/31536000)**315360000, 2)", None, "1648721270.05"),
        ("(1+1/3000000)**3000000", 10, "2.718281375"),
        ("(1+1e-400)**10**400", None, "2.71828182845905"),
        ("(-1-1e-20)**(10**20+1)", None, "-2.71828182845905"),
        ("sqrt(3/10**400)", None, "1.73205080756888e-200"),
        ("round(ln(1/fact(200)), 2)", None, "-863.23"),
        ("(1e-400)**5000 + 0.3**1e300 + (1-1e-20)**1e300 + 0**(1/10**500)", None, "0"),
        ("while (++n < 999) s += log10(10**n) == n && log10(10**-n) == -n; s", None, "998"),
    ],
)
def test_results(text, digits, expected):
    assert printed(text, digits) == expected


@pytest.mark.parametrize(
    ("text", "digits", "message"),
    [
        *[(text, None, "domain") for text in ["sqrt(-1e-400)", "ln(-1e-400)", "log(2, -1e-400)"]],
        *[(text, 9, "domain") for text in ["asin(1 + 1/3e40)", "acosh(1 - 1/3e40)"]],
        *[("(-2)**(3 + 1/3e40)", digits, "no fractional power") for digits in (None, 9)],
        ("(-1e-400)**0.3", None, "no fractional power"),
        ("(1e-400)**-1.1", None, "overflow"),
        # An underflow is no exact 0, which would make the product 0.
        ("exp(-800)*800**800/fact(800)", None, "overflow"),
        ("sin(1e-400)*10**400", None, "overflow"),
    ],
)
def test_errors(text, digits, message):
    with pytest.raises(Error, match=message):
        printed(text, digits)
