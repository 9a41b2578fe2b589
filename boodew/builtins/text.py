"""Strings. Their comparison is in comparing.py."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..state import State
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, list_of
from ..values.conversions import Value, as_number, describe, index
from ..values.strings import LONG, MAX_STRING_LENGTH, Rope, check_length, glue, join
from .registry import builtin, formula

if TYPE_CHECKING:
    from ..codegen.control_flow import Writer


def _write_concatenation(code: "Writer", arguments: list[str]) -> str:
    if len(arguments) < 2:
        return code.assign(code.plain_call(arguments))
    first, others = arguments[0], [_write_piece(code, argument) for argument in arguments[1:]]
    start = _write_piece(code, first, for_rope="None")  # a copy would keep it from being changed
    added = " + ".join(f"len({piece})" for piece in others)
    fields = "".join(f"{{{piece}}}" for piece in others)
    glued = others[-1]
    for piece in [*reversed(others[:-1]), f"{first} if {start} is None else {start}"]:
        glued = f"{code.constant(glue)}({piece}, {glued})"
    with code.update(arguments) as (result, is_last_use):
        is_short = f"{start} is not None and len({start}) + {added} < {LONG}"
        code.emit(f"if {is_short}: {result} = f'{{{start}}}{fields}'")
        has_room = f"len({first}.back) + {added} < {LONG} < {MAX_STRING_LENGTH} - {first}.length"
        with code.suite(f"elif {is_last_use} and {start} is None and {has_room}"):
            growth = code.assign(added)  # Ctrl-C must not come between the two changes
            code.emit(f"{first}.back += f'{fields}'; {first}.length += {growth}")
            code.deliver(first, result)
        code.emit(f"else: {result} = {glued}")
    return result


def _write_piece(code: "Writer", value: str, for_rope: str | None = None) -> str:
    """Convert a value to text, but leave a rope as it is."""
    if code.written(value) is not None or code.kinds.get(value) in (str, float, bool):
        return code.text(value)
    other = f"{for_rope or value} if type({value}) is Rope else text({value})"
    return code.assign(f"{value} if type({value}) is str else {other}")


@builtin(".. [VALUE...]", _write_concatenation)
def concatenate(state: State, arguments: list[Value]) -> Value:
    pieces = [value if isinstance(value, (str, Rope)) else state.text(value) for value in arguments]
    result: str | Rope = ""
    for piece in reversed(pieces):
        state.spend(characters=min(len(piece), len(result), LONG))
        result = glue(piece, result)
    return result


@builtin("split TEXT [SEPARATOR]", formula())
def split(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    separator = state.text(arguments[1]) if len(arguments) > 1 else None
    most = state.steps_left if state.steps_left < MAX_LIST_LENGTH else MAX_LIST_LENGTH
    pieces = list(text[: most + 1]) if separator == "" else text.split(separator, most)
    state.spend(len(pieces))
    return list_of(pieces)


@builtin("join LIST [SEPARATOR]", formula(kind=str))
def join_items(state: State, arguments: list[Value]) -> Value:
    separator = state.text(arguments[1]) if len(arguments) > 1 else " "
    items = state.items(arguments[0])
    state.spend(characters=len(separator) * len(items))
    return join([item if type(item) is str else state.text(item) for item in items], separator)


@builtin("replace TEXT OLD NEW", formula(kind=str))
def replace(state: State, arguments: list[Value]) -> Value:
    text, old, new = state.text(arguments[0]), state.text(arguments[1]), state.text(arguments[2])
    if not old:
        raise Fault("`replace` cannot look for the empty string")
    if len(new) > len(old):
        check_length(length := len(text) + text.count(old) * (len(new) - len(old)))
        state.spend(characters=length)
    return text.replace(old, new)


@builtin("trim TEXT", formula("{0:text}.strip()", kind=str))
def trim(state: State, arguments: list[Value]) -> Value:
    return state.text(arguments[0]).strip()


@builtin("upper TEXT", formula("{0:text}.upper() if {0:text}.isascii() else {call}", kind=str))
def upper(state: State, arguments: list[Value]) -> Value:
    return _in_case(state, arguments[0], str.upper)


@builtin("lower TEXT", formula("{0:text}.lower() if {0:text}.isascii() else {call}", kind=str))
def lower(state: State, arguments: list[Value]) -> Value:
    return _in_case(state, arguments[0], str.lower)


def _in_case(state: State, value: Value, change: Callable[[str], str]) -> str:
    """Beyond ASCII a text may grow, up to three times: ß becomes SS."""
    text = state.text(value)
    state.spend(characters=0 if text.isascii() else 3 * len(text))
    return join([change(text)])


@builtin("ord CHARACTER", formula(kind=int))
def code_of(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    if len(text) != 1:
        raise Fault(f"{describe(text)} is not one character; pick one out with `at`")
    return state.whole(ord(text))


@builtin("chr CODE", formula(kind=str))
def character(state: State, arguments: list[Value]) -> Value:
    code = index(arguments[0])
    is_stray_byte = 0xDC80 <= code <= 0xDCFF  # as `ord` gives for input that is not UTF-8
    if code > 0x10FFFF or (0xD800 <= code <= 0xDFFF and not is_stray_byte):
        raise Fault(f"no Unicode character has the code {describe(arguments[0])}")
    return chr(code)


@builtin("is-number VALUE", formula("{parse}({0}) is not None", kind=bool, parse=as_number))
def is_number(state: State, arguments: list[Value]) -> Value:
    return as_number(arguments[0]) is not None
