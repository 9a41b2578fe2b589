"""Strings. Their comparison is in comparing.py."""

from collections.abc import Callable

from ..state import State
from ..unwinding import Fault
from ..values.containers import MAX_LIST_LENGTH, list_of
from ..values.conversions import Value, as_number, describe, index
from ..values.strings import LONG, MAX_STRING_LENGTH, Rope, check_length, concat, join
from .registry import ARITHMETIC, BUILDER, FILTER, REST, Roles, Trait, Writer, builtin, formula

_SPLITTER = Trait.PURE | Trait.YIELDS_PIECES | Trait.TAKES_SEPARATOR | Trait.TAKES_TEXT
_JOINER = BUILDER & ~Trait.TAKES_TEXT


def _write_concatenation(code: Writer, arguments: list[str]) -> str:
    if len(arguments) < 2:
        return code.assign(code.call(arguments))
    pieces = [_write_piece(code, argument) for argument in arguments]
    joined = pieces[-1]
    for piece in reversed(pieces[:-1]):
        joined = f"{code.constant(concat)}({piece}, {joined})"
    is_short = f"type({pieces[0]}) is not Rope and {_length(pieces)} < {LONG}"
    return code.assign(f"{_f_string(pieces)} if {is_short} else {joined}")


def _concatenate_in_place(code: Writer, arguments: list[str], result: str) -> None:
    """Add to the short end of a rope."""
    if code.has_host:  # a host may give the variable a range, which could refuse the result
        return
    rope, *others = arguments
    with code.suite(f"if type({rope}) is Rope"):
        pieces = [_write_piece(code, argument) for argument in others]
        added = code.assign(_length(pieces))  # first, so that no Ctrl-C parts the two changes
        has_room = f"len({rope}.back) + {added} < {LONG} < {MAX_STRING_LENGTH} - {rope}.length"
        with code.suite(f"if {has_room}"):
            code.emit(f"{rope}.back += {_f_string(pieces)}; {rope}.length += {added}")
            code.emit(f"{result} = {rope}")


def _write_piece(code: Writer, value: str) -> str:
    """Convert a value to text, but leave a rope as it is."""
    if code.literal(value) is not None or code.type_of(value) in (str, float, bool):
        return code.text(value)
    is_text = f"type({value}) is str or type({value}) is Rope"
    return code.assign(f"{value} if {is_text} else text({value})")


def _length(pieces: list[str]) -> str:
    return " + ".join(f"len({piece})" for piece in pieces)


def _f_string(pieces: list[str]) -> str:
    return "f'" + "".join(f"{{{piece}}}" for piece in pieces) + "'"


@builtin(".. [VALUE...]", _write_concatenation, BUILDER, in_place=_concatenate_in_place)
def concatenate(state: State, arguments: list[Value]) -> Value:
    pieces = [value if isinstance(value, (str, Rope)) else state.text(value) for value in arguments]
    result: str | Rope = ""
    for piece in reversed(pieces):
        state.spend(characters=min(len(piece), len(result), LONG))
        result = concat(piece, result)
    return result


@builtin("split TEXT [SEPARATOR]", formula(), _SPLITTER | Trait.YIELDS_LIST, Roles(separators=REST))
def split(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    separator = state.text(arguments[1]) if len(arguments) > 1 else None
    most = state.steps_left if state.steps_left < MAX_LIST_LENGTH else MAX_LIST_LENGTH
    pieces = list(text[: most + 1]) if separator == "" else text.split(separator, most)
    state.spend(len(pieces))
    return list_of(pieces)


@builtin("join LIST [SEPARATOR]", formula(kind=str), _JOINER, Roles(separators=REST))
def join_items(state: State, arguments: list[Value]) -> Value:
    separator = state.text(arguments[1]) if len(arguments) > 1 else " "
    items = state.items(arguments[0])
    state.spend(characters=len(separator) * len(items))
    return join([item if type(item) is str else state.text(item) for item in items], separator)


@builtin("replace TEXT OLD NEW", formula(kind=str), BUILDER | Trait.MODIFIES)
def replace(state: State, arguments: list[Value]) -> Value:
    text, old, new = state.text(arguments[0]), state.text(arguments[1]), state.text(arguments[2])
    if not old:
        raise Fault("`replace` cannot look for the empty string")
    if len(new) > len(old):
        check_length(length := len(text) + text.count(old) * (len(new) - len(old)))
        state.spend(characters=length)
    return text.replace(old, new)


@builtin("trim TEXT", formula("{0:text}.strip()", kind=str), FILTER)
def trim(state: State, arguments: list[Value]) -> Value:
    return state.text(arguments[0]).strip()


def _case(usage: str, change: Callable[[str], str]) -> None:
    """Declare a builtin that changes case. Beyond ASCII that may triple a text's length."""
    template = "{change}({0:text}) if {0:text}.isascii() else {call}"

    @builtin(usage, formula(template, kind=str, change=change), FILTER)
    def run(state: State, arguments: list[Value]) -> Value:
        text = state.text(arguments[0])
        state.spend(characters=0 if text.isascii() else 3 * len(text))
        return join([change(text)])


_case("upper TEXT", str.upper)
_case("lower TEXT", str.lower)


@builtin("ord CHARACTER", formula(kind=int), ARITHMETIC)
def code_of(state: State, arguments: list[Value]) -> Value:
    text = state.text(arguments[0])
    if len(text) != 1:
        hint = "; pick one out with `at`" if text else ""
        raise Fault(f"{describe(text)} is not one character{hint}")
    return state.whole(ord(text))


@builtin("chr CODE", formula(kind=str), FILTER)
def character(state: State, arguments: list[Value]) -> Value:
    code = index(arguments[0])
    is_stray_byte = 0xDC80 <= code <= 0xDCFF  # as `ord` gives for input that is not UTF-8
    if code > 0x10FFFF or (0xD800 <= code <= 0xDFFF and not is_stray_byte):
        raise Fault(f"no Unicode character has the code {describe(arguments[0])}")
    return chr(code)


@builtin("is-number VALUE", formula("as_number({0}) is not None", kind=bool), ARITHMETIC)
def is_number(state: State, arguments: list[Value]) -> Value:
    return as_number(arguments[0]) is not None
