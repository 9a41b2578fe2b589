"""Words as steps. A program has no branches, so its stack can be checked before it runs."""

from collections.abc import Collection

import numlit

from .errors import Error, Source, quote
from .literals import read_literal
from .tokenizer import Token, tokenize
from .words import WORDS, Word

MAX_WORDS = 500_000
MAX_FIELD = 999_999_999

Key = int | str
"""What follows `$`: the number of a field, or a name."""


class Load:
    def __init__(self, key: Key) -> None:
        self.key = key


class Store:
    def __init__(self, name: str) -> None:
        self.name = name


class Print:
    def __init__(self, ends_line: bool) -> None:
        self.ends_line = ends_line


Step = float | Word | Load | Store | Print


class Routine:
    """A parsed program whose stack never runs short."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.steps: list[Step] = []
        self.inputs: dict[Key, Token] = {}
        """The fields, and the names read before the program sets them, with their first use."""
        self.stores: set[str] = set()

    @property
    def fields(self) -> list[int]:
        return [key for key in self.inputs if isinstance(key, int)]

    @property
    def names(self) -> list[str]:
        return [key for key in self.inputs if isinstance(key, str)]

    @property
    def prints(self) -> list[Print]:
        return [step for step in self.steps if isinstance(step, Print)]

    def error(self, key: Key, complaint: str) -> Error:
        """Return an error about the first use of one of the inputs."""
        token = self.inputs[key]
        return self.source.error(token.offset, f"{quote(token.text)} {complaint}")

    def require_variables(self, known: Collection[str]) -> None:
        """Refuse a name that will have no value when it is read."""
        for name in self.names:
            if name not in known:
                raise self.error(name, self._explain_unset(name, known))

    def _explain_unset(self, name: str, known: Collection[str]) -> str:
        from .hints import suggest

        if name in self.stores:
            return "is read before it is set; give it a first value with --begin or -D"
        hint = suggest(f"${name}", [f"${other}" for other in sorted({*known, *self.stores})])
        return "is never set" + (hint or "; set it with -D or `:`, or use --header for a column")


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
            needs = f"{quote(token.text)} needs {takes} value{'s' * (takes > 1)}"
            raise source.error(token.offset, f"stack underflow: {needs} but finds {depth}")
        depth += leaves - takes
        if isinstance(step, Load) and step.key not in routine.stores:
            routine.inputs.setdefault(step.key, token)
        elif isinstance(step, Store):
            routine.stores.add(step.name)
        routine.steps.append(step)
    return routine


def _stack_effect(step: Step) -> tuple[int, int]:
    if isinstance(step, Word):
        return step.takes, len(step.leaves)
    return (1, 0) if isinstance(step, Store | Print) else (0, 1)


def _parse_step(source: Source, token: Token) -> Step:
    text = token.text
    if text in WORDS:
        return WORDS[text]
    if text in (".", ","):
        return Print(ends_line=text == ".")
    if text[0] in "$:":
        return _parse_reference(source, token)
    try:
        return read_literal(text)
    except numlit.LiteralError as why:
        raise source.error(token.offset, f"bad number {quote(text)}: {why}") from None
    except ValueError:
        raise source.error(token.offset, f"unknown word {quote(text)}{_advise(text)}") from None


def _parse_reference(source: Source, token: Token) -> Load | Store:
    sigil, name = token.text[0], token.text[1:]
    if name.isidentifier():
        return Load(name) if sigil == "$" else Store(name)
    if not (name.isascii() and name.isdigit()):
        wanted = "a name or a field number" if sigil == "$" else "a name"
        complaint = f"`{sigil}` must be followed by {wanted}{_advise(name) if name else ''}"
    elif sigil == ":":
        complaint = "a field cannot be assigned to"
    elif float(name) > MAX_FIELD:
        complaint = f"the limit for a field number is {MAX_FIELD:,}"
    else:
        return Load(int(float(name)))
    raise source.error(token.offset, f"syntax error in {quote(token.text)}: {complaint}")


def _advise(text: str) -> str:
    """Guess what was meant by a word that means nothing."""
    from .hints import name_odd_character, suggest

    if odd := name_odd_character(text):
        return odd
    if text.isidentifier():
        return suggest(text, WORDS) or f"; a variable is read with {quote('$' + text)}"
    if "/" in text and text.strip("./-").replace("/", "").isalpha():
        return '; if this was `$0` in "double quotes", the shell replaced it: use single quotes'
    if text.replace(",", "", 1).lstrip("-").isdigit() and not text.endswith(","):
        return "; a program writes decimals with a point"
    if not text.replace("_", "").isalnum():
        return "; words need spaces between them"
    return ""
