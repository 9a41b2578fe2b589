"""Quick code for `floor`, `ceil`, `int` and `round` of a formula, such as `int(x * 100 + 0.5)`.

The careful way, in rounding.py, is slow. So the code tries integers, then doubles with a bound on
their error, then fractions in line. Each gives what the careful way gives, or declines.
"""

from ..numbers.operators import Binary
from ..numbers.ratios import GAPLESS, SURE_DIGITS, of_double
from ..rounding import Rounder
from .python_source import PythonSource
from .resolved_nodes import BuiltinCall

_MOST_OPERATORS = 20  # the size of the integers is not checked along the way

_ERROR = 1e-14  # the most that an operand and its operator add, relative to the size of the terms
_TINY = 1e-290  # added to a size, it covers what underflow may lose

_all = " and ".join

Pair = tuple[str, str]
"""Two Python expressions: a numerator and a denominator, or a double and the size of its terms."""


def has_shortcut(node: BuiltinCall) -> bool:
    """Whether a call rounds a formula of several operands, and has no count of places."""
    rounder = node.builtin
    if not isinstance(rounder, Rounder) or rounder.operators > _MOST_OPERATORS:
        return False
    # The bound on the error of doubles does not cover a literal that has underflowed.
    is_safe = all(not isinstance(n, float) or abs(n) > _TINY for n in node.arguments)
    return is_safe and 1 < len(node.arguments) == len(rounder.formula.operands)


def write(out: PythonSource, node: BuiltinCall, names: list[str], call: str) -> str:
    """Write a call whose operands are in `names`, and return the name of its result.

    `call` is the careful way. Until a way has succeeded, the result is None.
    """
    rounder, result = node.builtin, out.new_name()
    assert isinstance(rounder, Rounder)
    is_large = f"not -{GAPLESS} < {result} < {GAPLESS}"
    divisors, value = _in_fractions(out, rounder, [(name, "1") for name in names])
    with out.suite(f"if {_all([f'type({name}) is int' for name in names] + divisors)}"):
        out.emit(f"{result} = {value}")
        out.emit(f"if {is_large}: checked({result})", node.site)
    with out.suite("else"):
        if rounder.arithmetic.real is not float:
            out.emit(f"{result} = {call}", node.site)
            return result
        _write_in_doubles(out, rounder, [*map(out.plain, names)], result)
        with out.suite(f"if {result} is None"):
            sure = [out.assign(f"{out.constant(of_double)}({n}, {SURE_DIGITS})") for n in names]
            divisors, value = _in_fractions(out, rounder, [(f"{r}[0]", f"{r}[1]") for r in sure])
            out.emit(f"if {_all(sure + divisors)}: {result} = {value}")
            # Only the careful way warns of noise.
            out.emit(f"if {result} is None or {is_large}: {result} = {call}", node.site)
    return result


def _write_in_doubles(out: PythonSource, rounder: Rounder, names: list[str], result: str) -> None:
    """Accept the result in doubles if both ends of the range that holds the true one round alike.

    Each value comes with the size of its terms, which bounds its error also where they cancel.
    """
    tests: list[str] = []

    def combine(binary: Binary, left: Pair, right: Pair) -> Pair:
        value = out.assign(f"{left[0]} {binary.symbol} {right[0]}")
        if binary.symbol in "+-":
            return value, f"({left[1]} + {right[1]})"
        if binary.symbol == "*" or right[0] in names:
            return value, f"({left[1]} {binary.symbol} {right[1]} + {_TINY})"
        loss = out.assign(f"{right[1]} / abs({right[0]})")
        tests.append(f"{loss} < 1e9")  # or the divisor may even be 0
        return value, f"({left[1]} / abs({right[0]}) * {loss} + {_TINY})"

    with out.suite("try"):
        terms = [(name, name if out.globals.get(name, 0) > 0 else f"abs({name})") for name in names]
        value, size = rounder.formula.fold(terms, combine, _negate)
        error = out.assign(f"{size} * {_ERROR * len(names)}")
        function = out.constant(rounder.on_double)
        out.emit(f"{result} = {function}({value} - {error})")
        tests.append(f"{result} == {function}({value} + {error})")
        out.emit(f"if not ({_all(tests)}): {result} = None")
    out.emit(f"except (ArithmeticError, ValueError): {result} = None")


def _in_fractions(out: PythonSource, rounder: Rounder, pairs: list[Pair]) -> tuple[list[str], str]:
    """Return the divisors, which must not be 0, and the result, as expressions on integers."""
    divisors: list[str] = []

    def combine(binary: Binary, left: Pair, right: Pair) -> Pair:
        (a, b), (c, d) = left, right
        if binary.symbol == "*":
            return _times(a, c), _times(b, d)
        if binary.symbol == "/":
            divisors.append(c)
            return _times(a, d), _times(b, c)
        return f"({_times(a, d)} {binary.symbol} {_times(c, b)})", _times(b, d)

    top, bottom = rounder.formula.fold(pairs, combine, _negate)
    return divisors, top if bottom == "1" else f"{out.constant(rounder.on_ratio)}({top}, {bottom})"


def _times(left: str, right: str) -> str:
    return right if left == "1" else left if right == "1" else f"({left} * {right})"


def _negate(pair: Pair) -> Pair:
    return f"(-{pair[0]})", pair[1]
