"""Words as steps. A program never jumps, so its stack can be checked before it runs."""

import re

import numlit

from .arithmetic.doubles import Doubles
from .errors import Source, quote
from .literals import read_literal
from .routine import Key, Literal, Load, Print, PrintText, Put, Routine, Step, Store, When
from .tokenizer import BRACED, Token, tokenize
from .words import SUMMARIES, WORDS, Summary, Word

MAX_WORDS = 500_000
MAX_FIELD = 999_999_999
MAX_DECIMALS = 1074  # the smallest double has this many

VOCABULARY: dict[str, Step] = {
    **WORDS,
    **SUMMARIES,
    ".": Print(ends_line=True),
    ",": Print(ends_line=False),
    "echo": PrintText(None),
    "when": When(),
}


def parse(source: Source) -> Routine:
    """Parse and check a program."""
    routine = Routine(source)
    stack: list[Token] = []  # the word that each value came from
    changes: dict[Key, Put] = {}
    unprinted: Token | None = None
    for token in tokenize(source):
        if len(routine.steps) == MAX_WORDS:
            raise source.error(token.offset, f"more than the limit of {MAX_WORDS:,} words")
        step = _parse_step(source, token)
        takes, leaves = _stack_effect(step)
        if len(stack) < takes:
            raise source.error(token.offset, _explain_underflow(routine, token, takes, len(stack)))
        stack[len(stack) - takes :] = [token] * leaves
        match step:
            case When() if routine.prints:
                raise routine.blame(token, "must come before anything is printed")
            case Put():
                changes[step.key], unprinted = step, token
            case PrintText(key=None):
                step, unprinted = PrintText(None, [*changes.values()]), None
            case PrintText() if step.key in changes:
                complaint = "would print the field as it was; print the new number with `$` and `,`"
                raise routine.blame(token, complaint)
        routine.add(token, step)
    if unprinted:
        raise routine.blame(unprinted, "changes a field for `echo`, but no `echo` follows")
    _require_one_line(routine)
    routine.left_over = stack
    return routine


def parse_key(text: str) -> Key | None:
    """Return the field number or the name that the text is, or None if it is neither.

    Raise ValueError, with the reason, for a number that no field has.
    """
    digits = text.removeprefix("-")
    if not (digits.isascii() and digits.isdigit()):
        return _parse_name(text)
    if float(digits) > MAX_FIELD:
        raise ValueError(f"the limit for a field number is {MAX_FIELD:,}")
    if digits != text and not float(digits):
        raise ValueError("the last field is -1")
    return int(float(text))


def _parse_name(text: str) -> str | None:
    if text.startswith("{") and (braced := re.fullmatch(BRACED, text)):
        return braced[1].replace("}}", "}").strip(" \t")
    return text if text.isidentifier() else None


def _stack_effect(step: Step) -> tuple[int, int]:
    match step:
        case Word():
            return step.takes, len(step.leaves)
        case Summary():
            return step.takes, 1
        case Store() | Print() | Put() | When():
            return 1, 0
        case PrintText():
            return 0, 0
    return 0, 1


def _explain_underflow(routine: Routine, token: Token, takes: int, depth: int) -> str:
    needs = f"{quote(token.text)} needs {takes} value{'s' * (takes > 1)} but finds {depth}"
    text = routine.first(PrintText)
    advice = f"; {quote(text.text)} prints text and pushes nothing" if text else ""
    if token.text in ("min", "max"):
        advice = "; for all of the lines, use `lowest` or `highest`"
    return f"stack underflow: {needs}{advice}"


def _require_one_line(routine: Routine) -> None:
    if any(step.ends_line for step in routine.prints[:-1]) and routine.column_name:
        pairs = zip(routine.steps, routine.tokens, strict=True)
        token = next(t for step, t in pairs if isinstance(step, Print) and step.ends_line)
        why = "ends the line, but a program that names columns prints one line a run"
        raise routine.blame(token, f"{why}; write {quote(',' + token.text[1:])}")


def _parse_step(source: Source, token: Token) -> Step:
    text = token.text
    if text in VOCABULARY:
        return VOCABULARY[text]
    try:
        if text[0] in "$@:":
            return _parse_reference(text[0], text[1:])
        if text[0] in ".,!" and (step := _parse_output(text[0], text[1:])):
            return step
    except ValueError as why:
        raise source.error(token.offset, f"syntax error in {quote(text)}: {why}") from None
    try:
        read_literal(text, Doubles())
        return Literal(text)
    except numlit.LiteralError as why:
        raise source.error(token.offset, f"bad number {quote(text)}: {why}") from None
    except ValueError:
        raise source.error(token.offset, f"unknown word {quote(text)}{_advise(text)}") from None


def _parse_output(sigil: str, text: str) -> Print | Put | None:
    """Parse the likes of `.total:2` and `!price`."""
    decimals = None
    if ":" in text and not text.endswith("}"):
        text, _, digits = text.rpartition(":")
        if not (digits.isascii() and digits.isdigit() and float(digits) <= MAX_DECIMALS):
            raise ValueError(f"after `:` come the decimals, from 0 to the limit of {MAX_DECIMALS}")
        decimals = int(float(digits))
    if sigil == "!":
        key = parse_key(text.removeprefix("$"))
        return None if key is None else Put(key, decimals)
    name = _parse_name(text)
    return None if text and name is None else Print(sigil == ".", name, decimals)


def _parse_reference(sigil: str, text: str) -> Load | PrintText | Store:
    key = parse_key(text)
    if sigil == ":":
        if text.isidentifier():
            return Store(text)
        if key is not None:
            remedy = f"{quote('!' + text)} changes it for `echo`"
            raise ValueError(f"a field cannot be assigned to; {remedy}")
    elif key is not None:
        return Load(key) if sigil == "$" else PrintText(key)
    wanted = "a name" if sigil == ":" else "a name or a field number"
    advice = _advise(text) if text else ""
    if text and sigil != ":" and not {"{", "$"} & {*text}:
        advice += f"; a column of that name is {quote(sigil + '{' + text + '}')}"
    raise ValueError(f"`{sigil}` must be followed by {wanted}{advice}")


def _advise(text: str) -> str:
    from .guesses import guess_word

    return guess_word(text, VOCABULARY)
