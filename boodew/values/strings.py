"""The forms that a string takes besides str, and the limit on its length."""

from ..unwinding import Limit

MAX_STRING_LENGTH = 100_000_000

LONG = 1000
"""From this length on, `..` makes a rope. Below it, copying is cheaper."""


class Numeral(str):
    """A number as it was written, which need not be parsed again."""

    __slots__ = ("number",)
    number: float


class Rope:
    """A long string that is put together only when it is read: `front + middle + back`."""

    __slots__ = ("back", "front", "length", "middle")
    front: str
    middle: "str | Rope"
    back: str
    length: int

    def __len__(self) -> int:
        return self.length

    def __str__(self) -> str:
        if type(self.middle) is str and not self.front and not self.back:
            return self.middle
        fronts, backs = [], []
        inner: str | Rope = self
        while isinstance(inner, Rope):
            fronts.append(inner.front)
            backs.append(inner.back)
            inner = inner.middle
        whole = "".join(filter(None, [*fronts, inner, *reversed(backs)]))
        self.front, self.middle, self.back = "", whole, ""
        return whole


def glue(left: str | Rope, right: str | Rope) -> str | Rope:
    """Join two strings, without copying the longer one if the result is long."""
    left_length = left.length if type(left) is Rope else len(left)
    right_length = len(right)
    length = left_length + right_length
    if length < LONG:
        return f"{left}{right}"
    if length > MAX_STRING_LENGTH:
        check_length(length)
    if left_length >= right_length:
        front, middle, back = "", left, f"{right}"
    else:
        front, middle, back = f"{left}", right, ""
    if type(middle) is Rope and len(middle.front) + len(middle.back) < LONG:
        # Short ends are merged, or a rope of single characters would be mostly links.
        front, back = front + middle.front, middle.back + back
        middle = middle.middle
    rope = Rope()
    rope.front, rope.middle, rope.back = front, middle, back
    rope.length = length
    return rope


def check_length(length: int) -> None:
    """Call before a string is made."""
    if length > MAX_STRING_LENGTH:
        raise Limit(f"a string would be longer than the limit of {MAX_STRING_LENGTH:,} characters")


def join(pieces: list[str], separator: str = "") -> str:
    check_length(sum(map(len, pieces)) + len(separator) * (len(pieces) - 1))
    return separator.join(pieces)
