"""Hints for an unknown word in a program: what the user probably meant."""

import re
from collections.abc import Iterable

from .errors import quote
from .formats.spellings import spellings
from .formats.times import match_time
from .hints import name_odd_character, suggest

_KNOWN_ELSEWHERE_AS = {
    "mean": ["avg", "average"],
    "sum": ["total"],
    "stddev": ["sd", "std", "sstdev"],
    "lowest": ["minimum", "least"],
    "highest": ["maximum", "most"],
    "percentile": ["perc"],
    "^": ["pow", "**"],
    "%": ["mod"],
    "=": ["=="],
    "not": ["!"],
    "when": ["if", "where", "filter"],
    ".": ["p", "print"],
}
_NEAR_WORDS = {
    "log": "; `ln` is the natural logarithm, and `log10` the one to base 10",
    "quantile": "; `percentile` takes a number from 0 to 100, as in `$0 95 percentile`",
}


def guess_time(text: str) -> str:
    """Return a hint for a date or a time that is not in a form that --times reads."""
    if match_time(text):
        return "; there is no such date or time"
    found = spellings(text)
    if not (found or re.match(r"\d{4}-\d\d-\d", text)):
        return ""
    doubt = "the day or the month may come first"
    if "%M:%S" in found:
        doubt = "it may be hours and minutes, or minutes and seconds"
    forms = "--times reads only the likes of 2024-03-01, 2024-03-01T12:30:00+01:00 and 1:30:00"
    return f"; {doubt}, so {forms}" if found[1:] else f"; {forms}"


def guess_word(text: str, vocabulary: Iterable[str]) -> str:
    """Return a hint to append to "unknown word", or nothing."""
    if "{" in text and "}" not in text:
        return "; the brace is never closed"
    if odd := name_odd_character(text):
        return odd
    for ours, theirs in _KNOWN_ELSEWHERE_AS.items():
        if text.lower() in theirs:
            return f"; did you mean {quote(ours)}?"
    if advice := _NEAR_WORDS.get(text.lower()) or guess_time(text):
        return advice
    if ".." in text and "/" not in text:
        return "; a range holds numbers, and is written as `$1..3`, `$1..` or `$jan..dec`"
    if text.isidentifier():
        return suggest(text, vocabulary) or f"; if it is a variable, write {quote('$' + text)}"
    if "/" in text and text.strip("./-").replace("/", "").isalpha():
        return '; if this was `$0` in "double quotes", the shell replaced it: use single quotes'
    if text.replace(",", "", 1).lstrip("-").isdigit() and not text.endswith(","):
        return "; a program writes decimals with a point"
    if not text.replace("_", "").isalnum():
        return "; words need spaces between them"
    return ""
