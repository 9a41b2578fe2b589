"""Lines typed at a terminal: editing, completion, history, and the words `help` and `quit`."""

import io
import os
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import NamedTuple, TextIO

from .. import __version__
from .history import load_history, save_entry
from .tool import NAME

_FIRST_PROMPT = "> "


class Guide(NamedTuple):
    """What the terminal needs to know of the language."""

    help: Callable[[], str]
    is_defined: Callable[[str], bool] = lambda name: False
    names: Callable[[], Iterable[str]] | None = None
    """Returns what Tab may complete just now."""
    word_breaks: str = ""
    """The characters that end a name, if those are not all punctuation."""
    uses_escape: bool = False


class Terminal:
    """With standard output redirected there is no prompt, and so no editing or history."""

    def __init__(self, out: TextIO, guide: Guide) -> None:
        self._out = out
        self._guide = guide
        self._shows_prompts = os.isatty(1)
        self._entry: list[str] = []
        self._last_entry = ""
        self._ahead: list[str] = []
        self._offer: Callable[[str], object] = lambda entry: None
        # input() refuses to work without these, and Python leaves out one that is closed.
        sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(encoding="utf-8", errors="surrogateescape")
        if self._shows_prompts:
            with suppress(ImportError):
                self._offer = _start_editing(guide)
            for entry in load_history():
                self._offer(entry)
                self._last_entry = entry
            out.write(f"{NAME} {__version__}. Type help for help, and quit to leave.\n")
            out.write("For ESC, press Esc; or before a [, Ctrl-V and Esc.\n" * guide.uses_escape)

    def read_line(self, prompt: str) -> str | None:
        """Return a line, or None at the end. Without a prompt it is data, and is not kept."""
        if prompt == _FIRST_PROMPT:
            self.end_entry()
        line = self._input(prompt)
        while prompt == _FIRST_PROMPT and line and (request := self._request(line)):
            if request != "help":
                return None
            self._out.write(f"{self._guide.help()}\nAll the rest is in `{NAME} --man`.\n")
            line = self._input(prompt)
        if prompt and line is not None:
            self._entry.append(line)
        return line

    def end_entry(self) -> None:
        """Put the lines read since the first prompt in the history, as one entry."""
        entry, self._entry = "\n".join(self._entry), []
        if self._shows_prompts and entry.strip() and entry != self._last_entry:
            self._last_entry = entry
            self._offer(entry)
            save_entry(entry)

    def _request(self, line: str) -> str | None:
        word = line.strip().removesuffix("()")
        is_ours = word in ("help", "quit", "exit") and not self._guide.is_defined(word)
        return word if is_ours else None

    def _input(self, prompt: str) -> str | None:
        if not self._ahead:
            self._out.flush()
            try:
                # A recalled entry comes back whole, with its line ends.
                self._ahead = input(prompt if self._shows_prompts else "").split("\n")
            except EOFError:
                self._out.write("\n" if self._shows_prompts and prompt else "")
                return None
        return self._ahead.pop(0)


def _start_editing(guide: Guide) -> Callable[[str], None]:
    """Return the way to offer an entry for recall."""
    import readline  # importing it is what gives input() its editing

    def complete(start: str, index: int) -> str | None:
        names = guide.names() if guide.names else ()
        return [*sorted({name for name in names if name.startswith(start)}), None][index]

    def offer(entry: str) -> None:
        # As bare bytes, which reach readline unchanged in any locale.
        raw = entry.encode("utf-8", "surrogateescape").decode("ascii", "surrogateescape")
        readline.add_history(raw.replace("\0", ""))

    readline.set_auto_history(False)
    readline.set_completer_delims(guide.word_breaks or readline.get_completer_delims())
    is_libedit = "libedit" in (readline.__doc__ or "")
    if guide.names:
        readline.set_completer(complete)
        readline.parse_and_bind("bind ^I rl_complete" if is_libedit else "tab: complete")
    if guide.uses_escape and not is_libedit:
        # Only the key after an ESC tells it from the start of an arrow key: ESC [ or ESC O.
        for key in sorted({*range(1, 256)} - {*b"[O"}):
            readline.parse_and_bind(rf'"\e\{key:03o}": "\C-v\e\{key:03o}"')
    return offer
