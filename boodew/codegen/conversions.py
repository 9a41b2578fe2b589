"""The in-line forms of values/conversions.py. No operand is converted to a number twice."""

from ..values.conversions import as_number, is_true
from .facts import Known, Operand
from .python_source import PythonSource

_NUMBER = "{0} if type({0}) is float else {0}.number if type({0}) is Numeral else number({0})"
_TRUTH = "{0} is True or {0} is TRUE or {0} is not False and {0} is not FALSE and is_true({0})"


def known_number(source: PythonSource, value: Operand) -> Operand | None:
    """Return an operand as a float, if that takes no code."""
    if source.type_of(value) is float:
        return value
    real = as_number(source.literal(value))
    return source.facts.get(Known.NUMBER, value) if real is None else source.constant(real)


def number(source: PythonSource, value: Operand) -> Operand:
    """Return an operand as a float. The lines written raise a Fault if it is no number."""
    if real := known_number(source, value):
        return real
    if cache := source.facts.get(Known.NUMBER_CACHE, value):
        source.emit(f"if {cache} is None: {cache} = {_NUMBER.format(value)}")
    real = cache or source.assign(_NUMBER.format(value))
    return _remember(source, Known.NUMBER, value, real)


def index(source: PythonSource, value: Operand) -> Operand:
    """Return an operand as an int. The lines written raise a Fault if it is no position."""
    literal = as_number(source.literal(value))
    if literal is not None and literal >= 0 and literal.is_integer():
        return source.constant(int(literal))
    if known := source.facts.get(Known.INDEX, value):
        return known
    real = number(source, value)
    expression = f"floor({real}) if {real} >= 0.0 and {real}.is_integer() else index({value})"
    return _remember(source, Known.INDEX, value, source.assign(expression))


def text(source: PythonSource, value: Operand) -> Operand:
    if source.type_of(value) is str:
        return value
    if (literal := source.literal(value)) is not None:
        return source.constant(str(literal))
    return source.assign(f"{value} if type({value}) is str else text({value})")


def truth(source: PythonSource, value: Operand) -> Operand:
    if source.type_of(value) is bool:
        return value
    if (literal := source.literal(value)) is not None:
        return source.constant(is_true(literal))
    real = known_number(source, value)
    return source.condition(f"{real} != 0.0" if real else _TRUTH.format(value))


def _remember(source: PythonSource, kind: Known, value: Operand, result: Operand) -> Operand:
    if value.isidentifier():  # a condition may mean something else the next time
        source.facts.add(kind, value, result)
    return result
