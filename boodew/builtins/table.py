"""Finding a builtin by name. Its module is imported only then, for the sake of start-up."""

from collections.abc import Iterator, Mapping

from ..tokenizer import is_one_word
from .registry import DECLARED, Builtin

_MODULES = [  # the most used first
    *["streams", "arithmetic", "variables", "control", "comparing", "lists", "text"],
    *["dictionaries", "functions", "mathematics", "printf", "patterns"],
]

RESERVED = frozenset(
    """$ % * + - .. / < <= == != > >= ? ^ and append at break continue do each echo eof error exit
    filter fold int join len list loop map not or print read return set slice sort split var
    while""".split()  # noqa: SIM905
)
"""The names that are builtins even when they stand alone. Any other lone word is a literal, so
that a new builtin cannot change what a script means: never add to these."""


class _Standard(Mapping[str, Builtin]):
    """The standard builtins by name. A look-up imports modules until it finds the name."""

    def __getitem__(self, name: str) -> Builtin:
        for module in _MODULES:
            if name in DECLARED:
                break
            _load(module)
        __import__(DECLARED[name].function.__module__)  # waits if another thread is half-way
        return DECLARED[name]

    def __iter__(self) -> Iterator[str]:
        for module in _MODULES:
            _load(module)
        return iter(DECLARED)

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _load(module: str) -> None:
    __import__(f"{__package__}.{module}")  # importlib would itself have to be imported


BUILTINS: Mapping[str, Builtin] = _Standard()


class Table:
    """The builtins of one interpreter."""

    def __init__(self) -> None:
        self.added: dict[str, Builtin] = {}
        self._found: dict[str, Builtin] = {}
        self._reserved = set(RESERVED)
        self._is_complete = False

    def add(self, builtin: Builtin) -> None:
        self.added[builtin.name] = self._found[builtin.name] = builtin

    def reserve(self, name: str) -> None:
        """Make a name a builtin even when it stands alone."""
        self._reserved.add(name)

    def find(self, word: str, count: int) -> Builtin | None:
        """Return the builtin that a word names when it has so many arguments."""
        if not count and word not in self._reserved:
            return None
        if word not in self._found and not self._is_complete and is_one_word(word):
            if word in BUILTINS:
                self._found[word] = BUILTINS[word]
            else:
                self._found, self._is_complete = self.all(), True
        return self._found.get(word)

    def all(self) -> dict[str, Builtin]:
        return {**BUILTINS, **self.added}
