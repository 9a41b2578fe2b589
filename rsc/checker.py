"""Follows a program's stack without running it. A program never jumps, so that is possible."""

from itertools import pairwise

from .arithmetic.doubles import Doubles
from .errors import Source, quote
from .fields import LINE, Key, Range
from .literals import read_literal
from .routine import Literal, Load, Print, PrintText, Put, Routine, Step, Store, Test, When
from .tokenizer import Token
from .words import NO_PERCENTAGE, Across, Summary, Word

_NEEDS_ONE_VALUE = "takes one value, but is given a range; make one of it, as with `across sum`"


class AcrossMark:
    """The word `across`, which is no step, but changes the next summary."""


class Checker:
    """Builds a routine a step at a time, and refuses a step that the stack does not suit."""

    def __init__(self, source: Source) -> None:
        self._routine = Routine(source)
        self._stack: list[tuple[Token, Range | None]] = []
        """For each value, the word that left it and, if it is a range, the fields it stems from."""
        self._changes: dict[Key, Put] = {}
        self._unprinted: Token | None = None
        self._across: Token | None = None

    def add(self, token: Token, step: Step | AcrossMark) -> None:
        if isinstance(step, AcrossMark):
            self._require_no_across()
            self._across = token
            return
        if self._across and isinstance(step, Summary):
            step, self._across = Across(step), None
        operands = self._pop(token, _takes(step))
        self._stack += [(token, result) for result in self._results(token, step, operands)]
        self._routine.add(token, self._complete(token, step, operands[0] if operands else None))

    def finish(self) -> Routine:
        routine = self._routine
        self._require_no_across()
        if self._unprinted:
            raise routine.blame(
                self._unprinted, "changes a field for `echo`, but no `echo` follows"
            )
        if (only := routine.only) and not (len(routine.prints) == 1 and routine.echoes):
            why = "prints the other lines as they came, so the program must print just `echo`"
            raise routine.blame(only, f"{why}; to leave them out, use `when`")
        if any(step.ends_line for step in routine.prints[:-1]) and routine.column_name:
            pairs = zip(routine.steps, routine.tokens, strict=True)
            token = next(t for step, t in pairs if isinstance(step, Print) and step.ends_line)
            why = "ends the line, but a program that names columns prints one line a run"
            raise routine.blame(token, f"{why}; write {quote(',' + token.text[1:])}")
        routine.left_over = [token for token, _ in self._stack]
        return routine

    def _pop(self, token: Token, count: int) -> list[Range | None]:
        depth = len(self._stack)
        if depth < count:
            needs = f"{quote(token.text)} needs {count} value{'s' * (count > 1)} but finds {depth}"
            text = self._routine.first(PrintText)
            advice = f"; {quote(text.text)} prints text and pushes nothing" if text else ""
            if token.text in ("min", "max"):
                what = "a range" if self._across else "all of the lines"
                advice = f"; for {what}, use `lowest` or `highest`"
            raise self._routine.source.error(token.offset, f"stack underflow: {needs}{advice}")
        return [self._stack.pop()[1] for _ in range(count)][::-1]

    def _results(self, token: Token, step: Step, taken: list[Range | None]) -> list[Range | None]:
        """Return what a step leaves: a range, or None for a single value."""
        match step:
            case Across() | Summary() if any(taken[1:]):
                raise self._routine.blame(token, "is given a range where the percentage must be")
            case Across() if not taken[0]:
                raise self._routine.blame(
                    token, "follows `across`, so it takes a range like `$1..`"
                )
            case Across():
                return [None]
            case Word():
                return [self._pair(token, [taken[n] for n in used]) for used in step.sources]
            case Summary():
                return taken[:1] or [None]
            case Put(key=Range() as target):
                self._pair(token, [target, *taken])
                return []
            case Store() | Put() | When() if taken[0]:
                raise self._routine.blame(token, _NEEDS_ONE_VALUE)
            case Store() | Put() | When() | Print() | PrintText():
                return []
            case Load(key=Range() as source):
                return [source]
        return [None]

    def _pair(self, token: Token, values: list[Range | None]) -> Range | None:
        """Return the first range among some values, and see that any others will be as long."""
        ranges = [*filter(None, values)]
        for one, other in pairwise(ranges):
            ours, theirs = one.length(), other.length()
            if ours and theirs and ours[0] == theirs[0] and ours != theirs:
                raise self._routine.blame(token, "needs ranges that are equally long")
            self._routine.paired[one, other] = token
        return ranges[0] if ranges else None

    def _complete(self, token: Token, step: Step, operand: Range | None) -> Step:
        """Return the step with what only its place in the program tells, or refuse it there."""
        match step:
            case When() if self._routine.prints:
                raise self._routine.blame(token, "must come before anything is printed")
            case Across(takes_percentage=True):
                given = self._routine.steps[-1]
                if (
                    isinstance(given, Literal)
                    and not 0 <= read_literal(given.text, Doubles()) <= 100
                ):
                    raise self._routine.blame(self._routine.tokens[-1], NO_PERCENTAGE)
            case Print() | Summary() if operand:
                return step.of_range(operand)
            case Put():
                self._changes[step.key], self._unprinted = step, token
            case PrintText() if step.key == LINE:
                step, self._unprinted = PrintText(LINE, [*self._changes.values()]), None
            case PrintText() if step.key in self._changes:
                complaint = "would print the field as it was; print the new number with `$` and `,`"
                raise self._routine.blame(token, complaint)
            case Test() if step.key in self._changes:
                raise self._routine.blame(token, "would test the field as it was; put it earlier")
            case Load() | Store() if step.by in self._changes:
                raise self._routine.blame(token, "would use the field as it was; put it earlier")
        return step

    def _require_no_across(self) -> None:
        if self._across:
            raise self._routine.blame(self._across, "needs a summary after it, as in `across sum`")


def _takes(step: Step) -> int:
    if isinstance(step, Word | Summary):
        return step.takes
    return 1 if isinstance(step, Store | Print | Put | When) else 0
