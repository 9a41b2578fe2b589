"""A parsed program: its steps, and what it reads, sets and prints."""

from collections.abc import Collection, Sequence

from .conditions import Condition
from .errors import Error, Source, quote
from .fields import LINE, Field, Key, Range
from .tokenizer import Token
from .words import Summary, Word


class Literal:
    """Pushes a number. It is kept as written, since its value depends on the arithmetic."""

    def __init__(self, text: str) -> None:
        self.text = text


class Load:
    """Pushes a variable, a field or a range.

    In `$s[shop]`, `by` is the field `shop`, and a value that was stored for its text comes first.
    """

    def __init__(self, key: Key, by: Field | None = None) -> None:
        self.key = key
        self.by = by


class Test:
    """Pushes 1 if the text of a field passes a test, or else 0."""

    def __init__(self, condition: Condition) -> None:
        self.key = condition.key
        self.condition = condition


class Store:
    """Pops a value into a variable or, as in `:s[shop]`, keeps it for the text in a field."""

    def __init__(self, name: str, by: Field | None = None) -> None:
        self.name = name
        self.by = by


Style = int | str | None
"""What follows the colon in a word that prints: a number of decimals, or a format."""


class Print:
    """Prints a number or, if it has a `range` that they stem from, one for each of those fields."""

    range: Range | None = None

    def __init__(self, ends_line: bool, name: str | None = None, style: Style = None) -> None:
        self.ends_line = ends_line
        self.name = name
        self.style = style

    def of_range(self, fields: Range) -> "Print":
        step = Print(self.ends_line, self.name, self.style)
        step.range = fields
        return step


class Put:
    """Gives a field, or each field of a range, a new value, for `echo`."""

    def __init__(self, key: Key, style: Style) -> None:
        self.key = key
        self.style = style


class PrintText:
    """Prints the text of a field or, for LINE, the whole record after its `changes`."""

    ends_line = False

    def __init__(self, key: Field, changes: Sequence[Put] = ()) -> None:
        self.key = key
        self.changes = changes


class When:
    """Ends the run if the top value is false. `only` then prints the record as it came."""

    def __init__(self, keeps_line: bool) -> None:
        self.keeps_line = keeps_line


class Collect:
    """Ends a run by adding what it has printed to the group that has the text of these fields."""

    def __init__(self, keys: Sequence[Field]) -> None:
        self.keys = keys


Step = Literal | Word | Summary | Load | Test | Store | Print | PrintText | Put | When | Collect


class Routine:
    """A program as a list of steps, each with its word, and an index of what they use."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.steps: list[Step] = []
        self.tokens: list[Token] = []
        self.inputs: dict[Key, Token] = {}
        """The fields, ranges and names that are read before they are set, with their first use."""
        self.texts: dict[Field, Token] = {}
        """The fields whose text is printed or is a key, with their first use."""
        self.changed: dict[Key, Token] = {}
        """The fields that are given a new value, with the first word that does so."""
        self.ranges: dict[Range, Token] = {}
        """The ranges that are read or changed, with their first use."""
        self.paired: dict[tuple[Range, Range], Token] = {}
        """The ranges that must be equally long, with a word that needs them so."""
        self.left_over: list[Token] = []
        """The words whose values are still on the stack at the end."""
        self.first_date: Token | None = None
        """The first literal that is a date or a time."""
        self.stores: set[str] = set()
        self.keyed_stores: set[tuple[str, Field]] = set()
        """The name and the field of each word such as `:s[shop]`."""
        self.tests: dict[Token, Condition] = {}
        self.prints: list[Print | PrintText] = []

    def add(self, token: Token, *steps: Step) -> None:
        for step in steps:
            self.steps.append(step)
            self.tokens.append(token)
            if isinstance(step, Load | Put) and isinstance(step.key, Range):
                self.ranges.setdefault(step.key, token)
            if isinstance(step, PrintText):
                self.texts.setdefault(step.key, token)
            if isinstance(step, Load | Store) and step.by is not None:
                self.texts.setdefault(step.by, token)
            if isinstance(step, Load):
                name = step.key.name if isinstance(step.key, Field) else None
                is_set = name in self.stores or (name, step.by) in self.keyed_stores
                if not is_set and step.key.plain not in self.changed:
                    self.inputs.setdefault(step.key, token)
            elif isinstance(step, Store) and step.by is not None:
                self.keyed_stores.add((step.name, step.by))
            elif isinstance(step, Put):
                self.changed.setdefault(step.key, token)
            elif isinstance(step, Store):
                self.stores.add(step.name)
            elif isinstance(step, Test):
                self.tests[token] = step.condition
            elif isinstance(step, Collect):
                self.texts |= dict.fromkeys(step.keys, token)
            elif isinstance(step, Print | PrintText):
                self.prints.append(step)

    def under(self, titles: list[str]) -> "Routine":
        """Return the routine with its tests as they are meant under a header with these names."""
        routine = Routine(self.source)
        for step, token in zip(self.steps, self.tokens, strict=True):
            meant = Test(step.condition.under(titles)) if isinstance(step, Test) else step
            routine.add(token, meant)
        return routine

    @property
    def single_inputs(self) -> list[Field]:
        """The inputs that are not ranges."""
        return [key for key in self.inputs if isinstance(key, Field)]

    @property
    def fields(self) -> dict[Field, int]:
        """The inputs that are given by number, with that number."""
        return {key: key.number for key in self.single_inputs if key.number is not None}

    @property
    def names(self) -> list[str]:
        """The inputs that may be either variables or columns."""
        return [key.name for key in self.single_inputs if key.name is not None]

    def constants(self, columns: Collection[str]) -> set[Field]:
        """Return the inputs that are the same for every line, given which names mean columns."""
        return {*map(Field, {*self.names} - {*columns, *self.stores})}

    @property
    def cells(self) -> dict[Field, Token]:
        """Every field in use that cannot be a variable, with a word that uses it."""
        read = {key: self.inputs[key] for key in self.single_inputs if key.name is None}
        ends = {Field(end): t for key, t in self.ranges.items() for end in (key.first, key.last)}
        changed = {key: token for key, token in self.changed.items() if isinstance(key, Field)}
        tested = {condition.key: token for token, condition in reversed(self.tests.items())}
        return read | ends | changed | tested | self.texts

    @property
    def formats(self) -> set[str]:
        """Those that it reads or prints."""
        printed = (step.style for step in self.steps if isinstance(step, Print | Put))
        styles = [*printed, *(key.format for key in self.inputs)]
        return {style for style in styles if isinstance(style, str)}

    @property
    def echoes(self) -> bool:
        return any(isinstance(step, PrintText) and step.key == LINE for step in self.prints)

    @property
    def only(self) -> Token | None:
        """The first `only`, if there is one."""
        pairs = zip(self.steps, self.tokens, strict=True)
        return next((t for s, t in pairs if isinstance(s, When) and s.keeps_line), None)

    @property
    def line_word(self) -> Token | None:
        """A word, other than a plain field, that makes sense only for the lines of a table."""
        others = [*self.texts.values(), *self.ranges.values()]
        others += [self.inputs[key] for key in self.single_inputs if key.title or key.format]
        return self.first(PrintText, Summary, Test) or next(iter(others), None)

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
                raise self.error(Field(name), self._explain_unset(name, known))

    def _explain_unset(self, name: str, known: Collection[str]) -> str:
        from .hints import suggest

        if name in self.stores or name in dict(self.keyed_stores):
            return "is read before it is set; give it a first value with --begin or -D"
        if not name.isidentifier():
            return "names a column, and that takes --header"
        hint = suggest(f"${name}", [f"${other}" for other in sorted({*known, *self.stores})])
        return "is never set" + (hint or "; set it with -D or `:`, or use --header for a column")
