"""Validates and converts the values of the command's options."""

import codecs

import numlit

from ..errors import quote
from ..values import Value, register_name, wrap
from .arguments import Arguments, UsageError, split_definition


def read_definitions(arguments: Arguments) -> dict[str, Value]:
    defined = {
        _register("-D", name): _number_or_string(text)
        for name, text in map(split_definition, arguments["-D"])
    }
    strings = {}
    for definition in arguments["-s"]:
        name, equals, text = definition.partition("=")
        if not (name and equals):
            raise UsageError(f"-s takes Q=TEXT, not {quote(definition)}")
        strings[_register("-s", name)] = text
    if both := defined.keys() & strings:  # docopt does not tell which came last
        raise UsageError(f"-D and -s both set register {min(both)}")
    return defined | strings


def read_codec(arguments: Arguments) -> str | None:
    """Return Python's name for the encoding, if one is given."""
    if (name := arguments["--encoding"]) is None:
        return None
    if arguments["-b"] is None:
        raise UsageError("--encoding is for the buffer's file, and needs -b")
    try:
        b"\0\0\0\0".decode(name, "surrogateescape")  # refuses the likes of base64 and idna
    except (LookupError, ValueError):
        examples = "utf-8, latin-1, cp1252, cp437 or shift-jis"
        raise UsageError(f"unknown encoding {quote(name)}; try one such as {examples}") from None
    return codecs.lookup(name).name.removesuffix("-sig")


def _register(option: str, name: str) -> str:
    if (register := register_name(name)) is None:
        raise UsageError(f"{option}: {quote(name)} is not a letter or digit after up to two dots")
    return register


def _number_or_string(text: str) -> Value:
    try:
        value = numlit.parse(text)
    except numlit.LiteralError:
        return text
    if value >> 64:
        raise UsageError(f"-D: {quote(text)} does not fit in 64 bits; `-s` sets a string")
    return wrap(value)
