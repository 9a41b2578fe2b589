"""`format`. A template is checked, and then left to Python's `%`."""

import math
import re

from ..errors import quote
from ..state import State
from ..unwinding import Failure, Fault
from ..values.conversions import Value, signed
from ..values.strings import LONG, check_length
from .registry import BUILDER, Writer, builtin

_SPECIAL = r"\\[tn\\]|%%|%([-+ 0#]*)([0-9]*)(?:\.([0-9]*))?(.?)"
_ESCAPES = {r"\t": "\t", r"\n": "\n", "\\\\": "\\", "%%": "%"}
_LETTERS = frozenset("sdxXfeEgG")


class _Field:
    """One `%...`, and the plain text that follows it."""

    def __init__(self, match: re.Match[str]) -> None:
        flags, width, precision, self.letter = match.groups()
        if self.letter not in _LETTERS:
            raise Fault(f"{quote(match[0])} is none of %s %d %x %f %e %g; write `%%` for a `%`")
        self.width, places = _size(width), _size(precision or "")
        self.size = self.width + places
        self.is_left = "-" in flags
        self.pattern = f"%{flags}{self.width or ''}{'' if precision is None else f'.{places}'}"
        self.pattern += self.letter
        self.after = ""

    def fill(self, state: State, value: Value) -> str:
        if self.letter == "s":
            return self.pattern % state.text(value)
        if math.isfinite(real := signed(value, state.classic)):
            return self.pattern % (math.trunc(real) if self.letter in "dxX" else real)
        text = state.text(real)
        return text.ljust(self.width) if self.is_left else text.rjust(self.width)


def _size(digits: str) -> int:
    """Parse a width or precision, within the limit on a string's length."""
    size = int(digits.lstrip("0")[:10] or 0)
    check_length(size)
    return size


def _parse(template: str, count: int) -> tuple[str, list[_Field]]:
    """Return the text before the first field, and the fields, of which there must be `count`."""
    fields: list[_Field] = []
    texts: list[list[str]] = [[]]
    position = 0
    for match in re.finditer(_SPECIAL, template, re.DOTALL):
        texts[-1] += template[position : match.start()], _ESCAPES.get(match[0], "")
        position = match.end()
        if match[0] not in _ESCAPES:
            fields.append(_Field(match))
            texts.append([])
    texts[-1].append(template[position:])
    if len(fields) != count:
        wanted = f"{len(fields)} value{'s' * (len(fields) != 1)}"
        raise Fault(f"the template {quote(template)} takes {wanted}, not {count}")
    check_length(sum(field.size for field in fields))
    for field, after in zip(fields, texts[1:], strict=True):
        field.after = "".join(after)
    return "".join(texts[0]), fields


def _write_format(code: Writer, arguments: list[str]) -> str:
    """Write `format` as one `%`, for a literal template, short texts and finite numbers."""
    template, call = code.literal(arguments[0]), code.call(arguments)
    try:
        first, fields = _parse(template or "%", len(arguments) - 1)
    except Failure:
        return code.assign(call, str)
    pattern, values, conditions = first.replace("%", "%%"), "", []
    for field, argument in zip(fields, arguments[1:], strict=True):
        pattern += field.pattern + field.after.replace("%", "%%")
        if field.letter == "s":
            value = code.text(argument)
            conditions.append(f"len({value}) < {LONG}")
        else:
            value = code.number(argument)
            conditions.append(f"{code.constant(math.isfinite)}({value})")
            if field.letter not in "dxX":
                conditions.append(value)  # a zero may have a sign to lose
            else:
                value = f"{code.constant(math.trunc)}({value})"
        values += f"{value}, "
    if len(pattern) + sum(field.size for field in fields) > LONG:
        conditions = ["False"]
    is_usual = " and ".join(conditions) or "True"
    return code.assign(f"{code.constant(pattern)} % ({values}) if {is_usual} else {call}", str)


@builtin("format TEMPLATE [VALUE...]", _write_format, BUILDER)
def format_values(state: State, arguments: list[Value]) -> Value:
    template = state.text(arguments[0])
    state.spend(template.count("%") + template.count("\\"))
    first, fields = _parse(template, len(arguments) - 1)
    state.spend(characters=sum(field.size for field in fields))
    pieces, length = [first], len(first)
    for field, value in zip(fields, arguments[1:], strict=True):
        pieces += field.fill(state, value), field.after
        length += len(pieces[-2]) + len(field.after)
        check_length(length)
    return "".join(pieces)
