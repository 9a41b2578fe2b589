"""Quick ways to round a formula, each of which gives what the exact way gives, or declines."""

from ..nodes import Form
from ..numbers.arithmetic import Arithmetic
from ..numbers.ratios import GAPLESS, reduced
from ..rounding import Rounder
from .python_source import PythonSource
from .resolved_nodes import Apply

_MOST_OPERATORS = 20  # the size of the integers is not checked along the way

_ERROR = 1e-14  # the most that an operand and its operator add, relative to the size of the terms
_TINY = 1e-290  # added to a size, it covers what underflow may lose

Pair = tuple[str, str]


def suit(node: Apply) -> bool:
    """A lone value needs none, and a count of places has none."""
    rounder = node.builtin
    if not isinstance(rounder, Rounder) or rounder.operators > _MOST_OPERATORS:
        return False
    return 1 < len(node.arguments) == len(rounder.formula.operands)


class Writer:
    """Good for one call, whose operands are in `names`. A result of None means "declined"."""

    def __init__(
        self, out: PythonSource, arithmetic: Arithmetic, node: Apply, names: list[str]
    ) -> None:
        assert isinstance(node.builtin, Rounder)
        self._out = out
        self._arithmetic = arithmetic
        self._rounder = node.builtin
        self._site = node.site
        self._names = names
        self._result = out.new_name()
        self._literals: dict[str, Pair] = {}  # as fractions
        for name, operand in zip(names, node.arguments, strict=True):
            if not isinstance(operand, Form) and (ratio := arithmetic.ratio(operand)):
                top, bottom = ("1" if part == 1 else out.constant(part) for part in reduced(ratio))
                self._literals[name] = top, bottom

    def write(self, call: str) -> str:
        """Return the name of the result. `call` is the exact way."""
        out, result = self._out, self._result
        others = [name for name in self._names if name not in self._literals]
        tests, value = self._exactly({name: (name, "1") for name in others})
        with out.suite(f"if {_all([f'type({name}) is int' for name in others] + tests)}"):
            out.emit(f"{result} = {value}")
            large = f"not -{GAPLESS} < {result} < {GAPLESS}"
            out.emit(f"if {large}: checked({result})", self._site)
        with out.suite("else"):
            if self._arithmetic.real is float:
                self._by_doubles()
                with out.suite(f"if {result} is None"):
                    self._by_fractions(others)
                    # Only the exact way warns of noise.
                    out.emit(f"if {result} is None or {large}: {result} = {call}", self._site)
            else:
                out.emit(f"{result} = {call}", self._site)
        return result

    def _by_doubles(self) -> None:
        """Accept the result if both ends of the range that holds the exact value round alike.

        Each value comes with the size of its terms, which bounds its error also where they cancel.
        """
        out, result, names = self._out, self._result, self._names
        tests: list[str] = []

        def combine(symbol: str, left: Pair, right: Pair) -> Pair:
            value = out.assign(f"{left[0]} {symbol} {right[0]}")
            if symbol in "+-":
                return value, f"({left[1]} + {right[1]})"
            if symbol == "*" or right[0] in names:
                return value, f"({left[1]} {symbol} {right[1]} + {_TINY})"
            loss = out.assign(f"{right[1]} / abs({right[0]})")
            tests.append(f"{loss} < 1e9")  # or the divisor may even be 0
            return value, f"({left[1]} / abs({right[0]}) * {loss} + {_TINY})"

        with out.suite("try"):
            terms = [(name, name if name in self._literals else f"abs({name})") for name in names]
            value, size = self._rounder.formula.fold(terms, combine, _negate)
            error = out.assign(f"{size} * {_ERROR * len(names)}")
            function = out.constant(self._rounder.on_double)
            out.emit(f"{result} = {function}({value} - {error})")
            tests.append(f"{result} == {function}({value} + {error})")
            out.emit(f"if not ({_all(tests)}): {result} = None")
        out.emit(f"except (ArithmeticError, ValueError): {result} = None")

    def _by_fractions(self, others: list[str]) -> None:
        out, ratio = self._out, self._out.constant(self._arithmetic.ratio)
        ratios = {name: out.assign(f"{ratio}({name})") for name in others}
        tests, value = self._exactly({name: (f"{r}[0]", f"{r}[1]") for name, r in ratios.items()})
        out.emit(f"if {_all([*ratios.values(), *tests])}: {self._result} = {value}")

    def _exactly(self, others: dict[str, Pair]) -> tuple[list[str], str]:
        """Return the divisors, which must not be 0, and the result, as expressions on integers."""
        divisors: list[str] = []

        def combine(symbol: str, left: Pair, right: Pair) -> Pair:
            (a, b), (c, d) = left, right
            if symbol == "*":
                return _times(a, c), _times(b, d)
            if symbol == "/":
                divisors.append(c)
                return _times(a, d), _times(b, c)
            return f"({_times(a, d)} {symbol} {_times(c, b)})", _times(b, d)

        fractions = [self._literals.get(name) or others[name] for name in self._names]
        top, bottom = self._rounder.formula.fold(fractions, combine, _negate)
        function = self._out.constant(self._rounder.on_ratio)
        return divisors, top if bottom == "1" else f"{function}({top}, {bottom})"


def _all(tests: list[str]) -> str:
    return " and ".join(tests) or "True"


def _times(left: str, right: str) -> str:
    return right if left == "1" else left if right == "1" else f"({left} * {right})"


def _negate(pair: Pair) -> Pair:
    return f"(-{pair[0]})", pair[1]
