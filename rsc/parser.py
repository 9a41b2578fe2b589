"""Words as steps. A program never jumps, so its stack can be checked before it runs."""

import re

import numlit

from .errors import Source, quote
from .literals import read_literal
from .routine import Key, Load, Print, PrintText, Routine, Step, Store, When
from .tokenizer import BRACED, Token, tokenize
from .words import SUMMARIES, WORDS, Summary, Word

MAX_WORDS = 500_000
MAX_FIELD = 999_999_999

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
    depth = 0
    for token in tokenize(source):
        if len(routine.steps) == MAX_WORDS:
            raise source.error(token.offset, f"more than the limit of {MAX_WORDS:,} words")
        step = _parse_step(source, token)
        takes, leaves = _stack_effect(step)
        if depth < takes:
            raise source.error(token.offset, _explain_underflow(routine, token, takes, depth))
        if isinstance(step, When) and routine.prints:
            raise routine.blame(token, "must come before anything is printed")
        depth += leaves - takes
        routine.add(token, step)
    _require_one_line(routine)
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
        case Store() | Print() | When():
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
    if text[0] in ".," and (name := _parse_name(text[1:])) is not None:
        return Print(text[0] == ".", name)
    if text[0] in "$@:":
        try:
            return _parse_reference(text[0], text[1:])
        except ValueError as why:
            raise source.error(token.offset, f"syntax error in {quote(text)}: {why}") from None
    try:
        return read_literal(text)
    except numlit.LiteralError as why:
        raise source.error(token.offset, f"bad number {quote(text)}: {why}") from None
    except ValueError:
        raise source.error(token.offset, f"unknown word {quote(text)}{_advise(text)}") from None


def _parse_reference(sigil: str, text: str) -> Load | PrintText | Store:
    key = parse_key(text)
    if sigil == ":":
        if text.isidentifier():
            return Store(text)
        if key is not None:
            raise ValueError("a field cannot be assigned to")
    elif key is not None:
        return Load(key) if sigil == "$" else PrintText(key)
    wanted = "a name" if sigil == ":" else "a name or a field number"
    advice = _advise(text) if text else ""
    if text and sigil != ":" and not {"{", "$"} & {*text}:
        advice += f"; a column of that name is {quote(sigil + '{' + text + '}')}"
    raise ValueError(f"`{sigil}` must be followed by {wanted}{advice}")


def _advise(text: str) -> str:
    """Guess what was meant by a word that means nothing."""
    from .hints import name_odd_character, suggest

    if "{" in text and "}" not in text:
        return "; the brace is never closed"
    if odd := name_odd_character(text):
        return odd
    if text.isidentifier():
        return suggest(text, VOCABULARY) or f"; a variable is read with {quote('$' + text)}"
    if "/" in text and text.strip("./-").replace("/", "").isalpha():
        return '; if this was `$0` in "double quotes", the shell replaced it: use single quotes'
    if text.replace(",", "", 1).lstrip("-").isdigit() and not text.endswith(","):
        return "; a program writes decimals with a point"
    if not text.replace("_", "").isalnum():
        return "; words need spaces between them"
    return ""
