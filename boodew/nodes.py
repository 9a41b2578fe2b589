"""Parsed code, and the way back from a string that is run to where it was written."""

from collections.abc import Callable, Collection, Hashable

from .errors import Error, Source

Compiled = Callable[[list[object]], object]
"""A compiled function. It takes one list: `*arguments` would use C stack in deep recursion."""


class Text(str):
    """A string that was written in brackets, and so knows its place in the script."""

    __slots__ = ("bracket", "code", "lengths")
    code: "Code | None"
    """Its parse tree, once it has been run."""
    bracket: "Bracket"
    lengths: list[int]
    """How many of its characters came from each part of the bracket."""


Owner = Source | Text | None
"""What a piece of code was parsed from; None for a string computed at run time."""


class Site:
    """A place in code that can be traced to the script."""

    __slots__ = ("offset", "owner")

    def __init__(self, owner: Source | Text, offset: int) -> None:
        self.owner = owner
        self.offset = offset

    def __str__(self) -> str:
        return str(self.error("")).removesuffix(": ")

    def error(self, message: str) -> Error:
        source, offset = self.in_source()
        return source.error(offset, message)

    def in_source(self) -> tuple[Source, int]:
        """Return the script and the offset in it, through all the brackets in between."""
        owner, offset = self.owner, self.offset
        while isinstance(owner, Text):
            owner, offset = owner.bracket.trace_back(offset, owner.lengths)
        return owner, offset


def site_in(owner: Owner, offset: int) -> Site | None:
    """Return a place in some code, or None if that code was computed and so has no places."""
    return None if owner is None else Site(owner, offset)


class Bracket:
    """`[...]`: pieces of text copied from the code, and a Block for each `@(...)`."""

    # What the warnings have learnt of it, from the statement that it stands in:
    is_dropped = False
    """It is a body whose value nothing uses."""
    may_be_dropped = False
    """It is a function, or a body that ends one, whose value some call ignores."""
    is_tried = False
    """It is a body within `try`."""
    is_tested = False
    """It is a body whose value is taken as true or false."""
    match_names: Collection[str] = ()
    """The variables that hold the list of a match when it is run."""

    def __init__(self, site: Site | None) -> None:
        self.site = site
        self.parts: list[str | Block] = []
        self.starts: list[int] = []
        self.is_reviewed = False

    def fill(self, pieces: list[str]) -> str:
        """Return the string, given the text of each part."""
        if self.site is None:
            return "".join(pieces)
        text = Text("".join(pieces))
        text.code, text.bracket, text.lengths = None, self, list(map(len, pieces))
        return text

    def trace_back(self, offset: int, lengths: list[int]) -> tuple[Source | Text, int]:
        """Map an offset in the string to one in the code around the bracket."""
        assert self.site is not None
        for part, start, length in zip(self.parts, self.starts, lengths, strict=True):
            if offset < length:
                return self.site.owner, start + (offset if isinstance(part, str) else 0)
            offset -= length
        return self.site.owner, self.site.offset


class Statement:
    """A command and its arguments."""

    __slots__ = ("comment", "end", "is_doubtful", "site", "starts_line", "words")

    def __init__(self, site: Site | None, starts_line: bool) -> None:
        self.site = site
        self.words: list[Node] = []
        self.starts_line = starts_line
        self.end = 0
        """The offset of the newline or semicolon after it, if there is one."""
        self.comment = 0
        """The offset of an argument `#` that looks like the start of a comment, if there is one."""
        self.is_doubtful = False
        """Whether it looks like a mistake that only running it can confirm."""


class Block:
    """Statements: a script, a body, or what stands in parentheses."""

    __slots__ = ("statements",)

    def __init__(self, statements: list[Statement]) -> None:
        self.statements = statements


class Code(Block):
    """The parse tree of a whole string, with its counts of runs and its compiled forms."""

    __slots__ = ("compiled", "is_one_word", "passes", "runs")

    def __init__(self, is_one_word: bool) -> None:
        super().__init__([])
        self.is_one_word = is_one_word
        self.compiled: dict[Hashable, Compiled] = {}
        """By use: as a body, as a function of so many arguments, or as part of a loop."""
        self.runs = self.passes = 0


Node = str | Bracket | Block
"""A word of a statement. A bracket without `@(...)` is parsed straight to its string."""
