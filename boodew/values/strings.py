"""The forms that a string takes besides str, and the limit on its length."""

from ..unwinding import Limit
from .meter import charge

MAX_STRING_LENGTH = 100_000_000

LONG = 1000
"""From this length on, `..` makes a rope. Below it, copying is cheaper."""

PREFIX_LENGTH = 100
"""So many of a long text's first characters are tried before all of it is read."""


class Numeral(str):
    """A number as it was written, which need not be parsed again."""

    __slots__ = ("number",)
    number: float


class Rope:
    """A long string that is put together only when it is read: `front + middle + back`."""

    __slots__ = ("back", "front", "length", "middle", "start")
    front: str
    middle: "str | Rope"
    back: str
    length: int
    start: str
    """Its first characters, as many as were at hand. Once it has been read, all of them."""

    def __len__(self) -> int:
        return self.length

    def __str__(self) -> str:
        if type(self.middle) is str and not self.front and not self.back:
            return self.middle
        charge(self.length)
        fronts, backs = [], []
        inner: str | Rope = self
        while isinstance(inner, Rope):
            fronts.append(inner.front)
            backs.append(inner.back)
            inner = inner.middle
        whole = "".join(filter(None, [*fronts, inner, *reversed(backs)]))
        self.front, self.middle, self.back, self.start = "", whole, "", whole
        return whole

    def cut(self, start: int, stop: int) -> str:
        """Return a slice. One near either end is made without joining the whole rope."""
        if stop <= len(self.start):
            return self.start[start:stop]
        before = self.length - len(self.back)
        if before <= start <= stop:
            return self.back[start - before : stop - before]
        return str(self)[start:stop]


def concat(left: str | Rope, right: str | Rope) -> str | Rope:
    """Join two strings, without copying the longer one if the result is long."""
    left_length = left.length if type(left) is Rope else len(left)
    right_length = len(right)
    length = left_length + right_length
    if length < LONG:
        return f"{left}{right}"
    if length > MAX_STRING_LENGTH:
        check_length(length)
    if left_length >= right_length:
        front, middle, back, added = "", left, f"{right}", right_length
        start = left.start if isinstance(left, Rope) else left
    else:
        front, middle, back, added = f"{left}", right, "", left_length
        start = front if added >= PREFIX_LENGTH else front + prefix(right, PREFIX_LENGTH)
    if type(middle) is Rope and len(middle.front) + len(middle.back) + added < LONG:
        # Short ends are merged, or a rope of single characters would be mostly links.
        front, back = front + middle.front, middle.back + back
        middle = middle.middle
    rope = Rope()
    rope.front, rope.middle, rope.back = front, middle, back
    rope.length, rope.start = length, start
    return rope


def prefix(text: str | Rope, count: int) -> str:
    return text.cut(0, count) if isinstance(text, Rope) else text[:count]


def check_length(length: int) -> None:
    """Raise Limit if a string would be too long. Call this before the string is made."""
    if length > MAX_STRING_LENGTH:
        raise Limit(f"a string would be longer than the limit of {MAX_STRING_LENGTH:,} characters")


def join(pieces: list[str], separator: str = "") -> str:
    """Like `str.join`, within the limit on a string's length."""
    check_length(sum(map(len, pieces)) + len(separator) * (len(pieces) - 1))
    return separator.join(pieces)
