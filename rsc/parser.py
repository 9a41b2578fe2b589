"""Turns the words of a program into steps."""

import re

import numlit

from .arithmetic.doubles import Doubles
from .checker import AcrossMark, Checker
from .conditions import parse_condition
from .errors import Source, quote
from .fields import LINE, Field, field_at, parse_field, parse_name, parse_place, parse_range
from .literals import read_literal, time_as_numeral
from .routine import Literal, Load, Print, PrintText, Put, Routine, Step, Store, Style, Test, When
from .tokenizer import INNER_BRACES, PART, TEST, Token, split_style, tokenize
from .words import SUMMARIES, WORDS

MAX_WORDS = 500_000
MAX_DECIMALS = 1074  # the smallest double has this many

NEEDS_TIMES = "; to read dates and times as seconds, use --times"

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


def parse(source: Source) -> Routine:
    """Parse and check a program. Whether it may have dates is left to `refuse_dates`."""
    checker, first_date = Checker(source), None
    for count, token in enumerate(tokenize(source)):
        if count == MAX_WORDS:
            raise source.error(token.offset, f"more than the limit of {MAX_WORDS:,} words")
        checker.add(token, step := _parse_step(source, token))
        if isinstance(step, Literal) and step.text != token.text:
            first_date = first_date or token
    routine = checker.finish()
    routine.first_date = first_date
    return routine


def refuse_dates(routine: Routine) -> None:
    """Refuse a date in a program that has no other use for times, since it may be a slip."""
    if token := routine.first_date:
        raise routine.source.error(token.offset, f"unknown word {quote(token.text)}{NEEDS_TIMES}")


def _parse_step(source: Source, token: Token) -> Step | AcrossMark:
    text = token.text
    if text in VOCABULARY:
        return VOCABULARY[text]
    try:
        if text[0] == "$":
            return _parse_load(text)
        if text[0] in "@:":
            return _parse_reference(text[0], text[1:])
        if text[0] in ".,!" and (step := _parse_output(text)):
            return step
        if text[0] == "{" and (braced := re.fullmatch(TEST, text)):
            return Test(parse_condition(_inside(braced), "a test"))
    except ValueError as why:
        raise source.error(token.offset, f"syntax error in {quote(text)}: {why}") from None
    try:
        read_literal(text, Doubles())
        return Literal(text)
    except numlit.LiteralError as why:
        raise source.error(token.offset, f"bad number {quote(text)}: {why}") from None
    except ValueError:
        if seconds := time_as_numeral(text):
            return Literal(seconds)
        raise source.error(token.offset, f"unknown word {quote(text)}{_advise(text)}") from None


def _inside(braced: re.Match[str]) -> str:
    """Return the text of a test or a part, in which `}}` stands for a brace without a partner."""
    return re.sub(INNER_BRACES, lambda match: match[0].replace("}}", "}"), braced[1]).lstrip()


def _parse_style(text: str | None) -> Style:
    """Parse what follows a colon, if there is one."""
    if text is None:
        return None
    if text.isascii() and text.isdigit() and float(text) <= MAX_DECIMALS:
        return int(float(text))
    from .formats.table import FORMATS, find_format

    name = parse_name(text) if text.startswith("{") else text
    if name is None or not (name in FORMATS or "%" in name):
        decimals = f"the decimals, from 0 to the limit of {MAX_DECIMALS}"
        formats = f"{', '.join(FORMATS)}, or one with `%`, in braces if it has blanks"
        raise ValueError(f"after `:` come {decimals}, or a format: {formats}")
    find_format(name)
    return name


def _parse_load(word: str) -> Step:
    """Parse the likes of `$price` and `$0:iec`."""
    word, after = split_style(word)
    step, style = _parse_reference("$", word[1:]), _parse_style(after)
    if style is None:
        return step
    from .formats.table import find_format

    if isinstance(style, int) or not find_format(style).reads:
        raise ValueError(f"{quote(f':{style}')} is only for printing")
    if not isinstance(step, Load) or step.by is not None:
        raise ValueError("only a field is read in a format")
    return Load(step.key._replace(format=style))


def _parse_output(word: str) -> Print | Put | None:
    """Parse the likes of `.total:2` and `!price`."""
    word, after = split_style(word)
    sigil, text, style = word[0], word[1:], _parse_style(after)
    if sigil == "!":
        if fields := parse_range(text := text.removeprefix("$")):
            return Put(fields, style)
        place = parse_place(text)
        return None if place is None else Put(field_at(place), style)
    name = parse_name(text)
    return None if text and name is None else Print(sigil == ".", name, style)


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
    if sigil == "@" and "~" not in text and split_style(sigil + text)[1]:
        raise ValueError("`@` prints text as it is; read a value with `$`, and print it with `,`")
    wanted = "a name" if sigil == ":" else "a name or a field number"
    advice = _advise(text) if text else ""
    if text and sigil != ":" and not {"{", "$"} & {*text}:
        kind = "a part of a cell" if "~" in text else "a column of that name"
        advice += f"; {kind} is {quote(sigil + '{' + text + '}')}"
    raise ValueError(f"`{sigil}` must be followed by {wanted}{advice}")


def _advise(text: str) -> str:
    from .guesses import guess_word

    return guess_word(text, VOCABULARY)
