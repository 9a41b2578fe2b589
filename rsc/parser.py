"""Turns the words of a program into steps."""

import re

import numlit

from .arithmetic.doubles import Doubles
from .checker import AcrossMark, Checker
from .conditions import parse_condition
from .errors import Source, quote
from .fields import LINE, Field, field_at, parse_field, parse_name, parse_place, parse_range
from .literals import read_literal, time_as_numeral
from .routine import Literal, Load, Print, PrintText, Put, Routine, Step, Store, Test, When
from .tokenizer import INNER_BRACES, PART, TEST, Token, tokenize
from .words import SUMMARIES, WORDS

MAX_WORDS = 500_000
MAX_DECIMALS = 1074  # the smallest double has this many

VOCABULARY: dict[str, Step | AcrossMark] = {
    **WORDS,
    **SUMMARIES,
    ".": Print(ends_line=True),
    ",": Print(ends_line=False),
    "echo": PrintText(LINE),
    "when": When(keeps_line=False),
    "only": When(keeps_line=True),
    "across": AcrossMark(),
}


def parse(source: Source, reads_times: bool = False) -> Routine:
    """Parse and check a program. With `reads_times`, a date or a time is a literal."""
    checker = Checker(source)
    for count, token in enumerate(tokenize(source)):
        if count == MAX_WORDS:
            raise source.error(token.offset, f"more than the limit of {MAX_WORDS:,} words")
        checker.add(token, _parse_step(source, token, reads_times))
    return checker.finish()


def _parse_step(source: Source, token: Token, reads_times: bool) -> Step | AcrossMark:
    text = token.text
    if text in VOCABULARY:
        return VOCABULARY[text]
    try:
        if text[0] in "$@:":
            return _parse_reference(text[0], text[1:])
        if text[0] in ".,!" and (step := _parse_output(text[0], text[1:])):
            return step
        if text[0] == "{" and (braced := re.fullmatch(TEST, text)):
            return Test(parse_condition(_inside(braced), "a test"))
    except ValueError as why:
        raise source.error(token.offset, f"syntax error in {quote(text)}: {why}") from None
    if reads_times and (seconds := time_as_numeral(text)):
        return Literal(seconds)
    try:
        read_literal(text, Doubles())
        return Literal(text)
    except numlit.LiteralError as why:
        raise source.error(token.offset, f"bad number {quote(text)}: {why}") from None
    except ValueError:
        advice = _advise(text, reads_times)
        raise source.error(token.offset, f"unknown word {quote(text)}{advice}") from None


def _inside(braced: re.Match[str]) -> str:
    """Return the text of a test or a part, in which `}}` stands for a brace without a partner."""
    return re.sub(INNER_BRACES, lambda match: match[0].replace("}}", "}"), braced[1]).lstrip()


def _parse_output(sigil: str, text: str) -> Print | Put | None:
    """Parse the likes of `.total:2` and `!price`."""
    decimals = None
    if ":" in text and not text.endswith("}"):
        text, _, digits = text.rpartition(":")
        if not (digits.isascii() and digits.isdigit() and float(digits) <= MAX_DECIMALS):
            raise ValueError(f"after `:` come the decimals, from 0 to the limit of {MAX_DECIMALS}")
        decimals = int(float(digits))
    if sigil == "!":
        if fields := parse_range(text := text.removeprefix("$")):
            return Put(fields, decimals)
        place = parse_place(text)
        return None if place is None else Put(field_at(place), decimals)
    name = parse_name(text)
    return None if text and name is None else Print(sigil == ".", name, decimals)


def _parse_reference(sigil: str, text: str) -> Load | PrintText | Store:
    name, bracket, field = text.partition("[")
    if bracket and sigil != "@" and name.isidentifier():
        if not (field.endswith("]") and (by := field[:-1].removeprefix("$"))):
            raise ValueError(f"write {quote(sigil + name + '[FIELD]')}, with a field as for -g")
        return Load(Field(name), parse_field(by)) if sigil == "$" else Store(name, parse_field(by))
    if sigil == "$" and (fields := parse_range(text)):
        return Load(fields)
    part = "~" in text and re.fullmatch(PART, text)
    place = _inside(part) if part else parse_place(text)
    if sigil == ":":
        if text.isidentifier():
            return Store(text)
        if place is not None:
            remedy = f"{quote('!' + text)} changes it for `echo`"
            raise ValueError(f"a field cannot be assigned to; {remedy}")
    elif place is not None:
        return (Load if sigil == "$" else PrintText)(field_at(place))
    wanted = "a name" if sigil == ":" else "a name or a field number"
    advice = _advise(text) if text else ""
    if text and sigil != ":" and not {"{", "$"} & {*text}:
        kind = "a part of a cell" if "~" in text else "a column of that name"
        advice += f"; {kind} is {quote(sigil + '{' + text + '}')}"
    raise ValueError(f"`{sigil}` must be followed by {wanted}{advice}")


def _advise(text: str, reads_times: bool = False) -> str:
    from .guesses import guess_word
    from .times import advise_on_time

    return advise_on_time(text, reads_times) or guess_word(text, VOCABULARY)
