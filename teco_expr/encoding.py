"""What the encoding of the buffer's file means for a run. cli/encoding.py has those of files."""

from collections.abc import Iterator


class Encoding:
    """That of a buffer without a file, which takes any text and types it as it is."""

    def admit(self, text: str) -> str:
        """Return a text as the buffer would hold it, or raise Fault. ASCII need not be given."""
        return text

    def typed(self, text: str) -> str:
        """Return what to write for a text, or raise Fault."""
        return text

    def whole(self, pieces: Iterator[str]) -> Iterator[str]:
        """Yield what to write for the whole buffer."""
        return pieces
