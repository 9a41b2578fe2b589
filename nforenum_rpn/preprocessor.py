"""NFO with its expressions replaced, and every other character as it was."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from .commands import Commands
from .errors import Error, Source, escape
from .escapes import evaluate_escapes
from .evaluator import Evaluator
from .line_ends import count_line_ends
from .masker import Masker
from .shortcuts import Shortcuts
from .sprites import HEAD, Edit, evaluate_sprite

Report = Callable[[Error], object]

_LINE = re.compile(r"(\ufeff?)([^\r\n]*)(\r\n?|\n|)")


class Preprocessor:
    """Variables and modes carry from one call of `process` to the next."""

    def __init__(
        self,
        variables: Mapping[str, int] | None = None,
        *,
        floor: bool = False,
        on_error: Report | None = None,
        on_warning: Report | None = None,
    ) -> None:
        """Without `on_error` the first error is raised. Without `on_warning` they are dropped."""
        self._evaluator = Evaluator(variables or {}, floor)
        self._on_error = on_error
        self._warn: Report = on_warning or (lambda warning: None)
        self._commands = Commands(self._evaluator, self._warn)
        self._shortcuts = Shortcuts(self._evaluator)
        self._line_end = "\n"

    @property
    def variables(self) -> dict[str, int]:
        """A copy of the variables as they are now."""
        return self._evaluator.variables

    def process(self, lines: Iterable[str], name: str = "<nfo>") -> Iterator[str]:
        """Yield what takes the place of each item: a whole line of one file, or several."""
        masker = Masker()
        number = 1
        for text in lines:
            yield self._process_block(Source(name, text, number), masker)
            number += count_line_ends(text) + (not text.endswith(("\r", "\n")))
        if warning := masker.unclosed():
            self._warn(warning)

    def _process_block(self, block: Source, masker: Masker) -> str:
        text, output = block.text, list[str]()
        start = declined_until = 0
        number = block.first_line
        while start < len(text):
            if masker.is_idle and start >= declined_until:
                taken, end = self._shortcuts.take(text, start, self._commands.modes["evaluating"])
                declined_until = end + 1
                if taken is not None:
                    output.append(taken)
                    number, start = number + count_line_ends(taken), end
                    continue
            line = next(_LINE.finditer(text, start))
            mark, content, line_end = line.groups()
            # A last line may have no end of its own to lend to a `//!!` line.
            self._line_end = line_end or _last_line_end(text, start) or self._line_end
            content = self._process_line(Source(block.name, content, number), masker)
            output += mark, content, line_end
            number, start = number + 1, line.end()
        self._line_end = _last_line_end(text, len(text)) or self._line_end
        return "".join(output)

    def _process_line(self, line: Source, masker: Masker) -> str:
        # A file's name may hold what would be a comment elsewhere, so look for one first.
        starts_hidden = masker.hides_next_line
        head = None if starts_hidden else HEAD.match(line.text)
        if head:
            masker.end_sprite()
        masked, comment = masker.mask(line, head.end() if head else 0)
        if head := head or HEAD.match(masked):
            masker.end_sprite()
        try:
            if comment is not None and not masker.hides_next_line:
                self._commands.obey(line, comment)
            if "(" not in masked or not self._commands.modes["evaluating"]:
                return line.text
            if head:
                edits = evaluate_sprite(line, masked, head.end(), self._evaluator, self._warn)
            else:
                edits = evaluate_escapes(line, masked, self._evaluator)
        except Error as error:
            if self._on_error is None:
                raise
            self._on_error(error)
            stands_alone = not (starts_hidden or masker.hides_next_line)  # or `//` would break `/*`
            if head and stands_alone and self._commands.modes["commenting"]:
                return f"//!!{escape(error.message)}{self._line_end}//{line.text}"
            return line.text
        return _apply(line.text, edits)


def _apply(text: str, edits: list[Edit]) -> str:
    """Make the edits, with a space wherever a value would run into its neighbour."""
    parts: list[str] = []
    done = 0
    for start, end, value in edits:
        before, after = text[done:start], text[end : end + 1]
        left = " " if before[-1:].strip() and value[0] != "\\" else ""
        right = " " if after.strip() and after not in "/#;" else ""
        parts += before, left, value, right
        done = end
    return "".join([*parts, text[done:]])


def _last_line_end(text: str, end: int) -> str:
    return next((mark for mark in ("\r\n", "\n", "\r") if text.endswith(mark, 0, end)), "")
