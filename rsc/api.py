"""The Python API: a program compiled once, to run on many rows. The command does not use it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import SupportsFloat

from .arithmetic.doubles import Doubles
from .errors import Source, normalize
from .evaluator import compile_routine
from .fields import Field
from .parser import parse, refuse_dates


class Program:
    """A compiled program, with variables that last from one run to the next."""

    def __init__(self, text: str, variables: Mapping[str, SupportsFloat] | None = None) -> None:
        """Compile `text`, or raise Error. `variables` gives first values, as -D does."""
        doubles = Doubles()
        self._variables = doubles.constants() | {k: _real(v) for k, v in (variables or {}).items()}
        self._routine = parse(Source("<program>", normalize(text)))
        refuse_dates(self._routine)
        self._routine.require_variables(self._variables)
        if token := self._routine.line_word:
            complaint = "works only in the command; a Program gives numbers, for one row at a time"
            raise self._routine.blame(token, complaint)
        self._fields = [*self._routine.fields.values()]
        self._run = compile_routine(self._routine, doubles, [*self._routine.fields])

    @property
    def variables(self) -> dict[str, float]:
        """A copy of the variables as they are now."""
        return dict(self._variables)

    def run(self, row: Sequence[SupportsFloat] = ()) -> list[float]:
        """Run once, with `row` as $0, $1, ..., and return the numbers printed."""
        if absent := [field for field in self._fields if not -len(row) <= field < len(row)]:
            complaint = f"is past the end of a row of {len(row)}; fields count from 0"
            raise self._routine.error(Field(max(absent)), complaint)
        return self._run([[_real(row[field]) for field in self._fields]], self._variables)

    def run_many(self, rows: Iterable[Sequence[SupportsFloat]]) -> Iterator[list[float]]:
        """Yield what `run` returns for each row."""
        return map(self.run, rows)


def _real(value: SupportsFloat) -> float:
    if not hasattr(value, "__float__"):  # float() would read a string by Python's rules
        raise TypeError(f"expected a real number, not {type(value).__name__}")
    return float(value)
