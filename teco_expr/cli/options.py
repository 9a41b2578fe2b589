"""The values of the command's options, checked."""

import numlit

from ..errors import quote
from ..values import Value, register_name, wrap
from .arguments import Arguments, UsageError, split_definition


def read_definitions(arguments: Arguments) -> dict[str, Value]:
    defined: dict[str, Value] = {}
    for name, text in map(split_definition, arguments["-D"]):
        if (register := register_name(name)) is None:
            raise UsageError(f"-D: {quote(name)} is not a letter or digit after up to two dots")
        try:
            value = numlit.parse(text)
        except numlit.LiteralError:
            defined[register] = text
        else:
            if value >> 64:
                raise UsageError(f"-D: {quote(text)} does not fit in 64 bits")
            defined[register] = wrap(value)
    return defined
