"""Rewrites one file: replaces its expressions by their values, and obeys its @@ commands."""

import re

from . import directives
from .commands import run_command, warn_if_command
from .errors import Error, Source, escape
from .escapes import evaluate_escapes
from .fast_path import FastPath
from .line_ends import count_line_ends, final_line_end
from .line_kinds import recognize
from .masker import Masker
from .sprites import Edit, evaluate_sprite, find_depth
from .state import State

_LINE = re.compile(r"(?=[\s\S])(\ufeff?)([^\r\n]*+)(\r\n?|\n|)")
_VERSION = r"\s*//\s*\(Info version ([0-9]{1,9})\)"
_FIRST_WITH_ESCAPES = 7


class Rewriter:
    """Rewrites the lines of one file in order, and keeps track of their place for messages."""

    def __init__(self, state: State, name: str) -> None:
        self._state = state
        self._masker = Masker(state)
        self._fast_path = FastPath(state)
        # The file and number of the next line. A line marker from cpp changes both.
        self._name, self._number = name, 1
        self._marker: tuple[int, str] | None = None
        self._in_header = self._at_top = True

    def rewrite(self, text: str, output: list[str]) -> None:
        """Add to `output` for the next part of the file, which is one or more whole lines."""
        state, start = self._state, 0
        while True:
            if self._masker.is_idle and not self._in_header:
                taken, start = self._fast_path.take(text, start)
                if taken:
                    output.append(taken)
                    self._number += count_line_ends(taken)
                    state.line_end = final_line_end(taken)
            match = _LINE.match(text, start)
            if match is None:
                break
            mark, content, line_end = match.groups()
            # A last line may have no end of its own to lend to a `//!!` line.
            state.line_end = line_end or state.line_end
            line = Source(self._name, content, self._number)
            rewritten = self._rewrite_line(line)
            if state.strip:  # nforenum misses a header after a byte-order mark or any white space
                mark = ""
                if self._at_top:
                    rewritten = re.sub(r"^\s+(?=//|$)", "", rewritten or "") or None
            output += () if rewritten is None else (mark, rewritten, line_end)
            self._at_top &= rewritten is None
            self._count_line()
            start = match.end()
        self._number += not text  # an empty line, given without its end

    def finish(self) -> None:
        """Warn of a comment or macro call that is still open at the end of the file."""
        if opened := self._masker.unclosed:
            self._state.warn(*opened, "never closed, so nothing after it is evaluated")

    def _count_line(self) -> None:
        self._number += 1
        if self._marker and not self._masker.in_directive:
            self._number, self._name = self._marker[0], self._marker[1] or self._name
            self._marker = None

    def _rewrite_line(self, line: Source) -> str | None:
        """Return the output for a line, or None if --strip removes it."""
        masker = self._masker
        if masker.in_directive:
            masker.skip_directive(line, 0)
            return line.text
        kind, start = ("data", 0) if masker.in_comment else recognize(line.text)
        if kind == "hash":
            return self._rewrite_hash(line, start)
        if kind == "comment" and not masker.hides_next_line:  # cpp knows no `;` comments
            return self._rewrite_comment(line, start)
        return self._rewrite_sprite(line, kind, start)

    def _rewrite_hash(self, line: Source, start: int) -> str | None:
        text = line.text
        self._marker = directives.read_marker(text, start)
        if directives.may_continue(text) and (known := directives.match_directive(text, start)):
            if not directives.is_like_prose(text, start):
                self._masker.skip_directive(line, known.end())
                return text
            message = (
                "read as a comment, but cpp would take this and what follows for a directive;"
                " start a comment with `//`, or run cpp first"
            )
            self._state.warn(line, start, message)
        return None if self._marker and self._state.strip else self._rewrite_comment(line, start)

    def _rewrite_comment(self, line: Source, start: int) -> str:
        if self._in_header and (version := re.match(_VERSION, line.text)):
            self._state.has_escapes = int(version[1]) >= _FIRST_WITH_ESCAPES
            self._in_header = False
        if "@@" in line.text and not self._masker.hides_next_line:
            try:
                stripped = run_command(line, start, self._state)
                return stripped if self._state.strip else line.text
            except Error as error:
                self._state.reject(error)
        return line.text

    def _rewrite_sprite(self, line: Source, kind: str, start: int) -> str:
        """Replace the expressions in a line that is a sprite, or a part of one."""
        state, masker = self._state, self._masker
        starts_hidden = masker.hides_next_line
        if starts_hidden:
            kind, start = "data", 0
        elif kind != "data":
            masker.end_sprite()
        masked, comment = masker.mask(line, start)
        if kind == "data" and masked != line.text:  # a comment or a macro may have been in the way
            kind, start = recognize(masked)
        if kind in ("real", "sound"):
            masker.end_sprite()
        if comment is not None:
            self._rewrite_comment(line, comment)  # which only warns, after other text
        if masked.strip():
            self._in_header = False
        code = self._blank_comments(line) if masker.inline_comments else line
        text = code.text if state.strip else line.text
        if "(" not in masked or kind == "sound" or not state.modes["evaluating"]:
            return text
        try:
            if kind == "real":
                self._fast_path.expect_sprites(find_depth(masked, start))
                return _apply(text, evaluate_sprite(code, masked, start, state))
            self._fast_path.expect_escapes()
            return _apply(text, evaluate_escapes(code, masked, state))
        except Error as error:
            state.reject(error)
            stands_alone = not (starts_hidden or masker.hides_next_line)  # or `//` would break `/*`
            if kind == "real" and stands_alone and state.modes["commenting"]:
                return f"//!!{escape(error.message)}{state.line_end}//{line.text}"
            return line.text

    def _blank_comments(self, line: Source) -> Source:
        """Return the line with spaces for its `/* */` comments, and warn of a command in one."""
        characters = list(line.text)
        for start, end in self._masker.inline_comments:
            characters[start:end] = " " * (end - start)
        code = _BlankedLine(line, "".join(characters))
        if code.text.strip():  # alone on its line, the command was disabled on purpose
            for start, _ in self._masker.inline_comments:
                warn_if_command(line, start, self._state)
        return code


class _BlankedLine(Source):
    """A line whose comments are blanked out, but whose errors show it as it was written."""

    def __init__(self, original: Source, text: str) -> None:
        super().__init__(original.name, text, original.first_line)
        self._original = original

    def error(self, offset: int, message: str) -> Error:
        return self._original.error(offset, message)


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
