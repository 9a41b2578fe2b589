"""Hides the parts of a line where no expression can stand, keeping every offset.

Block comments become spaces, strings become quotes, macro calls become MACRO, and the line
is cut at a line comment. Each of the first three, and a directive, may run over several lines.
"""

import re

from .errors import Source
from .evaluator import FAULTS
from .line_kinds import ESCAPE, EXPRESSION
from .state import State
from .tokenizer import split_words

MACRO = "\x01"

_STRING_REST = r'(?:[^"\\]++|\\.?)*(?P<closed>"?)'
_STRING_REST_WITHOUT_ESCAPES = r'[^"]*+(?P<closed>"?)'
_PIECE = re.compile(
    rf"""
      (?P<expression> (?:{ESCAPE})? {EXPRESSION} )  # whole, as `//` and `/*` are operators here
    | (?P<escape> \\[A-Za-z]\w*+ )
    | (?P<macro> (?<![\w.]) [A-Za-z_]\w*+\( )
    | (?P<comment> //|[#;] )
    | (?P<block> /\* )
    | (?P<string> " )
    """,
    re.VERBOSE,
)
_MACRO_PIECE = r'(?P<open>\()|(?P<close>\))|(?P<comment>//)|(?P<block>/\*)|(?P<string>")'
_DIRECTIVE_PIECE = r'"(?:[^"\\]++|\\.)*"?|//.*|/\*(?:.*?\*/|(?P<unclosed>.*))'


class Masker:
    """Masks the lines of one file in order, and tracks what each leaves open for the next."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._comment: tuple[Source, int] | None = None
        self._macro: tuple[Source, int] | None = None
        self._depth = 0  # of the parentheses in a macro call
        self._in_string = False
        self.in_directive = False
        self.inline_comments: list[tuple[int, int]] = []
        """The spans of the block comments that open and close in the line last masked."""

    @property
    def in_comment(self) -> bool:
        return self._comment is not None

    @property
    def hides_next_line(self) -> bool:
        return bool(self._comment or self._depth or self.in_directive)

    @property
    def is_idle(self) -> bool:
        return not (self._in_string or self.hides_next_line)

    @property
    def unclosed(self) -> tuple[Source, int] | None:
        """Where the comment or macro call starts that is still open, if one is."""
        return self._macro if self._depth else self._comment

    def end_sprite(self) -> None:
        """Close any open string or macro call, since neither reaches past a real sprite."""
        self._in_string = False
        self._depth = 0

    def mask(self, line: Source, start: int) -> tuple[str, int | None]:
        """Mask a line from `start` on. Return it, and where its line comment starts."""
        text = line.text
        parts, self.inline_comments = [text[:start]], []
        while start < len(text):
            if self._comment:
                end, filler = self._skip_comment(text, start), " "
            elif self._in_string:
                end, filler = self._skip_string(text, start), '"'
            else:
                pattern = re.compile(_MACRO_PIECE) if self._depth else _PIECE
                piece = pattern.search(text, start)
                gap = text[start : piece.start() if piece else None]
                parts.append(MACRO * len(gap) if self._depth else gap)
                if piece is None:
                    break
                if piece.lastgroup == "comment":
                    return "".join(parts), piece.start()
                (start, end), filler = piece.span(), self._enter(line, piece)
                if piece.lastgroup == "expression" and self._holds_comment(line, piece):
                    end = text.index("(", start) + 1  # the search goes on inside it
            parts.append(filler * (end - start) or text[start:end])
            start = end
        return "".join(parts), None

    def skip_directive(self, line: Source, start: int) -> None:
        """Pass over a line of a directive, and note whether it continues on the next."""
        if self._comment:
            start = self._skip_comment(line.text, start)
        for piece in re.compile(_DIRECTIVE_PIECE).finditer(line.text, start):
            if piece["unclosed"] is not None:
                self._comment = (line, piece.start())
        self.in_directive = self.in_comment or line.text.rstrip().endswith("\\")

    def _enter(self, line: Source, piece: re.Match[str]) -> str:
        """Note what a piece opens or closes, and return the character that hides it, if any."""
        match piece.lastgroup:
            case "block":
                self._comment = (line, piece.start())
                if (close := line.text.find("*/", piece.end())) >= 0:
                    self.inline_comments.append((piece.start(), close + 2))
                return " "
            case "string":
                self._in_string = True
                return '"'
            case "macro":
                self._macro, self._depth = (line, piece.end() - 1), 1
                return MACRO
            case "open" | "close":
                self._depth += 1 if piece[0] == "(" else -1
                return MACRO
        return ""

    def _holds_comment(self, line: Source, expression: re.Match[str]) -> bool:
        """Whether `/* */` is a comment, as in `(8 /* top */)`, and not four operators."""
        _, opening, rest = expression[0].partition("/*")
        if "*/" not in rest:
            return False
        try:
            self._state.evaluator.run(split_words(expression[0].partition("(")[2][:-1]))
        except FAULTS:
            return True
        message = "read as operators; write `/ *` if they are, or else move the comment"
        self._state.warn(line, expression.end() - len(opening + rest), message)
        return False

    def _skip_comment(self, text: str, start: int) -> int:
        close = text.find("*/", start)
        if close < 0:
            return len(text)
        self._comment = None
        return close + 2

    def _skip_string(self, text: str, start: int) -> int:
        pattern = _STRING_REST if self._state.has_escapes else _STRING_REST_WITHOUT_ESCAPES
        rest = next(re.compile(pattern).finditer(text, start))
        self._in_string = not rest["closed"]
        return rest.end()
