"""A parsed program: its steps, and what it reads, sets and prints."""

from collections.abc import Collection, Sequence

from .errors import Error, Source, quote
from .tokenizer import Token
from .words import Summary, Word

Key = int | str
"""What follows `$` or `@`: the number of a field, or a name."""


class Literal:
    """Pushes a number. It is kept as written, since its value depends on the arithmetic."""

    def __init__(self, text: str) -> None:
        self.text = text


class Load:
    def __init__(self, key: Key) -> None:
        self.key = key


class Store:
    def __init__(self, name: str) -> None:
        self.name = name


class Print:
    def __init__(
        self, ends_line: bool, name: str | None = None, decimals: int | None = None
    ) -> None:
        self.ends_line = ends_line
        self.name = name
        self.decimals = decimals


class Put:
    """Gives a field a new value, for `echo`."""

    def __init__(self, key: Key, decimals: int | None) -> None:
        self.key = key
        self.decimals = decimals


class PrintText:
    """Prints the text of a field or, with no key, the whole record after its `changes`."""

    ends_line = False

    def __init__(self, key: Key | None, changes: Sequence[Put] = ()) -> None:
        self.key = key
        self.changes = changes


class When:
    pass


class Collect:
    """Ends a run by adding what it has printed to the group that has the text of these fields."""

    def __init__(self, keys: Sequence[Key]) -> None:
        self.keys = keys


Step = Literal | Word | Summary | Load | Store | Print | PrintText | Put | When | Collect


class Routine:
    """Steps whose stack never runs short."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.steps: list[Step] = []
        self.tokens: list[Token] = []
        self.inputs: dict[Key, Token] = {}
        """The fields, and the names read before the program sets them, with their first use."""
        self.texts: dict[Key | None, Token] = {}
        """What is printed as text, with its first use."""
        self.changed: dict[Key, Token] = {}
        """The fields that are given a new value, with the first word that does so."""
        self.left_over: list[Token] = []
        """The words whose values are still on the stack at the end."""
        self.stores: set[str] = set()
        self.prints: list[Print | PrintText] = []

    def add(self, token: Token, *steps: Step) -> None:
        for step in steps:
            self.steps.append(step)
            self.tokens.append(token)
            if isinstance(step, Load):
                if step.key not in self.stores and step.key not in self.changed:
                    self.inputs.setdefault(step.key, token)
            elif isinstance(step, Put):
                self.changed.setdefault(step.key, token)
            elif isinstance(step, Store):
                self.stores.add(step.name)
            elif isinstance(step, Collect):
                self.texts |= dict.fromkeys(step.keys, token)
            elif isinstance(step, Print | PrintText):
                self.prints.append(step)
                if isinstance(step, PrintText):
                    self.texts.setdefault(step.key, token)

    @property
    def fields(self) -> list[int]:
        return [key for key in self.inputs if isinstance(key, int)]

    @property
    def names(self) -> list[str]:
        return [key for key in self.inputs if isinstance(key, str)]

    @property
    def cells(self) -> dict[Key, Token]:
        """The fields that must be there, but need not be numbers."""
        return {key: t for key, t in (self.changed | self.texts).items() if key is not None}

    @property
    def column_name(self) -> Token | None:
        """The first word that names a column of the output."""
        pairs = zip(self.steps, self.tokens, strict=True)
        return next((t for s, t in pairs if isinstance(s, Print) and s.name is not None), None)

    def first(self, *kinds: type[Step]) -> Token | None:
        """Return the first word that is one of these kinds of step."""
        pairs = zip(self.steps, self.tokens, strict=True)
        return next((token for step, token in pairs if isinstance(step, kinds)), None)

    def blame(self, token: Token, complaint: str) -> Error:
        """Return an error about one of the words."""
        return self.source.error(token.offset, f"{quote(token.text)} {complaint}")

    def error(self, key: Key, complaint: str) -> Error:
        """Return an error about the first use of one of the inputs."""
        return self.blame(self.inputs[key], complaint)

    def require_variables(self, known: Collection[str]) -> None:
        """Refuse a name that will have no value when it is read."""
        for name in self.names:
            if name not in known:
                raise self.error(name, self._explain_unset(name, known))

    def _explain_unset(self, name: str, known: Collection[str]) -> str:
        from .hints import suggest

        if name in self.stores:
            return "is read before it is set; give it a first value with --begin or -D"
        if not name.isidentifier():
            return "names a column, and that takes --header"
        hint = suggest(f"${name}", [f"${other}" for other in sorted({*known, *self.stores})])
        return "is never set" + (hint or "; set it with -D or `:`, or use --header for a column")
