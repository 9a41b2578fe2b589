"""Runs many passes at once of a loop that replaces a text, such as `<@:FS/old/new/; %N>`.

After the `;` it may insert registers with `G`, and then count with `%`.
"""

from .. import control
from ..buffer import Buffer
from ..commands import COMMANDS
from ..instructions import Instruction
from ..state import State
from ..values import Fault, number, wrap

_CHUNK = 1 << 16  # characters searched at a time
_LONGEST = 1000  # characters of new text, so that no chunk grows to fill the memory


class ReplaceLoop:
    """A loop of this form, with the registers that it inserts and those that it counts in."""

    def __init__(self, loop: Instruction, inserted: list[str], counters: list[str]) -> None:
        self._loop = loop
        self._old, self._new = loop.next.texts
        self._inserted = inserted
        self._counters = counters

    def run(self, state: State) -> tuple[Instruction, bool]:
        """Run the passes, but leave the last, and any that would fail, to the evaluator."""
        try:
            self._skip_passes(state)
        except Fault:
            return self._loop, True
        return self._loop, False

    def _skip_passes(self, state: State) -> None:
        registers, admit, passes = state.registers, state.encoding.admit, state.loops[-1]
        old = admit(self._old or str(registers.get("..S", "")))
        texts = [admit(self._new), *(admit(str(state.fetch(name))) for name in self._inserted)]
        counts = [number(state.fetch(name)) for name in self._counters]
        if not old or len(new := "".join(texts)) > _LONGEST:
            return
        while passes[0] != 1 and (done := _replace(state.buffer, old, new, passes[0] - 1)):
            passes[0] -= done  # a loop without a count stays below 0
            counts = [wrap(count + done) for count in counts]
            registers.update(zip(self._counters, counts, strict=True))
            registers["..L"] = len(texts[-1])


def recognize(loop: Instruction) -> ReplaceLoop | None:
    """Return the fast way to run a loop, if the loop has the form above."""
    search, leave = loop.next, loop.next.next
    if search.action is not COMMANDS[":FS"].action or leave.action is not control.leave_loop:
        return None
    inserted, step = _registers_of("G", leave.next)
    counters, step = _registers_of("%", step)
    used = [*inserted, *counters, "..L", "..S"]
    if leave.operand != ";" or step is not loop.target or len(set(used)) < len(used):
        return None
    return ReplaceLoop(loop, inserted, counters)


def _registers_of(name: str, step: Instruction) -> tuple[list[str], Instruction]:
    """Pass over a run of one command. Return their registers, and what follows."""
    registers = []
    while step.action is COMMANDS[name].action:
        registers.append(step.register)
        step = step.next
    return registers, step


def _replace(buffer: Buffer, old: str, new: str, most: int) -> int:
    """Replace the matches in one chunk, all if `most` is negative. Return how many there were."""
    if (start := buffer.find(old, buffer.point)) < 0:
        return 0
    end = min(start + len(old) + _CHUNK, buffer.size)
    parts = buffer.text(start, end).split(old, most)
    rest, parts[-1] = parts[-1], ""
    buffer.replace(start, end - len(rest), new.join(parts))
    return len(parts) - 1
