"""Lines typed at a terminal: editing, completion, history, and the words `help` and `quit`."""

import io
import os
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from select import select
from typing import NamedTuple, TextIO

from .. import __version__
from .history import load_history, save_entry
from .tool import NAME

_FIRST_PROMPT = "> "

# Only the key after an ESC tells it from the start of an arrow key: ESC [ or ESC O.
_AFTER_ESCAPE = [key for key in range(1, 256) if key not in b"[O"]

_Keys = tuple[list[str], Callable[[str], list[str]]]
"""Commands that bind keys, and what completion offers for the start of a word."""


class Guide(NamedTuple):
    """What the terminal needs to know of the language."""

    help: Callable[[], str]
    is_defined: Callable[[str], bool] = lambda name: False
    names: Callable[[], Iterable[str]] | None = None
    """Returns what Tab may complete just now."""
    word_breaks: str = ""
    """The characters that end a name, if those are not all punctuation."""
    uses_escape: bool = False

    def complete(self, start: str) -> list[str]:
        names = self.names() if self.names else ()
        return sorted({name for name in names if name.startswith(start)})


class Terminal:
    """Reads the lines that the user types, and answers `help` and `quit` itself.

    With standard output redirected there is no prompt, and so no editing or history.
    """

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
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)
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

    def _interrupt(self, *_: object) -> None:
        self._ahead = []  # Ctrl-C abandons the rest of a paste too
        raise KeyboardInterrupt

    def _request(self, line: str) -> str | None:
        """Return `help`, `quit` or `exit`, if that is the line and the user has not defined it."""
        word = line.strip().removesuffix("()")
        is_ours = word in ("help", "quit", "exit") and not self._guide.is_defined(word)
        return word if is_ours else None

    def _input(self, prompt: str) -> str | None:
        if not self._ahead:
            self._out.flush()
            try:
                # A paste or a recalled entry comes whole, with its line ends.
                text = input(prompt if self._shows_prompts else "")
                self._ahead = text.removesuffix("\n").split("\n")
            except EOFError:
                self._out.write("\n" if self._shows_prompts and prompt else "")
                return None
        return self._ahead.pop(0)


def _start_editing(guide: Guide) -> Callable[[str], None]:
    """Set up line editing, and return a function that adds an entry for the arrow keys."""
    import readline  # importing it is what gives input() its editing

    def offer(entry: str) -> None:
        # As bare bytes, which reach readline unchanged in any locale.
        raw = entry.encode("utf-8", "surrogateescape").decode("ascii", "surrogateescape")
        readline.add_history(raw.replace("\0", ""))

    keys = _libedit_keys if "libedit" in (readline.__doc__ or "") else _readline_keys
    bindings, complete = keys(guide)
    for binding in bindings:
        readline.parse_and_bind(binding)
    readline.set_completer(lambda start, index: [*complete(start), None][index])
    readline.set_completer_delims(guide.word_breaks or readline.get_completer_delims())
    readline.set_auto_history(False)
    return offer


def _readline_keys(guide: Guide) -> _Keys:
    bindings = ["tab: complete"] if guide.names else []
    if guide.uses_escape:
        bindings += [rf'"\e\{key:03o}": "\C-v\e\{key:03o}"' for key in _AFTER_ESCAPE]
    if os.environ.get("TERM", "") not in ("", "dumb"):
        bindings.append("set enable-bracketed-paste on")  # what is pasted is then text, not keys
    return bindings, guide.complete


def _libedit_keys(guide: Guide) -> _Keys:
    """Return the bindings and the completer for libedit, which macOS has in place of readline."""

    def complete(start: str) -> list[str]:
        # There is no bracketed paste, but a pasted tab has more input right behind it.
        return [f"{start}\t"] if select([0], [], [], 0)[0] else guide.complete(start)

    if not guide.uses_escape:
        return ["bind ^I rl_complete"], complete
    # The last key of a macro waits for one more to be pressed. Enter must not, so after an ESC
    # it is a completion, which ends the line at once.
    macros = [rf"bind -s '\e\{key:03o}' '^V\e\{key:03o}'" for key in _AFTER_ESCAPE]
    return [*macros, "bind ^[^J rl_complete", "bind ^[^M rl_complete"], lambda s: [f"{s}\x1b\n"]
