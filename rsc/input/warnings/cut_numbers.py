"""Warns of a pattern that takes less than the whole of a number, as `\\d+` does of `-3.5` or `2ms`.

Only what lies outside the whole match counts. What the pattern spells out, its author has seen.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import compress
from operator import not_
from typing import TYPE_CHECKING, Any, Self

from ...conditions import as_unicode
from ...errors import escape, quote
from ...evaluator import Row
from ...fields import Field, spell
from ..columns import Column
from ..context import Context
from ..records import Record
from .base import Watcher

if TYPE_CHECKING:
    from ..fast_path.batch import Batch

_KIND = "cut number"
_NEAR = 40  # characters on each side of a match that are looked at
_BEFORE = {
    "minus": r"(?<![\w-])[-\u2212]$",
    "start": r"(?<![\w.])(\d*\.|[\d.]+[eE][-+]?)$",
}
_AFTER = {"decimals": r"\.\d", "exponent": r"[eE][-+]?\d+(?![\da-fA-F])"}
_NO_UNIT = "st|nd|rd|th|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*"
_NUMBER = r"-?\d*\.?\d+(?:[eE][-+]?\d+)?"
_WITH_UNIT = r"-?\d[\w.]*"
_DIGITS = r"(?:\\d|\[(?:\\d|0-9|\\?[-+.,])+\])[+*]"
_IN_PATTERN = rf"(?:-\?)?{_DIGITS}(?:\\\.\??{_DIGITS})?"
"""How a pattern usually asks for a number."""
_ZEROS = str.maketrans("123456789", "0" * 9)


class CutNumbers(Watcher):
    def __init__(self) -> None:
        self._units: dict[int, dict[str, str]] = {}
        """For each part, by its place in a row: the letters after it, each with an example."""
        self._may_warn = False

    def is_active(self, context: Context) -> bool:
        return context.layout.has_number_parts and _KIND not in context.reporter.warned

    def see_record(self, context: Context, record: Record, row: Row | None) -> None:
        for place, column in enumerate(context.layout.numbers):
            if not (row and column.pattern):
                continue
            whole = as_unicode(record.text(column._replace(pattern=None)))
            match = column.pattern.search(whole)
            if match and (complaint := self._see(context, place, match, bool(row[place]))):
                remedy = _remedy(context, column, match, [*self._units.get(place, {}).values()])
                message = f"{column.describe()} {complaint}; {remedy}"
                context.reporter.warn(_KIND, record.error(column.start, message))

    def see_batch(self, context: Context, batch: "Batch") -> None:
        """Look at one match for each shape of the text around them."""
        for place, column in enumerate(context.layout.numbers):
            if not column.pattern:
                continue
            matches, values = batch.table.matches(column, column.pattern), batch.numbers[place]
            kinds = {True: matches}
            if not (all(values) and all(matches)):
                masks: dict[bool, Iterable[object]] = {True: values, False: map(not_, values)}
                kinds = {n: [*filter(None, compress(matches, mask))] for n, mask in masks.items()}
            for counts, kind in kinds.items():
                for match in _examples(kind, min(column.pattern.groups, 1)):
                    self._may_warn |= bool(self._see(context, place, match, counts))

    def can_merge(self, later: Self) -> bool:
        units = ({*self._units.get(place, ()), *theirs} for place, theirs in later._units.items())
        return not later._may_warn and all(len(both) < 2 for both in units)

    def merge(self, later: Self, shift: int) -> None:
        for place, theirs in later._units.items():
            self._units[place] = self._units.get(place) or theirs

    def _see(self, context: Context, place: int, match: re.Match[str], counts: bool) -> str:
        """Return what is wrong with a match, if anything. The unit `counts` unless it is of 0."""
        text, (start, end) = match.string, match.span(min(match.re.groups, 1))
        if context.options.dialect.decimal_comma:
            text = text.replace(",", ".")
        before, found, after = text[:start][-_NEAR:], text[start:end], text[end : end + _NEAR]
        run = before[len(before.rstrip("0123456789.")) :] + found + re.split(r"[^\d.]", after)[0]
        if ":" in found or run.rstrip(".").count(".") > 1:  # a time, a date or an address
            return ""
        lost = []
        if start == match.start() and re.match(r"\.?\d", found):
            lost += [part for part, form in _BEFORE.items() if re.search(form, before)]
        if end == match.end() and found[-1:].isdigit():
            lost += [part for part, form in _AFTER.items() if re.match(form, after)]
            unit = re.split(r"[\W\d_]", after)[0]
            if counts and not (lost or re.fullmatch(_NO_UNIT, unit.lower())):
                self._units.setdefault(place, {}).setdefault(unit, found + unit)
        if lost:
            return f"is {quote(found)}, which leaves out the number's {' and '.join(lost)}"
        examples = [*map(quote, self._units.get(place, {}).values())]
        return f"leaves out the units of {' and '.join(examples)}" if examples[1:] else ""


def _examples(matches: list[Any], group: int) -> Iterable[re.Match[str]]:
    """Return one of each set of matches that differ, with the text beside them, only in digits."""
    around = [
        match.string[start - 2 if (start := match.start(group)) > 2 else 0 : match.end(group) + 3]
        for match in matches
    ]
    shapes = "\r".join(around).translate(_ZEROS).split("\r")
    return dict(zip(shapes, matches, strict=False)).values()


def _remedy(context: Context, column: Column, match: re.Match[str], examples: list[str]) -> str:
    """Return the word that reads all of the number, if one is found that does so on this line."""
    from ...patterns import compile_pattern
    from ..readings import advise_on_reading

    key, has_units = column.key, len(examples) > 1
    whole = _WITH_UNIT if has_units else _NUMBER
    if context.options.dialect.decimal_comma:
        whole = whole.replace(r"\.", ",").replace(".]", ",]")
    advice = "take all of it into the pattern" + ", and give a format that reads it" * has_units
    if not (isinstance(key, Field) and key.pattern and key.title):
        return advice
    group = min(match.re.groups, 1)
    for old in re.finditer(_IN_PATTERN, key.pattern):
        pattern = key.pattern[: old.start()] + whole + key.pattern[old.end() :]
        with suppress(ValueError):
            wider = compile_pattern(pattern).search(match.string)
            if wider and re.fullmatch(whole, wider[group] or "") and match[group] in wider[group]:
                field = key._replace(title=key.title.removesuffix(key.pattern) + pattern)
                if not has_units:
                    return f"write `{escape(spell(field, key.format))}`"
                texts, dialect = [wider[group]], context.options.dialect
                tips = advise_on_reading(Column(field, 0), texts, dialect, examples[0])
                return tips.removeprefix("; ") or advice
    return advice
