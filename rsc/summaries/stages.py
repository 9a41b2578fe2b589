"""Splits a program with summaries into two without: one for each line, and one for each group.

    $1 2 * sum 10 / .    becomes    $1 2 * ,    for each line, whose values go to a tally,
                         and        $0 10 / .   for each group, with the tally's result as $0.

Every value on the stack has an origin: the line, a summary, or neither. Both routines keep the
shape of the program's stack, with a blank wherever a value belongs to the other.
"""

from collections.abc import Collection, Sequence

from ..arithmetic.base import Arithmetic, Number, Tally, Variables
from ..fields import Field, FixedRanges, Key, Range
from ..literals import read_literal
from ..routine import Collect, Literal, Load, Print, PrintText, Routine, Step, Store, Test, When
from ..tokenizer import Token
from ..words import NO_PERCENTAGE, WORDS, Summary, Word
from .per_column import PerColumn

_FIXED, _LINE, _TOTAL = 0, 1, 2  # origins, as bits: a result has those of all its operands
_BLANK = Literal("0")
_DROP = WORDS["drop"]

_MIXED = "mixes a line's value with a summary, which is known only after the last line; {}"
_TWO_RUNS = "take the summary in one run, and give it to another with -D"
_TWO_PASSES = "for each row's share of its group, see Two runs in `man rsc`"
_PRINTS_A_LINE = (
    "prints a line's value, but a program with a summary prints once, after the last line;"
    " use a summary of the value, or -g to print once for each"
)
_UNKNOWN_PERCENTAGE = (
    "stands where the percentage must, as in `$1 95 percentile`; write a number, or a variable"
    " that -D or --begin sets"
)

_Halves = tuple[list[Step], list[Step]]


class Stages:
    """The two routines. `keys` are the fields of -g, and `columns` the names that mean fields.

    Making one raises Error if the program mixes a line's value with a summary.
    """

    def __init__(self, routine: Routine, keys: Sequence[Field], columns: Collection[str]) -> None:
        self.each_line = Routine(routine.source)
        """Prints a value for each summary or, with keys, adds them to the line's group."""
        self.each_group = Routine(routine.source)
        """Has the result of each summary as a field, and the keys as texts."""
        self.summaries: list[Summary] = []
        self.results: list[Key] = []
        """The field, or range, under which `each_group` reads the result of each."""
        self._percentages: dict[int, tuple[Literal | str, Token]] = {}
        """For each `percentile`, by its place in `summaries`: a number, or a variable's name."""
        self._routine = routine
        self._mixed = _MIXED.format(_TWO_PASSES if keys else _TWO_RUNS)
        self._key_texts = [PrintText(key) for key in keys]
        self._stack: list[int] = []
        fixed = routine.constants(columns)
        self._origins = {key: _FIXED if key in fixed else _LINE for key in routine.inputs}
        for place, (step, token) in enumerate(zip(routine.steps, routine.tokens, strict=True)):
            if isinstance(step, Summary) and step.takes_percentage:
                self._take_percentage(routine.steps[place - 1], routine.tokens[place - 1])
            for_line, for_group = self._split(step, token)
            self.each_line.add(token, *for_line)
            self.each_group.add(token, *for_group)
        if keys:
            self.each_line.add(routine.tokens[-1], Collect(keys))
        # --end is to see the other variables as the last line left them.
        self.each_group.stores = {n for n in routine.stores if self._origins[Field(n)] == _TOTAL}

    def new_tallies(
        self, arithmetic: Arithmetic, variables: Variables, fixed: FixedRanges
    ) -> list[Tally]:
        """Return an empty tally for each summary, or refuse a percentage that is out of range."""
        tallies = []
        for place, summary in enumerate(self.summaries):
            tally = arithmetic.tally(summary.tally, *self._percentage(place, arithmetic, variables))
            tallies.append(PerColumn(tally, summary.range, fixed) if summary.range else tally)
        return tallies

    def _percentage(self, place: int, arithmetic: Arithmetic, variables: Variables) -> list[Number]:
        """Return the percentage that a summary is given, if it takes one."""
        if place not in self._percentages:
            return []
        given, token = self._percentages[place]
        value = variables[given] if isinstance(given, str) else read_literal(given.text, arithmetic)
        if not 0 <= value <= 100:
            raise self._routine.blame(token, NO_PERCENTAGE)
        return [value]

    def _take_percentage(self, step: Step, token: Token) -> None:
        """Note the step before `percentile`, whose value must be known before the first line."""
        given = step.key.name if isinstance(step, Load) and isinstance(step.key, Field) else step
        is_fixed = self._stack.pop() == _FIXED and given not in self._routine.stores
        if not (is_fixed and isinstance(given, Literal | str)):
            raise self._routine.blame(token, _UNKNOWN_PERCENTAGE)
        self._percentages[len(self.summaries)] = given, token
        self.each_line.add(token, _DROP)
        self.each_group.add(token, _DROP)

    def _split(self, step: Step, token: Token) -> _Halves:
        """Return what a step becomes for each line, and for each group."""
        match step:
            case Word():
                return self._split_word(step, token)
            case Summary():
                return self._split_summary(step, token)
            case Load(key=key, by=by) if by is not None:
                if self._origins.get(key) == _TOTAL:
                    raise self._routine.blame(token, self._mixed)
                self._stack.append(_LINE)
                return [step], [_BLANK]
            case Store(by=by) if by is not None:
                if self._stack.pop() == _TOTAL:
                    raise self._routine.blame(token, self._mixed)
                return [step], [_DROP]
            case Load(key=key):
                self._stack.append(self._origins[key])
                return _assign(step, self._origins[key], _BLANK)
            case Test():
                self._stack.append(_LINE)
                return [step], [_BLANK]
            case Store(name=name):
                origin = self._origins[Field(name)] = self._stack.pop()
                if origin == _TOTAL and Field(name) in self._routine.inputs:
                    raise self._routine.blame(token, self._mixed)
                return _assign(step, origin, _DROP)
            case When():
                return _assign(step, self._stack.pop() or _LINE, _DROP)
            case Print() if self._stack.pop() != _LINE:
                printed = self.each_group.prints
                starts_line = not printed or printed[-1].ends_line
                return [_DROP], [*self._key_texts, step] if starts_line else [step]
            case Literal():
                self._stack.append(_FIXED)
                return [step], [step]
        raise self._routine.blame(token, _PRINTS_A_LINE)

    def _split_word(self, word: Word, token: Token) -> _Halves:
        operands = self._stack[-word.takes :]
        results = [sum({operands[n] for n in used}) for used in word.sources]
        if _LINE | _TOTAL in results:
            raise self._routine.blame(token, self._mixed)
        self._stack[-word.takes :] = results
        if len(results) != 1:  # it only rearranges the stack
            return [word], [word]
        return _assign(word, results[0], Word(word.takes, "ZERO"))

    def _split_summary(self, summary: Summary, token: Token) -> _Halves:
        if summary.takes_value and self._stack.pop() == _TOTAL:
            raise self._routine.blame(token, "takes a line's value, but is given a summary")
        self._stack.append(_TOTAL)
        place = len(self.summaries)
        result = Load(Range(place, place) if summary.range else Field(place))
        self.results.append(result.key)
        self.summaries.append(summary)
        if summary.takes_value:
            return [Print(False), _BLANK], [_DROP, result]
        return [_BLANK, Print(False), _BLANK], [result]


def _assign(step: Step, origin: int, stand_in: Step) -> _Halves:
    """Give a step to the routine that its origin belongs to, and a stand-in to the other."""
    return [stand_in if origin == _TOTAL else step], [stand_in if origin == _LINE else step]
