"""The values of the command's options, checked."""

from contextlib import suppress

import numlit

from ..errors import quote
from ..numbers.formatter import MAX_DECIMALS
from ..numbers.literals import read_literal
from ..numbers.operators import ASSIGNMENTS, BINARY, STEPS, TICKS, UNARY
from ..numbers.values import MAX_DIGITS, Fault
from ..state import State
from ..tokenizer import is_name
from .arguments import Arguments, UsageError, split_definition, whole_number

_PRECISE_DIGITS = 34


def read_digits(arguments: Arguments) -> int | None:
    """Return the precision, or None for doubles. `--digits` overrides `-l`, as bc's scale does."""
    if (text := arguments["--digits"]) is None:
        return _PRECISE_DIGITS if arguments["--precise"] else None
    with suppress(UsageError):  # whose range starts at 0
        if digits := whole_number("--digits", text, MAX_DIGITS):
            return digits
    raise UsageError(f"--digits takes a whole number from 1 to {MAX_DIGITS}, not {quote(text)}")


def read_decimals(arguments: Arguments, digits: int | None) -> int | None:
    """Return the value of -p, if it is given."""
    most = MAX_DIGITS if digits else MAX_DECIMALS
    return None if arguments["-p"] is None else whole_number("-p", arguments["-p"], most)


def check_expressions(arguments: Arguments) -> None:
    """Refuse an argument that is only an operator, as in `brcalcu 1 + 2` without quotes."""
    operators = {*BINARY, *UNARY, *STEPS, *ASSIGNMENTS, *TICKS, *"?:()"}
    for text in arguments["EXPR"]:
        if text.strip() in operators:
            advice = "put the whole expression in quotes, as in '1 + 2'"
            raise UsageError(f"the argument {quote(text)} is only an operator; {advice}")


def apply_definitions(arguments: Arguments, state: State) -> None:
    """Set the variables that -D gives."""
    for name, text in map(split_definition, arguments["-D"]):
        if not is_name(name):
            raise UsageError(f"-D: {quote(name)} is not a variable name")
        try:
            sign, digits = (text[0], text[1:]) if text.startswith(("-", "+")) else ("+", text)
            state.write(name, state.arithmetic.unary[sign](read_literal(digits, state.arithmetic)))
        except (Fault, numlit.LiteralError) as why:
            raise UsageError(f"-D: bad value {quote(text)}: {why}") from None
