"""Hints for an unknown word in a program: what the user probably meant."""

from collections.abc import Iterable

from .errors import quote
from .hints import name_odd_character, suggest

_KNOWN_ELSEWHERE_AS = {
    "mean": ["avg", "average"],
    "sum": ["total"],
    "stddev": ["sd", "std", "sstdev"],
    "lowest": ["minimum", "least"],
    "highest": ["maximum", "most"],
    "percentile": ["perc", "quantile"],
    "ln": ["log"],
    "^": ["pow", "**"],
    "%": ["mod"],
    "=": ["=="],
    "not": ["!"],
    "when": ["if", "where", "filter"],
    ".": ["p", "print"],
}


def guess_word(text: str, vocabulary: Iterable[str]) -> str:
    """Return a hint to append to "unknown word", or nothing."""
    if "{" in text and "}" not in text:
        return "; the brace is never closed"
    if odd := name_odd_character(text):
        return odd
    for ours, theirs in _KNOWN_ELSEWHERE_AS.items():
        if text.lower() in theirs:
            return f"; did you mean {quote(ours)}?"
    if ".." in text and "/" not in text:
        return "; a range holds numbers, and is written as `$1..3`, `$1..` or `$jan..dec`"
    if text.isidentifier():
        return suggest(text, vocabulary) or f"; a variable is read with {quote('$' + text)}"
    if "/" in text and text.strip("./-").replace("/", "").isalpha():
        return '; if this was `$0` in "double quotes", the shell replaced it: use single quotes'
    if text.replace(",", "", 1).lstrip("-").isdigit() and not text.endswith(","):
        return "; a program writes decimals with a point"
    if not text.replace("_", "").isalnum():
        return "; words need spaces between them"
    return ""
