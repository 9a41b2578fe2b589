"""The `when` and `only` that test nothing but text, and so can be decided before a line is read.

Such a word is a guard. As with --where, a line that fails it needs no other field.
"""

from collections.abc import Collection
from functools import lru_cache

from ..arithmetic.base import Arithmetic, Variables
from ..evaluator import compile_routine
from ..routine import Literal, Load, Print, Routine, Store, Test, When
from ..words import Word

_PASSED = "guards passed"  # a variable that no program can name
_REMEMBERED = 4096  # combinations of verdicts


class Guards:
    """Tells how far a line gets through the guards of a routine, from the verdicts of its tests."""

    def __init__(self, start: Routine, arithmetic: Arithmetic, variables: Variables) -> None:
        """`start` is the routine up to its last guard."""
        self.tests: list[int] = []
        """For each guard, the number of tests before it."""
        self.keeps_line: list[bool] = []
        """For each guard, whether it is `only`."""
        counter = Routine(start.source)
        for step, token in zip(start.steps, start.tokens, strict=True):
            if isinstance(step, When):
                self.tests.append(len(counter.tests))
                self.keeps_line.append(step.keeps_line)
                counter.add(token, When(False), Literal(str(len(self.tests))), Store(_PASSED))
            else:
                counter.add(token, step)
        self._run = compile_routine(counter, arithmetic, [])
        self._variables = variables
        self.passed = lru_cache(_REMEMBERED)(self._count_passed)

    def _count_passed(self, *verdicts: bool) -> int:
        variables = self._variables | {_PASSED: 0}
        self._run([verdicts], variables)
        return int(variables[_PASSED])


def find_guards(
    routine: Routine, columns: Collection[str], arithmetic: Arithmetic, variables: Variables
) -> Guards | None:
    """Return the guards of a routine, if it has any. `columns` are the names that mean fields."""
    constants = routine.constants(columns)
    start, end = Routine(routine.source), 0
    for place, step in enumerate(routine.steps):
        is_constant = isinstance(step, Load) and step.key in constants and step.by is None
        if isinstance(step, When):
            end = place + 1
        elif not (is_constant or isinstance(step, Test | Literal | Word | Print)):
            break
    for step, token in zip(routine.steps[:end], routine.tokens, strict=False):
        start.add(token, step)
    return Guards(start, arithmetic, variables) if start.tests else None
