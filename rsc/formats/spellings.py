"""Proposes the `%` formats that a text may be in. Only reading it with them tells which it is."""

import re

# The common spellings of a date, in which `/` stands for any one mark.
_DATES = {
    r"\d{4}/\d\d?/\d\d?": ["%Y/%m/%d"],
    r"\d{4}/\d\d": ["%Y/%m"],
    r"\d{8}": ["%Y%m%d"],
    r"\d\d?/\d\d?/\d{4}": ["%d/%m/%Y", "%m/%d/%Y"],
    r"\d\d?/\d\d?/\d\d": ["%d/%m/%y", "%m/%d/%y", "%y/%m/%d"],
    r"\d\d?/[a-z]+/\d{4}": ["%d/%b/%Y"],
    r"\d\d?/[a-z]+/\d\d": ["%d/%b/%y"],
    r"[a-z]+, \d\d? [a-z]+ \d{4}": ["%a, %d %b %Y"],
    r"[a-z]+ +\d\d?, \d{4}": ["%b %d, %Y"],
    r"[a-z]+ +\d\d? \d{4}": ["%b %d %Y"],
    r"[a-z]+ +\d\d?": ["%b %e"],
    r"[a-z]+ [a-z]+ +\d\d?": ["%a %b %e"],
    "": [""],
}
# What may follow the date, in this order. An offset is one that some place has.
_CLOCK = {
    r"\d+:\d\d:\d\d": "%T",
    r"\d+:\d\d": "%H:%M",
    r"(?<=[.,])\d+": "%f",
    r"[AP]M": "%p",
    r"UTC|GMT": "%Z",
    r"[-+](?:0\d|1[0-4]):?(?:00|30|45)|Z": "%z",
}
_LONGEST = 100  # characters
_DATE_AND_CLOCK = r"(|.*?[^:\s]{3}|.*?[-/. ]\d\d?)(^|[T:]|,? +)(\d+:\d\d.*)"


def spellings(text: str) -> list[str]:
    """Return the formats to try on a text, which may be in square brackets."""
    if len(text) > _LONGEST or "%" in text:
        return []
    inside = text.removeprefix("[").removesuffix("]")
    match = re.fullmatch(_DATE_AND_CLOCK, inside)
    day, joint, clock = match.groups() if match else (inside, "", "")
    mark = next(iter(re.findall("[-/. ]", day)), "/")
    forms = (form for form in _DATES if re.fullmatch(form.replace("/", f"[{mark}]"), day.lower()))
    dates = _DATES.get(next(forms, "none"), [])
    clock = _spell_clock(clock, takes_year=dates == ["%a %b %e"])
    found = [spelling.replace("/", mark) + joint + clock for spelling in dates]
    if not day and re.fullmatch("%H:%M(.%f)?", clock):
        found = [clock] * (clock == "%H:%M") + [clock.replace("%H:%M", "%M:%S")]
    start, end = "[" * text.startswith("["), "]" * text.endswith("]")
    return [start + form + end for form in found if re.fullmatch(r"(%.|[-/.,:T ])+", form)]


def extensions(format: str, rest: str) -> list[str]:
    """Return the formats to try where a clock, `PM` or an offset follows what a format reads."""
    clock = _spell_clock(rest, takes_year=False)
    is_spelt = "%" not in rest and re.fullmatch(r"(%.|[].,: ])+", clock)
    return [f"{format} {clock}"] if is_spelt else []


def _spell_clock(clock: str, takes_year: bool) -> str:
    for form, directive in (_CLOCK | ({r" \d{4}\b": " %Y"} if takes_year else {})).items():
        clock = re.sub(f"(?<!%)(?:{form})", directive, clock, count=1, flags=re.IGNORECASE)
    return clock
