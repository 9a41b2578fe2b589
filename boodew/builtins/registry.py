"""How a builtin is declared: its usage, its traits, and its in-line form for the compiler."""

import sys
from collections.abc import Callable
from enum import Flag, auto
from typing import TYPE_CHECKING, NamedTuple

from ..errors import quote
from ..state import State
from ..values.conversions import Value

if TYPE_CHECKING:
    from ..codegen.writer import Inline, InPlace
    from ..codegen.writer import Writer as Writer
else:
    Inline = InPlace = Writer = object  # they only annotate, and a short script needs no compiler

NO_COMMENT = "a `#` among arguments is data; write `; #` for a comment, or `[#]` for the sign"

# One list rather than *arguments: a starred call would use up the C stack in deep recursion.
Function = Callable[[State, list[Value]], Value]


class Trait(Flag):
    """What the compiler and the warnings may assume of a builtin. Leaving one out is safe."""

    NONE = 0
    PURE = auto()
    """It has no effect, so a call whose result is dropped is a mistake."""
    MODIFIES = auto()
    """Its result is a changed copy of its first argument."""
    INSPECTS = auto()
    """It only looks into its first argument: neither its result nor anything else keeps that."""
    ASSIGNS = auto()
    """Given a name and a value, it does nothing but store the one under the other."""
    YIELDS_SCALAR = auto()
    """Its result is never code, as a number is not, and it keeps none of its arguments."""
    YIELDS_DATA = auto()
    """Its result is input, or a piece of a text, and is hardly meant to be run."""
    YIELDS_PIECES = auto()
    """Its result is a list of such data."""
    YIELDS_LIST = auto()
    """Its result is a list that may be empty, and so is no use as a condition."""
    YIELDS_POSITION = auto()
    """Its result counts from 0, and is -1 for none, so it is no use as a condition either."""
    YIELDS_MATCH = auto()
    """Its result is a match, as the list of its groups; with YIELDS_LIST, a list of those."""
    TAKES_TEXT = auto()
    """It reads its arguments as text."""
    BUILDS_TEXT = auto()
    """Its result is text that it has put together, which may be meant as code."""
    TAKES_SEPARATOR = auto()
    """A character such as `;` is a likely argument."""
    TAKES_PATTERN = auto()
    """Its second argument is a regular expression, and the search may take any time."""
    PRINTS = auto()
    CATCHES = auto()
    """An error in its first body does not end the script."""
    RETESTS = auto()
    """It runs its test again and again."""


# The usual combinations.
ARITHMETIC = Trait.PURE | Trait.YIELDS_SCALAR
ACCESSOR = Trait.PURE | Trait.INSPECTS
MODIFIER = Trait.PURE | Trait.MODIFIES
FILTER = Trait.PURE | Trait.YIELDS_DATA | Trait.TAKES_TEXT
BUILDER = Trait.PURE | Trait.BUILDS_TEXT | Trait.TAKES_SEPARATOR | Trait.TAKES_TEXT


NONE, FIRST, REST, ALL = slice(0), slice(1), slice(1, None), slice(None)  # of the arguments
THIRD = slice(2, 3)


class Roles(NamedTuple):
    """What a builtin's arguments are for, as slices of them. The warnings go by these."""

    conditions: slice = NONE
    """Values that are tested. They belong in parentheses."""
    tests: slice = NONE
    """Bodies whose value is tested. They belong in brackets."""
    bodies: slice = NONE
    """The other bodies, whose value may become the builtin's own."""
    callbacks: slice = NONE
    """Code that is run on each item of the list before it, or on each match of the pattern."""
    names: slice = NONE
    """Those of the variables that it binds."""
    separators: slice = NONE
    replacements: slice = NONE
    r"""Texts in which `\1` stands for a group of the pattern."""


NO_ROLES = Roles()


class Builtin:
    """A builtin. Its `usage`, such as `slice SEQUENCE FROM [TO]`, gives the argument counts.

    `inline` writes the same work for the compiler. Without it, the builtin is taken to be one
    that may do anything. `in_place` is for a builtin that, given two arguments or more, yields
    either a new value made from the first, or the first itself; see codegen/ownership.py.
    """

    def __init__(
        self,
        usage: str,
        function: Function,
        inline: Inline | None = None,
        traits: Trait = Trait.NONE,
        roles: Roles = NO_ROLES,
        in_place: InPlace | None = None,
    ) -> None:
        self.name, *parameters = usage.split()
        self.usage, self.function, self.traits, self.roles = usage, function, traits, roles
        self.inline, self.in_place = inline, in_place
        self.fewest = sum(not parameter.startswith("[") for parameter in parameters)
        self.most = sys.maxsize if "..." in "".join(parameters) else len(parameters)


def wrong_count(usage: str, fewest: int, arguments: list[Value]) -> str:
    """Return the message for a call with too few or too many arguments."""
    count = len(arguments)
    problem = f"too {'few' if count < fewest else 'many'} arguments ({count}) for {quote(usage)}"
    has_comment = count > fewest and any(type(word) is str and word == "#" for word in arguments)
    return f"{problem}; {NO_COMMENT}" if has_comment else problem


DECLARED: dict[str, Builtin] = {}
"""The builtins of the modules imported so far."""


def builtin(
    usage: str,
    inline: Inline | None = None,
    traits: Trait = Trait.NONE,
    roles: Roles = NO_ROLES,
    in_place: InPlace | None = None,
) -> Callable[[Function], Function]:
    """Declare the decorated function as a Builtin.

    It must take at least one argument, since its name alone is an ordinary word in existing
    scripts. If its work grows with its data, it gets that from `state.text` or `state.items`, or
    calls `state.spend`, so that a host's `max_steps` bounds it.
    """

    def register(function: Function) -> Function:
        DECLARED[usage.split()[0]] = Builtin(usage, function, inline, traits, roles, in_place)
        return function

    return register


def formula(*templates: str, kind: type = object, **names: object) -> Inline:
    """Make the in-line form of a builtin, which the compiler writes in place of a call.

    It is for a builtin that runs no code and touches no variable or stream.

    Each template is a Python expression, for as many arguments as it names; with any other number
    the function is called. In a template, `{0}` is the first argument, and `{0:number}`,
    `{0:index}`, `{0:text}` and `{0:truth}` are its conversions. `{call}` calls the function, and
    `{name}` is one of `names`. `kind` is what is sure to result: float, bool, str, or int for a
    float that is `State.whole`.
    """

    def write(code: Writer, arguments: list[str]) -> str:
        call = code.call(arguments)
        if kind is int and code.classic:
            return code.assign(call)
        template = next((text for text in templates if _names_all(text, len(arguments))), "{call}")
        constants = {name: code.constant(value) for name, value in names.items()}
        fields = [_Field(code, argument) for argument in arguments]
        expression = template.format(*fields, call=call, **constants)
        return code.assign(expression, float if kind is int else kind)

    return write


def chain(operator: str, conversion: str, kind: type) -> Inline:
    """Make an in-line form that puts a Python operator between the arguments, as in `a + b`."""

    def write(code: Writer, arguments: list[str]) -> str:
        if not arguments:
            return code.assign(code.call(arguments), kind)
        operands = [format(_Field(code, argument), conversion) for argument in arguments]
        expression = f" {operator} ".join(operands)
        return code.condition(expression) if kind is bool else code.assign(expression, kind)

    return write


class _Field:
    """An argument in a template. Formatting it writes the conversion that the template names."""

    def __init__(self, code: Writer, value: str) -> None:
        self._code, self._value = code, value

    def __format__(self, conversion: str) -> str:
        return getattr(self._code, conversion)(self._value) if conversion else self._value


def _names_all(template: str, count: int) -> bool:
    """Whether the last argument that a template names is the last of `count`."""
    last, next_one = ([f"{{{n}}}" in template, f"{{{n}:" in template] for n in (count - 1, count))
    return any(last) and not any(next_one)
