"""Parses a program whose text can be read in several ways, by guessing and backtracking.

In `MA Ix`, the `I` inserts a value if macro A leaves one, and else the text `x`. The parser puts a
fork there, and each side of a fork is a reading. Each is scanned once, when a run first needs it.

A scan goes on to the end of the text, by the likelier side of each fork. That finds syntax errors
early, and the ends of the loops and conditionals that the run may skip. If a guess leads to an
error, the other side is tried.
"""

from collections.abc import Mapping

from .instructions import Instruction
from .parser import Parser, Place
from .state import Workspace
from .values import Fault, Value

MAX_REREAD = 100_000  # tokens on wrong guesses, of which there can be exponentially many

_DEEPEST_GUESS = 3  # macros, each of which ends by calling the next


class Readings(Parser):
    """A program's instructions, from `start` on, scanned as they are needed.

    `registers` are used only to guess whether a macro will leave a value.
    """

    def __init__(self, text: str, registers: Mapping[str, Value], depth: int = 0) -> None:
        super().__init__(text)
        self._registers = registers
        self._depth = depth
        self._guesses: dict[str, bool] = {}
        self._places: dict[Instruction, Place] = {}
        self._valid: dict[Place, Instruction] = {}
        """Each place from which the text is known to parse, with the instruction before it."""
        self._trail: list[tuple[Place, Instruction]] = []
        """The places passed by the scan that is under way, each with its instruction."""
        self._choices: list[tuple[Instruction, Instruction, int, int]] = []
        """The points to backtrack to: the side taken, the other, and where to cut the lists."""
        self.start = self.unread(self.place)

    def unread(self, place: Place) -> Instruction:
        step = Instruction(self._scan_if_unread, place[0])
        self._places[step] = place
        return step

    def choose(self, likely: Instruction, other: Instruction, is_sure: bool) -> None:
        if not is_sure:
            self._choices.append((likely, other, len(self._trail), len(self.ends)))
        self.move(likely, self._places[likely])

    def leaves_value(self, register: str, stored: str | None) -> bool:
        text = self._registers.get(register) if stored is None else stored
        if not isinstance(text, str) or self._depth == _DEEPEST_GUESS:
            return False
        if text not in self._guesses:
            macro = Readings(text, {**self._registers, **self._stored}, self._depth + 1)
            self._guesses[text] = macro.check() is None and macro.expects_value()
        return self._guesses[text]

    def check(self) -> Fault | None:
        """Return the syntax error that a run would start with, if any."""
        try:
            self._scan(self.start)
        except Fault as fault:
            return fault
        return None

    def _scan_if_unread(self, state: Workspace, step: Instruction) -> None:
        if step.next is step:
            self._scan(step)

    def _scan(self, start: Instruction) -> None:
        self._trail, self._choices, self.ends = [], [], []
        self.move(start, self._places[start])
        try:
            self._search()
            for first, end in self.ends:
                first.target = end
        except BaseException:  # a macro is kept, and must not be left half scanned
            start.next = start
            raise
        self._valid.update(self._trail)

    def _search(self) -> None:
        """Backtrack until the text parses. If it never does, raise the first error that was met."""
        invalid: set[Place] = set()
        first_fault = None
        while True:
            try:
                if self._follow(invalid):
                    return
            except Fault as fault:
                first_fault = first_fault or self.explain(fault)
            if first_fault and (not self._choices or len(invalid) > MAX_REREAD):
                raise first_fault
            wrong, other, trail_length, ends_length = self._choices.pop()
            wrong.next = wrong
            invalid.update(place for place, _ in self._trail[trail_length:])
            del self._trail[trail_length:], self.ends[ends_length:]
            self.move(other, self._places[other])

    def _follow(self, invalid: set[Place]) -> bool:
        """Parse to the end of the text, or to a place that an earlier scan has reached.

        Return False if that scan went on to a syntax error, as this one then would.
        """
        while True:
            if len(self._places) > 1:  # before the first fork, no other reading can come
                if (place := self.place) in self._valid:
                    self.last.next = self._valid[place].next
                    return True
                if place in invalid:
                    return False
                self._trail.append((place, self.last))
            if not self.read_token():
                return True
